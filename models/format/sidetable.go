package format

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/raw"
)

// maxSideRows is the most rows in a side table.
const maxSideRows = 1 << 22

// A textRow is a row of a side table: a small one that goes with an instance.
type textRow struct {
	line  int
	cells []string
	raw   []string // as in the file, which keeps the type of a workbook's cells
}

// number reads a cell as one.
func (r textRow) number(column int) numeral.Cell {
	if column < 0 || column >= len(r.raw) {
		return numeral.Cell{Kind: numeral.Blank}
	}
	return numeral.Parse([]byte(r.raw[column]))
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
	return slices.IndexFunc(r.cells, func(cell string) bool { return strings.EqualFold(build.Tidy(cell), heading) })
}

// readSideTable reads the rows that are neither blank nor comments.
func readSideTable(stream io.Reader, name string, opt Options) (*input.Source, []textRow, error) {
	src, err := input.Open(context.Background(), stream, name, "", opt.internal())
	if err != nil {
		return nil, nil, err
	}
	defer src.Close()
	src.Separator = input.FindSeparator(src.Head)
	src.Opt.Where = nil
	var rows []textRow
	for r, err := range src.Records() {
		switch {
		case err != nil:
			return nil, nil, err
		case len(rows) == maxSideRows:
			return nil, nil, src.Errorf(input.Place{Line: r.Line}, "the table has over %d rows", maxSideRows)
		case len(r.Trimmed()) > 0 && !src.IsComment(r.Cells[0]):
			row := textRow{line: r.Line}
			for _, cell := range r.Trimmed() {
				text := string(cell)
				row.cells = append(row.cells, raw.FromCodePage(text))
				row.raw = append(row.raw, text)
			}
			rows = append(rows, row)
		}
	}
	return src, rows, nil
}
