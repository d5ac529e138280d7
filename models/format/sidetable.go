package format

import (
	"io"
	"slices"
	"strings"
)

// maxSideRows is the most rows in a side table.
const maxSideRows = 1 << 22

// A textRow is a row of a side table: a small one that goes with an instance.
type textRow struct {
	line  int
	cells []string
}

// cell is blank for a column that the row lacks.
func (r textRow) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// column finds a heading, or returns -1.
func (r textRow) column(heading string) int {
	return slices.IndexFunc(r.cells, func(cell string) bool { return strings.EqualFold(tidy(cell), heading) })
}

// readSideTable reads the rows that are neither blank nor comments.
func readSideTable(stream io.Reader, name string, opt Options) (*source, []textRow, error) {
	src, err := newSource(stream, name, "", opt)
	if err != nil {
		return nil, nil, err
	}
	defer src.close()
	src.separator = findSeparator(src.head)
	var rows []textRow
	for r, err := range src.records() {
		switch {
		case err != nil:
			return nil, nil, err
		case len(rows) == maxSideRows:
			return nil, nil, src.errorf(place{line: r.line}, "the table has over %d rows", maxSideRows)
		case len(r.trimmed()) > 0 && !src.isComment(r.cells[0]):
			row := textRow{line: r.line}
			for _, cell := range r.trimmed() {
				row.cells = append(row.cells, fromCodePage(string(cell)))
			}
			rows = append(rows, row)
		}
	}
	return src, rows, nil
}
