package inputs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/console"
	"github.com/lop/lop/milp"
)

// SolvingFlags are the flags that every solving command has. Numbers are taken as
// text so that errors can say what is wanted, and so that 010 is ten.
func SolvingFlags() []cli.Flag {
	return []cli.Flag{
		cmdline.TextFlag("engine", "exact `ENGINE`: auto, highs or builtin", string(milp.Auto)),
		cmdline.TextFlag("formulation", "`ROWS` that HiGHS gets: lazy or full", string(milp.Lazy)),
		cmdline.TextFlag("time-limit", "stop after `TIME`, such as 30, 500ms or 2m", fmt.Sprint(lop.DefaultTimeLimit, " in hybrid mode, else none")),
		cmdline.TextFlag("work-limit", "stop after `STEPS`, such as 5e9; unlike a time limit, it gives the same order for the same seed and threads", ""),
		cmdline.TextFlag("gap", "stop at a proven `GAP`, such as 0.5% or 0.005", ""),
		cmdline.TextFlag("removed-gap", "stop at a proven `GAP` as a share of the weight removed, which suits a graph", ""),
		cmdline.SwitchFlag("bound", "compute a bound in heuristic mode too"),
		SeedFlag(),
	}
}

func SeedFlag() cli.Flag {
	return cmdline.TextFlag("seed", "draw all randomness from seed `N`", fmt.Sprint(lop.DefaultSeed))
}

// RunFlags are the flags of the commands that make one run.
func RunFlags() []cli.Flag { return append(SearchFlags(), ConstraintFlags()...) }

// SearchFlags are the [RunFlags] that name no item.
func SearchFlags() []cli.Flag {
	return slices.Concat(
		[]cli.Flag{
			cmdline.TextFlag("mode", "`MODE` is exact, heuristic or hybrid", "hybrid, or heuristic with a method"),
			cmdline.TextFlag("method", "heuristic `NAME`: "+strings.Join(cmdline.Words(lop.Methods()...), ", ")+", windows; +ls after it adds local search, and +windows exact windows", string(lop.DefaultMethod)),
			cmdline.TextFlag("max-size", "recursive methods solve leaves of up to `N` items exactly", fmt.Sprint(lop.DefaultMaxSize)),
		},
		SolvingFlags(),
		[]cli.Flag{cmdline.TextFlag("threads", "use `N` threads", "all cores")})
}

// RunOptions reads the [RunFlags], but for the constraints, which need the instance.
func RunOptions(c *cli.Context, con *console.Console) (lop.Options, error) {
	opt, err := SolvingOptions(c, con)
	err = cmp.Or(err, cmdline.FlagValue(c, "method", &opt.Method, cmdline.ParseWord), cmdline.FlagValue(c, "max-size", &opt.MaxSize, cmdline.ParseAtLeast(1)))
	return opt, err
}

// SolvingOptions reads the [SolvingFlags], --mode and --threads. Names are left for [Validate] to check.
func SolvingOptions(c *cli.Context, con *console.Console) (lop.Options, error) {
	opt := lop.Options{Bound: c.Bool("bound"), Seed: lop.DefaultSeed}
	err := cmp.Or(
		cmdline.FlagValue(c, "mode", &opt.Mode, cmdline.ParseWord),
		cmdline.FlagValue(c, "engine", &opt.Engine, cmdline.ParseWord),
		cmdline.FlagValue(c, "formulation", &opt.Formulation, cmdline.ParseWord),
		cmdline.FlagValue(c, "time-limit", &opt.TimeLimit, cmdline.ParseTimeLimit),
		cmdline.FlagValue(c, "work-limit", &opt.WorkLimit, cmdline.ParseWorkLimit),
		cmdline.FlagValue(c, "gap", &opt.Gap, cmdline.ParseGap),
		cmdline.FlagValue(c, "removed-gap", &opt.RemovedGap, cmdline.ParseGap),
		cmdline.FlagValue(c, "max-memory", &opt.MaxMemory, cmdline.ParseSize),
		cmdline.FlagValue(c, "threads", &opt.Threads, cmdline.ParseAtLeast(1)),
		cmdline.FlagValue(c, "seed", &opt.Seed, cmdline.ParseSeed),
	)
	if opt.Seed == 0 {
		con.Notice(fmt.Sprintf("--seed 0 stands for the default seed, %d", lop.DefaultSeed))
	}
	return opt, err
}

// Validate checks options, and words what is wrong in terms of flags.
func Validate(opt lop.Options) error {
	err := opt.Validate()
	var wrong *lop.OptionError
	if !errors.As(err, &wrong) {
		return err
	}
	word := map[string]string{
		"mode": string(opt.Mode), "method": string(opt.Method), "engine": string(opt.Engine), "formulation": string(opt.Formulation),
	}[wrong.Option]
	among := cmdline.Choices()["--"+wrong.Option]
	if slices.Contains(among, word) {
		among = nil // spelt right, but at odds with another flag
	}
	return cmdline.BadInput("--%s: %s%s", wrong.Option, wrong.Reason, cmdline.Suggest(word, among))
}
