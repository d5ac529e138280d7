package table

import (
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/raw"
)

// A head-to-head table may hold records: wins and losses, as in 10-12, and perhaps draws, as
// in 3-1-2. The wins come first, whichever of the others is next. A share may follow in brackets.

var recordPattern = textual.LazyRegexp(`^\s*(\d{1,9}) ?[-–—−:/] ?(\d{1,9})(?: ?[-–—−:/] ?(\d{1,9}))?\s*(?:\([\d.]+ ?%?\))?\s*$`)

// parseRecord is a record's numbers, or nil.
func parseRecord(text string) []string {
	const dashInCodePage = 0x96
	joined := strings.ContainsAny(text, "-–—−:/") || strings.IndexByte(text, dashInCodePage) >= 0
	if !joined || text[0] > '9' {
		return nil
	}
	m := recordPattern().FindStringSubmatch(raw.FromCodePage(text))
	return m[min(len(m), 1):]
}

// holdsRecords reports whether the sample has more records than numbers, in several columns.
func holdsRecords(src *input.Source) bool {
	lead, columns := 0, map[int]bool{}
	for _, r := range src.Sample {
		for column, cell := range r.Cells {
			if numeral.Parse(cell).IsNumber() && !numeral.IsTime(cell) {
				lead--
			} else if parseRecord(string(cell)) != nil {
				lead, columns[column] = lead+1, true
			}
		}
	}
	return lead > 0 && len(columns) > 1
}

// settleRecords puts the wins in place of each record. Its mirror must tell of the same
// games or, if there are no draws, may be blank.
func (s *sheet) settleRecords(l layout) {
	text := func(u, v int) string { return s.rows[l.rows[u].index].spelled[l.columns[v].index] }
	set := func(u, v int, wins string) {
		s.rows[l.rows[u].index].Set(l.columns[v].index, numeral.Parse([]byte(wins)))
	}
	for u, row := range l.rows {
		for v, column := range l.columns {
			own := parseRecord(text(u, v))
			mirror := parseRecord(text(v, u))
			switch {
			case own == nil || u == v:
				continue
			case own[2] == "" && numeral.IsGap([]byte(text(v, u))):
				set(v, u, own[1])
			case !slices.Equal(mirror, []string{own[1], own[0], own[2]}) && !slices.Equal(mirror, []string{own[2], own[1], own[0]}):
				s.src.Failf(s.place(row, column),
					"the record %q does not mirror %q; if these are the scores of games, save them with a game a row", text(u, v), text(v, u))
			}
			set(u, v, own[0])
		}
	}
	s.src.Noticef("the cells were read as records, of which the wins count")
}
