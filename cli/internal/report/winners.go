package report

import (
	"fmt"
	"strings"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/textual"
)

// mostWinners is how many tied winners a sentence names.
const mostWinners = 5

// firstPlace goes on from "Proved optimal", unless one item is known to lead every optimal order.
func firstPlace(res *lop.Result) string {
	if !HasRanges(res) {
		return ""
	}
	var leaders []string
	for _, r := range res.Optima.Ranks {
		if r.Best == 1 {
			leaders = append(leaders, r.Item)
		}
	}
	settled := res.Winners != nil
	switch {
	case settled && len(leaders) < 2:
		return ""
	case settled:
		return ", but first place is tied: " + oneOf(leaders, mostWinners)
	case len(leaders) < 2:
		return ", but whether first place is tied was not settled"
	}
	return ", but first place is tied: " + oneOf(leaders, mostWinners) + ", and perhaps more"
}

// oneOf words two or more labels as "Ann, Bo or Cy". Of more than most, it counts the last ones.
func oneOf(labels []string, most int) string {
	var words []string
	for _, label := range labels[:min(len(labels), most)] {
		words = append(words, inSentence(label))
	}
	last := len(words) - 1
	if len(labels) > most {
		words[last] = fmt.Sprint(len(labels)-last, " others")
	}
	return strings.Join(words[:last], ", ") + " or " + words[last]
}

// inSentence quotes a label that would pass for two in a list.
func inSentence(label string) string {
	if strings.Contains(label, ",") {
		return `"` + textual.Printable(label) + `"`
	}
	return textual.Printable(label)
}

// WithUnrankedLast names the winners under --unranked last, which are nil if they are not known.
func WithUnrankedLast(winners []string) string {
	switch len(winners) {
	case 0:
		return "Whether --unranked last would change the winner was not settled."
	case 1:
		return "With --unranked last, " + inSentence(winners[0]) + " wins."
	}
	return "With --unranked last, first place is tied: " + oneOf(winners, mostWinners) + "."
}
