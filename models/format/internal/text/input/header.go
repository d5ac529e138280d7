package input

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/xlsx"
)

// A Header names the columns of a table whose rows are records, such as games or voters.
type Header struct {
	src *Source
	// Names has an entry for each column, which is blank without a header. Of several
	// header rows it is the lowest that names the column, and Rows are all of them.
	Names []string
	Rows  [][]string
	// Titles are the rows above the header, and Sample the first ones below it.
	Titles, Sample []Record
	// Line is that of the header's last row.
	Line int
	// Width, unless it is 0, is the most cells that a row may fill.
	Width int
	first int // the spreadsheet row from which the records run
}

// Header takes so many rows for the header, unless --header says otherwise. Titles above
// it are passed over: rows with one cell, in a table of three columns or more.
func (s *Source) Header(rows int) Header {
	if s.Opt.Header != nil {
		rows = *s.Opt.Header
	}
	h, width := Header{src: s, Sample: s.Sample}, 0
	for _, r := range s.Sample {
		width = max(width, len(r.Trimmed()))
	}
	for rows > 0 && width > 2 && len(h.Titles) < maxTitles && len(h.Sample) > 1 && len(h.Sample[0].Trimmed()) == 1 {
		h.Titles = append(h.Titles, h.Sample[0])
		h.first = h.Sample[0].Row + 1
		h.Sample = h.Sample[1:]
	}
	h.Names = make([]string, width)
	for ; rows > 0 && len(h.Sample) > 0; rows-- {
		names := make([]string, width)
		for column, cell := range h.Sample[0].Trimmed() {
			names[column] = strings.TrimSpace(s.Text(cell))
			h.Names[column] = cmp.Or(names[column], h.Names[column])
		}
		h.Line = h.Sample[0].Line
		h.Rows = append(h.Rows, names)
		h.first = h.Sample[0].Row + 1
		h.Sample = h.Sample[1:]
	}
	return h
}

// HeaderAbove is a header that a reader found for itself, above some row.
func (s *Source) HeaderAbove(row int, names []string) Header {
	return Header{src: s, Names: names, first: row}
}

const maxTitles = 10

// Cell is a cell without the spaces around it, and blank past the end of the row.
func (r Record) Cell(column int) []byte {
	if column < 0 || column >= len(r.Cells) {
		return nil
	}
	return bytes.TrimSpace(r.Cells[column])
}

// Join appends the name that some cells make together, with a slash between its parts and
// single spaces between its words.
func (r Record) Join(name []byte, columns []int) []byte {
	const usual = 64 // Room for most names spares growing them word by word.
	name = slices.Grow(name, usual)
	for _, column := range columns {
		gap := " / "
		for word := range bytes.FieldsSeq(r.Cell(column)) {
			if len(name) > 0 {
				name = append(name, gap...)
			}
			name, gap = append(name, word...), " "
		}
	}
	return name
}

// Columns finds the columns that a flag lists, by header or by letter, with runs such as
// D:H. A name that holds a comma goes in double quotes. An empty list has none.
func (h Header) Columns(flag Flag, list string) (columns []int, err error) {
	words := []string{list}
	if list == "" {
		return nil, nil
	} else if h.find(list) < 0 {
		reader := csv.NewReader(strings.NewReader(list))
		reader.LazyQuotes, reader.TrimLeadingSpace = true, true
		if words, err = reader.Read(); err != nil {
			return nil, h.src.Refusef("%s %q is not a list of columns", flag, list)
		}
	}
	named := Set{}
	for _, word := range words {
		first, last := h.find(word), h.find(word)
		from, to, run := strings.Cut(word, ":")
		if run && first < 0 {
			first, last = h.find(from), h.find(to)
		}
		if first < 0 || last < first {
			return nil, h.noColumn(flag, word)
		}
		for column := first; column <= last; column++ {
			if named[column] {
				return nil, h.src.Refusef("%s names column %s twice", flag, h.Spell(column))
			}
			named[column] = true
			columns = append(columns, column)
		}
	}
	return columns, nil
}

// Column is [Header.Columns] for a flag that names one. It is -1 if the flag is not given.
func (h Header) Column(flag Flag, name string) (int, error) {
	columns, err := h.Columns(flag, name)
	if len(columns) > 1 {
		err = h.src.Refusef("%s names one column, not %d", flag, len(columns))
	}
	return append(columns, -1)[0], err
}

// find prefers a header as it is spelled, then a letter, then a header in another case.
func (h Header) find(word string) int {
	word = strings.TrimSpace(word)
	if word == "" {
		return -1
	}
	column := slices.Index(h.Names, word)
	if column >= 0 {
		return column
	}
	if _, column, ok := xlsx.ParseCellName(word + "1"); ok && column < len(h.Names) && xlsx.ColumnName(column) == word {
		return column
	}
	return slices.IndexFunc(h.Names, func(name string) bool { return strings.EqualFold(name, word) })
}

// Spell names columns for a flag: by their headers where those are short and plain, and
// otherwise by letter. Four or more in a row become a run.
func (h Header) Spell(columns ...int) string {
	name := func(column int) string {
		name, letter := h.Names[column], xlsx.ColumnName(column)
		switch {
		case plainName().MatchString(name) && h.find(name) == column:
			return name
		case h.find(letter) != column && h.find(name) == column: // the letter heads another column
			return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		}
		return letter
	}
	var words []string
	for len(columns) > 0 {
		run := 1
		for run < len(columns) && columns[run] == columns[0]+run {
			run++
		}
		if run > 3 && !strings.Contains(name(columns[0])+name(columns[run-1]), `"`) {
			words = append(words, name(columns[0])+":"+name(columns[run-1]))
			columns = columns[run:]
		} else {
			words = append(words, name(columns[0]))
			columns = columns[1:]
		}
	}
	return strings.Join(words, ",")
}

var plainName = textual.LazyRegexp(`^[A-Za-z_][\w.]{0,23}$`)

// SurveyHeader is [Source.Header], with allowance for what survey tools and R write. A row
// below it may have no more cells than it has.
func (s *Source) SurveyHeader(rows int) Header {
	h := s.Header(rows)
	given := s.Opt.Header
	if given != nil && len(h.Titles) > 0 && len(h.Rows) > 1 && h.endsInData() {
		s.Opt.Header = new(max(1, *given-len(h.Titles))) // whoever gave it counted the titles in
		h, s.Opt.Header = s.Header(rows), given
	}
	if last := len(h.Rows) - 1; last > 0 && strings.HasPrefix(h.Rows[last][0], `{"ImportId"`) {
		h.Names = h.Rows[last-1] // Qualtrics puts its own codes below the questions
	}
	if len(h.Rows) == 0 || s.Book != nil {
		return h
	}
	h.Width = len(s.Sample[len(h.Titles)].Cells)
	if len(h.Names) == h.Width+1 && !slices.ContainsFunc(h.Sample, func(r Record) bool { return len(r.Cells) != h.Width+1 }) {
		h.Names = append([]string{""}, h.Names[:h.Width]...)
		h.Width += 1 // R writes no corner
	}
	return h
}

// endsInData reports whether most cells of the header's last row are like those below.
func (h Header) endsInData() bool {
	h.Names = h.Rows[len(h.Rows)-1]
	return 2*len(h.Where(h.IsLikeData)) >= len(h.Where(func(column int) bool { return h.Names[column] != "" }))
}

// Widened is the header with a sample of all the head, in which a long table shows more of
// its contests. The rows that the reading leaves out are still in it.
func (h Header) Widened() Header {
	const mostRows, mostColumns = 1000, 100
	if len(h.Names) > mostColumns {
		return h
	}
	sample, reached := h.Sample, 0
	h.Sample = nil
	for r := range h.src.Quiet().HeadRecords() {
		if len(h.Sample) == mostRows {
			break
		}
		if r.Row >= h.first && len(r.Trimmed()) > 1 && !h.src.IsComment(r.Cells[0]) {
			h.Sample = append(h.Sample, r.Clone())
		}
		reached = r.Row
	}
	h.Sample = append(h.Sample, slices.DeleteFunc(slices.Clone(sample), func(r Record) bool { return r.Row <= reached })...)
	return h
}
