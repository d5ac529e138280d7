package checkpoint

import (
	"slices"

	"github.com/lop/lop/milp/internal/tree"
)

// The solver's types may change, and the stored ones may not. This file turns each into the other.

func storeArcs(arcs []tree.Arc) []int32 {
	ends := make([]int32, 0, 2*len(arcs))
	for _, a := range arcs {
		ends = append(ends, a.Tail, a.Head)
	}
	return ends
}

func loadArcs(ends []int32) (arcs []tree.Arc) {
	for pair := range slices.Chunk(ends, 2) {
		arcs = append(arcs, tree.Before(pair[0], pair[1]))
	}
	return arcs
}

func storeSubproblems(open []tree.Subproblem) []storedSubproblem {
	stored := make([]storedSubproblem, len(open))
	for i, s := range open {
		stored[i] = storedSubproblem{storeArcs(s.Branches), s.Lower}
	}
	return stored
}

func loadSubproblems(stored []storedSubproblem) []tree.Subproblem {
	open := make([]tree.Subproblem, len(stored))
	for i, s := range stored {
		open[i].Branches, open[i].Lower = loadArcs(s.Branches), s.Lower
	}
	return open
}

// A rowWriter numbers the rows that a file's premises cite.
type rowWriter struct {
	number map[*tree.Row]int32
	fresh  []storedRow // those that are yet to be written
}

func newRowWriter() *rowWriter { return &rowWriter{number: map[*tree.Row]int32{}} }

func (w *rowWriter) store(premises []tree.Premise, shift int) *storedPremises {
	stored := &storedPremises{Shift: shift}
	var ofRows []int64
	for _, p := range premises {
		if p.Row == nil {
			stored.Triangles = append(stored.Triangles, p.Triangle[:]...)
			stored.Times = append(stored.Times, p.Times)
		} else {
			stored.Rows = append(stored.Rows, w.cite(p.Row))
			ofRows = append(ofRows, p.Times)
		}
	}
	stored.Times = append(stored.Times, ofRows...)
	return stored
}

func (w *rowWriter) cite(r *tree.Row) int32 {
	number, listed := w.number[r]
	if listed {
		return number
	}
	stored := storedRow{Need: r.Need}
	for _, t := range r.Terms {
		stored.Ends = append(stored.Ends, t.Tail, t.Head)
		stored.Weights = append(stored.Weights, t.Weight)
	}
	if r.From != nil {
		stored.From = w.store(r.From, 0)
	}
	number = int32(len(w.number))
	w.number[r] = number
	w.fresh = append(w.fresh, stored)
	return number
}

// A rowList is the rows of a file so far.
type rowList []*tree.Row

func (l *rowList) add(stored []storedRow) {
	for _, s := range stored {
		r := &tree.Row{Need: s.Need}
		for i, a := range loadArcs(s.Ends) {
			r.Terms = append(r.Terms, a.Times(s.Weights[i]))
		}
		if s.From != nil {
			r.From = l.load(s.From)
		}
		*l = append(*l, r)
	}
}

func (l *rowList) load(stored *storedPremises) []tree.Premise {
	premises := make([]tree.Premise, 0, len(stored.Times))
	for triangle := range slices.Chunk(stored.Triangles, 3) {
		premises = append(premises, tree.Premise{Triangle: [3]int32(triangle), Times: stored.Times[len(premises)]})
	}
	for _, number := range stored.Rows {
		premises = append(premises, tree.Premise{Row: (*l)[number], Times: stored.Times[len(premises)]})
	}
	return premises
}

func storeStart(s *tree.Start) *storedStart {
	if s == nil {
		return nil
	}
	rows := newRowWriter()
	premises := rows.store(s.Premises, s.Shift)
	return &storedStart{s.Centre, *premises, rows.fresh, s.Progress, s.CutRounds, s.Thorough, s.Finished, s.Costs}
}

func loadStart(s *storedStart) *tree.Start {
	if s == nil {
		return nil
	}
	var rows rowList
	rows.add(s.Rows)
	return &tree.Start{
		Centre: s.Centre, Premises: rows.load(&s.Premises), Shift: s.Premises.Shift,
		Progress: s.Progress, CutRounds: s.CutRounds, Thorough: s.Thorough, Finished: s.Finished, Costs: s.Costs,
	}
}

func storeForecast(f *tree.Forecast) *storedForecast {
	if f == nil {
		return nil
	}
	stored := &storedForecast{Span: f.Span, Work: f.Work, Visits: f.Visits[:]}
	for _, splits := range f.Splits {
		stored.Splits = append(stored.Splits, splits[:]...)
	}
	return stored
}

// loadForecast begins anew if the stored one has other levels.
func loadForecast(stored *storedForecast) *tree.Forecast {
	f := new(tree.Forecast)
	if stored != nil && len(stored.Visits) == len(f.Visits) {
		f.Span, f.Work = stored.Span, stored.Work
		copy(f.Visits[:], stored.Visits)
		for from := range f.Splits {
			copy(f.Splits[from][:], stored.Splits[from*len(f.Visits):])
		}
	}
	return f
}
