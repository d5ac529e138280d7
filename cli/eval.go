package cli

import (
	"cmp"
	"errors"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/cli/internal/process"
	"github.com/lop/lop/cli/internal/published"
	"github.com/lop/lop/cli/internal/report"
)

func evalCommand() *cli.Command {
	return &cli.Command{
		Name:      "eval",
		Usage:     "score someone's order",
		UsageText: "lop eval FILE ORDER [flags]",
		Description: `Prints the order's value, its gap to a bound, the best single move and the
heaviest pairs that it goes against, and the best published value if there is
one. ORDER has one label a line, or is a file that solve saved. Items without
labels are numbers from 0 or from 1, which may stand on one line.
The bound comes from a run of solve, which the flags steer.

Example:
  lop eval league.csv official.txt --time-limit 2`,
		Flags:  slices.Concat(inputs.RunFlags(), []cli.Flag{outputs.JSONFlag()}, outputs.OrderFileFlags(), inputs.ReadingFlags()),
		Action: eval,
	}
}

func eval(c *cli.Context) error {
	con := cmdline.NewConsole(c)
	opt, optErr := inputs.RunOptions(c, con)
	reader, readerErr := inputs.NewReader(c, con)
	if err := cmp.Or(optErr, readerErr, inputs.Validate(opt)); err != nil {
		return err
	}
	if c.NArg() != 2 {
		return cmdline.BadInput("eval takes a file and an order, but got %d arguments; see lop eval --help", c.NArg())
	}
	files, err := outputs.OrderFiles(c, c.Args().Slice()...)
	if err != nil {
		return err
	}
	in, source, err := reader.ReadWithSource(c.Context, c.Args().First())
	if err != nil {
		return err
	}
	if err := files.Suit(in); err != nil {
		return err
	}
	order, err := inputs.ReadOrder(c, c.Args().Get(1), in)
	if err != nil {
		return err
	}
	if opt.Constraints, err = inputs.ReadConstraints(c, con, in); err != nil {
		return err
	}

	var e *lop.Evaluation
	if con.ShowsProgress() {
		opt.Progress = func(p lop.Progress) { con.Follow(p, in.Kind()) }
	}
	con.WithProgress(func() { e, err = lop.Evaluate(c.Context, in, order, opt) })
	if err != nil {
		return inputs.BlameInput(c, err)
	}
	e.Input, e.Best.Input = source.Input, source.Input
	// A published value is no yardstick for an order that must obey constraints.
	if known, ok := published.Lookup(in); ok && len(opt.Constraints) == 0 {
		e.BestKnown = new(lop.KnownValue(known))
	}
	outputs.TurnArcsBack(e.Best, reader.Options.Transpose)
	for _, notice := range e.Best.Notices {
		con.Notice(notice)
	}
	err = errors.Join(files.Save(in, order, opt.Constraints, nil), outputs.ToStdout(func(w io.Writer) error {
		if c.Bool("json") {
			return report.JSON(w, e)
		}
		return report.EvaluationText(w, e, in.Kind())
	}))
	return cmp.Or(err, process.Interrupted(c.Context))
}
