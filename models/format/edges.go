package format

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/lop/lop/models"
)

// claimsEdges is sure of a header that names the two ends.
func claimsEdges(src *source) claim {
	if _, named := findNamedColumns(src.sample); named {
		return certain
	}
	if len(src.sample) == 0 {
		return unfit
	}
	width, arrows := src.usualWidth(), slices.ContainsFunc(src.sample[len(src.sample)/2].cells, isArrow)
	if arrows {
		return certain
	}
	if width < 2 || width > 3 {
		return unfit
	}
	// Nobody labels items with fractions or blanks, so a small table that has
	// them is a matrix if it can be.
	for _, r := range src.sample {
		for _, text := range r.cells[:min(2, len(r.cells))] {
			if c := parseCell(text); len(r.trimmed()) > 1 && c.kind != textCell && (c.kind != plainCell || c.units < 0) {
				return possible
			}
		}
	}
	return likely
}

func isArrow(cell []byte) bool { return string(cell) == "->" || string(cell) == "→" }

func readEdges(src *source) (*models.Instance, error) {
	columns, count := findEdgeColumns(src), 0
	g := newGraph(src, columns.weight+1)
	var misfit error // the first of some rows that are not arcs; only notes may end the file so
	for r, err := range src.records() {
		if err != nil {
			return nil, err
		}
		cells := columns.pick(src, r)
		if r.row < columns.firstRow || cells == nil {
			continue
		}
		if fault := columns.check(src, r, cells); fault != nil {
			if _, known := g.items.find(string(cells[0])); known || columns.couldBeArc(src, cells) || count == 0 {
				return nil, cmp.Or(misfit, fault)
			}
			if misfit == nil {
				misfit = fault
				src.noticef("the text from line %d on was read as notes", r.line)
			}
			continue
		}
		if err := cmp.Or(misfit, columns.addArc(g, cells, r.line)); err != nil {
			return nil, err
		}
		count++
	}
	src.detail("Arcs", strconv.Itoa(count))
	return g.instance()
}

// addArc takes an arc's two labels and perhaps its weight.
func (c *edgeColumns) addArc(g *graph, cells [][]byte, line int) error {
	from, err := g.items.item(cells[0], place{line, c.from + 1})
	if err != nil {
		return err
	}
	to, err := g.items.item(cells[1], place{line, c.to + 1})
	if err != nil {
		return err
	}
	weight := cell{number: number{units: 1}}
	if len(cells) > 2 {
		weight = parseCell(cells[2])
	}
	return g.add(from, to, weight, line)
}
