package table

import (
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/input"
	"github.com/lop/lop/models/format/internal/numeral"
)

const (
	// A label may look like a number, so the first rows and columns keep their text.
	spelledRows    = 40
	spelledColumns = 6
	// maxTextCells keeps a file that is not a table of numbers from filling memory.
	maxTextCells = 2_000_000
)

// A table is a sheet of cells, before it is known which of them are the matrix.
type table struct {
	src  *input.Source
	rows []*tableRow // those that are not blank
}

type tableRow struct {
	build.CellRow
	line, row int
	spelled   map[int]string // by column
	width     int            // without the blank cells at the end
	numbers   int
	texts     int
}

// loadTable reads records, up to the given number of spreadsheet rows if that is positive.
func loadTable(src *input.Source, rows input.Records, until int) (*table, error) {
	t, texts := &table{src: src}, 0
	for r, err := range rows {
		if err != nil {
			return nil, err
		}
		if until > 0 && r.Row >= until {
			break
		}
		if len(r.Cells) == 0 || len(r.Cells) == 1 && len(r.Trimmed()) == 0 {
			continue
		}
		row := newTableRow(src, r, len(t.rows) < spelledRows)
		if until == 0 && src.IsComment(r.Cells[0]) && (row.numbers == 0 || src.Separator == input.Blanks) {
			continue
		}
		if texts += row.texts; texts > maxTextCells {
			return nil, src.Errorf(input.Place{Line: r.Line}, "over %d cells are text, so this is no table of numbers", maxTextCells)
		}
		if size := max(len(t.rows), row.numbers); until == 0 && size > src.Opt.MaxItems+min(input.MaxBeyondItems, 50+src.Opt.MaxItems/100) {
			return nil, src.Admit(int64(size), input.Place{Line: r.Line})
		}
		t.rows = append(t.rows, row)
	}
	return t, nil
}

func newTableRow(src *input.Source, r input.Record, spell bool) *tableRow {
	row := &tableRow{line: r.Line, row: r.Row, spelled: map[int]string{}}
	row.Units = make([]int64, len(r.Cells))
	for column, text := range r.Cells {
		c := numeral.Parse(text)
		if row.Set(column, c); c.Kind == numeral.Blank {
			continue
		}
		row.width = column + 1
		if c.Kind == numeral.Text {
			row.texts++
		} else if c.IsNumber() {
			row.numbers++
		}
		if c.Kind >= numeral.Text || spell || column < spelledColumns {
			row.spelled[column] = src.Text(text)
		}
	}
	return row
}

// filled counts the cells from a column on that are not blank, and those of them that are text.
func (r *tableRow) filled(from int) (cells, texts int) {
	for column := from; column < r.width; column++ {
		kind := r.At(column).Kind
		if kind != numeral.Blank {
			cells++
		}
		if kind == numeral.Text {
			texts++
		}
	}
	return cells, texts
}
