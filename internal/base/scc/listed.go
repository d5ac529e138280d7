package scc

// Listed is [Components] for a sparse graph, by Tarjan's algorithm, in time that
// follows the arcs. appendHeads appends the vertices to which u has an arc, and is
// called once for each u.
func Listed(n int, appendHeads func(u int, heads []int32) []int32) [][]int {
	// A frame is a vertex on the path. Its heads not yet tried lie in heads, from base on.
	type frame struct {
		u, index int32
		base     int
	}
	var (
		path          []frame
		heads, open   []int32
		visited, done int32
		// low is 0 before a visit, then the least index reached, and at last less than 0:
		// the number of components done before, complemented.
		low = make([]int32, n)
	)
	enter := func(u int32) {
		visited++
		low[u], open, path = visited, append(open, u), append(path, frame{u, visited, len(heads)})
		heads = appendHeads(int(u), heads)
	}
	for root := n - 1; root >= 0; root-- {
		if low[root] == 0 {
			enter(int32(root))
		}
		for len(path) > 0 {
			at := path[len(path)-1]
			if len(heads) > at.base {
				v := heads[len(heads)-1]
				if low[v] == 0 {
					enter(v) // and come back to it
					continue
				}
				heads = heads[:len(heads)-1]
				if low[v] > 0 {
					low[at.u] = min(low[at.u], low[v])
				}
				continue
			}
			path = path[:len(path)-1]
			if low[at.u] == at.index {
				for low[at.u] > 0 {
					low[open[len(open)-1]], open = ^done, open[:len(open)-1]
				}
				done++
			}
		}
	}

	sizes := make([]int, done)
	parts := make([][]int, done)
	all := make([]int, n)
	for _, k := range low {
		sizes[done+k]++
	}
	for k, size := range sizes {
		parts[k], all = all[:0:size], all[size:]
	}
	for u, k := range low {
		parts[done+k] = append(parts[done+k], u)
	}
	return parts
}
