package cli

import (
	"cmp"
	"encoding/csv"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/internal/base/memory"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

func generateCommand() *cli.Command {
	return &cli.Command{
		Name:      "generate",
		Usage:     "make a random matrix or graph",
		UsageText: "lop generate uniform|io|planted|graph -n N [flags]",
		Description: `uniform draws all weights alike, io is sparse with a few very large weights, and
planted hides an order under noise. These are written in LOLIB form. graph is an
edge list with heavy-tailed degrees, in which 15% of the arcs go against a hidden
order. The same seed gives the same instance.

Examples:
  lop generate io -n 200 --seed 7 -o table.lop
  lop generate graph -n 30000 --arcs 200000 -o links.csv`,
		Flags: []cli.Flag{
			cmdline.TextFlag("n", "make `N` items", ""),
			cmdline.TextFlag("arcs", "give a graph `M` arcs", ""),
			inputs.SeedFlag(),
			outputs.OutputFlag("write to `FILE` instead of standard output"),
			inputs.MaxItemsFlag(),
			cmdline.QuietFlag(),
		},
		Action: generate,
	}
}

func generate(c *cli.Context) error {
	n := 0
	arcs := 0
	maxItems := format.DefaultMaxItems
	seed := uint64(lop.DefaultSeed)
	output := outputs.StandardStream
	kind, kindErr := cmdline.Operand(c, "kind of instance")
	if kind == cmdline.GraphKind {
		maxItems = format.DefaultMaxGraphItems
	}
	if err := cmp.Or(
		kindErr,
		cmdline.FlagValue(c, "n", &n, cmdline.ParseAtLeast(0)),
		cmdline.FlagValue(c, "arcs", &arcs, cmdline.ParseAtLeast(0)),
		cmdline.FlagValue(c, "max-items", &maxItems, cmdline.ParseAtLeast(1)),
		cmdline.FlagValue(c, "seed", &seed, cmdline.ParseSeed),
		cmdline.FlagValue(c, "o", &output, cmdline.ParseWord),
	); err != nil {
		return err
	}
	kinds := cmdline.Choices()["generate"]
	switch {
	case !slices.Contains(kinds, kind):
		return cmdline.NotAmong("kind", kind, kinds)
	case !c.IsSet("n"):
		return cmdline.BadInput("generate needs the number of items, as in -n 100")
	case n > maxItems:
		return cmdline.BadInput("-n %d is over the limit of %d items; --max-items lifts it", n, maxItems)
	case kind == cmdline.GraphKind && !c.IsSet("arcs"):
		return cmdline.BadInput("generate graph needs the number of arcs, as in --arcs 500")
	case kind == cmdline.GraphKind:
		return generateGraph(c, n, arcs, seed, output)
	case c.IsSet("arcs"):
		return cmdline.BadInput("--arcs is for generate graph, not for %s", kind)
	}
	need := memory.Base + 8*int64(n)*int64(n)
	limit := memory.Limit(0)
	if need > limit {
		return cmdline.BadInput("-n %d: %w", n, &models.MemoryError{Need: need, Limit: limit})
	}
	in, err := inputs.ReadInput(c.Context, func() (*models.Instance, error) {
		return models.Generate(models.Family(kind), n, seed)
	})
	if err != nil {
		return err
	}
	return outputs.Stream(c.Context, output, func(w io.Writer) error { return format.WriteLOLIB(w, in) })
}

func generateGraph(c *cli.Context, n, arcs int, seed uint64, output string) error {
	var hidden models.Order
	in, err := inputs.ReadInput(c.Context, func() (in *models.Instance, err error) {
		in, hidden, err = models.GenerateGraph(n, arcs, seed)
		return in, err
	})
	if err != nil {
		return err
	}
	if err := outputs.Stream(c.Context, output, func(w io.Writer) error { return writeEnds(w, in) }); err != nil {
		return err
	}
	cmdline.NewConsole(c).Notice("arcs against the hidden order: " + in.Decimal(in.Total()-in.Value(hidden)).String())
	return nil
}

// writeEnds writes a graph's arcs as CSV, without their weights.
func writeEnds(w io.Writer, in *models.Instance) error {
	table := csv.NewWriter(w)
	_ = table.Write([]string{"from", "to"}) // Error reports it
	for arc := range in.Arcs() {
		if err := table.Write([]string{in.Label(arc.From), in.Label(arc.To)}); err != nil {
			return err
		}
	}
	table.Flush()
	return table.Error()
}
