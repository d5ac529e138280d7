package format

import (
	"cmp"
	"math"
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
	g := &graph{items: newRoster(src), index: map[arcKey]int{}, scaler: scaler{src: src}}
	columns, count := findEdgeColumns(src), 0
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
		if err := cmp.Or(misfit, g.add(cells, r.line, columns)); err != nil {
			return nil, err
		}
		count++
	}
	src.detail("Arcs", strconv.Itoa(count))
	return g.instance()
}

// A graph adds up arcs. Its memory follows the different arcs, not the square of
// the items, until all is read.
type graph struct {
	items  *roster
	arcs   []arc
	index  map[arcKey]int
	scaler scaler
}

type arc struct {
	from, to int
	weight   cell
	at       place
}

// An arcKey is the same for arcs whose weights can be added before the scale is known.
type arcKey struct {
	from, to int32
	note     note
}

// add takes an arc's two labels and perhaps its weight.
func (g *graph) add(cells [][]byte, line int, columns edgeColumns) error {
	from, err := g.items.item(cells[0], place{line, columns.from + 1})
	if err != nil {
		return err
	}
	to, err := g.items.item(cells[1], place{line, columns.to + 1})
	if err != nil || from == to {
		return err
	}
	a := arc{from, to, cell{number: number{units: 1}}, place{line, columns.weight + 1}}
	if len(cells) > 2 {
		a.weight = parseCell(cells[2])
	}
	g.scaler.see(a.weight, a.at)
	k := arcKey{int32(from), int32(to), note{places: a.weight.places, kind: a.weight.kind}}
	small := func(c cell) bool { return max(c.units, -c.units) < math.MaxInt64/2 }
	if i, ok := g.index[k]; ok && small(g.arcs[i].weight) && small(a.weight) {
		g.arcs[i].weight.units += a.weight.units
		return nil
	}
	g.index[k], g.arcs = len(g.arcs), append(g.arcs, a)
	return nil
}

func (g *graph) instance() (*models.Instance, error) {
	src, n := g.scaler.src, len(g.items.labels)
	room := models.MaxTotal(n)
	for _, a := range g.arcs {
		if room -= a.weight.size(); room < 0 {
			return nil, src.errorf(a.at, "weights would overflow: their absolute sum is over %d", models.MaxTotal(n))
		}
	}
	if err := g.scaler.settle(n); err != nil {
		return nil, err
	}
	weights := zeros(n)
	for _, a := range g.arcs {
		weights[a.from][a.to] += g.scaler.units(a.weight)
	}
	return src.instance(weights, models.Meta{Labels: g.items.labels, Places: g.scaler.places, Kind: models.Graph})
}
