package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/textual"
)

// ties says how many optimal orders there are, and what a limit has left open.
func ties(o *lop.Optima) (lines []string) {
	listed := len(o.Orders)
	switch {
	case listed == 0:
		return []string{"Without a proof, no optimal orders or ranges of ranks can be given."}
	case o.Complete && listed == 1:
		lines = []string{"It is the only optimal order."}
	case o.Complete:
		lines = []string{fmt.Sprintf("There are exactly %d optimal orders.", listed)}
	case o.More:
		lines = []string{fmt.Sprintf("The list is incomplete: there are more optimal orders than %d. The ranges cover them all.", listed)}
	default:
		lines = []string{fmt.Sprintf("The list may be incomplete: the search stopped after %s.", textual.Count(listed, "optimal order"))}
	}
	if slices.ContainsFunc(o.Ranks, func(r lop.RankRange) bool { return !r.Proved }) {
		lines = []string{strings.TrimSuffix(lines[0], " The ranges cover them all."), "A range with a ? is not proved, and may be wider."}
	}
	return lines
}

func span(r lop.RankRange) string {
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
