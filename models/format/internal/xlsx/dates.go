package xlsx

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/lop/lop/internal/lazy"
)

// A date is stored as a number of days, and only its style tells it from a weight. A
// spreadsheet turns a typed 2-1 into one unasked, so it must not pass for a number.

// readStyles finds the styles that show a date.
func (b *Book) readStyles(part string) error {
	custom := map[int]bool{}
	return b.walk(part, func(e *element) error {
		switch e.name {
		case "numFmt":
			id, _ := strconv.Atoi(e.attribute("numFmtId"))
			custom[id] = showsDate(e.attribute("formatCode"))
		case "cellXfs":
			return e.within(func(e *element) error {
				if id, _ := strconv.Atoi(e.attribute("numFmtId")); e.name == "xf" {
					dated, known := custom[id]
					b.dated = append(b.dated, dated || !known && isBuiltInDate(id))
				}
				return nil
			})
		}
		return nil
	})
}

func isBuiltInDate(id int) bool {
	return 14 <= id && id <= 17 || id == 22 || 27 <= id && id <= 31 || id == 36 || 50 <= id && id <= 58
}

// literal matches the parts of a number format that stand for no part of the number.
var literal = lazy.Regexp(`"[^"]*"|\[[^\]]*\]|[\\_*].`)

func showsDate(code string) bool {
	code = strings.ToLower(literal().ReplaceAllString(code, ""))
	return !strings.ContainsAny(code, "#?") && code != "standard" && (strings.ContainsAny(code, "dy") || strings.Contains(code, "mmm"))
}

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
