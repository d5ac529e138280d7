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
	return withFile(path, func(r io.Reader) ([]KnownValue, error) { return readValues(r, path, opt) })
}

// A valueTable is a side table with a column of values.
type valueTable struct {
	src    *input.Source
	header input.Record
	rows   []input.Record // those that have a value
	comma  bool           // whether that is the decimal mark
}

// readValueTable finds the header that has the needed columns, of which value is the last. It
// checks the numbers in that column, and in any others that are named.
func readValueTable(stream io.Reader, name string, opt Options, needed []string, otherNumbers ...string) (*valueTable, error) {
	src, rows, err := readSideTable(stream, name, Options{Decimal: opt.Decimal})
	if err != nil {
		return nil, err
	}
	top := slices.IndexFunc(rows, func(r input.Record) bool {
		return !slices.ContainsFunc(needed, func(heading string) bool { return columnOf(r, heading) < 0 })
	})
	if top < 0 {
		return nil, src.Errorf(input.Place{Line: 1}, "the header needs the columns %s and value", strings.Join(needed[:len(needed)-1], ", "))
	}
	table := &valueTable{src: src, header: rows[top]}
	table.rows = slices.DeleteFunc(rows[top+1:], func(r input.Record) bool { return table.lacks(r, "value") })

	numbers := &build.Scaler{Src: src}
	for _, r := range table.rows {
		if len(r.Cells) > len(table.header.Cells) {
			return nil, src.Errorf(input.Place{Line: r.Line, Column: len(r.Cells)}, "the row has more cells than the header")
		}
		for _, heading := range append([]string{"value"}, otherNumbers...) {
			if table.lacks(r, heading) {
				continue
			}
			column := columnOf(table.header, heading)
			c, at := numeral.Parse(r.Cell(column)), input.Place{Line: r.Line, Column: column + 1}
			if c.Kind == numeral.Text || c.Kind == numeral.TooLarge {
				return nil, src.Errorf(at, "%s is not a number of up to 18 digits", input.Quote(r.Cell(column)))
			}
			numbers.See(c, at)
		}
	}
	mark, err := numbers.Mark()
	if err != nil {
		return nil, err
	}
	table.comma = mark == input.Comma

	for _, notice := range src.Report.Notices {
		if opt.Notice != nil {
			opt.Notice(name + ": " + notice.Text)
		}
	}
	return table, nil
}

// lacks reports whether a row has nothing under a heading.
func (t *valueTable) lacks(r input.Record, heading string) bool {
	kind := numeral.Parse(r.Cell(columnOf(t.header, heading))).Kind
	return kind == numeral.Blank || kind == numeral.Nothing
}

// number is nil if the row lacks it.
func (t *valueTable) number(r input.Record, heading string) *models.Decimal {
	if t.lacks(r, heading) {
		return nil
	}
	return new(numeral.Parse(r.Cell(columnOf(t.header, heading))).Under(t.comma).Decimal())
}

func readValues(stream io.Reader, name string, opt Options) ([]KnownValue, error) {
	table, err := readValueTable(stream, name, opt, []string{"instance", "value"})
	if err != nil {
		return nil, err
	}
	instance := columnOf(table.header, "instance")
	value := columnOf(table.header, "value")
	status := columnOf(table.header, "status")

	var values []KnownValue
	first := make(map[string]models.Decimal)
	for _, r := range table.rows {
		known := KnownValue{
			Instance: cellText(r, instance),
			Value:    *table.number(r, "value"),
			Optimal:  strings.EqualFold(cellText(r, status), "optimal"),
		}
		if other, seen := first[known.Instance]; !seen {
			values, first[known.Instance] = append(values, known), known.Value
		} else if other.Cmp(known.Value) != 0 {
			return nil, table.src.Errorf(input.Place{Line: r.Line, Column: value + 1}, "%q already has the value %s", known.Instance, other)
		}
	}
	return values, nil
}

// columnOf finds a heading, or returns -1.
func columnOf(header input.Record, heading string) int {
	return slices.IndexFunc(header.Cells, func(cell []byte) bool { return strings.EqualFold(build.Tidy(string(cell)), heading) })
}
