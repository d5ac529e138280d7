package outputs

import (
	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
)

// TurnArcsBack undoes --transpose in the removed arcs of some results, so that they are as
// the user's file has them.
func TurnArcsBack(c *cli.Context, results ...*lop.Result) {
	if !c.Bool("transpose") {
		return
	}
	for _, res := range results {
		for i, arc := range res.RemovedArcs {
			res.RemovedArcs[i].From, res.RemovedArcs[i].To = arc.To, arc.From
		}
	}
}
