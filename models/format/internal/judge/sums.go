package judge

import (
	"math"
	"slices"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// A line sums up some figures, of which each is an item's.
type line struct {
	total, largest float64
	terms, leader  int
}

func (s *line) add(item int, figure float64) {
	if figure == 0 {
		return
	}
	s.total += figure
	s.terms++
	if figure > s.largest {
		s.largest, s.leader = figure, item
	}
}

// sumIn is the item whose figure adds up the others in nearly every line, or -1.
func sumIn(lines []line) int {
	const tolerance, byChance = 0.005, 2
	lines = slices.DeleteFunc(lines, func(s line) bool { return s.terms < 3 })
	sums, votes := map[float64]bool{}, map[int]int{}
	for _, s := range lines {
		if math.Abs(s.total-2*s.largest) <= tolerance*s.largest {
			sums[s.largest] = true
			votes[s.leader]++
		}
		// The item's own line of arcs lacks its figure.
		if len(sums) > byChance && votes[s.leader] > max(byChance, len(lines)*9/10-1) && max(votes[s.leader], s.terms) > 3 {
			return s.leader
		}
	}
	return -1
}

// checkSums objects to an item that is the sum of the others, whatever it is called: across
// the sample, down it, or among the arcs into or out of each item.
func (l *lineup) checkSums() {
	const mostForArcs = 1000
	figure := func(r input.Record, column int) float64 { return numeral.Parse(r.Cell(column)).Float() }
	across := make([]line, len(l.body))
	for _, column := range l.columns {
		u := l.item(l.header.Cell(column))
		for i, r := range l.body {
			across[i].add(u, figure(r, column))
		}
	}
	var down []line
	for _, r := range l.rows {
		u := l.item(r.Cell(l.named(r)[0]))
		down = append(down, make([]line, max(0, len(r.Cells)-len(down)))...)
		for column := range r.Cells {
			down[column].add(u, figure(r, column))
		}
	}
	into, outOf := make([]line, len(l.labels)), make([]line, len(l.labels))
	if l.Instance.Kind() != models.Ballots && l.Sample != nil && len(l.labels) <= mostForArcs {
		for arc := range l.Instance.Arcs() {
			into[arc.To].add(arc.From, float64(arc.Weight))
			outOf[arc.From].add(arc.To, float64(arc.Weight))
		}
	}
	sum := max(sumIn(across), sumIn(down), sumIn(into), sumIn(outOf))
	if sum < 0 {
		return
	}
	var without []input.Reading
	others := slices.DeleteFunc(slices.Clone(l.columns), func(column int) bool { return l.item(l.header.Cell(column)) == sum })
	if len(others) > 1 && len(l.rows) == 0 {
		without = append(without, l.keeping(l.header, others...))
	}
	l.object(l.quote(sum)+" would be an item, but is the sum of the others", without...)
}
