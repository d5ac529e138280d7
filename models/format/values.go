package format

import (
	"io"
	"slices"
	"strings"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// A KnownValue is the best value that someone has found for an instance.
type KnownValue struct {
	Instance string
	Value    models.Decimal
	Optimal  bool
}

// ReadValuesFile reads a table, as text or in a workbook, whose header has the
// columns instance and value. The word "optimal" in a column status marks a
// proved value, and a row with no value is passed over. Of the options, only
// Decimal and Notice apply. Every error is an [*Error].
func ReadValuesFile(path string, opt Options) ([]KnownValue, error) {
	return withFile(path, func(r io.Reader) ([]KnownValue, error) { return readSideTable(r, path, opt, knownValues) })
}

func knownValues(src *input.Source, rows []input.Record) (values []KnownValue) {
	first := make(map[string]models.Decimal)
	for _, r := range valueRows(src, rows, []string{"instance", "value"}) {
		value, _ := r.number("value")
		known := KnownValue{Instance: r.text("instance"), Value: value, Optimal: strings.EqualFold(r.text("status"), "optimal")}
		if other, seen := first[known.Instance]; !seen {
			values, first[known.Instance] = append(values, known), known.Value
		} else if other.Cmp(known.Value) != 0 {
			src.Failf(r.place("value"), "%q already has the value %s", known.Instance, other)
		}
	}
	return values
}

// A valueRow is one of a side table with a column of values. Its cells are found by their headings.
type valueRow struct {
	input.Record
	header input.Record
	comma  bool // whether that is the decimal mark
}

func (r valueRow) cell(heading string) []byte { return r.Cell(columnOf(r.header, heading)) }
func (r valueRow) text(heading string) string { return cellText(r.Record, columnOf(r.header, heading)) }

func (r valueRow) place(heading string) input.Place {
	return input.Place{Line: r.Line, Column: columnOf(r.header, heading) + 1}
}

// number is that under a heading, if the row has one.
func (r valueRow) number(heading string) (_ models.Decimal, ok bool) {
	c := numeral.Parse(r.cell(heading))
	return c.Under(r.comma).Decimal(), c.Kind != numeral.Blank && c.Kind != numeral.Nothing
}

// valueRows are those that have a value, below the header that has the needed columns, of which value
// is the last. It checks the numbers in that column, and in any others that are named.
func valueRows(src *input.Source, rows []input.Record, needed []string, otherNumbers ...string) (valued []valueRow) {
	top := slices.IndexFunc(rows, func(r input.Record) bool {
		return !slices.ContainsFunc(needed, func(heading string) bool { return columnOf(r, heading) < 0 })
	})
	if top < 0 {
		src.Failf(input.Place{Line: 1}, "the header needs the columns %s and value", strings.Join(needed[:len(needed)-1], ", "))
		return nil
	}
	numbers := &build.Scaler{Src: src}
	for _, record := range rows[top+1:] {
		r := valueRow{Record: record, header: rows[top]}
		if _, ok := r.number("value"); !ok {
			continue
		}
		if len(r.Cells) > len(r.header.Cells) {
			src.Failf(input.Place{Line: r.Line, Column: len(r.Cells)}, "the row has more cells than the header")
		}
		for _, heading := range append([]string{"value"}, otherNumbers...) {
			c := numeral.Parse(r.cell(heading))
			if c.Kind == numeral.Text || c.Kind == numeral.TooLarge {
				src.Failf(r.place(heading), "%s is not a number of up to 18 digits", input.Quote(r.cell(heading)))
			}
			numbers.See(c, r.place(heading))
		}
		valued = append(valued, r)
	}
	mark, err := numbers.Mark()
	src.Check(err)
	for i := range valued {
		valued[i].comma = mark == input.Comma
	}
	return valued
}

// columnOf finds a heading, or returns -1.
func columnOf(header input.Record, heading string) int {
	return slices.IndexFunc(header.Cells, func(cell []byte) bool { return strings.EqualFold(build.Tidy(string(cell)), heading) })
}
