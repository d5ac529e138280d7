package cli

import (
	"cmp"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

func generateCommand() *cli.Command {
	return &cli.Command{
		Name:      "generate",
		Usage:     "make a random instance in LOLIB form",
		UsageText: "lop generate uniform|io|planted -n N [flags]",
		Description: `uniform draws all weights alike, io is sparse with a few very large weights, and
planted hides an order under noise. The same seed gives the same instance.

Example:
  lop generate io -n 200 --seed 7 -o table.lop`,
		Flags: []cli.Flag{
			textFlag("n", "make `N` items", ""),
			seedFlag(),
			outputFlag("write to `FILE` instead of standard output"),
			maxItemsFlag(),
			quietFlag(),
		},
		Action: generate,
	}
}

func generate(c *cli.Context) error {
	n, maxItems, seed, output := 0, format.DefaultMaxItems, uint64(lop.DefaultSeed), standardStream
	kind, kindErr := operand(c, "kind of instance")
	if err := cmp.Or(
		kindErr,
		flagValue(c, "n", &n, atLeast(0)),
		flagValue(c, "max-items", &maxItems, atLeast(1)),
		flagValue(c, "seed", &seed, parseSeed),
		flagValue(c, "o", &output, parseWord),
	); err != nil {
		return err
	}
	switch kinds := choices()["generate"]; {
	case !slices.Contains(kinds, kind):
		return notAmong("kind", kind, kinds)
	case !c.IsSet("n"):
		return badInput("generate needs the number of items, as in -n 100")
	case n > maxItems:
		return badInput("-n %d is over the limit of %d items; --max-items lifts it", n, maxItems)
	}
	in, err := readInput(c.Context, func() (*models.Instance, error) {
		return models.Generate(models.Family(kind), n, seed)
	})
	if err != nil {
		return err
	}
	return stream(c.Context, output, func(w io.Writer) error { return format.WriteLOLIB(w, in) })
}
