package resultpage

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/report"
	"github.com/lop/lop/internal/base/textual"
)

// These keep the page of any instance small enough to mail and to print.
const (
	mostRanks   = 1000
	mostRows    = 200 // of any other table
	mostInACell = 50  // labels
)

type table struct {
	Columns []column
	Rows    [][]string
	Cut     string // what is left out, if anything
}

type column struct {
	Heading string
	Words   bool // and not numbers
}

// listing has a row for each of the first so many entries. kept describes those, as in "first".
func listing[T any](entries []T, most int, kept string, columns []column, row func(i int, entry T) []string) *table {
	t := &table{Columns: columns}
	for i, entry := range entries[:min(len(entries), most)] {
		t.Rows = append(t.Rows, row(i, entry))
	}
	if len(entries) > most {
		t.Cut = fmt.Sprintf("These are the %s %d of %d. The command below prints all of them with --json.", kept, most, len(entries))
	}
	return t
}

// inACell lists labels, and counts those that do not fit.
func inACell(labels []string, separator string) string {
	text := textual.Printable(strings.Join(labels[:min(len(labels), mostInACell)], separator))
	if len(labels) > mostInACell {
		text += fmt.Sprintf(" … and %d more", len(labels)-mostInACell)
	}
	return text
}

func (p Page) Ranks() *table {
	res := p.Result
	columns := []column{{Heading: "Rank"}, {Heading: "Item", Words: true}}
	if report.HasRanges(res) {
		columns = append(columns, column{Heading: "Range"})
	}
	if res.Strengths != nil {
		columns = append(columns, column{Heading: "Strength"})
	}
	if report.HasIntervals(res) {
		for _, heading := range report.IntervalHeadings(res.Resampling) {
			columns = append(columns, column{Heading: heading})
		}
	}
	layers := report.LayerCells(res)
	if layers != nil {
		columns = append(columns, column{Heading: "Layer"})
	}
	return listing(res.Order, mostRanks, "first", columns, func(i int, label string) []string {
		row := []string{strconv.Itoa(i + 1), textual.Printable(label)}
		if report.HasRanges(res) {
			row = append(row, report.Span(res.Optima.Ranks[i]))
		}
		if res.Strengths != nil {
			row = append(row, strings.Replace(fmt.Sprintf("%.2f", res.Strengths[i]), "-0.00", "0.00", 1))
		}
		if report.HasIntervals(res) {
			row = append(row, report.IntervalCells(res.Resampling.Ranks[i])...)
		}
		if layers != nil {
			row = append(row, layers[i])
		}
		return row
	})
}

// RanksKey explains the columns of [Page.Ranks].
func (p Page) RanksKey() (sentences []string) {
	if report.HasRanges(p.Result) {
		sentences = append(sentences, "A range runs from an item’s best rank to its worst, over all optimal orders.")
	}
	if p.Result.Strengths != nil {
		sentences = append(sentences, "A strength is the Bradley–Terry log-strength: a lead of 1 means odds of 2.7 to 1.")
	}
	if report.HasIntervals(p.Result) {
		sentences = append(sentences, "The interval and the mean are those of the item’s rank over the resamples, and First is the share of them that it leads.")
	}
	return sentences
}

func (p Page) Orders() *table {
	if p.Result.Optima == nil || len(p.Result.Optima.Orders) < 2 {
		return nil
	}
	columns := []column{{Heading: "Order"}, {Heading: "Items", Words: true}}
	return listing(p.Result.Optima.Orders, mostRows, "first", columns, func(i int, order []string) []string {
		return []string{strconv.Itoa(i + 1), inACell(order, " > ")}
	})
}

func (p Page) Constraints() *table {
	if len(p.Result.Constraints) == 0 {
		return nil
	}
	columns := []column{{Heading: "Before", Words: true}, {Heading: "After", Words: true}}
	return listing(p.Result.Constraints, mostRows, "first", columns, func(_ int, pair [2]string) []string {
		return []string{textual.Printable(pair[0]), textual.Printable(pair[1])}
	})
}

func (p Page) Layers() *table {
	if len(p.Result.Layers) == 0 {
		return nil
	}
	columns := []column{{Heading: "Layer"}, {Heading: "Size"}, {Heading: "Items", Words: true}}
	return listing(p.Result.Layers, mostRows, "first", columns, func(i int, layer []string) []string {
		return []string{strconv.Itoa(i + 1), strconv.Itoa(len(layer)), inACell(layer, " · ")}
	})
}

func (p Page) Removed() *table {
	if p.Result.RemovedArcs == nil {
		return nil
	}
	heaviestFirst := slices.SortedStableFunc(slices.Values(p.Result.RemovedArcs), func(a, b lop.RemovedArc) int {
		return cmp.Compare(b.Weight.Units, a.Weight.Units)
	})
	columns := []column{{Heading: "From", Words: true}, {Heading: "To", Words: true}, {Heading: "Weight"}}
	return listing(heaviestFirst, mostRows, "heaviest", columns, func(_ int, arc lop.RemovedArc) []string {
		return []string{textual.Printable(arc.From), textual.Printable(arc.To), arc.Weight.String()}
	})
}
