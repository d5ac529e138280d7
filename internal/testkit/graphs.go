package testkit

import (
	"math/rand/v2"
	"slices"

	"pgregory.net/rapid"

	"github.com/lop/lop/models"
)

var arcWeights = []func(rng *rand.Rand) int64{
	func(*rand.Rand) int64 { return 1 },
	func(rng *rand.Rand) int64 { return 1 + rng.Int64N(3) },
	func(rng *rand.Rand) int64 { return 1 + rng.Int64N(1000) },
	func(rng *rand.Rand) int64 { return rng.Int64N(8) - 3 },
	func(rng *rand.Rand) int64 { return rng.Int64N(1 << rng.IntN(16)) },
}

// Graph makes an unlabelled instance of arcs, or fails the test.
func Graph(t rapid.TB, n int, arcs []models.Arc) *models.Instance {
	t.Helper()
	in, err := models.FromArcs(n, arcs, models.Meta{Kind: models.Graph})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// DrawGraph draws a graph of minN to maxN items from [DrawArcs].
func DrawGraph(t *rapid.T, minN, maxN int) *models.Instance {
	n, arcs := DrawArcs(t, minN, maxN)
	return Graph(t, n, arcs)
}

// DrawArcs draws a random core, and draws its arcs out into chains and fans until
// there are n items. The list is rich in parallel and opposite arcs, in loops, and
// in unit, zero and negative weights.
func DrawArcs(t *rapid.T, minN, maxN int) (n int, arcs []models.Arc) {
	rng := drawSource(t)
	n = minN + rng.IntN(maxN-minN+1)
	if n == 0 {
		return 0, nil
	}
	weigh := arcWeights[rng.IntN(len(arcWeights))]
	name := rng.Perm(n)
	add := func(u, v int) { arcs = append(arcs, models.Arc{From: u, To: v, Weight: weigh(rng)}) }

	core := 1 + max(rng.IntN(n), rng.IntN(n))
	for range core + rng.IntN(3*core) {
		add(rng.IntN(core), rng.IntN(core))
	}
	for u, i := core, 0; u < n; u++ {
		if rng.IntN(3) == 0 { // otherwise the same chain or fan grows
			i = rng.IntN(len(arcs))
		}
		a := arcs[i]
		switch rng.IntN(8) {
		case 0: // u has no arcs
		case 1, 2, 3: // u lies beside the arc
			add(a.From, u)
			add(u, a.To)
		default: // u lies on it
			arcs[i].To = u
			add(u, a.To)
		}
	}
	for range rng.IntN(2 + n/2) {
		a := arcs[rng.IntN(len(arcs))]
		switch rng.IntN(4) {
		case 0:
			add(a.From, a.To)
		case 1:
			add(a.To, a.From)
		case 2:
			add(a.From, a.From)
		default:
			add(a.To, rng.IntN(n))
		}
	}

	for i, a := range arcs {
		arcs[i].From, arcs[i].To = name[a.From], name[a.To]
	}
	rng.Shuffle(len(arcs), func(i, j int) { arcs[i], arcs[j] = arcs[j], arcs[i] })
	t.Logf("%d items, arcs: %v", n, arcs)
	return n, arcs
}

// Pad adds items with no arcs after those of in, until there are at least n and the
// margins are sparse. So brute force on in can check the sparse solvers.
func Pad(t rapid.TB, in *models.Instance, n int) *models.Instance {
	t.Helper()
	arcs := slices.Collect(in.Arcs())
	for n = max(n, in.N()); ; n += 1 + n/8 {
		padded := Graph(t, n, arcs)
		if padded.Margins().Sparse() {
			return padded
		}
	}
}

// Fill adds one weight to both sides of every pair, which leaves the margins as
// they are but has them kept dense.
func Fill(t rapid.TB, in *models.Instance) *models.Instance {
	t.Helper()
	var lift int64
	for a := range in.Arcs() {
		lift = max(lift, -a.Weight)
	}
	weights := make([][]int64, in.N())
	for u := range weights {
		weights[u] = slices.Clone(in.Row(u))
		for v := range weights[u] {
			weights[u][v] += lift + 1
		}
	}
	filled := Instance(t, weights)
	if filled.Margins().Sparse() {
		t.Fatal("a full matrix has sparse margins")
	}
	return filled
}
