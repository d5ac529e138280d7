package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/cli/internal/process"
	"github.com/lop/lop/cli/internal/report"
	"github.com/lop/lop/verify"
)

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name:      "verify",
		Usage:     "check a certificate against its file",
		UsageText: "lop verify FILE PROOF [flags]",
		Description: `Checks, in exact arithmetic and without a solver, a certificate that
solve --certificate saved, and prints what it proves about FILE. Give the flags
for reading and the constraints that solve had. The exit status is 0 if it holds,
1 if it does not, and 2 if either file cannot be read.

Example:
  lop solve table.lop --certificate table.vipr.gz
  lop verify table.lop table.vipr.gz`,
		Flags:  slices.Concat(inputs.ConstraintFlags(), []cli.Flag{outputs.JSONFlag()}, inputs.ReadingFlags()),
		Action: verifyCertificate,
	}
}

func verifyCertificate(c *cli.Context) error {
	con := cmdline.NewConsole(c)
	reader, err := inputs.NewReader(c, con)
	if err != nil {
		return err
	}
	if c.NArg() != 2 {
		return cmdline.BadInput("verify takes a file and a certificate, but got %d arguments; see lop verify --help", c.NArg())
	}
	name := c.Args().Get(1)
	in, err := reader.Read(c.Context, c.Args().First())
	if err != nil {
		return err
	}
	opt := verify.Options{MaxMemory: reader.Options.MaxMemory}
	if opt.Constraints, err = inputs.ReadConstraints(c, con, in); err != nil {
		return err
	}
	if len(opt.Constraints) > 0 {
		if _, _, err := in.Constrain(opt.Constraints); err != nil {
			return inputs.BlameInput(c, err)
		}
	}

	proof := os.Stdin
	if name == outputs.StandardStream {
		name = "stdin"
	} else if proof, err = inputs.ReadInput(c.Context, func() (*os.File, error) { return os.Open(name) }); err != nil {
		return err
	} else {
		defer proof.Close()
	}
	res, err := process.UnlessInterrupted(c.Context, func() (*verify.Result, error) { return verify.Certificate(proof, in, opt) })
	flaw, flawed := errors.AsType[*verify.Flaw](err)
	switch {
	case errors.Is(err, process.ErrInterrupted):
		return err
	case flawed:
		err = fmt.Errorf("%s does not hold: %w", name, err)
	case err != nil:
		return cmdline.BadInput("%s: %w", name, err)
	}
	verdict := report.NewVerdict(in, len(opt.Constraints), res, flaw)
	return cmp.Or(err, outputs.ToStdout(func(w io.Writer) error {
		if c.Bool("json") {
			return report.JSON(w, verdict)
		}
		return verdict.Text(w)
	}))
}
