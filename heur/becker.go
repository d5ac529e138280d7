package heur

import (
	"cmp"
	"math/bits"

	"github.com/lop/lop/heur/internal/sparse"
	"github.com/lop/lop/models"
)

// Becker takes the item with the best ratio of outgoing to incoming weight among
// those left, again and again, in O(n²), or in O((n + m) log n) on a sparse instance
// of m arcs. A pair with a negative weight is first shifted so that its smaller
// weight is zero.
func Becker(in *models.Instance) models.Order {
	flows := beckerFlows(in)
	if in.Margins().Sparse() {
		byItem := pairsByItem(in)
		return selectedByHeap(in.N(), flows.compare, func(taken int, left *sparse.Heap) {
			for _, p := range byItem[taken] {
				flows[p.other].subtract(p.flow)
				left.Fix(p.other)
			}
		})
	}
	return selected(in.N(), flows.compare, func(taken int, left []int) {
		weights, margins := in.Row(taken), in.Margins().Row(taken)
		for _, v := range left {
			flows[v].subtract(pairFlow(weights[v], margins[v]))
		}
	})
}

// BeckerStatic orders the items by their ratios in the whole instance. The cost is one
// pass over the weights, and a sort.
func BeckerStatic(in *models.Instance) models.Order {
	return sorted(in.N(), beckerFlows(in).compare)
}

// A flow is the weight that leaves an item and the weight that enters it.
type flow struct{ out, in uint64 }

// subtract takes away a pair, given the other item's flow within it.
func (f *flow) subtract(other flow) { f.out, f.in = f.out-other.in, f.in-other.out }

type flows []flow

// pairFlow is the flow of u within the pair that has c[u][v] = weight.
func pairFlow(weight, margin int64) flow {
	back := weight - margin
	shift := min(weight, back, 0)
	return flow{out: uint64(weight - shift), in: uint64(back - shift)}
}

func beckerFlows(in *models.Instance) flows {
	all := make(flows, in.N())
	if in.Margins().Sparse() {
		eachPair(in, func(u int, p pair) {
			all[u].out += p.out
			all[u].in += p.in
		})
		return all
	}
	for u := range all {
		var sum flow
		margins := in.Margins().Row(u)
		for v, weight := range in.Row(u) {
			f := pairFlow(weight, margins[v])
			sum.out += f.out
			sum.in += f.in
		}
		all[u] = sum
	}
	return all
}

// A pair is an item's flow with one other item.
type pair struct {
	other int
	flow
}

// eachPair visits every pair that has a weight, once for each of its items.
func eachPair(in *models.Instance, visit func(u int, p pair)) {
	for a := range in.Arcs() {
		back := in.Weight(a.To, a.From)
		f := pairFlow(a.Weight, a.Weight-back)
		visit(a.From, pair{a.To, f})
		if back == 0 {
			visit(a.To, pair{a.From, flow{out: f.in, in: f.out}})
		}
	}
}

func pairsByItem(in *models.Instance) [][]pair {
	byItem := make([][]pair, in.N())
	for u := range byItem {
		byItem[u] = make([]pair, 0, len(in.Margins().Links(u))) // all but the tied pairs
	}
	eachPair(in, func(u int, p pair) { byItem[u] = append(byItem[u], p) })
	return byItem
}

// compare puts isolated items first, then those that nothing enters by what leaves
// them, then the others by ratio, cross-multiplied in 128 bits.
func (all flows) compare(u, v int) int {
	a, b := all[u], all[v]
	if a.in == 0 || b.in == 0 {
		// An isolated item's out-1 wraps round to the largest number.
		return cmp.Or(cmp.Compare(a.in, b.in), cmp.Compare(b.out-1, a.out-1))
	}
	aHigh, aLow := bits.Mul64(a.out, b.in)
	bHigh, bLow := bits.Mul64(b.out, a.in)
	if aHigh != bHigh {
		return cmp.Compare(bHigh, aHigh)
	}
	return cmp.Compare(bLow, aLow)
}
