package report

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/textual"
)

// A csvColumn has a cell for each place in an order, from 0.
type csvColumn struct {
	name string
	cell func(place int) string
}

// ResultCSV writes the columns of format.WriteOrderCSV, so that the file reads back as an
// order, and then whatever else the result says of each item.
func ResultCSV(w io.Writer, res *lop.Result) error {
	columns := slices.Concat(orderColumns(res), intervalColumns(res), layerColumns(res), rangeColumns(res))
	out := csv.NewWriter(w)
	record := make([]string, len(columns))
	for i, column := range columns {
		record[i] = column.name
	}
	if err := out.Write(record); err != nil {
		return err
	}
	for place := range res.Order {
		for i, column := range columns {
			record[i] = column.cell(place)
		}
		if err := out.Write(record); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func orderColumns(res *lop.Result) []csvColumn {
	return []csvColumn{
		{"rank", func(p int) string { return strconv.Itoa(p + 1) }},
		{"item", func(p int) string { return textual.EscapeCell(res.Order[p]) }},
		{"index", func(p int) string { return strconv.Itoa(res.Indices[p]) }},
	}
}

func intervalColumns(res *lop.Result) []csvColumn {
	if !HasIntervals(res) {
		return nil
	}
	ranks := res.Resampling.Ranks
	number := func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
	return []csvColumn{
		{"low", func(p int) string { return strconv.Itoa(ranks[p].Low) }},
		{"high", func(p int) string { return strconv.Itoa(ranks[p].High) }},
		{"mean", func(p int) string { return number(ranks[p].Mean) }},
		{"first", func(p int) string { return number(ranks[p].First) }},
	}
}

// rangeColumns are empty where a range is not proved.
func rangeColumns(res *lop.Result) []csvColumn {
	if !HasRanges(res) {
		return nil
	}
	ranks := res.Optima.Ranks
	ifProved := func(p, rank int) string {
		if !ranks[p].Proved {
			return ""
		}
		return strconv.Itoa(rank)
	}
	return []csvColumn{
		{"best", func(p int) string { return ifProved(p, ranks[p].Best) }},
		{"worst", func(p int) string { return ifProved(p, ranks[p].Worst) }},
	}
}
