package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/console"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/cli/internal/process"
	"github.com/lop/lop/cli/internal/report"
	"github.com/lop/lop/internal/base/atomicfile"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
	"github.com/lop/lop/picture"
)

func diffCommand() *cli.Command {
	return &cli.Command{
		Name:      "diff",
		Usage:     "show how the order changed between two instances",
		UsageText: "lop diff FILE_A FILE_B [flags]",
		Description: `Finds an optimal order of each, such that the two reverse the fewest pairs of the
items that they share. Two orders that are solved apart also differ by chance.
The limits are for the whole. Ctrl-C stops early, with the closest orders so far.

Examples:
  lop diff 2015.csv 2020.csv --plot change.svg
  lop diff tables.xlsx tables.xlsx --sheet-a 2015 --sheet-b 2020 -o ranks.csv
  lop diff games.csv games.csv --where-a season=2023 --where-b season=2024`,
		Flags: slices.Concat(
			inputs.RunFlags(),
			[]cli.Flag{
				outputs.JSONFlag(),
				outputs.OutputFlag("also save the comparison in `FILE` (.json, .csv or .txt)"),
				cmdline.TextFlag("plot", "draw each item's two ranks, joined by a line, in `FILE` (.svg or .png)", ""),
			},
			inputs.ReadingFlags(),
			inputs.SideFlags(),
		),
		Action: diff,
	}
}

func diff(c *cli.Context) error {
	con := cmdline.NewConsole(c)
	opt, err := inputs.RunOptions(c, con)
	if err := cmp.Or(err, checkTwoFiles(c)); err != nil {
		return err
	}
	if err := inputs.Validate(opt); err != nil {
		return err
	}
	files, err := diffFiles(c)
	if err != nil {
		return err
	}
	var sides [2]diffSide
	for i := range sides {
		if sides[i], err = readSide(c, con, i); err != nil {
			return err
		}
	}
	a, b := sides[0].in, sides[1].in
	if opt.Constraints, err = inputs.ReadConstraints(c, con, a); err != nil {
		return err
	}
	for _, notice := range inputs.Unshared(a, b) {
		con.Notice(notice)
	}

	d, err := diffInView(c, con, a, b, opt)
	if errors.Is(err, lop.ErrTooFewShared) {
		return cmdline.InputError{Err: err}
	}
	if tooLarge, ok := errors.AsType[*models.MemoryError](err); ok {
		return cmdline.BadInput("%s and %s: %w", c.Args().Get(0), c.Args().Get(1), tooLarge)
	}
	if err != nil {
		return inputs.BlameInput(c, err)
	}
	for _, notice := range report.DiffNotices(d) {
		con.Notice(notice)
	}

	d.A.Input, d.B.Input = sides[0].source.Input, sides[1].source.Input
	outputs.TurnArcsBack(d.A, sides[0].transposed)
	outputs.TurnArcsBack(d.B, sides[1].transposed)
	compared := report.Comparison{Difference: d, Kinds: [2]models.Kind{a.Kind(), b.Kind()}, Paths: [2]string(c.Args().Slice())}
	show := report.Comparison.Text
	if c.Bool("json") {
		show = report.Comparison.JSON
	}
	// Printing can block, so saving goes first. Neither gives up for the other's failure.
	for _, file := range files {
		err = errors.Join(err, atomicfile.Write(file.path, func(w io.Writer) error { return file.write(compared, w) }))
	}
	err = errors.Join(err, outputs.ToStdout(func(w io.Writer) error { return show(compared, w) }))
	return cmp.Or(err, process.Interrupted(c.Context))
}

func checkTwoFiles(c *cli.Context) error {
	if c.NArg() != 2 {
		return cmdline.BadInput("diff takes two files, but got %d; see lop diff --help", c.NArg())
	}
	return nil
}

// A diffSide is one of the two instances.
type diffSide struct {
	in         *models.Instance
	source     inputs.Source
	transposed bool
}

// readSide reads the first file or the second, and names it in the line that says how.
func readSide(c *cli.Context, con *console.Console, i int) (side diffSide, err error) {
	own, err := inputs.ForSide(c, inputs.Sides[i])
	if err != nil {
		return side, err
	}
	reader, err := inputs.NewReader(own, con)
	if err != nil {
		return side, err
	}
	reader.Options.Summary = func(text string) { con.Tell(report.SideNames[i] + ": " + text) }
	side.transposed = reader.Options.Transpose
	side.in, side.source, err = reader.ReadWithSource(c.Context, c.Args().Get(i))
	if _, asked := errors.AsType[*format.Question](err); asked {
		err = fmt.Errorf("%w\nfor this file alone, end each flag in %s, as in --from%[2]s", err, inputs.Sides[i])
	}
	return side, err
}

// diffInView compares under a progress line.
func diffInView(c *cli.Context, con *console.Console, a, b *models.Instance, opt lop.Options) (d *lop.Difference, err error) {
	if max(a.N(), b.N()) >= process.LargeItems {
		process.CollectOften()
	}
	con.SetStatus("starting")
	if con.ShowsProgress() {
		opt.Progress = func(p lop.Progress) {
			kind := a.Kind()
			if p.Best.Instance == b.Name() {
				kind = b.Kind()
			}
			status := p.Best.Instance + "  " + report.ProgressLine(p, kind)
			if p.Stage == "diff" {
				status = "bringing the two orders together"
			}
			con.SetStatus(status)
		}
	}
	con.WithProgress(func() { d, err = lop.Diff(c.Context, a, b, opt) })
	return d, err
}

type diffWriter func(report.Comparison, io.Writer) error

// A diffFile is a file that -o or --plot asks for.
type diffFile struct {
	path  string
	write diffWriter
}

// diffFiles checks -o and --plot, before any work is done.
func diffFiles(c *cli.Context) (files []diffFile, err error) {
	writers := map[string]map[string]diffWriter{
		"o": {".json": report.Comparison.JSON, ".csv": report.Comparison.CSV, ".txt": report.Comparison.FullText},
		"plot": {
			".svg": func(d report.Comparison, w io.Writer) error { return picture.WriteDiffSVG(w, d.Named()) },
			".png": func(d report.Comparison, w io.Writer) error { return picture.WriteDiffPNG(w, d.Named()) },
		},
	}
	for _, flag := range []string{"o", "plot"} {
		if !c.IsSet(flag) {
			continue
		}
		path := c.String(flag)
		write, err := outputs.ByExtension(flag, path, writers[flag])
		if err != nil {
			return nil, err
		}
		if err := outputs.CheckOutput(flag, path, c.Args().Get(0), c.Args().Get(1), c.String("constraints")); err != nil {
			return nil, err
		}
		files = append(files, diffFile{path, write})
	}
	return files, nil
}
