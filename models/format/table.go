package format

const (
	// A label may look like a number, so the first rows and columns keep their text.
	spelledRows    = 40
	spelledColumns = 6
	// maxTextCells keeps a file that is not a table of numbers from filling memory.
	maxTextCells = 2_000_000
)

// A table is a sheet of cells, before it is known which of them are the matrix.
type table struct {
	src  *source
	rows []*tableRow // those that are not blank
}

type tableRow struct {
	cellRow
	line, row int
	spelled   map[int]string // by column
	width     int            // without the blank cells at the end
	numbers   int
	texts     int
}

// loadTable reads records, up to the given number of spreadsheet rows if that is positive.
func loadTable(src *source, rows records, until int) (*table, error) {
	t, texts := &table{src: src}, 0
	for r, err := range rows {
		if err != nil {
			return nil, err
		}
		if until > 0 && r.row >= until {
			break
		}
		if len(r.cells) == 0 || len(r.cells) == 1 && len(r.trimmed()) == 0 {
			continue
		}
		row := newTableRow(src, r, len(t.rows) < spelledRows)
		if until == 0 && src.isComment(r.cells[0]) && (row.numbers == 0 || src.separator == blanks) {
			continue
		}
		if texts += row.texts; texts > maxTextCells {
			return nil, src.errorf(place{line: r.line}, "over %d cells are text, so this is no table of numbers", maxTextCells)
		}
		if size := max(len(t.rows), row.numbers); until == 0 && size > src.opt.MaxItems+min(maxBeyondItems, 50+src.opt.MaxItems/100) {
			return nil, src.admit(int64(size), place{line: r.line})
		}
		t.rows = append(t.rows, row)
	}
	return t, nil
}

func newTableRow(src *source, r record, spell bool) *tableRow {
	row := &tableRow{line: r.line, row: r.row, spelled: map[int]string{}}
	row.units = make([]int64, len(r.cells))
	for column, text := range r.cells {
		c := parseCell(text)
		if row.set(column, c); c.kind == blankCell {
			continue
		}
		row.width = column + 1
		if c.kind == textCell {
			row.texts++
		} else if c.isNumber() {
			row.numbers++
		}
		if c.kind >= textCell || spell || column < spelledColumns {
			row.spelled[column] = src.text(text)
		}
	}
	return row
}

// filled counts the cells from a column on that are not blank, and those of them that are text.
func (r *tableRow) filled(from int) (cells, texts int) {
	for column := from; column < r.width; column++ {
		kind := r.at(column).kind
		if kind != blankCell {
			cells++
		}
		if kind == textCell {
			texts++
		}
	}
	return cells, texts
}

// mode is the most frequent of some numbers, and the largest of those that tie.
func mode(numbers []int) (most int) {
	counts := map[int]int{}
	for _, x := range numbers {
		if counts[x]++; counts[x] > counts[most] || counts[x] == counts[most] && x > most {
			most = x
		}
	}
	return most
}
