package table

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// account enters in the ledger every row and column that a candidate's items leave out. Those that
// could have been items, as they have a label or numbers, get a notice.
func (s *sheet) account(c candidate, items layout) {
	const noItem = "not an item"
	var rows, columns []string
	used, labels := items.rows.byIndex(), c.rows.byIndex()
	for i, row := range s.rows {
		reason := "title, note or other labels"
		if _, isUsed := used[i]; isUsed || i == c.header || row.cells == 0 {
			continue
		} else if labels[i] != "" || row.numbers > 0 && (i >= c.rows[0].index || row.numbers > 1 && !row.isHeader(0)) {
			rows, reason = append(rows, cmp.Or(labels[i], "line "+strconv.Itoa(row.line))), noItem
		}
		s.src.LeaveRow(input.Record{Line: row.line}, reason)
	}
	used, labels = items.columns.byIndex(), c.columns.byIndex()
	body, names, reasons := s.rows[c.rows[0].index:], make([]string, s.width), make([]string, s.width)
	for column := range s.width {
		if _, isUsed := used[column]; isUsed || column == c.column || column+1 == items.rows[0].at.Column {
			continue
		}
		names[column] = labels[column]
		if texts := count(column, numeral.Text, body...); labels[column] != "" || texts+count(column, numeral.Blank, body...) < len(body) {
			columns = append(columns, cmp.Or(labels[column], "column "+strings.TrimSuffix(input.CellName(0, column), "1")))
			reasons[column] = noItem
		} else if texts > 0 {
			reasons[column] = "notes or other labels"
		}
	}
	for i, left := range [][]string{rows, columns} {
		if left != nil {
			s.src.Noticef("these %s are not items, and were left out: %s", []string{"rows", "columns"}[i], input.QuoteAll(left))
		}
	}
	s.src.HeaderAbove(0, names).LeaveColumns(reasons)
}

func (d side) byIndex() map[int]string {
	labels := make(map[int]string, len(d))
	for _, h := range d {
		labels[h.index] = build.Tidy(h.label)
	}
	return labels
}
