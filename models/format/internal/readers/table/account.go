package table

import (
	"cmp"
	"strconv"

	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/xlsx"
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
		s.src.LeaveRow(row.line, reason)
	}
	used, labels = items.columns.byIndex(), c.columns.byIndex()
	body := s.rows[c.rows[0].index:]
	for column := range s.width {
		if _, isUsed := used[column]; isUsed || column == c.column || column+1 == items.rows[0].at.Column {
			continue
		}
		name, texts := cmp.Or(labels[column], "column "+xlsx.ColumnName(column)), count(column, numeral.Text, body...)
		if labels[column] != "" || texts+count(column, numeral.Blank, body...) < len(body) {
			columns = append(columns, name)
			s.src.LeaveColumn(name, noItem)
		} else if texts > 0 {
			s.src.LeaveColumn(name, "notes or other labels")
		}
	}
	for i, left := range [][]string{rows, columns} {
		if left != nil {
			s.src.Noticef("these %s are not items, and were left out: %s", []string{"rows", "columns"}[i], input.QuoteAll(left))
		}
	}
	s.src.CloseLedger()
}

func (d side) byIndex() map[int]string {
	labels := make(map[int]string, len(d))
	for _, h := range d {
		labels[h.index] = build.Tidy(h.label)
	}
	return labels
}
