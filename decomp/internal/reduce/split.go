package reduce

import (
	"slices"

	"github.com/lop/lop/internal/base/scc"
	"github.com/lop/lop/models"
)

// regroup sorts an order by strong component, and otherwise leaves it as it is.
func (r *Round) regroup(order models.Order) models.Order {
	next := slices.Clone(r.starts)
	sorted := make(models.Order, len(order))
	for _, u := range order {
		sorted[next[r.component[u]]] = u
		next[r.component[u]]++
	}
	return sorted
}

// split finds the strong components, in topological order. An arc between two of them
// is on no cycle, so it can always be kept.
func (r *Round) split(m *models.Margins) {
	components := m.Components(models.Identity(m.N()))
	r.component = scc.Labels(components, m.N())
	r.starts = make([]int32, len(components)+1)
	for k, items := range components {
		r.starts[k+1] = r.starts[k] + int32(len(items))
	}
}

// innerArcs lists the arcs within the components. A constraint stands for its pair:
// a margin that agrees with it is safe, and one that does not is paid.
func (r *Round) innerArcs(m *models.Margins) []arc {
	for u := range m.N() {
		_, later := m.Neighbours(u)
		r.Arcs += len(m.Links(u)) + 2*len(later)
	}
	r.Arcs /= 2
	arcs, component := make([]arc, 0, r.Arcs), r.component
	bound := make([]int32, m.N()) // u+1 for an item that is to follow u, and ^u for one to precede it
	for u := range int32(m.N()) {
		earlier, later := m.Neighbours(int(u))
		for _, v := range earlier {
			bound[v] = ^u
		}
		for _, v := range later {
			bound[v] = u + 1
			if component[u] == component[v] {
				arcs = append(arcs, arc{from: u, to: int32(v)})
			}
		}
		for _, l := range m.Links(int(u)) {
			switch {
			case l.Margin < 0 || component[u] != component[l.Item] || bound[l.Item] == u+1:
			case bound[l.Item] == ^u:
				r.Paid += l.Margin
			default:
				arcs = append(arcs, arc{u, int32(l.Item), l.Margin})
			}
		}
	}
	return arcs
}
