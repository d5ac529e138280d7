package milp

import (
	"os"
	"strconv"
)

func env(name string, x float64) float64 {
	if s := os.Getenv(name); s != "" {
		x, _ = strconv.ParseFloat(s, 64)
	}
	return x
}

var (
	stepScale      = env("STEP", 2)
	overRelaxation = env("OVER", 1.5)
	stepsPerRound  = env("STEPS", 2)
	sweepsPerStep  = env("SWEEPS", 4)
	roundingPeriod = env("RP", 2)
	minRootRounds  = env("MINROOT", 12)
	tailOff        = env("TAIL", 0.005)
	polishShare    = env("POLISH", 0.5)
	minNodeRounds  = env("MINNODE", 3)
	maxNodeRounds  = env("MAXNODE", 15)
	patience       = env("PAT", 8)
)

// Limits on memory.
const (
	maxItems   = 1500      // the largest part that gets a relaxation
	maxRows    = 8_000_000 // of 24 bytes, in one relaxation
	treeMemory = 256 << 20 // bytes for a tree's workers, and again for its warm starts
)

const (
	tinyItems     = 9
	maxRootRounds = 5000
	splitPeriod   = 4
	maxPolishWork = 50_000_000
	firstShift    = 200_000
	longestShift  = 8_000_000
	packingWork   = 60
	packingMisses = 24

	hugeTotal = 10_000_000_000_000
	hugeWork  = 1_000_000_000
	hugeGap   = 0.99e-9
)

// tuning says which method gets a part. Tests change it, to reach each method
// with instances small enough to check.
type tuning struct {
	tinyItems  int // up to here the dynamic program is quicker than a relaxation
	dpItems    int // up to here it takes over from a tree that is slow
	highsPairs int // Auto gives HiGHS a model of up to this many free pairs
}

var tuned = tuning{tinyItems: tinyItems, dpItems: 24, highsPairs: int(env("HP", 30))}
