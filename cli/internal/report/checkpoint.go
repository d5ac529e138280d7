package report

import (
	"fmt"
	"math"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/textual"
)

// Kept says how far the proof in a folder has come.
func Kept(folder string, kept *lop.Checkpoint) string {
	text := fmt.Sprintf("The proof is kept in %s, with %s open", textual.Printable(folder), textual.Count(kept.Open, "subproblem"))
	if kept.Done > 0 && kept.Done < 1 {
		text += " and roughly " + shareDone(kept.Done) + " done"
	}
	return text + "."
}

// shareDone rounds down, so that an unfinished proof is never at 100%.
func shareDone(share float64) string { return fmt.Sprintf("%.0f%%", math.Floor(100*share)) }

// roughTime words an estimate in the largest unit of which it has two.
func roughTime(seconds float64) string {
	const minute, hour, day, year = 60, 60 * 60, 24 * 60 * 60, 365 * 24 * 60 * 60
	switch {
	case seconds < 2*minute:
		return fmt.Sprintf("%.0f s", math.Ceil(seconds))
	case seconds < 2*hour:
		return fmt.Sprintf("%.0f min", seconds/minute)
	case seconds < 2*day:
		return fmt.Sprintf("%.0f h", seconds/hour)
	case seconds < 2*year:
		return fmt.Sprintf("%.0f days", seconds/day)
	}
	return "years"
}
