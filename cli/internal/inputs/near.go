package inputs

import (
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/console"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// ReadNear reads the order of --near, if that is set, and tells how its items differ from the instance's.
func ReadNear(c *cli.Context, con *console.Console, in *models.Instance) (*format.PartialOrder, error) {
	if !c.IsSet("near") {
		return nil, nil
	}
	path := c.String("near")
	name := FileName(path)
	near, err := ReadInput(c.Context, func() (near *format.PartialOrder, err error) {
		file := os.Stdin
		if path != outputs.StandardStream {
			if file, err = os.Open(path); err != nil {
				return nil, fmt.Errorf("--near: %w", err)
			}
			defer func() { _ = file.Close() }()
		}
		return format.ReadPartialOrder(file, name, in)
	})
	if err != nil {
		return nil, err
	}
	order, others := near.Order, near.Others
	if len(order) == 0 && in.N() > 0 {
		return nil, cmdline.BadInput("%s is not an order of these items, as it has none of them, such as %q", name, in.Label(0))
	}
	lacking := lackedBy(order, in)
	if len(lacking) > 0 {
		con.Notice(fmt.Sprintf("%s lacks %s, whose pairs do not count for --near: %s", name, textual.Count(len(lacking), "item"), firstFew(lacking)))
	}
	if len(others) > 0 {
		con.Notice(fmt.Sprintf("%s has %s that the input lacks, which --near leaves out: %s", name, textual.Count(len(others), "item"), firstFew(others)))
	}
	return near, nil
}

// lackedBy is the labels of the items that are not in an order.
func lackedBy(order models.Order, in *models.Instance) (labels []string) {
	has := make([]bool, in.N())
	for _, u := range order {
		has[u] = true
	}
	for u := range has {
		if !has[u] {
			labels = append(labels, in.Label(u))
		}
	}
	return labels
}

// firstFew quotes the first labels of a list that is not empty.
func firstFew(labels []string) string {
	const named = 3
	text := fmt.Sprintf("%q", labels[0])
	for _, label := range labels[1:min(len(labels), named)] {
		text += fmt.Sprintf(", %q", label)
	}
	if len(labels) > named {
		text += fmt.Sprintf(" and %d more", len(labels)-named)
	}
	return text
}

// ReadOrder reads a whole order from a file, or from standard input.
func ReadOrder(c *cli.Context, path string, in *models.Instance) (models.Order, error) {
	if path == outputs.StandardStream {
		return ReadInput(c.Context, func() (models.Order, error) { return format.ReadOrder(os.Stdin, "stdin", in) })
	}
	return ReadInput(c.Context, func() (models.Order, error) { return format.ReadOrderFile(path, in) })
}
