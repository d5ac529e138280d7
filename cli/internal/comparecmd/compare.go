// Package comparecmd is lop compare. It turns the flags into the plan of a study, and runs or submits that.
package comparecmd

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
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/console"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/cli/internal/pipe"
	"github.com/lop/lop/cli/internal/process"
	"github.com/lop/lop/cli/internal/study"
	"github.com/lop/lop/cli/internal/studyreport"
	"github.com/lop/lop/internal/base/atomicfile"
	"github.com/lop/lop/internal/base/textual"
)

// Command is lop compare. A report records the arguments as typed.
func Command(typed []string) *cli.Command {
	return &cli.Command{
		Name:      "compare",
		Usage:     "run several methods on several instances, and tabulate them",
		UsageText: "lop compare FILE|FOLDER... [flags]",
		Description: `Prints, for each size and method, how far the values fall short of a reference.
Limits apply to each run. The flags for reading, such as --from and --range, apply
to each file: lop info --help lists them.

Examples:
  lop compare instances/ -o report.html
  lop compare instances/ --methods borda+ls,rborda,hybrid --time-limit 2 --seeds 5
  lop compare instances/ --methods mincut,rborda --max-size 20,40,60 --csv
  lop compare instances/ --methods hybrid --program 'ils=./ils {instance} {seed} {seconds}' --time-limit 10
  lop compare instances/ --results runs/ --slurm --sbatch=--time=2:00:00`,
		Flags: slices.Concat(
			[]cli.Flag{
				cmdline.TextFlag("methods", "`LIST` of methods as in solve, or exact, or hybrid", paperMethods, "method"),
				cmdline.TextFlag("mode", "with `MODE` hybrid, each method is the construction of a hybrid run", "heuristic"),
				cmdline.TextFlag("max-size", "recursive methods run with each leaf size in `LIST`", fmt.Sprint(lop.DefaultMaxSize)),
				cmdline.TextFlag("seeds", "run `N` seeds, from --seed on, or those of a list such as 3,5,8", "1"),
				cmdline.TextFlag("reference", "measure against `KIND`: known values, the best of this run, or auto, the better", "auto"),
				cmdline.TextFlag("best-known", "take known values from a CSV `FILE` with the columns instance and value", "the published ones"),
				cmdline.TextFlag("target", "report when each run first came within `GAP` of the reference, such as 0.1% or 0", ""),
				cmdline.SwitchFlag("csv", "print a CSV row for each run instead of the summary"),
				outputs.JSONFlag(),
				outputs.OutputFlag("also save the summary in `FILE` (.html, .csv, .json, .md or .tex)"),
				studyPlotFlag(),
				cmdline.TextFlag("jobs", "make `N` runs at a time", "as many as the cores allow"),
				cmdline.TextFlag("threads", "give each run `N` threads", "1"),
				cmdline.TextFlag("results", "save each run in `FOLDER`, and skip those that are there", ""),
				cmdline.TextFlag("shard", "make only share `I/N` of the runs, such as 2/8", ""),
				cmdline.SwitchFlag("report-only", "report on the runs in --results, and make no more"),
			},
			outsiderFlags(),
			slurmFlags(),
			inputs.SolvingFlags(),
			inputs.UnlistedReadingFlags(),
		),
		Action: func(c *cli.Context) error { return compare(c, studyCommand(typed)) },
	}
}

// studyCommand is what a report says that it was made by.
func studyCommand(typed []string) string {
	command := "lop " + textual.ShellJoin(typed...)
	if pipe.Folder() != "" {
		return "lop.compare in Python, with input from its memory. Only that call can repeat this: " + command
	}
	return command
}

// A studyWriter writes one form of a study's report.
type studyWriter func(io.Writer, studyreport.Study) error

func compare(c *cli.Context, commandLine string) error {
	con := cmdline.NewConsole(c)
	plan, planErr := studyPlan(c, con)
	var target *study.Target
	if err := cmp.Or(planErr, cmdline.FlagValue(c, "target", &target, parseTarget), checkSlurmFlags(c), cmdline.Exclusive(c, "csv", "json")); err != nil {
		return err
	}
	saveReport, reportErr := studySaver(c, plan)
	savePictures, err := pictureSaver(c, plan)
	if err := cmp.Or(reportErr, err); err != nil {
		return err
	}
	save := func(s studyreport.Study) error { return errors.Join(saveReport(s), savePictures(s)) }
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
	if errors.As(err, new(study.ImportError)) {
		return cmdline.InputError{Err: err}
	}
	if out.Reused > 0 && !plan.ReportOnly {
		con.Notice(fmt.Sprintf("runs found in %[2]s: %[1]d; newly made: %[3]d", out.Reused, plan.Store.Folder, out.Made))
	}
	s := studyreport.Study{Outcome: out, Command: commandLine, Origin: plan.Origin, Date: time.Now(), Target: target}
	return cmp.Or(errors.Join(err, deliver(c, con, s, save)), shortfall(c, out))
}

// deliver saves and prints a study. With no complete instance it only tells why,
// so that an earlier report is not replaced by an empty one.
func deliver(c *cli.Context, con *console.Console, s studyreport.Study, save func(studyreport.Study) error) error {
	write := studyreport.SummaryText
	if c.Bool("json") {
		write = studyreport.StudyJSON
	} else if c.Bool("csv") {
		write = studyreport.RunsCSV
	}
	if c.Bool("csv") || len(s.Trials) == 0 {
		for _, note := range s.Notes() {
			con.Notice(note)
		}
	}
	if len(s.Trials) == 0 {
		return nil
	}
	return errors.Join(save(s), outputs.ToStdout(func(w io.Writer) error { return write(w, s) }))
}

// shortfall is the error for a study that lacks some of its instances.
func shortfall(c *cli.Context, out *study.Outcome) error {
	all := len(out.Trials) + len(out.Omitted)
	unreadable := len(out.Without(study.Unreadable))
	unfinished := len(out.Without(study.Unfinished))
	switch {
	case c.Err() != nil:
		return fmt.Errorf("%w with %d of %d instances done", process.ErrInterrupted, len(out.Trials), all)
	case out.Failures() > 0:
		return fmt.Errorf("%d of the programs' runs failed", out.Failures())
	case unfinished > 0:
		return fmt.Errorf("%d of %d instances lack runs: the study's own command makes them", unfinished, all)
	case unreadable > 0:
		return cmdline.BadInput("%d of %d instances could not be read", unreadable, all)
	case len(out.Without(study.NotImported)) == all:
		return cmdline.BadInput("no instance has a value of every imported method")
	}
	return nil
}

// studySaver checks -o, and returns the function that does what it asks.
func studySaver(c *cli.Context, plan *study.Plan) (func(studyreport.Study) error, error) {
	if !c.IsSet("o") {
		return func(studyreport.Study) error { return nil }, nil
	}
	writers := map[string]studyWriter{
		".html": studyreport.StudyHTML, ".csv": studyreport.SummaryCSV, ".json": studyreport.StudyJSON,
		".md": studyreport.SummaryMarkdown, ".tex": studyreport.SummaryLaTeX,
	}
	if c.Bool("csv") {
		writers[".csv"] = studyreport.RunsCSV
	}
	path := c.String("o")
	write, err := outputs.ByExtension("o", path, writers)
	if err != nil {
		return nil, err
	}
	save := func(s studyreport.Study) error {
		return atomicfile.Write(path, func(w io.Writer) error { return write(w, s) })
	}
	if err := outputs.Spares("o", path, slices.Concat([]string{c.String("best-known")}, c.StringSlice("import"), plan.Files)); err != nil {
		return nil, err
	}
	if plan.Store != nil && outputs.SamePath(filepath.Dir(path), plan.Store.Folder) {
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
