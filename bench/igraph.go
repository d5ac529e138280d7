package main

import (
	_ "embed"
	"fmt"
	"iter"
	"log"
	"slices"
	"time"

	"github.com/lop/lop/models"
)

//go:embed igraph.py
var igraphScript string

// The methods of igraph's feedback_arc_set.
const (
	igraphDefault = "eades"
	igraphExact   = "ip"
)

// igraph is the weight that igraph removes from some arcs, and the time that it takes,
// without starting Python or reading. It fails if it has not ended within the limit.
func (b *bench) igraph(method string, n int, arcs iter.Seq[models.Arc], limit time.Duration) (removed int64, seconds float64, err error) {
	text := fmt.Appendln(nil, n)
	for a := range arcs {
		text = fmt.Appendln(text, a.From, a.To, a.Weight)
	}
	out, err := execute(limit, text, b.python, "-I", "-c", igraphScript, method)
	if err == nil {
		_, err = fmt.Sscan(string(out), &removed, &seconds)
	}
	return removed, seconds, err
}

// igraphProofs is the time that igraph's exact method takes on the margins of a set.
func (b *bench) igraphProofs(set []*models.Instance, known knownValues) (total float64) {
	for _, in := range set {
		var arcs []models.Arc
		for u := range in.N() {
			for _, l := range in.Margins().Links(u) {
				if l.Margin > 0 {
					arcs = append(arcs, models.Arc{From: u, To: l.Item, Weight: l.Margin})
				}
			}
		}
		loss, spent, err := b.igraph(igraphExact, in.N(), slices.Values(arcs), time.Hour)
		check(err)
		if in.Decimal(in.Ceiling()-loss) != known[in.Name()].Value {
			log.Fatalf("%s: igraph gives %d, want %v", in.Name(), in.Ceiling()-loss, known[in.Name()].Value)
		}
		total += spent
	}
	return total
}
