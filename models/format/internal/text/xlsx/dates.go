package xlsx

import (
	"math"
	"strings"
	"time"
)

// date spells a number of days as in ISO 8601. It fails if no spreadsheet would show one.
func (b *Book) date(days float64) (text string, ok bool) {
	const (
		lastDay       = 2958465 // in the year 9999
		falseLeapDay  = 60      // 29 February 1900, which spreadsheets count
		secondsPerDay = 24 * 60 * 60
	)
	if !(1 <= days && days <= lastDay) {
		return "", false
	}
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if b.from1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	} else if days < falseLeapDay {
		days++
	}
	moment := time.Unix(epoch.Unix()+int64(math.Round(days*secondsPerDay)), 0).UTC()
	return strings.TrimSuffix(moment.Format(time.DateTime), " 00:00:00"), true
}
