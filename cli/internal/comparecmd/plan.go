package comparecmd

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/console"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/cli/internal/slurm"
	"github.com/lop/lop/cli/internal/study"
	"github.com/lop/lop/cli/internal/studyreport"
)

const (
	// paperMethods are the five that Ando, Sugimoto and Sukegawa (2026) compare.
	paperMethods = "becker,borda,level,mincut,rborda"
	// recordsFolder gets the orders that beat a known value.
	recordsFolder = "lop-records"
	maxSeeds      = 100_000
)

// studyPlan reads the flags and operands of compare.
func studyPlan(c *cli.Context, con *console.Console) (*study.Plan, error) {
	opt, optErr := inputs.SolvingOptions(c, con)
	reader, readerErr := inputs.NewReader(c, con)
	if c.Bool("report-only") {
		reader.Options.Summary = func(string) {} // the runs have said it
	}
	// One thread is the same on every machine, so its saved runs serve on all.
	opt.Threads = cmp.Or(opt.Threads, 1)
	plan := &study.Plan{
		Seeds: []uint64{max(opt.Seed, 1)}, Jobs: max(1, runtime.GOMAXPROCS(0)/opt.Threads), ReportOnly: c.Bool("report-only"),
		Records: filepath.Join(c.String("results"), recordsFolder), Origin: study.Origin{Version: c.App.Version, Machine: study.Machine()},
		Memory: reader.Options.MaxMemory, Read: reader.ReadOneOfMany, Observer: studyWatch{con},
	}
	sizes := []int{lop.DefaultMaxSize}
	if err := cmp.Or(
		optErr, readerErr,
		cmdline.FlagValue(c, "max-size", &sizes, cmdline.ParseListOf(cmdline.ParseAtLeast(1))),
		cmdline.FlagValue(c, "seeds", &plan.Seeds, seedsFrom(plan.Seeds[0])),
		cmdline.FlagValue(c, "jobs", &plan.Jobs, cmdline.ParseAtLeast(1)),
		cmdline.FlagValue(c, "shard", &plan.Shard, study.ParseShard),
		cmdline.FlagValue(c, "results", &plan.Store, parseStore),
		cmdline.Requires(c, "report-only", "results"),
	); err != nil {
		return nil, err
	}
	if c.IsSet("seed") && strings.Contains(c.String("seeds"), ",") {
		return nil, cmdline.BadInput("--seed and a list of --seeds cannot go together")
	}
	var err error
	if plan.Contenders, err = contenders(c, opt, sizes); err != nil {
		return nil, err
	}
	if plan.Policy, err = referencePolicy(c); err != nil {
		return nil, err
	}
	if c.IsSet("best-known") {
		plan.Known, err = inputs.ReadInput(c.Context, func() (study.Known, error) { return study.ReadKnown(c.String("best-known"), reader.Options) })
		if err != nil {
			return nil, err
		}
	}
	if plan.Files, err = studyFiles(c); err != nil {
		return nil, err
	}
	if plan.Store == nil && plan.SplitsInstances(plan.Shard.Count) {
		return nil, cmdline.BadInput("--shard %s: with more shards than instances, they need --results to meet in", c.String("shard"))
	}
	return plan, readImports(c, plan, reader.Options)
}

func studyFiles(c *cli.Context) ([]string, error) {
	if c.NArg() == 0 {
		return nil, cmdline.BadInput("compare takes at least one file or folder; see lop compare --help")
	}
	results, output := c.String("results"), c.String("o")
	own := func(path string) bool {
		inResults := results != "" && outputs.SamePath(filepath.Dir(path), results)
		name := filepath.Base(path)
		switch {
		case slices.ContainsFunc(c.StringSlice("import"), func(table string) bool { return outputs.SamePath(path, table) }), isPicture(c.String("plot"), path):
			return true
		case name == recordsFolder, outputs.SamePath(path, c.String("best-known")), inResults && (name == slurm.LogsFolder || study.IsSavedRun(name)):
			return true
		case outputs.SamePath(path, output), inResults && name == slurmReport:
			return studyreport.IsStudy(path) // and not an instance, which -o must then refuse to replace
		}
		return false
	}
	return inputs.ReadInput(c.Context, func() ([]string, error) { return study.Files(c.Args().Slice(), own) })
}

// contenders reads --methods and --program. Each one runs with the options in base.
func contenders(c *cli.Context, base lop.Options, sizes []int) ([]study.Contender, error) {
	modes := cmdline.Words(lop.Exact, lop.Hybrid)
	list := paperMethods
	if c.IsSet("methods") {
		list = c.String("methods")
	} else if slices.Contains(modes, string(base.Mode)) {
		list = string(base.Mode)
	}
	if err := inputs.Validate(lop.Options{Mode: base.Mode}); err != nil {
		return nil, err
	}
	programs, err := readPrograms(c, base)
	if err != nil {
		return nil, err
	}
	var all []study.Contender
	for name := range strings.SplitSeq(list, ",") {
		name, opt := strings.TrimSpace(name), base
		switch {
		case slices.ContainsFunc(all, func(other study.Contender) bool { return other.Method == name }):
			return nil, cmdline.BadInput("--methods names %s twice", name)
		case programs.find(name) != nil:
			all = append(all, study.ProgramContenders(name, programs.find(name), opt, sizes)...)
			continue
		case slices.Contains(modes, name):
			opt.Mode = lop.Mode(name)
		case name == "hybrid+windows":
			opt.Mode, opt.Method = lop.Hybrid, lop.DefaultMethod+"+windows"
		case slices.Contains(cmdline.MethodNames(), name) && base.Mode == lop.Exact:
			return nil, cmdline.BadInput("--mode exact would not run %s: list exact among --methods instead", name)
		case slices.Contains(cmdline.MethodNames(), name):
			opt.Method = lop.Method(name)
		default:
			return nil, cmdline.NotAmong("method", name, cmdline.Choices()["--methods"])
		}
		if err := inputs.Validate(opt); err != nil {
			return nil, err
		}
		all = append(all, study.AtLeafSizes(name, opt, sizes)...)
	}
	return programs.join(all, base, sizes)
}

func referencePolicy(c *cli.Context) (study.Policy, error) {
	name := c.String("reference")
	policies := cmdline.Choices()["--reference"]
	switch {
	case slices.Contains(policies, name):
		return study.Policy(name), nil
	case c.IsSet("reference"):
		return "", cmdline.NotAmong("--reference", name, policies)
	case c.IsSet("best-known"):
		return study.UseKnown, nil
	}
	return study.UseBetter, nil
}

// seedsFrom parses a number of seeds, which follow on from first, or a list of them.
func seedsFrom(first uint64) func(string) ([]uint64, error) {
	return func(text string) (seeds []uint64, err error) {
		if strings.Contains(text, ",") {
			if seeds, err = cmdline.ParseListOf(cmdline.ParseSeed)(text); err == nil && seeds[0] == 0 {
				return nil, errors.New("seeds count from 1")
			}
			return seeds, err
		}
		count, err := strconv.ParseUint(text, 10, 64)
		if err != nil || count < 1 || count > maxSeeds {
			return nil, fmt.Errorf("need a number of seeds from 1 to %d, or a list such as 3,5,8", maxSeeds)
		}
		if count-1 > math.MaxUint64-first {
			return nil, errors.New("they would pass the largest seed")
		}
		for i := range count {
			seeds = append(seeds, first+i)
		}
		return seeds, nil
	}
}

func parseTarget(text string) (*study.Target, error) {
	gap, err := cmdline.ParseGap(text)
	return new(study.Target(gap)), err
}

func parseStore(text string) (*study.Store, error) {
	folder, err := cmdline.ParseWord[string](text)
	return &study.Store{Folder: folder}, err
}
