package format

import (
	"math"

	"github.com/lop/lop/models"
)

const (
	// maxArcs is the most arcs that a graph holds while it is read.
	maxArcs = 50_000_000
	// fewArcs take too little memory to be worth merging.
	fewArcs = 1 << 16
)

// A graph collects arcs until the scale of their weights is known. It looks for
// repeats only where they matter, since that costs as much as the rest of reading.
type graph struct {
	items        *roster
	arcs         arcList
	merged       int // how many arcs the last merge left
	most         int
	weightColumn int // from 1, for errors
	scaler       scaler
}

// An arc takes 24 bytes.
type arc struct {
	arcKey
	line  uint32
	units int64
}

// An arcKey is the same for arcs whose weights can be added before the scale is known.
type arcKey struct {
	from, to int32
	places   uint8
	kind     cellKind
}

func (a arc) weight() cell { return cell{number{units: a.units, places: a.places}, a.kind} }

func newGraph(src *source, weightColumn int) *graph {
	return &graph{items: newRoster(src, src.admitToGraph), most: maxArcs, weightColumn: weightColumn, scaler: scaler{src: src}}
}

// add takes an arc between two of the items. A loop adds nothing.
func (g *graph) add(from, to int, weight cell, line int) error {
	if from == to {
		return nil
	}
	// With more new arcs than pairs of items, as in a long list of games, many are repeats.
	if n := int64(len(g.items.labels)); int64(g.arcs.count-2*g.merged) > n*n+fewArcs {
		g.merge()
	}
	if g.arcs.count == g.most {
		return g.scaler.src.errorf(place{line: line}, "there are more arcs than the limit of %d", g.most)
	}
	g.scaler.see(weight, place{line, g.weightColumn})
	key := arcKey{int32(from), int32(to), weight.places, weight.kind}
	g.arcs.push(arc{key, uint32(min(int64(line), math.MaxInt32)), weight.units})
	return nil
}

// merge adds each repeat to the first arc of its key.
func (g *graph) merge() {
	small := func(a arc) bool { return max(a.units, -a.units) < math.MaxInt64/2 }
	n := int64(len(g.items.labels))
	kept := arcList{blocks: g.arcs.blocks} // it overwrites only arcs that have been seen
	index := make(map[arcKey]int32, min(int64(g.arcs.count), n*n))
	for a := range g.arcs.all() {
		if i, ok := index[a.arcKey]; ok && small(*kept.at(int(i))) && small(a) {
			kept.at(int(i)).units += a.units
		} else {
			index[a.arcKey] = int32(kept.count)
			kept.push(a)
		}
	}
	g.arcs, g.merged = kept, kept.count
}

// overflow blames the arc at which the weights come to too much, if they do.
func (g *graph) overflow() error {
	limit := models.MaxTotal(len(g.items.labels))
	room := limit
	for a := range g.arcs.all() {
		if room -= a.weight().size(); room < 0 {
			return g.scaler.src.errorf(place{int(a.line), g.weightColumn}, "weights would overflow: their absolute sum is over %d", limit)
		}
	}
	return nil
}

func (g *graph) instance() (*models.Instance, error) {
	src, labels := g.scaler.src, g.items.labels
	if g.overflow() != nil {
		g.merge() // repeats may cancel
		if err := g.overflow(); err != nil {
			return nil, err
		}
	}
	if err := g.scaler.settle(len(labels)); err != nil {
		return nil, err
	}
	if g.scaler.places < g.scaler.finest {
		g.merge() // a sum is rounded once
	}
	g.items = nil // so that its memory, and then that of the list, can serve the instance
	arcs := make([]models.Arc, 0, g.arcs.count)
	for a := range g.arcs.all() {
		if src.opt.Transpose {
			a.from, a.to = a.to, a.from
		}
		arcs = append(arcs, models.Arc{From: int(a.from), To: int(a.to), Weight: g.scaler.units(a.weight())})
	}
	g.arcs = arcList{}
	in, err := models.FromArcs(len(labels), arcs, models.Meta{Name: src.name, Labels: labels, Places: g.scaler.places, Kind: models.Graph})
	if err != nil {
		return nil, src.errorf(place{}, "%w", err)
	}
	return in, nil
}
