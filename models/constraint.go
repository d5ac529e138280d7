package models

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A Constraint says that one item must come somewhere before another.
type Constraint struct{ Before, After int }

// A CycleError reports constraints that no order can obey.
type CycleError struct {
	// Each of these labels is to come before the next, and the last before the first.
	Labels []string
}

func (e *CycleError) Error() string {
	var quoted []string
	for _, label := range slices.Concat(e.Labels, e.Labels[:min(1, len(e.Labels))]) {
		quoted = append(quoted, strconv.Quote(label))
	}
	return "the constraints form a cycle: " + strings.Join(quoted, " before ")
}

// Constrain gives what stands in for [Instance.Margins] and [Instance.Ceiling]
// under constraints. Every solver returns only orders that those margins allow,
// and for each such order
//
//	Value(order) = ceiling - m.Loss(order).
//
// Dense margins are copied, and a pair that the constraints decide gets a positive
// margin that way round, so it costs nothing, and what it does cost comes off the
// ceiling. Sparse margins stay as they are, beside the constraints. A cycle among
// the constraints is a [*CycleError].
func (in *Instance) Constrain(constraints []Constraint) (m *Margins, ceiling int64, err error) {
	if len(constraints) == 0 {
		return in.Margins(), in.Ceiling(), nil
	}
	arcs := make([][]int, in.N())
	for _, c := range constraints {
		if min(c.Before, c.After) < 0 || max(c.Before, c.After) >= in.N() {
			return nil, 0, fmt.Errorf("the constraint %v names an index that is not among 0 to %d", c, in.N()-1)
		}
		arcs[c.Before] = append(arcs[c.Before], c.After)
	}
	sorted, cycle := sortTopologically(arcs)
	if cycle != nil {
		return nil, 0, &CycleError{Labels: in.Labels(cycle)}
	}

	free := in.Margins()
	m, ceiling = new(*free), in.Ceiling()
	m.d = slices.Clone(free.d)
	m.forced = newPrecedence(sorted, arcs, !free.Sparse())
	for u := 0; u < m.n && !m.Sparse(); u++ {
		for v := 0; v < m.n && len(arcs[u]) > 0; v++ {
			d := m.At(u, v)
			if d <= 0 && m.Forced(u, v) {
				size := max(-d, 1)
				m.Row(u)[v], m.Row(v)[u] = size, -size
				m.total, ceiling = m.total+size+d, ceiling+d
			}
		}
	}
	return m, ceiling, nil
}

// sortTopologically returns an order in which all arcs lead forward, or a cycle.
func sortTopologically(arcs [][]int) (sorted Order, cycle []int) {
	var path []int
	entered := make([]bool, len(arcs))
	done := make([]bool, len(arcs))
	var visit func(u int)
	visit = func(u int) {
		switch {
		case done[u] || cycle != nil:
		case entered[u]:
			cycle = slices.Clone(path[slices.Index(path, u):])
		default:
			entered[u], path = true, append(path, u)
			for _, v := range arcs[u] {
				visit(v)
			}
			done[u], path, sorted = true, path[:len(path)-1], append(sorted, u)
		}
	}
	for u := range arcs {
		visit(u)
	}
	slices.Reverse(sorted)
	return sorted, cycle
}

// Constrained reports whether any pair is [Margins.Forced].
func (m *Margins) Constrained() bool { return m.forced != nil }

// Forced reports whether the constraints put u before v, directly or by way of others.
// On sparse margins it searches the constraints.
func (m *Margins) Forced(u, v int) bool { return m.forced != nil && m.forced.holds(u, v) }

// Neighbours lists the items that are forced before u and after it with no other
// forced in between. Sparse margins may list some more that are forced. The caller
// must not change them.
func (m *Margins) Neighbours(u int) (earlier, later []int) {
	if m.forced == nil {
		return nil, nil
	}
	return m.forced.earlier[u], m.forced.later[u]
}

// Repair rearranges some or all of the items, in place, to obey the constraints.
// An order that obeys them stays as it is.
func (m *Margins) Repair(order Order) {
	if m.forced != nil && len(order) == m.n {
		m.forced.repair(order)
	} else if among := m.forced.sub(order, false); among != nil {
		own := Identity(len(order))
		among.repair(own)
		copy(order, own.Of(order))
	}
}
