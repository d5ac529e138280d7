// Package scc finds the strong components of a directed graph, in O(n) memory
// besides the arcs, where a general graph library copies them all into maps.
package scc

// An Arcs answers whether a graph has some arc between two vertices.
type Arcs func(u, v int) bool

// Components returns the strong components of a graph on n vertices, in
// topological order, each in ascending order. out(u, v) tells whether there is
// an arc from u to v, and in(u, v) whether there is one from v to u; they are
// separate so that both can read a matrix along its rows. Vertices with no arcs
// keep their order.
//
// It is Kosaraju's algorithm, asking only about vertices not yet visited. That is
// O(n²) questions at most, and O(n) on a dense, strongly connected graph.
func Components(n int, out, in Arcs) [][]int {
	finished := make([]int, 0, n)
	forward := newSearch(n, out)
	for u := n - 1; u >= 0; u-- {
		forward.visit(u, func(v int) { finished = append(finished, v) })
	}

	component, count := make([]int, n), 0
	backward := newSearch(n, in)
	for i := n - 1; i >= 0; i-- {
		if backward.visit(finished[i], func(v int) { component[v] = count }) {
			count++
		}
	}

	parts := make([][]int, count)
	for u, k := range component {
		parts[k] = append(parts[k], u)
	}
	return parts
}

// A search is a depth-first search that skips visited vertices.
type search struct {
	arc  Arcs
	skip []int // leads from a vertex to the first unvisited one at or after it
}

func newSearch(n int, arc Arcs) *search {
	s := &search{arc: arc, skip: make([]int, n+1)}
	for u := range s.skip {
		s.skip[u] = u
	}
	return s
}

// visit calls finish on every unvisited vertex that u reaches, in postorder, and
// reports whether u itself was unvisited.
func (s *search) visit(u int, finish func(v int)) bool {
	if s.skip[u] != u {
		return false
	}
	s.skip[u] = u + 1
	for v := s.unvisited(0); v < len(s.skip)-1; v = s.unvisited(v + 1) {
		if s.arc(u, v) {
			s.visit(v, finish)
		}
	}
	finish(u)
	return true
}

func (s *search) unvisited(v int) int {
	for s.skip[v] != v {
		s.skip[v] = s.skip[s.skip[v]]
		v = s.skip[v]
	}
	return v
}

// Labels tells, for each of n vertices, the index of the component that holds it.
func Labels(components [][]int, n int) []int32 {
	label := make([]int32, n)
	for k, component := range components {
		for _, v := range component {
			label[v] = int32(k)
		}
	}
	return label
}
