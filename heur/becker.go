package heur

import (
	"cmp"
	"math/bits"

	"github.com/lop/lop/models"
)

// Becker takes the item with the best ratio of outgoing to incoming weight among
// those left, again and again, in O(n²). A pair with a negative weight is first
// shifted so that its smaller weight is zero.
func Becker(in *models.Instance) models.Order {
	flows := beckerFlows(in)
	return selected(in.N(), flows.compare, func(taken int, left []int) {
		weights, margins := in.Row(taken), in.Margins().Row(taken)
		for _, v := range left {
			f := pairFlow(weights[v], margins[v])
			flows[v].in -= f.out
			flows[v].out -= f.in
		}
	})
}

// BeckerStatic orders the items by their ratios in the whole instance, in O(n²).
func BeckerStatic(in *models.Instance) models.Order {
	return sorted(in.N(), beckerFlows(in).compare)
}

// A flow is the weight that leaves an item and the weight that enters it.
type flow struct{ out, in uint64 }

type flows []flow

// pairFlow is the flow of u within the pair that has c[u][v] = weight.
func pairFlow(weight, margin int64) flow {
	back := weight - margin
	shift := min(weight, back, 0)
	return flow{out: uint64(weight - shift), in: uint64(back - shift)}
}

func beckerFlows(in *models.Instance) flows {
	all := make(flows, in.N())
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

// compare puts idle items first, then those that nothing enters by what leaves
// them, then the others by ratio, cross-multiplied in 128 bits.
func (all flows) compare(u, v int) int {
	a, b := all[u], all[v]
	if a.in == 0 || b.in == 0 {
		// An idle item's out-1 wraps round to the largest number.
		return cmp.Or(cmp.Compare(a.in, b.in), cmp.Compare(b.out-1, a.out-1))
	}
	aHigh, aLow := bits.Mul64(a.out, b.in)
	bHigh, bLow := bits.Mul64(b.out, a.in)
	if aHigh != bHigh {
		return cmp.Compare(bHigh, aHigh)
	}
	return cmp.Compare(bLow, aLow)
}
