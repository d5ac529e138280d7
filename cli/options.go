package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/console"
	"github.com/lop/lop/cli/internal/parse"
	"github.com/lop/lop/milp"
)

// solvingFlags are the flags that every solving command has. Numbers are taken as
// text so that errors can say what is wanted, and so that 010 is ten.
func solvingFlags() []cli.Flag {
	return []cli.Flag{
		textFlag("engine", "exact `ENGINE`: auto, highs or builtin", string(milp.Auto)),
		textFlag("formulation", "`ROWS` that HiGHS gets: lazy or full", string(milp.Lazy)),
		textFlag("time-limit", "stop after `TIME`, such as 30, 500ms or 2m", fmt.Sprint(lop.DefaultTimeLimit, " in hybrid mode, else none")),
		textFlag("work-limit", "stop after `STEPS`, such as 5e9; unlike a time limit, it always gives the same order", ""),
		textFlag("gap", "stop at a proven `GAP`, such as 0.5% or 0.005", ""),
		textFlag("removed-gap", "stop at a proven `GAP` as a share of the weight removed, which suits a graph", ""),
		switchFlag("bound", "compute a bound in heuristic mode too"),
		seedFlag(),
	}
}

func seedFlag() cli.Flag {
	return textFlag("seed", "draw all randomness from seed `N`", fmt.Sprint(lop.DefaultSeed))
}

// runFlags are the flags of the commands that make one run.
func runFlags() []cli.Flag { return append(searchFlags(), constraintFlags()...) }

// searchFlags are the runFlags that name no item.
func searchFlags() []cli.Flag {
	return slices.Concat(
		[]cli.Flag{
			textFlag("mode", "`MODE` is exact, heuristic or hybrid", "hybrid, or heuristic with a method"),
			textFlag("method", "heuristic `NAME`: "+strings.Join(words(lop.Methods()...), ", ")+"; +ls after it adds local search", string(lop.DefaultMethod)),
			textFlag("max-size", "recursive methods solve leaves of up to `N` items exactly", fmt.Sprint(lop.DefaultMaxSize)),
		},
		solvingFlags(),
		[]cli.Flag{textFlag("threads", "use `N` threads", "all cores")})
}

// runOptions reads the runFlags, but for the constraints, which need the instance.
func runOptions(c *cli.Context, con *console.Console) (lop.Options, error) {
	opt, err := solvingOptions(c, con)
	err = cmp.Or(err, flagValue(c, "method", &opt.Method, parse.Word), flagValue(c, "max-size", &opt.MaxSize, parse.AtLeast(1)))
	return opt, err
}

// solvingOptions reads the solvingFlags, --mode and --threads. Names are left for validate to check.
func solvingOptions(c *cli.Context, con *console.Console) (lop.Options, error) {
	opt := lop.Options{Bound: c.Bool("bound"), Seed: lop.DefaultSeed}
	err := cmp.Or(
		flagValue(c, "mode", &opt.Mode, parse.Word),
		flagValue(c, "engine", &opt.Engine, parse.Word),
		flagValue(c, "formulation", &opt.Formulation, parse.Word),
		flagValue(c, "time-limit", &opt.TimeLimit, parse.TimeLimit),
		flagValue(c, "work-limit", &opt.WorkLimit, parse.WorkLimit),
		flagValue(c, "gap", &opt.Gap, parse.Gap),
		flagValue(c, "removed-gap", &opt.RemovedGap, parse.Gap),
		flagValue(c, "max-memory", &opt.MaxMemory, parse.Size),
		flagValue(c, "threads", &opt.Threads, parse.AtLeast(1)),
		flagValue(c, "seed", &opt.Seed, parse.Seed),
	)
	if opt.Seed == 0 {
		con.Notice(fmt.Sprintf("--seed 0 stands for the default seed, %d", lop.DefaultSeed))
	}
	return opt, err
}

// validate checks options, and words what is wrong in terms of flags.
func validate(opt lop.Options) error {
	err := opt.Validate()
	var wrong *lop.OptionError
	if !errors.As(err, &wrong) {
		return err
	}
	word := map[string]string{
		"mode": string(opt.Mode), "method": string(opt.Method), "engine": string(opt.Engine), "formulation": string(opt.Formulation),
	}[wrong.Option]
	among := choices()["--"+wrong.Option]
	if slices.Contains(among, word) {
		among = nil // spelt right, but at odds with another flag
	}
	return badInput("--%s: %s%s", wrong.Option, wrong.Reason, suggest(word, among))
}
