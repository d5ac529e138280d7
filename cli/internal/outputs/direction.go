package outputs

import "github.com/lop/lop"

// TurnArcsBack undoes --transpose, if that was given, in the removed arcs of a result. They are
// then as the user's file has them.
func TurnArcsBack(res *lop.Result, transposed bool) {
	if !transposed {
		return
	}
	for i, arc := range res.RemovedArcs {
		res.RemovedArcs[i].From, res.RemovedArcs[i].To = arc.To, arc.From
	}
}
