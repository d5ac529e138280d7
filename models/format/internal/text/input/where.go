package input

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/raw"
	"github.com/lop/lop/models/format/internal/text/xlsx"
)

// A Test is a condition on a row, such as year>=2020.
type Test struct {
	// Name is that of the column or field that it looks at.
	Name            string
	relation, value string
	// Dotted cells are whole numbers between points, as a date and a round are in PGN.
	Dotted bool

	want       numeral.Cell // the value as a number
	seen       []string     // the first cells that differ
	found, met bool         // whether some row has the field, and some has passed
}

var testPattern = textual.LazyRegexp(`(?s)^\s*("[^"]+"|[^"].*?)\s*(!=|<=|>=|==?|<|>)\s*(.*?)\s*$`)

func ParseTest(text string) (Test, error) {
	m := testPattern().FindStringSubmatch(text)
	if m == nil {
		return Test{}, errors.New("need a column, one of = != < <= > >=, and a value, as in year>=2020")
	}
	value := strings.Trim(m[3], `"`)
	return Test{Name: strings.Trim(m[1], `"`), relation: m[2], value: value, want: numeral.Parse([]byte(value))}, nil
}

// A Filter keeps the rows that pass all the tests of a reading.
type Filter struct {
	src *Source
	// Tests are in the order in which Keeps wants their cells.
	Tests []Test
	kept  bool
}

// Filter is that of the source's reading. Without tests it keeps every row.
func (s *Source) Filter() *Filter {
	s.Report.Filtered = true
	f := &Filter{src: s}
	for _, text := range s.Opt.Where {
		test, _ := ParseTest(text) // the options were validated
		f.Tests = append(f.Tests, test)
	}
	return f
}

// Keeps reports whether the row on a line passes, and otherwise enters it in the ledger. cell gives
// the row's cell for one of the tests. One that the row lacks is blank.
func (f *Filter) Keeps(line int, cell func(test int) (text []byte, found bool)) bool {
	const mostSeen = 13
	keeps := true
	for i := range f.Tests {
		test := &f.Tests[i]
		text, found := cell(i)
		text = bytes.TrimSpace(text)
		if len(test.seen) < mostSeen && !test.met && !slices.Contains(test.seen, string(text)) {
			test.seen = append(test.seen, string(text))
		}
		passes := f.passes(test, text)
		test.found, test.met = test.found || found, test.met || passes
		keeps = keeps && passes
	}
	if !keeps {
		f.src.LeaveRow(line, "failing "+string(Where))
	}
	f.kept = f.kept || keeps
	return keeps
}

// Unknown finds, after the last row, a test's field that no row had.
func (f *Filter) Unknown() (name string, ok bool) {
	for _, test := range f.Tests {
		if !test.found {
			return test.Name, true
		}
	}
	return "", false
}

// passes compares numbers as numbers, and the rest as text, whatever its case. A cell that
// is blank, or is no number where the test has one, is neither above nor below the value.
func (f *Filter) passes(test *Test, text []byte) bool {
	got, want := numeral.Parse(text), test.want
	var order int
	switch {
	case test.Dotted && test.value != "" && strings.Trim(test.value, "0123456789.-/") == "":
		var known bool
		order, known = compareParts(string(text), test.value)
		if !known {
			return test.relation == "!="
		}
	case got.Kind <= numeral.CommaOrGroup && want.Kind <= numeral.CommaOrGroup:
		x, y := got.Under(f.src.HasDecimalComma()), want.Under(false)
		order = cmp.Or(cmp.Compare(x.Float(), y.Float()), cmp.Compare(x.Units, y.Units)) // Long ids differ only in their units.
	case strings.ContainsAny(test.relation, "<>") && (len(text) == 0 || got.Kind == numeral.Nothing),
		strings.ContainsAny(test.relation, "<>") && want.IsNumber() && text[0]-'0' > 9: // but 2020-05-01 is after 2020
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

// HasDecimalComma goes by the reading, or else by the habit of files with semicolons.
func (s *Source) HasDecimalComma() bool {
	return s.Opt.Decimal == Comma || s.Opt.Decimal == "" && s.Separator == ';'
}

// Err says, after the last row, why none was kept.
func (f *Filter) Err() error {
	if f.kept || len(f.Tests) == 0 {
		return nil
	}
	i := slices.IndexFunc(f.Tests, func(t Test) bool { return !t.met })
	if i < 0 {
		return f.src.Refusef("no row passes all the tests of %s, though some row passes each", Where)
	}
	const shown = 12
	values := QuoteAll(f.Tests[i].seen[:min(len(f.Tests[i].seen), shown)])
	if len(f.Tests[i].seen) > shown {
		values += " and more"
	}
	return f.src.Refusef("%s %s keeps no row: %q holds %s", Where, f.src.Opt.Where[i], f.Tests[i].Name, cmp.Or(values, "nothing"))
}

// filtered leaves out the rows below the header that fail a test, and tells the observer the group of each.
func (s *Source) filtered(rows Records) Records {
	f, observer := s.Filter(), s.Report.Observer
	if len(f.Tests) == 0 && !observer.Grouped() {
		return rows
	}
	h, columns, err := s.findColumns(Where, f.Tests)
	s.Check(err)
	var group []int
	if observer.Grouped() {
		_, group, err = s.findColumns(ResampleBy, []Test{{Name: s.Opt.ResampleBy}})
		observer.Check(err)
	}
	return func(yield func(Record) bool) {
		for r := range rows {
			if group != nil {
				observer.EnterRow(r.Cell(group[0]))
			}
			untested := r.Row < h.first || len(r.Trimmed()) == 0 || s.IsComment(r.Cells[0])
			kept := untested || f.Keeps(r.Line, func(test int) ([]byte, bool) { return r.Cell(columns[test]), true })
			if kept && !yield(r) {
				return
			}
		}
		s.Check(f.Err())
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
			if len(tests) > 0 && !strings.EqualFold(h.Names[columns[0]], tests[0].Name) && h.IsLikeData(columns[0]) {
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
	columns := "A to " + xlsx.ColumnName(len(h.Names)-1)
	named := h.Where(func(column int) bool { return h.Names[column] != "" })
	if named != nil {
		columns += ", headed " + h.Quote(named...)
	}
	return h.src.Refusef("%s: %q is no column; there are %s", flag, word, columns)
}
