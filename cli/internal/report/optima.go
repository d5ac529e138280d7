package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
)

// HasRanges reports whether a result has each item's range of ranks.
func HasRanges(res *lop.Result) bool { return res.Optima != nil && len(res.Optima.Ranks) > 0 }

// HasRanksToDraw reports whether a result's picture is of its ranks, and not of its matrix. A
// ranking with only one optimal order has no ranges to show.
func HasRanksToDraw(res *lop.Result, in *models.Instance) bool {
	unique := res.Unique != nil && *res.Unique
	return HasIntervals(res) || in.IsRanking() && HasRanges(res) && !unique
}

// ties says how many optimal orders there are, and what a limit has left open.
func ties(o *lop.Optima) []string {
	listed := len(o.Orders)
	var count string
	switch {
	case listed == 0:
		return []string{"Without a proof, no optimal orders or ranges of ranks can be given."}
	case o.Complete && listed == 1:
		count = "It is the only optimal order."
	case o.Complete:
		count = fmt.Sprintf("There are exactly %d optimal orders.", listed)
	case o.More && listed == 1:
		count = "Other orders are as good."
	case o.More:
		count = fmt.Sprintf("The list is incomplete: there are more optimal orders than %d.", listed)
	case listed == 1:
		count = "Whether another order is as good was not settled."
	default:
		count = fmt.Sprintf("The list may be incomplete: the search stopped after %d optimal orders.", listed)
	}
	switch {
	case slices.ContainsFunc(o.Ranks, func(r lop.RankRange) bool { return !r.Proved }):
		return []string{count, "A range with a ? is not proved, and may be wider."}
	case o.More:
		count += " The ranges of ranks cover them all."
	}
	return []string{count}
}

// nearness says how far the order is from that of --near.
func nearness(near *lop.Nearness) []string {
	if near == nil {
		return nil
	}
	reverses := "It reverses " + textual.Count(near.Distance, "pair") + " of the order in --near"
	if near.Proved {
		return []string{reverses + ", and no optimal order reverses fewer."}
	}
	return []string{reverses + ", which is not proved to be the fewest for an optimal order."}
}

// Doubts are the notices for a ranking whose order is in part arbitrary, where the result does not show that itself.
func Doubts(res *lop.Result) []string {
	switch {
	case res.Groups > 1:
		return []string{fmt.Sprintf("the items fall into %d groups with no result between them, so the data cannot rank one group against another", res.Groups)}
	case res.Tied && res.Optima == nil && res.Resampling == nil && res.Status == lop.Optimal:
		return []string{"another order is as good as this one; without --skip-ties, each item gets its range of ranks"}
	case res.Tied && res.Optima == nil && res.Resampling == nil:
		return []string{"another order is as good as this one; ranges of ranks need a proof"}
	}
	return nil
}

// Span writes a range of ranks, with a ? if it is not proved.
func Span(r lop.RankRange) string {
	text := strconv.Itoa(r.Best)
	if r.Worst != r.Best {
		text += "-" + strconv.Itoa(r.Worst)
	}
	if !r.Proved {
		text += "?"
	}
	return text
}

func orders(o *lop.Optima) []string {
	if len(o.Orders) < 2 {
		return nil
	}
	rows := [][]string{{"Order", "Items"}}
	for i, order := range o.Orders {
		rows = append(rows, []string{strconv.Itoa(i + 1), textual.Printable(strings.Join(order, " > "))})
	}
	return append([]string{""}, Columns(rows, 1)...)
}
