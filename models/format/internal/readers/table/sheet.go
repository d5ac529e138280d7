package table

import (
	"bytes"
	"slices"

	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

const (
	// A label may look like a number, so the first rows and columns keep their text.
	spelledRows    = 40
	spelledColumns = 6
	// maxTextCells keeps a file that is not a table of numbers from filling memory.
	maxTextCells = 2_000_000
)

// A sheet is a table's cells, before it is known which of them are the matrix.
type sheet struct {
	src      *input.Source
	rows     []*sheetRow // those that are not blank
	numbered []*sheetRow // those that hold more than words
	named    []int       // the columns of --labels
	records  bool        // cells such as 10-12 are wins and losses
	width    int         // of the widest row
}

type sheetRow struct {
	build.CellRow
	line, row             int
	spelled               map[int]string // by column
	width                 int            // without the blank cells at the end
	cells, numbers, texts int            // cells are those that are not blank
}

// notGiven stands for an office's mark such as "..": a zero that may not be exact.
var notGiven = numeral.Cell{Kind: numeral.Nothing, Number: numeral.Number{Inexact: true}}

// load reads the records above some row or, if that is 0, all that are not comments.
func load(src *input.Source, records input.Records, until int) *sheet {
	s, texts := &sheet{src: src, named: namedLabelColumns(src), records: holdsRecords(src)}, 0
	for r := range records {
		if until > 0 && r.Row >= until {
			break
		}
		if len(r.Cells) <= 1 && len(r.Trimmed()) == 0 {
			continue
		}
		row, at := s.newRow(r), input.Place{Line: r.Line}
		texts += row.texts
		size := max(len(s.rows), row.numbers)
		switch {
		case texts > maxTextCells:
			src.Failf(at, "over %d cells are text, so this is no table of numbers", maxTextCells)
		case until > 0: // The size of a range was admitted beforehand.
		case src.IsComment(r.Cells[0]) && (row.numbers == 0 || src.Separator == input.Blanks):
			src.LeaveRow(r.Line, "comment")
			continue
		case size > src.Opt.MaxItems+min(input.MaxBeyondItems, 50+src.Opt.MaxItems/100):
			src.Admit(int64(size), at)
		case row.numbers <= src.Opt.MaxItems:
			src.Admit(int64(row.numbers), at)
		}
		s.rows, s.width = append(s.rows, row), max(s.width, row.width)
		if !row.isWords() {
			s.numbered = append(s.numbered, row)
		}
	}
	return s
}

func (s *sheet) newRow(r input.Record) *sheetRow {
	spell := len(s.rows) < spelledRows || s.records
	row := &sheetRow{line: r.Line, row: r.Row, spelled: map[int]string{}}
	row.Units = make([]int64, len(r.Cells))
	for column, text := range r.Cells {
		c := parseCell(text)
		if s.records && parseRecord(string(text)) != nil {
			c = numeral.One // until its mirror is known
		}
		row.Set(column, c)
		switch {
		case c.Kind == numeral.Blank:
			continue
		case c.Kind == numeral.Text:
			row.texts++
		case c.IsNumber():
			row.numbers++
		}
		row.width, row.cells = column+1, row.cells+1
		if c.Kind >= numeral.Text || spell || column < spelledColumns || slices.Contains(s.named, column) {
			row.spelled[column] = s.src.Text(text)
		}
	}
	return row
}

func parseCell(text []byte) numeral.Cell {
	c := numeral.Parse(text)
	if c.Kind == numeral.Text && vocabulary.NotGiven.Matches(string(bytes.TrimSpace(text))) {
		return notGiven
	}
	return c
}

// isWords reports whether a row holds nothing but text, if anything.
func (r *sheetRow) isWords() bool { return r.cells == r.texts }

// isHeader reports whether most of a row's cells from a column on are text, blanks aside.
func (r *sheetRow) isHeader(from int) bool {
	cells, texts := r.cells, r.texts
	for column := range min(from, r.width) {
		cells -= 1 - count(column, numeral.Blank, r)
		texts -= count(column, numeral.Text, r)
	}
	return 2*texts > cells
}

// count is the number of rows that have some kind of cell in a column.
func count(column int, kind numeral.Kind, rows ...*sheetRow) int {
	return input.Count(rows, func(row *sheetRow) bool { return row.At(column).Kind == kind })
}

// usualLength is the number of cells that most rows with numbers have, blank or not.
func (s *sheet) usualLength() int {
	var lengths []int
	for _, row := range s.numbered {
		lengths = append(lengths, len(row.Units))
	}
	return input.Mode(lengths)
}
