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

func readValues(stream io.Reader, name string, opt Options) ([]KnownValue, error) {
	src, rows, err := readSideTable(stream, name, Options{Decimal: opt.Decimal})
	if err != nil {
		return nil, err
	}
	top := slices.IndexFunc(rows, func(r input.Record) bool { return columnOf(r, "instance") >= 0 && columnOf(r, "value") >= 0 })
	if top < 0 {
		return nil, src.Errorf(input.Place{Line: 1}, "the header needs the columns instance and value")
	}
	header, rows := rows[top], rows[top+1:]
	instance := columnOf(header, "instance")
	value := columnOf(header, "value")
	status := columnOf(header, "status")

	numbers := &build.Scaler{Src: src}
	rows = slices.DeleteFunc(rows, func(r input.Record) bool {
		kind := numeral.Parse(r.Cell(value)).Kind
		return kind == numeral.Blank || kind == numeral.Nothing
	})
	for _, r := range rows {
		c := numeral.Parse(r.Cell(value))
		at := input.Place{Line: r.Line, Column: value + 1}
		switch {
		case len(r.Cells) > len(header.Cells):
			return nil, src.Errorf(input.Place{Line: r.Line, Column: len(r.Cells)}, "the row has more cells than the header")
		case c.Kind == numeral.Text || c.Kind == numeral.TooLarge:
			return nil, src.Errorf(at, "%s is not a number of up to 18 digits", input.Quote(r.Cell(value)))
		}
		numbers.See(c, at)
	}
	mark, err := numbers.Mark()
	if err != nil {
		return nil, err
	}

	for _, notice := range src.Report.Notices {
		if opt.Notice != nil {
			opt.Notice(name + ": " + notice.Text)
		}
	}

	var values []KnownValue
	first := make(map[string]models.Decimal)
	for _, r := range rows {
		known := KnownValue{
			Instance: cellText(r, instance),
			Value:    numeral.Parse(r.Cell(value)).Under(mark == input.Comma).Decimal(),
			Optimal:  strings.EqualFold(cellText(r, status), "optimal"),
		}
		if other, seen := first[known.Instance]; !seen {
			values, first[known.Instance] = append(values, known), known.Value
		} else if other.Cmp(known.Value) != 0 {
			return nil, src.Errorf(input.Place{Line: r.Line, Column: value + 1}, "%q already has the value %s", known.Instance, other)
		}
	}
	return values, nil
}

// columnOf finds a heading, or returns -1.
func columnOf(header input.Record, heading string) int {
	return slices.IndexFunc(header.Cells, func(cell []byte) bool { return strings.EqualFold(build.Tidy(string(cell)), heading) })
}
