package input

import (
	"bytes"
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/raw"
)

// A Test is a condition on a row, such as year>=2020.
type Test struct {
	// Name is that of the column or field that it looks at.
	Name            string
	relation, value string
	// Dotted cells are whole numbers between points, as a date and a round are in PGN.
	Dotted bool
}

var testPattern = textual.LazyRegexp(`(?s)^\s*("[^"]+"|[^"].*?)\s*(!=|<=|>=|==?|<|>)\s*(.*?)\s*$`)

func ParseTest(text string) (Test, error) {
	m := testPattern().FindStringSubmatch(text)
	if m == nil {
		return Test{}, errors.New("need a column, one of = != < <= > >=, and a value, as in year>=2020")
	}
	return Test{strings.Trim(m[1], `"`), m[2], strings.Trim(m[3], `"`), false}, nil
}

// A Filter keeps the rows that pass all the tests of a reading.
type Filter struct {
	src *Source
	// Tests are in the order in which Keeps wants their cells.
	Tests []Test
	wants []numeral.Cell // by test, its value as a number
	seen  [][]string     // by test, its column's first values
	met   []bool         // by test, whether a row has passed it
	kept  bool
}

// Filter is that of the source's reading. Without tests it keeps every row.
func (s *Source) Filter() *Filter {
	s.Report.Filtered = true
	f := &Filter{src: s, seen: make([][]string, len(s.Opt.Where)), met: make([]bool, len(s.Opt.Where))}
	for _, text := range s.Opt.Where {
		test, _ := ParseTest(text) // the options were validated
		f.Tests = append(f.Tests, test)
		f.wants = append(f.wants, numeral.Parse([]byte(test.value)))
	}
	return f
}

// Keeps reports whether a row passes. cell gives the row's cell for one of the tests.
func (f *Filter) Keeps(cell func(test int) []byte) bool {
	const mostSeen = 13
	keeps := true
	for i := range f.Tests {
		text := bytes.TrimSpace(cell(i))
		if len(f.seen[i]) < mostSeen && !f.met[i] && !slices.Contains(f.seen[i], string(text)) {
			f.seen[i] = append(f.seen[i], string(text))
		}
		passes := f.passes(i, text)
		f.met[i] = f.met[i] || passes
		keeps = keeps && passes
	}
	f.kept = f.kept || keeps
	return keeps
}

// passes compares numbers as numbers, and the rest as text, whatever its case. A cell that
// is blank, or is no number where the test has one, is neither above nor below the value.
func (f *Filter) passes(i int, text []byte) bool {
	test := f.Tests[i]
	want := f.wants[i]
	got := numeral.Parse(text)
	var order int
	switch {
	case test.Dotted && test.value != "" && strings.Trim(test.value, "0123456789.-/") == "":
		var known bool
		order, known = compareParts(string(text), test.value)
		if !known {
			return test.relation == "!="
		}
	case got.Kind <= numeral.CommaOrGroup && want.Kind <= numeral.CommaOrGroup:
		order = f.compare(got, want)
	case strings.ContainsAny(test.relation, "<>") && (len(text) == 0 || got.Kind == numeral.Nothing):
		return false
	case strings.ContainsAny(test.relation, "<>") && want.IsNumber() && text[0]-'0' > 9: // but 2020-05-01 is after 2020
		return false
	case f.src.Opt.KeepCase:
		order = strings.Compare(raw.FromCodePage(string(text)), test.value)
	default:
		order = strings.Compare(strings.ToLower(raw.FromCodePage(string(text))), strings.ToLower(test.value))
	}
	if test.relation == "!=" {
		return order != 0
	}
	return strings.IndexByte(test.relation, "<=>"[order+1]) >= 0
}

// compareParts orders numbers such as 2020.05.?? by as many parts as the value has. The order
// is not known if it turns on a part that is no number.
func compareParts(cell, value string) (order int, known bool) {
	isMark := func(r rune) bool { return r == '.' || r == '-' || r == '/' }
	parts := strings.FieldsFunc(cell, isMark)
	for i, word := range strings.FieldsFunc(value, isMark) {
		if i == len(parts) {
			return -1, i > 0
		}
		got, err := strconv.Atoi(parts[i])
		want, _ := strconv.Atoi(word)
		if err != nil || got != want {
			return cmp.Compare(got, want), err == nil
		}
	}
	return 0, true
}

// compare orders a cell's number and a test's, which has a decimal point.
func (f *Filter) compare(got, want numeral.Cell) int {
	got.Number = got.Under(f.src.HasDecimalComma())
	want.Number = want.Under(false)
	if got.Places == want.Places {
		return cmp.Compare(got.Units, want.Units)
	}
	return cmp.Compare(float64(got.Units)/math.Pow10(int(got.Places)), float64(want.Units)/math.Pow10(int(want.Places)))
}

// HasDecimalComma goes by the reading, or else by the habit of files with semicolons.
func (s *Source) HasDecimalComma() bool {
	return s.Opt.Decimal == Comma || s.Opt.Decimal == "" && s.Separator == ';'
}

// Err says, after the last row, why none was kept.
func (f *Filter) Err() error {
	if f.kept || len(f.Tests) == 0 {
		return nil
	}
	i := slices.Index(f.met, false)
	if i < 0 {
		return f.src.Refusef("no row passes all the tests of %s, though some row passes each", Where)
	}
	const shown = 12
	values := QuoteAll(f.seen[i][:min(len(f.seen[i]), shown)])
	if len(f.seen[i]) > shown {
		values += " and more"
	}
	return f.src.Refusef("%s %s keeps no row: %q holds %s", Where, f.src.Opt.Where[i], f.Tests[i].Name, cmp.Or(values, "nothing"))
}

// filtered leaves out the rows below the header that fail a test.
func (s *Source) filtered(rows Records) Records {
	f := s.Filter()
	if len(f.Tests) == 0 {
		return rows
	}
	h, columns, err := s.findColumns(Where, f.Tests)
	if err != nil {
		return failing(err)
	}
	return func(yield func(Record, error) bool) {
		for r, err := range rows {
			untested := err != nil || r.Row < h.first || len(r.Trimmed()) == 0 || s.IsComment(r.Cells[0])
			if !untested && !f.Keeps(func(test int) []byte { return r.Cell(columns[test]) }) {
				s.LeaveRow(Record{Line: r.Line}, "failing "+string(Where))
			} else if !yield(r, err) {
				return
			}
		}
		if err := f.Err(); err != nil {
			yield(Record{}, err)
		}
	}
}

// findColumns takes the first header that has the columns of all the tests. Where letters
// name them, the first row is a header unless its cells are like those below.
func (s *Source) findColumns(flag Flag, tests []Test) (h Header, columns []int, fault error) {
	const mostHeaders = 4
	for rows := 1; rows <= mostHeaders; rows++ {
		h, columns = s.Header(rows), nil
		for _, test := range tests {
			columns = append(columns, h.find(test.Name))
		}
		missing := slices.Index(columns, -1)
		if missing < 0 {
			if !strings.EqualFold(h.Names[columns[0]], tests[0].Name) && h.IsLikeData(columns[0]) {
				h = s.Header(rows - 1)
			}
			return h, columns, nil
		}
		fault = cmp.Or(fault, h.noColumn(flag, tests[missing].Name))
	}
	return h, nil, fault
}

// IsLikeData reports whether a column's name is a number, or comes again below.
func (h Header) IsLikeData(column int) bool {
	name := h.Names[column]
	again := func(r Record) bool { return string(r.Cell(column)) == name }
	return name != "" && (numeral.IsNumber([]byte(name)) || slices.ContainsFunc(h.Sample, again))
}

// Tested reports whether the reading holds a column to one value.
func (h Header) Tested(column int) bool {
	return slices.ContainsFunc(h.src.Opt.Where, func(text string) bool {
		test, _ := ParseTest(text)
		return test.relation[0] == '=' && h.find(test.Name) == column
	})
}

func (h Header) noColumn(flag Flag, word string) error {
	columns := "A to " + columnName(len(h.Names)-1)
	named := h.Where(func(column int) bool { return h.Names[column] != "" })
	if named != nil {
		columns += ", headed " + h.Quote(named...)
	}
	return h.src.Refusef("%s: %q is no column; there are %s", flag, word, columns)
}
