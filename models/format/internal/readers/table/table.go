package table

import (
	"strings"

	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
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
	// named are the columns of --labels.
	named []int
	texts int
	width int // of the widest row
	// records says that cells such as 10-12 are wins and losses.
	records bool
}

type tableRow struct {
	build.CellRow
	line, row  int
	spelled    map[int]string // by column
	width      int            // without the blank cells at the end
	cells      int            // those that are not blank
	numbers    int
	texts      int
	suppressed []int32 // the columns of marks such as "..", in order
}

func newTable(src *input.Source) (*table, error) {
	named, err := namedLabelColumns(src)
	return &table{src: src, named: named, records: holdsRecords(src)}, err
}

// loadTable reads records, up to the given number of spreadsheet rows if that is positive.
func loadTable(src *input.Source, rows input.Records, until int) (*table, error) {
	t, err := newTable(src)
	if err != nil {
		return nil, err
	}
	for r, err := range rows {
		if err != nil {
			return nil, err
		}
		if until > 0 && r.Row >= until {
			break
		}
		if err := t.add(r, until == 0); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// add takes a record that is not empty. Of a table that is read whole, it passes over
// comments and limits the size.
func (t *table) add(r input.Record, whole bool) error {
	src := t.src
	if len(r.Cells) == 0 || len(r.Cells) == 1 && len(r.Trimmed()) == 0 {
		return nil
	}
	row := t.newRow(r)
	for _, column := range t.named {
		row.spelled[column] = src.Text(r.Cell(column))
	}
	if whole && src.IsComment(r.Cells[0]) && (row.numbers == 0 || src.Separator == input.Blanks) {
		src.LeaveRow(r, "comment")
		return nil
	}
	t.texts += row.texts
	if t.texts > maxTextCells {
		return src.Errorf(input.Place{Line: r.Line}, "over %d cells are text, so this is no table of numbers", maxTextCells)
	}
	size := max(len(t.rows), row.numbers)
	if whole && size > src.Opt.MaxItems+min(input.MaxBeyondItems, 50+src.Opt.MaxItems/100) {
		return src.Admit(int64(size), input.Place{Line: r.Line})
	}
	if err := src.AffordMatrix(int64(row.numbers), input.Place{Line: r.Line}); whole && err != nil && row.numbers <= src.Opt.MaxItems {
		return err
	}
	t.rows, t.width = append(t.rows, row), max(t.width, row.width)
	return nil
}

// isSuppressed reports whether a cell holds an office's mark for a figure that is nil or not given.
func isSuppressed(text string) bool {
	switch strings.TrimSpace(text) {
	case "..", "...", "…", ":":
		return true
	}
	return false
}

func (t *table) newRow(r input.Record) *tableRow {
	spell := len(t.rows) < spelledRows || t.records
	row := &tableRow{line: r.Line, row: r.Row, spelled: map[int]string{}}
	row.Units = make([]int64, len(r.Cells))
	for column, text := range r.Cells {
		c := numeral.Parse(text)
		if t.records && parseRecord(string(text)) != nil {
			c = numeral.One // until its mirror is known
		}
		row.Set(column, c)
		if c.Kind == numeral.Blank {
			continue
		}
		row.width, row.cells = column+1, row.cells+1
		if c.Kind == numeral.Text && len(text) < 8 && isSuppressed(string(text)) {
			c.Kind = numeral.Nothing
			row.suppressed = append(row.suppressed, int32(column))
			row.Set(column, c)
		}
		if c.Kind == numeral.Text {
			row.texts++
		} else if c.IsNumber() {
			row.numbers++
		}
		if c.Kind >= numeral.Text || spell || column < spelledColumns {
			row.spelled[column] = t.src.Text(text)
		}
	}
	return row
}

// isWords reports whether a row holds nothing but text, if anything.
func (r *tableRow) isWords() bool { return r.cells == r.texts }

// isHeader reports whether most of a row's cells from a column on are text, blanks aside.
func (r *tableRow) isHeader(from int) bool {
	cells, texts := r.cells, r.texts
	for column := range min(from, r.width) {
		kind := r.At(column).Kind
		if kind != numeral.Blank {
			cells--
		}
		if kind == numeral.Text {
			texts--
		}
	}
	return 2*texts > cells
}
