// Package graph reads directed graphs, one format a file.
package graph

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/input"
	"github.com/lop/lop/models/format/internal/numeral"
)

// ClaimsEdges is sure of a header that names the two ends.
func ClaimsEdges(src *input.Source) input.Claim {
	if _, named := FindNamedColumns(src.Sample); named {
		return input.Certain
	}
	if len(src.Sample) == 0 {
		return input.Unfit
	}
	width, arrows := src.UsualWidth(), slices.ContainsFunc(src.Sample[len(src.Sample)/2].Cells, isArrow)
	if arrows {
		return input.Certain
	}
	if width < 2 || width > 3 {
		return input.Unfit
	}
	// Nobody labels items with fractions or blanks, so a small table that has
	// them is a matrix if it can be.
	for _, r := range src.Sample {
		for _, text := range r.Cells[:min(2, len(r.Cells))] {
			if c := numeral.Parse(text); len(r.Trimmed()) > 1 && c.Kind != numeral.Text && (c.Kind != numeral.Plain || c.Units < 0) {
				return input.Possible
			}
		}
	}
	return input.Likely
}

func isArrow(cell []byte) bool { return string(cell) == "->" || string(cell) == "→" }

func ReadEdges(src *input.Source) (*models.Instance, error) {
	columns, count := findEdgeColumns(src), 0
	g := build.NewGraph(src, columns.weight+1)
	var misfit error // the first of some rows that are not arcs; only notes may end the file so
	for r, err := range src.Records() {
		if err != nil {
			return nil, err
		}
		cells := columns.pick(src, r)
		if r.Row < columns.firstRow || cells == nil {
			continue
		}
		if fault := columns.check(src, r, cells); fault != nil {
			if _, known := g.Items.Find(string(cells[0])); known || columns.couldBeArc(src, cells) || count == 0 {
				return nil, cmp.Or(misfit, fault)
			}
			if misfit == nil {
				misfit = fault
				src.Noticef("the text from line %d on was read as notes", r.Line)
			}
			continue
		}
		if err := cmp.Or(misfit, columns.addArc(g, cells, r.Line)); err != nil {
			return nil, err
		}
		count++
	}
	src.Detail("Arcs", strconv.Itoa(count))
	return g.Instance()
}

// addArc takes an arc's two labels and perhaps its weight.
func (c *edgeColumns) addArc(g *build.Graph, cells [][]byte, line int) error {
	from, err := g.Items.Item(cells[0], input.Place{Line: line, Column: c.from + 1})
	if err != nil {
		return err
	}
	to, err := g.Items.Item(cells[1], input.Place{Line: line, Column: c.to + 1})
	if err != nil {
		return err
	}
	weight := numeral.Cell{Number: numeral.Number{Units: 1}}
	if len(cells) > 2 {
		weight = numeral.Parse(cells[2])
	}
	return g.Add(from, to, weight, line)
}
