package report

import (
	"fmt"
	"slices"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/internal/driver/resample"
)

// sureness says what was drawn, and what the data settle.
func sureness(r *lop.Resampling, groups int) []string {
	if r.Resamples == 0 {
		return []string{"No resample was finished, so there are no intervals."}
	}
	proved := fmt.Sprint(r.Proved, " proved")
	if r.Proved == r.Resamples {
		proved = "all proved"
	}
	lines := []string{fmt.Sprintf("Finished %s, by %s; %s.", textual.Count(r.Resamples, "resample"), textual.Printable(r.Unit), proved)}
	switch {
	case r.Resamples < resample.FewestDraws(r.Confidence):
		lines = append(lines, "That is too few to tell what the data settle.")
	case groups > 1:
		lines = append(lines, fmt.Sprintf("The data do not settle who is first, as %d groups never met. Compare ranks only within a group.", groups))
	case len(r.Ranks) > 1:
		lines = append(lines, settled(r))
	}
	return lines
}

// settled goes by the intervals alone, so that a reader can check it against the table.
func settled(r *lop.Resampling) string {
	const named = 3
	var leaders []string
	var widths []int
	fixed := 0
	for _, interval := range r.Ranks {
		if interval.Low == 1 {
			leaders = append(leaders, interval.Item)
		}
		if interval.Low == interval.High {
			fixed++
		}
		widths = append(widths, interval.High-interval.Low+1)
	}
	slices.Sort(widths)
	rest := fmt.Sprintf("%d of %d ranks are settled, and a typical interval spans %s", fixed, len(widths), textual.Count(widths[len(widths)/2], "rank"))
	switch {
	case fixed == len(widths):
		return "The data settle every rank."
	case r.Ranks[0].High == 1:
		return fmt.Sprintf("The data settle that %s is first; %s.", inSentence(leaders[0]), rest)
	case len(leaders) < 2:
		return fmt.Sprintf("The data do not settle who is first; %s.", rest)
	}
	return fmt.Sprintf("The data do not settle who is first: it could be %s; %s.", oneOf(leaders, named), rest)
}

// IntervalHeadings name the [IntervalCells].
func IntervalHeadings(r *lop.Resampling) []string {
	return []string{fmt.Sprintf("%.6g%% interval", 100*r.Confidence), "Mean", "First"}
}

func IntervalCells(r lop.RankInterval) []string {
	first := fmt.Sprintf("%.0f%%", 100*r.First)
	if first == "0%" && r.First > 0 {
		first = "<1%"
	} else if first == "100%" && r.First < 1 {
		first = ">99%"
	}
	return []string{Span(lop.RankRange{Best: r.Low, Worst: r.High, Proved: true}), fmt.Sprintf("%.1f", r.Mean), first}
}

// HasIntervals reports whether a result has finished any resample.
func HasIntervals(res *lop.Result) bool {
	return res.Resampling != nil && len(res.Resampling.Ranks) > 0
}
