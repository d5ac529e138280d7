package packing

import "github.com/lop/lop/milp/internal/pairwise"

// A network is the residual capacity of the arcs. Arcs of at least some width may be
// admitted to rows of bits, in which cycles are quick to find.
type network struct {
	// residual is by pair, row by row: positive for an arc from the higher item to the lower.
	residual []int32
	width    int32
	// out holds the admitted arcs, and in holds them turned round.
	out, in pairwise.Bits
}

func pairs(n int) int { return n * (n - 1) / 2 }

func words(n int) int { return (n + 255) / 256 * 4 }

func newNetwork(n int) network {
	return network{residual: make([]int32, pairs(n)), out: pairwise.NewBits(n, words(n)), in: pairwise.NewBits(n, words(n))}
}

// row is the capacity between u and the items below it.
func (g *network) row(u int) []int32 { return g.residual[pairs(u):][:u] }

func (g *network) cell(u, v int) *int32 {
	high := uint(max(u, v))
	return &g.residual[high*(high-1)/2+uint(min(u, v))]
}

// between is the capacity on the arc between two items, whichever way it runs.
func (g *network) between(u, v int) int32 {
	residual := *g.cell(u, v)
	return max(residual, -residual)
}

func (g *network) admit(u, v int) {
	g.out.Add(u, v)
	g.in.Add(v, u)
}

func (g *network) dismissAll() {
	clear(g.out.All)
	clear(g.in.All)
	g.width = 0
}

// narrow takes flow off the arc between two items, and reports whether it is still wide enough.
func (g *network) narrow(u, v int, flow int32) bool {
	residual := g.cell(u, v)
	sign := *residual >> 31
	*residual -= flow ^ sign - sign
	return *residual^sign-sign >= g.width
}

// take narrows the admitted arc from u to v, and reports whether it stays admitted.
func (g *network) take(u, v int, flow int32) bool {
	if g.narrow(u, v, flow) {
		return true
	}
	g.out.Remove(u, v)
	g.in.Remove(v, u)
	return false
}

// meet is the first word from i on in which two rows of bits share a bit, or their length.
func meet(a, b []uint64, i int) int {
	b = b[:len(a)]
	for ; i+4 <= len(a); i += 4 {
		x := a[i : i+4 : i+4]
		y := b[i : i+4 : i+4]
		if x[0]&y[0]|x[1]&y[1]|x[2]&y[2]|x[3]&y[3] != 0 {
			break
		}
	}
	for i < len(a) && a[i]&b[i] == 0 {
		i++
	}
	return i
}
