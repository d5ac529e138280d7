package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// mostArcsListed keeps the message about a large graph readable.
const mostArcsListed = 100

// Excess says that a result removes more than a limit, and whether every order must.
func Excess(res *lop.Result, limit models.Decimal) string {
	text := fmt.Sprintf("the order removes %s, but --max-removed is %s", res.Removed, limit)
	constraints := under(len(res.Constraints))
	switch {
	case res.RemovedBound == nil:
		return text + "; it is not known whether every order must remove more, as the run ended without a bound"
	case res.RemovedBound.Cmp(limit) > 0:
		return fmt.Sprintf("%s; every order%s must remove at least %s", text, constraints, res.RemovedBound)
	}
	return fmt.Sprintf("%s; it is not known whether every order%s must remove more, as the bound is only %s: a longer run, or --mode exact, may tell",
		text, constraints, res.RemovedBound)
}

// NewlyRemoved lists the removed arcs of a result that an earlier one, of the given name, lacks
// or has lighter. There are no lines if there is no such arc.
func NewlyRemoved(in *models.Instance, res *lop.Result, earlier *format.PartialOrder, name string) []string {
	if earlier.RemovedArcs == nil {
		return newByOrder(in, res, earlier, name)
	}
	var added, heavier []lop.RemovedArc
	for _, arc := range res.RemovedArcs {
		was, known := earlier.RemovedArcs[[2]string{arc.From, arc.To}]
		if !known {
			added = append(added, arc)
		} else if arc.Weight != was && arc.Weight.Cmp(was) > 0 {
			heavier = append(heavier, arc)
		}
	}
	return append(
		arcList(name+" lacks "+textual.Count(len(added), "removed arc")+":", added),
		arcList(name+" has less weight on "+textual.Count(len(heavier), "removed arc")+":", heavier)...)
}

// newByOrder is for an earlier result that has no list of removed arcs. Its order tells which arcs
// it would remove, but not whether they were there. Only their weight can show that one was not.
func newByOrder(in *models.Instance, res *lop.Result, earlier *format.PartialOrder, name string) []string {
	rankNow, rankThen := ranksOf(res.Order), ranksOf(in.Labels(earlier.Order))
	var added, shared []lop.RemovedArc
	var sharedWeight int64
	for _, arc := range res.RemovedArcs {
		from, to := rankThen[arc.From], rankThen[arc.To]
		if from == 0 || to == 0 || (from < to) != (rankNow[arc.From] < rankNow[arc.To]) {
			added = append(added, arc)
		} else {
			shared = append(shared, arc)
			sharedWeight += arc.Weight.Units
		}
	}

	lines := arcList(name+" lacks "+textual.Count(len(added), "removed arc")+", to judge by its order:", added)
	if earlier.Removed != nil && in.Decimal(sharedWeight).Cmp(*earlier.Removed) > 0 {
		heading := fmt.Sprintf("%s removed only %s, and does not list its arcs; of these, which its order goes against too, some are new or heavier:", name, earlier.Removed)
		lines = append(lines, arcList(heading, shared)...)
	}
	return lines
}

// ranksOf gives the rank of each label, from 1.
func ranksOf(order []string) map[string]int {
	ranks := make(map[string]int, len(order))
	for p, label := range order {
		ranks[label] = p + 1
	}
	return ranks
}

// arcList has the heaviest arcs below a heading, and is empty without arcs. It sorts them in place.
func arcList(heading string, arcs []lop.RemovedArc) []string {
	if len(arcs) == 0 {
		return nil
	}
	slices.SortStableFunc(arcs, func(a, b lop.RemovedArc) int { return cmp.Compare(b.Weight.Units, a.Weight.Units) })
	lines := []string{heading}
	for _, arc := range arcs[:min(len(arcs), mostArcsListed)] {
		lines = append(lines, fmt.Sprintf("  %s -> %s, of weight %s", textual.Printable(arc.From), textual.Printable(arc.To), arc.Weight))
	}
	if len(arcs) > mostArcsListed {
		lines = append(lines, fmt.Sprintf("  and %d more; --removed FILE saves all removed arcs", len(arcs)-mostArcsListed))
	}
	return lines
}
