package cycle

import (
	"os"
	"strconv"

	"github.com/lop/lop/milp/internal/tree"
)

func env(name string, v float64) float64 {
	if s := os.Getenv(name); s != "" {
		v, _ = strconv.ParseFloat(s, 64)
	}
	return v
}

var Nodes int
var (
	stepScale                  = env("STEP", 3)
	meanShare                  = env("MEAN", 0.5)
	overRelaxation             = env("OVER", 1.5)
	stepsPerRound              = int(env("STEPS", 3))
	sweepsPerStep              = int(env("SWEEPS", 3))
	firstHunt                  = hunt{tolerable: env("TOL", 0.02), toll: env("TOLL", 0.05), reach: int(env("REACH", 500)), repeats: int(env("REP", 3))}
	highsHunts                 = []hunt{{tolerable: 0.01, toll: env("HTOLL", 0.002), reach: 20000, repeats: int(env("HREP", 5))}, {tolerable: 1e-4, reach: 1 << 40, repeats: 5}}
	tollDecay                  = env("TOLLDECAY", 0.6)
	tolerableDecay             = env("TOLDECAY", 0.9)
	minRootRounds              = int(env("MINROOT", 8))
	maxRootRounds              = 5000
	minCutRounds               = int(env("MINCUT", 15))
	tailOff                    = env("TAIL", 0.05)
	branchableArcs             = 1000.0
	ascentShare                = env("ASCENT", 0.5)
	minAscents                 = 2
	maxAscents                 = int(env("MAXASC", 8))
	farBehind                  = env("BEHIND", 0.1)
	fewLost                    = int64(200)
	minIdle, maxIdle, idleRows = int(env("MINIDLE", 2)), 50, int(env("IDLEROWS", 20000))
	cutTries                   = int(env("TRIES", 40))
	rowsPerTry                 = int(env("PERTRY", 10))
	shortCut                   = int(env("SHORT", 11))
	longCut                    = int(env("LONG", 110))
	fewCuts                    = int(env("FEW", 3))
	negligible                 = env("NEG", 0.01)
	loosest                    = env("LOOSE", 0.05)
	neediest                   = int16(env("NEEDY", 100))
	cutViolation               = env("VIOL", 0.1)
	dearest                    = float32(env("DEAR", 0.9))
	nodeTries                  = int(env("NTRIES", 0))
	nodeAge                    = int16(env("NAGE", 10))
	patience                   = tree.Patience{Least: int(env("MINR", 3)), Most: int(env("MAXR", 15)), Ahead: env("PAT", 3)}
	powMult                    = env("PMULT", 0.5)
	powSize                    = env("PSIZE", 0)
	powX                       = env("PX", 1)
	powDeg                     = env("PDEG", 0)
	leanAt                     = env("LEAN", 0.5)
	nodeHunt                   = hunt{tolerable: env("NTOL", 0.05), toll: env("NTOLL", 0.002), reach: 20000, repeats: int(env("NREP", 2))}
)

const (
	maxTerms   = 50_000_000
	searchWork = 8
)
