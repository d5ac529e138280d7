package poll

import (
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

var (
	// dateOpening begins a date or a timestamp, which names no item.
	dateOpening = textual.LazyRegexp(`^\d{4}-\d\d-\d\d([T ]\d|$)`)
	// questionAndItem is how a form heads a column of a grid.
	questionAndItem = textual.LazyRegexp(`(?s)^(.*?)\s*\[((?:[^\[\]]|\[[^\[\]]*\])+)\]$`)
	// boundOrError is a word for a bound or an error that no list can hold.
	boundOrError = textual.LazyRegexp(`(?i)(^|[^\pL\d])(ci\d+|[qp]\d{2,3}|standard.error)($|[^\pL\d])`)
)

// isAboutFigure reports whether a header is that of the bounds, the error or the count of another figure.
func isAboutFigure(name string) bool {
	return vocabulary.AboutFigure.Matches(name) || boundOrError().MatchString(name)
}

// headsContests reports whether a corner is that of contests. One that ends in a colon
// speaks of the headers beside it, which are then the items.
func headsContests(corner string) bool {
	return vocabulary.Contest.Matches(corner) || strings.HasSuffix(corner, ":")
}

// isLow reports whether a header shows that less is better.
func isLow(name string) bool {
	return strings.ContainsAny(name, "↓⬇") || (vocabulary.Low.Matches(name) || vocabulary.Place.Matches(name)) && !vocabulary.High.Matches(name)
}

// questionOf is the start of a header such as "Question [Item]" or "Question - Item", up
// to the item. It is empty for any other.
func questionOf(name string) string {
	m := questionAndItem().FindStringSubmatchIndex(name)
	if m != nil {
		return name[:m[4]]
	}
	i := strings.Index(name, " - ")
	if i >= 0 {
		return name[:i+len(" - ")]
	}
	return ""
}
