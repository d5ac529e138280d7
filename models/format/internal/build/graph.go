// Package build holds what readers fill: labels, weights at one scale, arcs and ballots.
package build

import (
	"math"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

const (
	// maxArcs is the most arcs that a graph holds while it is read.
	maxArcs = 50_000_000
	// fewArcs take too little memory to be worth merging.
	fewArcs = 1 << 16
)

// A Graph collects arcs until the scale of their weights is known. It looks for
// repeats only where they matter, since that costs as much as the rest of reading.
type Graph struct {
	Items *Roster
	// Games says that the arcs are wins, which the reader tells to [Graph.ObserveGame] too.
	Games bool
	// Decided says that the file calls the tails of its arcs winners.
	Decided bool
	// Arcs counts all that were added, and Loops those from an item to itself.
	Arcs, Loops int

	src          *input.Source
	arcs         List[arc]
	merged       int // how many arcs the last merge left
	most         int
	weightColumn int // from 1, for errors
	scaler       Scaler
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
	kind     numeral.Kind
}

func (a arc) weight() numeral.Cell {
	return numeral.Cell{Number: numeral.Number{Units: a.units, Places: a.places}, Kind: a.kind}
}

func NewGraph(src *input.Source, weightColumn int) *Graph {
	return &Graph{Items: NewRoster(src, src.AdmitToGraph), src: src, most: maxArcs, weightColumn: weightColumn, scaler: Scaler{Src: src}}
}

// Add takes an arc between two of the items. A loop adds nothing.
func (g *Graph) Add(from, to int, weight numeral.Cell, line int) {
	if o := g.src.Report.Observer; o.Grouped() && !g.Games {
		g.ObserveGame(from, to, numeral.One, weight, line)
	}
	g.Arcs++
	if from == to {
		g.Loops++
		return
	}
	// With more new arcs than pairs of items, as in a long list of games, many are repeats.
	n := int64(len(g.Items.Labels))
	if int64(g.arcs.Count-2*g.merged) > n*n+fewArcs {
		g.merge()
	}
	if g.arcs.Count%fewArcs == 0 {
		g.src.AffordGraph(n, int64(g.arcs.Count+fewArcs), input.Place{Line: line})
	}
	if g.arcs.Count == g.most {
		g.src.Failf(input.Place{Line: line}, "there are more arcs than the limit of %d", g.most)
	}
	report := g.src.Report
	if report.Example == nil && weight.Units > 0 {
		report.Example = &input.Example{Above: from, Below: to, Line: line}
		if weight != numeral.One {
			report.Example.By = weight.Under(g.src.HasDecimalComma()).Decimal().String()
		}
	}
	g.scaler.See(weight, input.Place{Line: line, Column: g.weightColumn})
	key := arcKey{int32(from), int32(to), weight.Places, weight.Kind}
	g.arcs.Push(arc{key, uint32(min(int64(line), math.MaxInt32)), weight.Units})
}

// ObserveGame tells the observer, if there is one, of a game that was played count times. In a
// draw, the winner is the loser.
func (g *Graph) ObserveGame(winner, loser int, count, weight numeral.Cell, line int) {
	o, comma := g.src.Report.Observer, g.src.HasDecimalComma()
	if o == nil {
		return
	}
	o.Unit = "game"
	var places []Ranked
	if winner != loser {
		places = []Ranked{{Item: int32(winner)}, {Item: int32(loser)}}
	}
	o.Add(line, o.Group(line), count.Under(comma), weight.Under(comma), places)
}

// merge adds each repeat to the first arc of its key.
func (g *Graph) merge() {
	small := func(a *arc) bool { return max(a.units, -a.units) < math.MaxInt64/2 }
	n := int64(len(g.Items.Labels))
	kept := List[arc]{blocks: g.arcs.blocks} // it overwrites only arcs that have been seen
	index := make(map[arcKey]int32, min(int64(g.arcs.Count), n*n))
	for a := range g.arcs.All {
		if i, ok := index[a.arcKey]; ok && small(kept.at(int(i))) && small(a) {
			kept.at(int(i)).units += a.units
		} else {
			index[a.arcKey] = int32(kept.Count)
			kept.Push(*a)
		}
	}
	g.arcs, g.merged = kept, kept.Count
}

// overflow blames the arc at which the weights come to too much, if they do.
func (g *Graph) overflow() error {
	limit := models.MaxTotal(len(g.Items.Labels))
	room := limit
	for a := range g.arcs.All {
		room -= a.weight().Size()
		if room < 0 {
			return g.src.Errorf(input.Place{Line: int(a.line), Column: g.weightColumn}, "weights would overflow: their absolute sum is over %d", limit)
		}
	}
	return nil
}

// Instance gives the source's fault, if it has one.
func (g *Graph) Instance() (*models.Instance, error) {
	labels := g.Items.Labels
	if g.src.Fault == nil && g.overflow() != nil {
		g.merge() // repeats may cancel
		g.src.Check(g.overflow())
	}
	if err := g.scaler.settle(len(labels)); err != nil {
		return nil, err
	}
	if g.scaler.places < g.scaler.finest {
		g.merge() // a sum is rounded once
	}
	g.Items = nil // so that its memory, and then that of the list, can serve the instance
	arcs := make([]models.Arc, 0, g.arcs.Count)
	for a := range g.arcs.Drain {
		arcs = append(arcs, models.Arc{From: int(a.from), To: int(a.to), Weight: g.scaler.units(a.weight())})
	}
	meta := models.Meta{Labels: labels, Places: g.scaler.places, Kind: models.Graph, Games: g.Games || g.Decided}
	if g.Games {
		meta.Kind = models.Table
	}
	return arcsInstance(g.src, arcs, meta)
}

// arcsInstance makes the instance that a source describes. It takes over arcs.
func arcsInstance(s *input.Source, arcs []models.Arc, meta models.Meta) (*models.Instance, error) {
	for i := 0; i < len(arcs) && s.Opt.Transpose; i++ {
		arcs[i].From, arcs[i].To = arcs[i].To, arcs[i].From
	}
	meta.Name = s.Name
	in, err := models.FromArcs(len(meta.Labels), arcs, meta)
	if err != nil {
		return nil, s.Refusef("%w", err)
	}
	return in, nil
}
