package cli

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/report"
	"github.com/lop/lop/internal/study"
)

// paperMethods are the five that Ando, Sugimoto and Sukegawa (2026) compare.
const paperMethods = "becker,borda,level,mincut,rborda"

func compareCommand() *cli.Command {
	return &cli.Command{
		Name:      "compare",
		Usage:     "run several methods on several instances, and tabulate them",
		UsageText: "lop compare FILE|FOLDER... [flags]",
		Description: `Prints, for each size and method, how far the values fall short of a reference.
Limits apply to each run.

Examples:
  lop compare instances/
  lop compare instances/ --methods borda+ls,rborda,hybrid --time-limit 2
  lop compare a.lop b.lop --best-known values.csv --csv`,
		Flags: slices.Concat(
			[]cli.Flag{
				textFlag("methods", "`LIST` of methods as in solve, or exact, or hybrid", paperMethods, "method"),
				textFlag("reference", "measure against `KIND`: known values, the best of this run, or auto, the better", "auto"),
				textFlag("best-known", "read known values from a CSV `FILE` with the columns instance and value", ""),
				switchFlag("csv", "print a CSV row for each run instead of the summary"),
			},
			solvingFlags(),
			readingFlags(),
		),
		Action: compare,
	}
}

func compare(c *cli.Context) error {
	con := newConsole(c)
	plan, err := studyPlan(c, con)
	if err != nil {
		return err
	}
	unreadable := 0
	plan.Unreadable = func(err error) {
		unreadable++
		con.complain(err)
	}
	plan.Notice = con.notice
	plan.Starting = func(run, runs int, instance, method string) {
		con.setStatus(fmt.Sprintf("run %d of %d  %s on %s", run, runs, method, instance))
	}

	var trials []study.Trial
	con.withProgress(func() { trials, err = plan.Run(c.Context) })
	if printErr := printTrials(trials, c.Bool("csv")); printErr != nil {
		return printErr
	}
	switch {
	case c.Err() != nil:
		return fmt.Errorf("%w with %d of %d instances done", errInterrupted, len(trials), len(plan.Files))
	case err == nil && unreadable > 0:
		return badInput("%d of %d instances could not be read", unreadable, len(plan.Files))
	}
	return err
}

func printTrials(trials []study.Trial, asCSV bool) error {
	if len(trials) == 0 {
		return nil
	}
	return toStdout(func(w io.Writer) error {
		if asCSV {
			return report.RunsCSV(w, trials)
		}
		return report.SummaryText(w, study.Summarize(trials))
	})
}

func studyPlan(c *cli.Context, con *console) (plan study.Plan, err error) {
	opt, optErr := solvingOptions(c, con)
	reader, readerErr := newReader(c, con)
	if err := cmp.Or(optErr, readerErr); err != nil {
		return plan, err
	}
	plan.Read = reader.read
	if plan.Contenders, err = contenders(c, opt); err != nil {
		return plan, err
	}
	if plan.Policy, err = referencePolicy(c); err != nil {
		return plan, err
	}
	if c.NArg() == 0 {
		return plan, badInput("compare takes at least one file or folder; see lop compare --help")
	}
	if c.IsSet("best-known") {
		plan.Known, err = readInput(c.Context, func() (study.Known, error) { return study.ReadKnown(c.String("best-known")) })
		if err != nil {
			return plan, err
		}
	}
	plan.Files, err = readInput(c.Context, func() ([]string, error) { return study.Files(c.Args().Slice()) })
	return plan, err
}

// contenders reads --methods. Each one runs with the options in base.
func contenders(c *cli.Context, base lop.Options) ([]study.Contender, error) {
	modes := words(lop.Exact, lop.Hybrid)
	list := paperMethods
	if c.IsSet("methods") {
		list = c.String("methods")
	} else if slices.Contains(modes, string(base.Mode)) {
		list = string(base.Mode)
	}
	if err := validate(lop.Options{Mode: base.Mode}); err != nil {
		return nil, err
	}
	var all []study.Contender
	for name := range strings.SplitSeq(list, ",") {
		name, opt := strings.TrimSpace(name), base
		switch {
		case slices.ContainsFunc(all, func(other study.Contender) bool { return other.Name == name }):
			return nil, badInput("--methods names %s twice", name)
		case slices.Contains(modes, name):
			opt.Mode = lop.Mode(name)
		case slices.Contains(methodNames(), name):
			opt.Method = lop.Method(name)
		default:
			return nil, notAmong("method", name, append(methodNames(), modes...))
		}
		if err := validate(opt); err != nil {
			return nil, err
		}
		all = append(all, study.Contender{Name: name, Options: opt})
	}
	return all, nil
}

func referencePolicy(c *cli.Context) (study.Policy, error) {
	name, choices := c.String("reference"), words(study.UseBetter, study.UseKnown, study.UseRun)
	switch {
	case slices.Contains(choices, name):
		return study.Policy(name), nil
	case c.IsSet("reference"):
		return "", notAmong("--reference", name, choices)
	case c.IsSet("best-known"):
		return study.UseKnown, nil
	}
	return study.UseBetter, nil
}
