// Package solvecmd is lop solve: its flags, the files that it saves, and its rounds on Slurm.
package solvecmd

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"sync/atomic"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/console"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/cli/internal/pipe"
	"github.com/lop/lop/cli/internal/process"
	"github.com/lop/lop/cli/internal/report"
	"github.com/lop/lop/internal/base/atomicfile"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// Command is lop solve.
func Command() *cli.Command {
	return &cli.Command{
		Name:      "solve",
		Usage:     "find the best order of an instance",
		UsageText: "lop solve FILE [flags]",
		Description: `Prints the best order found, and how far from optimal it can be. FILE may be -
for standard input. Ctrl-C stops early, with the best order so far.

Examples:
  lop solve table.lop
  lop solve table.lop --mode exact --time-limit 2m -o result.json
  lop solve table.lop --method rborda+ls --bound --json
  lop solve table.lop --mode exact --certificate table.vipr.gz
  lop solve hard.lop --checkpoint proof/ --time-limit 8h
  lop solve hard.lop --checkpoint proof/ --time-limit 50m --slurm --tasks 100
  lop solve links.csv --removed-gap 5% --removed cut.csv
  lop solve imports.csv --near cut.json --max-removed 4 --plot layers.dot
  lop solve ballots.txt --optima 10 --before Lisbon,Turin --plot ballots.svg
  lop solve games.csv --near last-week.json -o this-week.json
  lop solve games.csv --resample 1000 --plot ranks.svg`,
		Flags: slices.Concat(
			inputs.RunFlags(),
			[]cli.Flag{
				cmdline.TextFlag("start", "begin from the order in `FILE`: a saved result, or one label a line", ""),
				cmdline.TextFlag("near", "among the optimal orders, take the one nearest to the order in `FILE`, which may have other items", ""),
				cmdline.SwitchFlag("skip-ties", "return the first optimal order of a ranking, without its winners and ranges of ranks"),
				cmdline.TextFlag("optima", "list up to `N` optimal orders, and each item's range of ranks over all of them", ""),
				cmdline.TextFlag("resample", "say how sure each rank is: draw the games or ballots again `N` times, and solve each draw", ""),
				cmdline.TextFlag("resample-by", "draw whole groups of rows that share the column `NAME`, such as a judge or a season", ""),
				cmdline.TextFlag("confidence", "the intervals hold this `SHARE` of the draws", "95%"),
				maxRemovedFlag(),
				certificateFlag(),
				outputs.JSONFlag(),
				outputs.OutputFlag("also save the result in `FILE` (.json, .csv, .txt, or .html for a page that others can check), and the best so far as the run goes"),
			},
			outputs.OrderFileFlags(),
			checkpointFlags(),
			roundsFlags(),
			inputs.ReadingFlags(),
		),
		Action: solve,
	}
}

func solve(c *cli.Context) error {
	con := cmdline.NewConsole(c)
	path, pathErr := cmdline.Operand(c, "file")
	opt, optErr := inputs.RunOptions(c, con)
	reader, readerErr := inputs.NewReader(c, con)
	if err := cmp.Or(optErr, readerErr, cmdline.FlagValue(c, "optima", &opt.Optima, cmdline.ParseAtLeast(1)), pathErr); err != nil {
		return err
	}
	if err := cmp.Or(readResampling(c, &opt, &reader.Options), readCheckpoint(c, &opt)); err != nil {
		return err
	}
	onSlurm, err := readRounds(c, &opt)
	if err != nil {
		return err
	}
	check, err := readRemovalCheck(c, &opt)
	if err != nil {
		return err
	}
	opt.SkipTies = c.Bool("skip-ties")
	if c.IsSet("certificate") {
		opt.Certificate = io.Discard // until there is a run to certify
	}
	if err := inputs.Validate(opt); err != nil {
		return err
	}
	save, saveErr := resultSaver(c, path)
	files, filesErr := outputs.OrderFiles(c, path, c.String("start"), c.String("near"))
	if err := cmp.Or(saveErr, filesErr); err != nil {
		return err
	}
	in, source, err := reader.ReadWithSource(c.Context, path)
	if err != nil {
		return err
	}
	if opt.Constraints, err = inputs.ReadConstraints(c, con, in); err != nil {
		return err
	}
	if err := files.Suit(in); err != nil {
		return err
	}
	if check.earlier, err = inputs.ReadNear(c, con, in); err != nil {
		return err
	}
	if check.earlier != nil {
		opt.Near = check.earlier.Order
	}
	if c.IsSet("start") {
		if opt.Start, err = inputs.ReadOrder(c, c.String("start"), in); err != nil {
			return err
		}
	}
	if onSlurm != nil && !onSlurm.isJob() {
		return onSlurm.begin(c, in, opt)
	}

	if in.N() >= process.LargeItems {
		process.CollectOften()
	} else if opt.Resample > 0 {
		process.CollectSeldom()
	}
	saveSoFar := func(res *lop.Result) error {
		named := *res // A run that is under way still holds res.
		named.Input = source.Input
		return save(outcome{in: in, source: source, res: &named, interim: true})
	}
	res, remarks, err := solveAndKeep(c, opt, onSlurm, func(opt lop.Options) (*lop.Result, error) {
		return solveInView(c, con, in, opt, saveSoFar)
	})
	if res == nil {
		return inputs.BlameInput(c, err)
	}
	res.Input = source.Input
	outputs.TurnArcsBack(res, reader.Options.Transpose)
	if !c.Bool("json") || savesPage(c) {
		remarks = append(remarks, unrankedLastRemarks(c.Context, source, opt, res)...)
	}
	for _, notice := range res.Notices {
		con.Notice(notice)
	}
	if in.IsRanking() {
		for _, doubt := range report.Doubts(res) {
			con.Notice(doubt)
		}
	}
	var ranked *lop.Result
	if report.HasRanksToDraw(res, in) {
		ranked = res
	}
	final := outcome{in: in, source: source, res: res, remarks: remarks, check: check}
	// Printing can block, so saving goes first. Neither gives up for the other's failure.
	err = errors.Join(err, save(final), files.Save(in, res.Indices, opt.Constraints, ranked), printResult(res, in, remarks, c.Bool("json")))
	return check.conclude(con, in, res, cmp.Or(err, process.Interrupted(c.Context)))
}

// solveAndKeep solves, with any certificate and any next round. Its remarks say where a
// checkpoint stands, and how to go on.
func solveAndKeep(c *cli.Context, opt lop.Options, onSlurm *rounds, solve func(lop.Options) (*lop.Result, error)) (res *lop.Result, remarks []string, err error) {
	run := solve
	if opt.Certificate != nil {
		run = func(opt lop.Options) (*lop.Result, error) { return certified(c.String("certificate"), opt, solve) }
	}
	var next string
	if onSlurm != nil {
		res, next, err = onSlurm.gather(c, opt, run)
	} else if res, err = run(opt); err == nil && opt.Checkpoint != "" {
		next = howToGoOn(opt, res)
	}
	if next != "" {
		remarks = []string{report.Kept(opt.Checkpoint, res.Checkpoint), next}
	}
	return res, remarks, err
}

// readResampling reads the flags that say what is drawn, and how often.
func readResampling(c *cli.Context, opt *lop.Options, reading *format.Options) error {
	for _, flag := range []string{"resample-by", "confidence"} {
		if c.IsSet(flag) && !c.IsSet("resample") {
			return cmdline.BadInput("--%s needs --resample, as in --resample 1000", flag)
		}
	}
	level := func(text string) (float64, error) {
		share, err := cmdline.ParseGap(text)
		if err != nil || share == 0 {
			err = errors.New("need a share above 0 and below 1, such as 95% or 0.95")
		}
		return share, err
	}
	reading.Resample = c.IsSet("resample")
	return cmp.Or(
		cmdline.FlagValue(c, "resample", &opt.Resample, cmdline.ParseAtLeast(1)),
		cmdline.FlagValue(c, "resample-by", &reading.ResampleBy, cmdline.ParseWord),
		cmdline.FlagValue(c, "confidence", &opt.Confidence, level))
}

// stopGrace is how long the solver of a large instance gets to stop after Ctrl-C.
const stopGrace = 400 * time.Millisecond

// solveInView solves under a progress line, and keeps the file of -o up to date. If
// the solver is slow to stop, and owes no certificate or checkpoint, it returns the last result reported.
func solveInView(c *cli.Context, con *console.Console, in *models.Instance, opt lop.Options, save func(*lop.Result) error) (res *lop.Result, err error) {
	var latest atomic.Pointer[lop.Result]
	saving := c.IsSet("o") && atomicfile.Replaces(c.String("o"))
	if saving {
		defer outputs.Checkpoint(&latest, save, func(err error) { con.Notice(err.Error()) })()
	}
	con.SetStatus("starting")
	if saving || con.ShowsProgress() || in.N() >= process.LargeItems {
		opt.Progress = func(p lop.Progress) {
			con.Follow(p, in.Kind())
			latest.Store(p.Best)
		}
	}
	work := func() (*lop.Result, error) { return lop.Solve(c.Context, in, opt) }
	con.WithProgress(func() {
		if in.N() < process.LargeItems || opt.Certificate != nil || opt.Checkpoint != "" {
			res, err = work()
		} else if res, err = process.WithGrace(c.Context, stopGrace, work); errors.Is(err, process.ErrInterrupted) && latest.Load() != nil {
			res, err = withLayers(*latest.Load(), in, opt.Constraints), nil
		}
	})
	return res, err
}

// withLayers completes the result of a run that is still under way.
func withLayers(res lop.Result, in *models.Instance, constraints []models.Constraint) *lop.Result {
	if in.IsGraph() {
		res.Layers, res.RemovedArcs = lop.Layers(in, res.Indices, constraints)
	}
	return &res
}

func printResult(res *lop.Result, in *models.Instance, remarks []string, asJSON bool) error {
	if pipe.Active() {
		// Python lists the removed arcs from its own data if asked. To parse a million would take it seconds.
		brief := *res
		brief.RemovedArcs = nil
		res = &brief
	}
	return outputs.ToStdout(func(w io.Writer) error {
		if asJSON {
			return report.JSON(w, res)
		}
		return report.ResultText(w, res, in, remarks...)
	})
}
