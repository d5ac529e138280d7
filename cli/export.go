package cli

import (
	"cmp"
	"io"

	"github.com/urfave/cli/v2"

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
and a matrix n² cells, so a graph is held to the limit on the items of a matrix.

Examples:
  lop export table.lop -o model.lp
  lop export ballots.soi -o pairwise.csv`,
		Flags:  append([]cli.Flag{outputFlag("write to `OUTPUT` (.lp, .mps, .lop or .csv)")}, readingFlags()...),
		Action: export,
	}
}

func export(c *cli.Context) error {
	path, pathErr := operand(c, "file")
	reader, readerErr := newReader(c, newConsole(c))
	if err := cmp.Or(pathErr, readerErr); err != nil {
		return err
	}
	if !c.IsSet("o") {
		return badInput("export needs a file to write, as in -o model.lp")
	}
	output := c.String("o")
	write, err := byExtension("o", output, map[string]func(io.Writer, *models.Instance) error{
		".lp":  milp.WriteLP,
		".mps": milp.WriteMPS,
		".lop": format.WriteLOLIB,
		".csv": format.WriteCSV,
	})
	if err != nil {
		return err
	}
	if err := checkOutput("o", output, path); err != nil {
		return err
	}
	in, err := reader.read(c.Context, path)
	if err != nil {
		return err
	}
	if limit := cmp.Or(reader.options.MaxItems, format.DefaultMaxItems); in.N() > limit {
		return badInput("%s: %d items are over the limit of %d for %s, which has an entry for every pair of them: --max-items lifts the limit",
			path, in.N(), limit, output)
	}
	return stream(c.Context, output, func(w io.Writer) error { return write(w, in) })
}
