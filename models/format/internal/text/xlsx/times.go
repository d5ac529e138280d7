package xlsx

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/lop/lop/internal/base/textual"
)

// A time may be a duration, or a score such as 2:1 that a spreadsheet took for one minute
// past two. Only the table can tell, so a time keeps both its number of days and its spelling.

const (
	minutesPerDay = 24 * 60
	// longestTime is the 10,000 hours from which a spreadsheet leaves a typed time as text.
	longestTime = 10000.0 / 24
)

// Typed spells a [Time] as it would be typed, which is without seconds if it has none. It
// gives the value of any other cell.
func (b *Book) Typed(c Cell) []byte {
	if c.Kind != Time {
		return b.Value(c)
	}
	days, _ := b.days(c)
	length := time.Duration(days * 24 * float64(time.Hour)).Round(time.Millisecond)
	minutes := int(length / time.Minute)
	rest := length % time.Minute
	seconds := strconv.FormatFloat(float64(rest.Milliseconds())/1000, 'f', -1, 64)
	if rest < 10*time.Second {
		seconds = "0" + seconds
	}
	switch {
	case c.display == asMinutes:
		return fmt.Appendf(nil, "%d:%s", minutes, seconds)
	case rest == 0:
		return fmt.Appendf(nil, "%d:%02d", minutes/60, minutes%60)
	}
	return fmt.Appendf(nil, "%d:%02d:%s", minutes/60, minutes%60, seconds)
}

// days is the value of a numeric cell, if a time can be that long.
func (b *Book) days(c Cell) (_ float64, ok bool) {
	days, err := strconv.ParseFloat(string(b.Value(c)), 64)
	return days, err == nil && 0 <= days && days < longestTime
}

// wholeMinutes is the value of a numeric cell in minutes, if it has no seconds.
func (b *Book) wholeMinutes(c Cell) (_ int, ok bool) {
	const tolerance = 1e-6 // a spreadsheet saves 15 digits or more
	days, ok := b.days(c)
	minutes := math.Round(days * minutesPerDay)
	return int(minutes), ok && math.Abs(days*minutesPerDay-minutes) < tolerance
}

// A timeColumn is what the numbers of a column show of how they were typed.
type timeColumn struct {
	uneven  bool // some number is no whole number of minutes
	step    int  // the greatest common divisor of a day and the numbers, in minutes
	timed   bool // some number is shown as a time
	seconds bool // some number that is shown as mm:ss has seconds
	hours   bool // some such number is an hour or more
}

// findTimes gives their kinds to the numbers that are times, or that were typed as times.
func (b *Book) findTimes(cells []Cell) {
	columns := b.surveyTimes(cells)
	for i := range cells {
		c := &cells[i]
		if c.Kind != Number {
			continue
		}
		column := columns[c.Column]
		if c.display == asNumber {
			if b.isOverflow(*c, column) {
				c.Kind = Overflow
			}
			continue
		}
		// A date below 1 is a time of day, but a date of 0 is only an empty diagonal.
		days, ok := b.days(*c)
		if !ok || c.display == asDate && days == 0 {
			continue
		}
		c.Kind = Time
		// A typed 2:1 is two hours and a minute even in a cell that shows mm:ss.
		if column.hours && !column.seconds {
			c.display = asHours
		}
	}
}

func (b *Book) surveyTimes(cells []Cell) (columns []timeColumn) {
	for _, c := range cells {
		for len(columns) <= int(c.Column) {
			columns = append(columns, timeColumn{step: minutesPerDay})
		}
		column := &columns[c.Column]
		if c.Kind != Number || column.uneven && c.display != asMinutes {
			continue
		}
		minutes, whole := b.wholeMinutes(c)
		column.uneven = column.uneven || !whole
		column.timed = column.timed || c.display == asHours || c.display == asMinutes
		if c.display == asMinutes {
			column.seconds = column.seconds || !whole
			column.hours = column.hours || minutes >= 60
		}
		for whole && minutes > 0 {
			column.step, minutes = minutes, column.step%minutes
		}
	}
	return columns
}

// isOverflow reports whether a plain number looks like a time that was typed with 60
// minutes or more. Its column must have other times, or only whole minutes that halves,
// thirds, percentages and the like would not explain.
func (b *Book) isOverflow(c Cell, column timeColumn) bool {
	const coarsestStep = 3
	if column.uneven || !column.timed && column.step > coarsestStep {
		return false
	}
	minutes, _ := b.wholeMinutes(c)
	return minutes >= 60 && minutes%minutesPerDay != 0
}

var (
	// isoClock matches a time with no date, or on the day from which spreadsheets count.
	isoClock    = textual.LazyRegexp(`^(?:(?:1899-12-30)?T)?(\d\d+):(\d\d)(?::(\d\d(?:\.\d+)?))?Z?$`)
	isoDuration = textual.LazyRegexp(`^PT(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?$`)
)

// isoTime is the number of days in a time that was saved as in ISO 8601. It fails for a date.
func isoTime(text []byte) (digits []byte, ok bool) {
	trimmed := strings.TrimSpace(string(text))
	parts := isoClock().FindStringSubmatch(trimmed)
	if parts == nil {
		parts = isoDuration().FindStringSubmatch(trimmed)
	}
	if parts == nil {
		return nil, false
	}
	seconds := 0.0
	for _, part := range parts[1:] {
		count, _ := strconv.ParseFloat(part, 64) // a part that is left out is 0
		seconds = 60*seconds + count
	}
	days := seconds / (60 * minutesPerDay)
	return strconv.AppendFloat(nil, days, 'f', -1, 64), days < longestTime
}
