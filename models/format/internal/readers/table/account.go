package table

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// account names every row and column of the table that a candidate's items leave out. Those that
// could have been items, as they have a label or numbers, get a notice.
func (t *table) account(c candidate, items layout) {
	var rows, columns, words []string
	used, labels := indexed(items.rows), indexed(c.rows)
	for i, row := range t.rows {
		_, isUsed := used[i]
		name := cmp.Or(labels[i], "line "+strconv.Itoa(row.line))
		switch {
		case isUsed || i == c.header || row.cells == 0:
		case labels[i] != "" || row.numbers > 0 && (i >= c.rows[0].index || row.numbers > 1 && !row.isHeader(0)):
			rows = append(rows, name)
		default:
			words = append(words, name)
		}
	}
	used, labels = indexed(items.columns), indexed(c.columns)
	for column := range t.width {
		if _, isUsed := used[column]; isUsed || column == c.column || column+1 == items.rows[0].at.Column {
			continue
		}
		name := cmp.Or(labels[column], "column "+strings.TrimSuffix(input.CellName(0, column), "1"))
		body := t.rows[c.rows[0].index:]
		texts, blanks := countKind(body, column, numeral.Text), countKind(body, column, numeral.Blank)
		if labels[column] != "" || texts+blanks < len(body) {
			columns = append(columns, name)
		} else if texts > 0 {
			words = append(words, name)
		}
	}

	var entries []string
	for i, names := range [][]string{rows, columns} {
		if side := []string{"rows", "columns"}[i]; names != nil {
			t.src.Noticef("these %s are not items, and were left out: %s", side, input.QuoteAll(names))
			entries = append(entries, input.QuoteAll(names)+" ("+side+" that are not items)")
		}
	}
	for _, comments := range t.src.Report.LeftOut.Rows {
		entries = append(entries, fmt.Sprintf("%s from line %d (%s)", textual.Count(comments.Count, "row"), comments.Line, comments.Reason))
	}
	if words != nil {
		entries = append(entries, input.QuoteAll(words)+" (titles, notes and other labels)")
	}
	if entries != nil {
		t.src.Detail("Left out", strings.Join(entries, "; "))
	}
}

// indexed gives the labels of some rows or columns by their index.
func indexed(side []heading) map[int]string {
	labels := make(map[int]string, len(side))
	for _, h := range side {
		labels[h.index] = build.Tidy(h.label)
	}
	return labels
}
