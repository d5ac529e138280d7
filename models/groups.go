package models

// Groups counts the groups of items that have no weight between them. The first call takes
// a pass over the weights at most.
func (in *Instance) Groups() int {
	in.countGroups.Do(func() {
		parent := make([]int32, in.n)
		for u := range parent {
			parent[u] = int32(u)
		}
		root := func(u int32) int32 {
			for parent[u] != u {
				parent[u] = parent[parent[u]]
				u = parent[u]
			}
			return u
		}
		in.groups = in.n
		for a := range in.Arcs() {
			u, v := root(int32(a.From)), root(int32(a.To))
			if u != v {
				parent[max(u, v)] = min(u, v)
				in.groups--
			}
			if in.groups == 1 {
				return
			}
		}
	})
	return in.groups
}
