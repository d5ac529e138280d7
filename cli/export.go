package cli

import (
	"cmp"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

func exportCommand() *cli.Command {
	return &cli.Command{
		Name:      "export",
		Usage:     "write an instance as a MILP model or as a matrix",
		UsageText: "lop export FILE -o OUTPUT [flags]",
		Description: `The ending of OUTPUT chooses the form. A model of n items has about n³/3 rows,
and a matrix n² cells, so a graph is held to the limit on the items of a matrix,
except with --compact. Cbc and GLPK need an LP file, or --minimize.

Examples:
  lop export table.lop -o model.lp
  lop export links.csv -o model.mps --compact --minimize
  lop export ballots.soi -o pairwise.csv`,
		Flags:  slices.Concat([]cli.Flag{outputs.OutputFlag("write to `OUTPUT` (.lp, .mps, .lop or .csv)")}, modelFlags(), inputs.ReadingFlags()),
		Action: export,
	}
}

// modelFlags shape a model, and mean nothing to a matrix.
func modelFlags() []cli.Flag {
	return append([]cli.Flag{
		cmdline.SwitchFlag("minimize", "negate the objective, for solvers that cannot maximise from an MPS file"),
		cmdline.SwitchFlag("compact", "write a weaker model that grows with the arcs, for a sparse graph"),
	}, inputs.ConstraintFlags()...)
}

// An exportForm is what the ending of the output's name stands for.
type exportForm struct {
	model  func(milp.Export, io.Writer, *models.Instance) error
	matrix func(io.Writer, *models.Instance) error
}

func chooseExportForm(c *cli.Context) (exportForm, error) {
	if !c.IsSet("o") {
		return exportForm{}, cmdline.BadInput("export needs a file to write, as in -o model.lp")
	}
	form, err := outputs.ByExtension("o", c.String("o"), map[string]exportForm{
		".lp":  {model: milp.Export.WriteLP},
		".mps": {model: milp.Export.WriteMPS},
		".lop": {matrix: format.WriteLOLIB},
		".csv": {matrix: format.WriteCSV},
	})
	for _, flag := range modelFlags() {
		name := flag.Names()[0]
		if form.matrix != nil && cmdline.Given(c, name) {
			return form, cmdline.BadInput("--%s is for a model (.lp or .mps), and %s is a matrix", name, c.String("o"))
		}
	}
	return form, err
}

func export(c *cli.Context) error {
	con, output := cmdline.NewConsole(c), c.String("o")
	path, pathErr := cmdline.Operand(c, "file")
	reader, readerErr := inputs.NewReader(c, con)
	form, formErr := chooseExportForm(c)
	if err := cmp.Or(pathErr, readerErr, formErr); err != nil {
		return err
	}
	if err := outputs.CheckOutput("o", output, path, c.String("constraints")); err != nil {
		return err
	}
	in, err := reader.Read(c.Context, path)
	if err != nil {
		return err
	}
	model := milp.Export{Compact: c.Bool("compact"), Minimize: c.Bool("minimize")}
	limit := cmp.Or(reader.Options.MaxItems, format.DefaultMaxItems)
	if in.N() > limit && !model.Compact {
		advice := "--max-items lifts the limit"
		if form.model != nil {
			advice += ", and --compact writes a model that grows with the arcs"
		}
		return cmdline.BadInput("%s: %d items are over the limit of %d for %s, which has an entry for every pair of them: %s",
			path, in.N(), limit, output, advice)
	}
	if form.matrix != nil {
		return outputs.Stream(c.Context, output, func(w io.Writer) error { return form.matrix(w, in) })
	}

	if model.Constraints, err = inputs.ReadConstraints(c, con, in); err != nil {
		return err
	}
	err = outputs.Stream(c.Context, output, func(w io.Writer) error { return form.model(model, w, in) })
	if cycle, ok := errors.AsType[*models.CycleError](err); ok {
		return inputs.BlameInput(c, cycle)
	} else if err != nil {
		return err
	}
	if strings.EqualFold(filepath.Ext(output), ".mps") && !model.Minimize {
		con.Notice(output + " maximises by OBJSENSE, which Cbc ignores and GLPK refuses: for them, add --minimize or write an LP file")
	}
	return nil
}
