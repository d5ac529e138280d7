package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/atomicfile"
	"github.com/lop/lop/cli/internal/console"
	"github.com/lop/lop/cli/internal/interrupt"
	"github.com/lop/lop/cli/internal/report"
	"github.com/lop/lop/cli/internal/study"
	"github.com/lop/lop/internal/textual"
)

func compareCommand(typed []string) *cli.Command {
	return &cli.Command{
		Name:      "compare",
		Usage:     "run several methods on several instances, and tabulate them",
		UsageText: "lop compare FILE|FOLDER... [flags]",
		Description: `Prints, for each size and method, how far the values fall short of a reference.
Limits apply to each run.

Examples:
  lop compare instances/ -o report.html
  lop compare instances/ --methods borda+ls,rborda,hybrid --time-limit 2 --seeds 5
  lop compare instances/ --methods mincut,rborda --max-size 20,40,60 --csv
  lop compare instances/ --results runs/ --slurm --sbatch=--time=2:00:00`,
		Flags: slices.Concat(
			[]cli.Flag{
				textFlag("methods", "`LIST` of methods as in solve, or exact, or hybrid", paperMethods, "method"),
				textFlag("mode", "with `MODE` hybrid, each method is the construction of a hybrid run", "heuristic"),
				textFlag("max-size", "recursive methods run with each leaf size in `LIST`", fmt.Sprint(lop.DefaultMaxSize)),
				textFlag("seeds", "run `N` seeds, from --seed on, or those of a list such as 3,5,8", "1"),
				textFlag("reference", "measure against `KIND`: known values, the best of this run, or auto, the better", "auto"),
				textFlag("best-known", "take known values from a CSV `FILE` with the columns instance and value", "the published ones"),
				switchFlag("csv", "print a CSV row for each run instead of the summary"),
				jsonFlag(),
				outputFlag("also save the summary in `FILE` (.html, .csv, .json, .md or .tex)"),
				textFlag("jobs", "make `N` runs at a time", "as many as the cores allow"),
				textFlag("threads", "give each run `N` threads", "1"),
				textFlag("results", "save each run in `FOLDER`, and skip those that are there", ""),
				textFlag("shard", "make only share `I/N` of the runs, such as 2/8", ""),
				switchFlag("report-only", "report on the runs in --results, and make no more"),
			},
			slurmFlags(),
			solvingFlags(),
			readingFlags(),
		),
		Action: func(c *cli.Context) error { return compare(c, "lop "+textual.ShellJoin(typed...)) },
	}
}

// A studyWriter writes one form of a study's report.
type studyWriter func(io.Writer, report.Study) error

func compare(c *cli.Context, commandLine string) error {
	con := newConsole(c)
	plan, planErr := studyPlan(c, con)
	if err := cmp.Or(planErr, checkSlurmFlags(c), exclusive(c, "csv", "json")); err != nil {
		return err
	}
	save, err := studySaver(c, plan)
	if err != nil {
		return err
	}
	if c.Bool("slurm") {
		if submitted, err := submit(c, con, plan); submitted || err != nil {
			return err
		}
	}
	if plan.Store != nil && !plan.ReportOnly {
		if err := plan.Store.Prepare(); err != nil {
			return err
		}
	}

	var out *study.Outcome
	con.WithProgressBar(func() { out, err = plan.Run(c.Context) })
	// A default method that cannot take some graph gives way, so that the graph need not.
	if wrong, ok := errors.AsType[*lop.OptionError](err); ok && wrong.Option == "method" && !c.IsSet("methods") && !c.IsSet("shard") {
		con.Notice(fmt.Sprintf("going on without mincut: %v", err))
		plan.Contenders = slices.DeleteFunc(plan.Contenders, func(c study.Contender) bool { return c.Method == "mincut" })
		con.WithProgressBar(func() { out, err = plan.Run(c.Context) })
	}
	if out.Reused > 0 && !plan.ReportOnly {
		con.Notice(fmt.Sprintf("runs found in %[2]s: %[1]d; newly made: %[3]d", out.Reused, plan.Store.Folder, out.Made))
	}
	s := report.Study{Outcome: out, Command: commandLine, Origin: plan.Origin, Date: time.Now()}
	return cmp.Or(errors.Join(err, deliver(c, con, s, save)), shortfall(c, out))
}

// deliver saves and prints a study. With no complete instance it only tells why,
// so that an earlier report is not replaced by an empty one.
func deliver(c *cli.Context, con *console.Console, s report.Study, save func(report.Study) error) error {
	write := report.SummaryText
	if c.Bool("json") {
		write = report.StudyJSON
	} else if c.Bool("csv") {
		write = report.RunsCSV
	}
	if c.Bool("csv") || len(s.Trials) == 0 {
		for _, note := range s.Notes() {
			con.Notice(note)
		}
	}
	if len(s.Trials) == 0 {
		return nil
	}
	return errors.Join(save(s), toStdout(func(w io.Writer) error { return write(w, s) }))
}

// shortfall is the error for a study that lacks some of its instances.
func shortfall(c *cli.Context, out *study.Outcome) error {
	all := len(out.Trials) + len(out.Omitted)
	unreadable, unfinished := len(out.Without(study.Unreadable)), len(out.Without(study.Unfinished))
	switch {
	case c.Err() != nil:
		return fmt.Errorf("%w with %d of %d instances done", interrupt.Err, len(out.Trials), all)
	case unfinished > 0:
		return fmt.Errorf("%d of %d instances lack runs: the study's own command makes them", unfinished, all)
	case unreadable > 0:
		return badInput("%d of %d instances could not be read", unreadable, all)
	}
	return nil
}

// studySaver checks -o, and returns the function that does what it asks.
func studySaver(c *cli.Context, plan *study.Plan) (func(report.Study) error, error) {
	if !c.IsSet("o") {
		return func(report.Study) error { return nil }, nil
	}
	writers := map[string]studyWriter{
		".html": report.StudyHTML, ".csv": report.SummaryCSV, ".json": report.StudyJSON,
		".md": report.SummaryMarkdown, ".tex": report.SummaryLaTeX,
	}
	if c.Bool("csv") {
		writers[".csv"] = report.RunsCSV
	}
	path := c.String("o")
	write, err := byExtension("o", path, writers)
	if err != nil {
		return nil, err
	}
	save := func(s report.Study) error {
		return atomicfile.Write(path, func(w io.Writer) error { return write(w, s) })
	}
	if err := spares("o", path, append([]string{c.String("best-known")}, plan.Files...)); err != nil {
		return nil, err
	}
	if plan.Store != nil && samePath(filepath.Dir(path), plan.Store.Folder) {
		return save, nil // that folder is made, and tried, before the first run
	}
	return save, atomicfile.Check(path)
}

// A studyWatch shows a study's progress on the console.
type studyWatch struct{ *console.Console }

func (w studyWatch) Expect(more int)      { w.Count(0, more) }
func (w studyWatch) Finished()            { w.Count(1, 0) }
func (w studyWatch) Unreadable(err error) { w.Complain(err) }

func (w studyWatch) Starting(instance string, c study.Contender) {
	w.SetStatus(c.Name + " on " + instance)
}
