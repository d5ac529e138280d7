package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/atomicfile"
	"github.com/lop/lop/internal/report"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

func solveCommand() *cli.Command {
	return &cli.Command{
		Name:      "solve",
		Usage:     "find the best order of an instance",
		UsageText: "lop solve FILE [flags]",
		Description: `Prints the best order found, and how far from optimal it can be. FILE may be -
for standard input. Ctrl-C stops early, with the best order so far.

Examples:
  lop solve table.lop
  lop solve table.lop --mode exact --time-limit 2m -o result.json
  lop solve table.lop --method rborda+ls --bound --json`,
		Flags: slices.Concat(
			[]cli.Flag{
				textFlag("method", "heuristic `NAME`: "+strings.Join(words(lop.Methods()...), ", ")+
					"; +ls after it adds local search", string(lop.DefaultMethod)),
				textFlag("max-size", "recursive methods solve leaves of up to `N` items exactly", fmt.Sprint(lop.DefaultMaxSize)),
			},
			solvingFlags(),
			[]cli.Flag{
				textFlag("threads", "use `N` threads", "all cores"),
				textFlag("start", "begin from the order in `FILE`: a saved result, or one label a line", ""),
				jsonFlag(),
				outputFlag("also save the result in `FILE` (.json, .csv or .txt), and the best so far as the run goes"),
			},
			readingFlags(),
		),
		Action: solve,
	}
}

func solve(c *cli.Context) error {
	con := newConsole(c)
	path, pathErr := operand(c, "file")
	opt, optErr := solvingOptions(c, con)
	reader, readerErr := newReader(c, con)
	if err := cmp.Or(optErr, readerErr, flagValue(c, "method", &opt.Method, parseWord),
		flagValue(c, "max-size", &opt.MaxSize, atLeast(1)), pathErr); err != nil {
		return err
	}
	if err := validate(opt); err != nil {
		return err
	}
	save, err := resultSaver(c, path)
	if err != nil {
		return err
	}
	in, err := reader.read(c.Context, path)
	if err != nil {
		return err
	}
	if c.IsSet("start") {
		opt.Start, err = readInput(c.Context, func() (models.Order, error) {
			return format.ReadOrderFile(c.String("start"), in)
		})
		if err != nil {
			return err
		}
	}

	saveNow := func(res *lop.Result) error { return save(in, res) }
	res, err := solveInView(c, con, in, opt, saveNow)
	if err != nil {
		return err
	}
	for _, notice := range res.Notices {
		con.notice(notice)
	}

	// Printing can block, so saving goes first. Neither gives up for the other's failure.
	if err := errors.Join(saveNow(res), printResult(res, c.Bool("json"))); err != nil {
		return err
	}
	if c.Err() != nil {
		return errInterrupted
	}
	return nil
}

// solveInView solves under a progress line, and keeps the file of -o up to date.
func solveInView(c *cli.Context, con *console, in *models.Instance, opt lop.Options, save func(*lop.Result) error) (res *lop.Result, err error) {
	var saved *checkpoint
	if c.IsSet("o") && atomicfile.Replaces(c.String("o")) {
		saved = startCheckpoint(save, func(err error) { con.notice(err.Error()) })
		defer saved.stop()
	}
	if saved != nil || con.showsProgress() {
		opt.Progress = func(p lop.Progress) {
			if con.setStatus(report.ProgressLine(p)); saved != nil {
				saved.offer(p.Best)
			}
		}
	}
	con.setStatus("starting")
	con.withProgress(func() { res, err = lop.Solve(c.Context, in, opt) })
	return res, err
}

func printResult(res *lop.Result, asJSON bool) error {
	write := report.ResultText
	if asJSON {
		write = report.JSON[*lop.Result]
	}
	return toStdout(func(w io.Writer) error { return write(w, res) })
}

// resultSaver checks -o, and returns the function that does what it asks.
func resultSaver(c *cli.Context, input string) (func(*models.Instance, *lop.Result) error, error) {
	if !c.IsSet("o") {
		return func(*models.Instance, *lop.Result) error { return nil }, nil
	}
	path := c.String("o")
	write, err := byExtension("o", path, map[string]func(io.Writer, *models.Instance, *lop.Result) error{
		".json": func(w io.Writer, _ *models.Instance, res *lop.Result) error {
			return report.JSON(w, res)
		},
		".csv": func(w io.Writer, in *models.Instance, res *lop.Result) error {
			return format.WriteOrderCSV(w, in, res.Indices)
		},
		".txt": func(w io.Writer, in *models.Instance, res *lop.Result) error {
			return format.WriteOrderText(w, in, res.Indices)
		},
	})
	if err != nil {
		return nil, err
	}
	return func(in *models.Instance, res *lop.Result) error {
		return atomicfile.Write(path, func(w io.Writer) error { return write(w, in, res) })
	}, checkOutput("o", path, input)
}
