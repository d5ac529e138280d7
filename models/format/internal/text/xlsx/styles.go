package xlsx

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/base/textual"
)

// A date or a time is stored as a number of days, and only its style tells it from a
// weight. A spreadsheet makes one of a typed 2-1 or 2:1 unasked.

// A display is the way in which a style shows a number.
type display uint8

const (
	asNumber  display = iota
	asDate            // with or without the time of day
	asHours           // as in h:mm or [h]:mm:ss
	asMinutes         // as in mm:ss
)

// readStyles finds the display of each style.
func (b *Book) readStyles(ctx context.Context, part string) error {
	custom := map[int]display{}
	return b.walk(ctx, part, func(e *element) {
		switch e.Name() {
		case "numFmt":
			id, _ := strconv.Atoi(e.Attr("numFmtId"))
			custom[id] = customDisplay(e.Attr("formatCode"))
		case "cellXfs":
			e.Within(func(e *element) {
				if e.Name() != "xf" {
					return
				}
				id, _ := strconv.Atoi(e.Attr("numFmtId"))
				shown, known := custom[id]
				if !known {
					shown = builtInDisplay(id)
				}
				b.displays = append(b.displays, shown)
			})
		}
	})
}

// builtInDisplay follows ECMA-376 18.8.30. The file does not name its locale, so a format
// that is a date in some locales and a time in others, such as 34, counts as a date.
func builtInDisplay(id int) display {
	switch {
	case slices.Contains([]int{18, 19, 20, 21, 32, 33, 46, 75, 76, 79}, id):
		return asHours
	case slices.Contains([]int{45, 47, 78, 80}, id):
		return asMinutes
	case 14 <= id && id <= 22, 27 <= id && id <= 36, 50 <= id && id <= 58, 71 <= id && id <= 81:
		return asDate
	}
	return asNumber
}

var (
	// elapsed matches a unit that counts on past a day or an hour, as in [h].
	elapsed = textual.LazyRegexp(`\[([hmsชนท]+)\]`)
	// literal matches the parts of a format that stand for no part of the number.
	literal = textual.LazyRegexp(`"[^"]*"|\[[^\]]*\]|[\\_*].|am/pm|a/p`)
	// general matches the names of the format that shows a number as it is.
	general = textual.LazyRegexp(`general|standard|g/\pL{2,}`)
	// splitSecond matches the decimals of a second, whose zeros are no sign of a number.
	splitSecond = textual.LazyRegexp(`([sท])[.,]0+`)
)

// customDisplay reads a format code, in Latin or Thai letters. Of its sections, the first
// that shows the value decides.
func customDisplay(code string) display {
	code = strings.ToLower(code)
	code = elapsed().ReplaceAllString(code, "${1}s") // the s makes a time of [m], which is no month
	code = literal().ReplaceAllString(code, "")
	code = general().ReplaceAllString(code, "#")
	code = splitSecond().ReplaceAllString(code, "$1")
	for section := range strings.SplitSeq(code, ";") {
		switch {
		case strings.ContainsAny(section, "#?"):
			return asNumber
		case strings.ContainsAny(section, "dyวดป"), strings.Contains(section, "mmm"):
			return asDate
		case strings.Contains(section, "0"):
			return asNumber
		case strings.ContainsAny(section, "hช"):
			return asHours
		case strings.ContainsAny(section, "sนท"):
			return asMinutes
		case strings.ContainsAny(section, "megb"), strings.Contains(section, "aaa"):
			return asDate // a month, an era or its year, or a weekday
		}
	}
	return asNumber
}
