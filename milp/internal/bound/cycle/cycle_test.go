package cycle

import (
	"context"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

// A problem is margins under constraints. The engine takes dense ones too, which lets
// brute force check it.
type problem struct {
	m           *models.Margins
	constraints []models.Constraint
	least       int64
	// The same with more items, which makes it sparse.
	padded *models.Instance
	whole  *models.Margins
	tree.Bounds
}

// drawProblem draws a graph of chains and fans, or a tournament, on which the cycle bound is weak.
func drawProblem(t *rapid.T, minN, maxN int) *problem {
	var in *models.Instance
	switch rapid.IntRange(0, 3).Draw(t, "kind") {
	case 0:
		in = testkit.DrawGraph(t, minN, maxN)
	case 1:
		in = testkit.Draw(t, minN, maxN)
	default:
		in = testkit.Tournament(t, maxN, rapid.Uint64().Draw(t, "seed"), rapid.SampledFrom([]int64{1, 1, 3, 100}).Draw(t, "heaviest"))
	}
	p := &problem{constraints: testkit.DrawConstraints(t, in.N(), 4)}
	// By way of sparse margins, whose constraints leave them as they are.
	p.padded = testkit.Pad(t, in, 0)
	padded, ceiling, err := p.padded.Constrain(p.constraints)
	if err != nil {
		t.Fatal(err)
	}
	p.m, p.least = padded.Sub(models.Identity(in.N())), ceiling-testkit.Optimum(in, p.constraints...)
	if p.m.Total() == 0 {
		t.Skip("no arcs")
	}
	p.whole, p.Order = padded, testkit.DrawOrder(t, in.N())
	p.m.Repair(p.Order)
	p.Loss = p.m.Loss(p.Order)
	return p
}

func (p *problem) requireTrue(t *rapid.T) {
	if p.Order.Check(p.m.N()) != nil || !testkit.Obeys(p.Order, p.constraints) || p.Loss != p.m.Loss(p.Order) || p.Lower > p.least {
		t.Fatalf("got %+v, but the least loss is %d", p.Bounds, p.least)
	}
}

// against is 1 for each arc that an order goes against, and whether it respects the fates.
func against(g *graph, fates []fate, order models.Order) (x []int, respects bool) {
	position := order.Positions()
	for a, e := range g.arcs {
		back := position[e.Tail] > position[e.Head]
		x = append(x, 0)
		if fates[a] != free && back != (fates[a] == reversed) {
			return nil, false
		} else if back {
			x[a] = 1
		}
	}
	return x, true
}

func TestRowsBoundAndFixingHoldForAnyFatesAndMultipliers(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		p := drawProblem(t, 3, 7)
		root := NewRoot(p.m, p.Order, 1)
		lp := root.relaxation
		for range rapid.IntRange(0, 4).Draw(t, "decisions") {
			root.rounder.round(t.Context(), lp, math.MaxInt, &p.Bounds)
			infeasible := lp.separate(t.Context(), root.rounder.refused, nodeEffort).infeasible
			lp.ascend()
			root.halver.separate(t.Context(), lp)
			a := rapid.IntRange(0, len(lp.arcs)-1).Draw(t, "arc")
			if !infeasible && lp.fates[a] == free {
				lp.fates[a] = rapid.SampledFrom([]fate{kept, reversed}).Draw(t, "fate")
			}
			if infeasible || !lp.settle() {
				for order := range testkit.Permutations(p.m.N()) {
					_, respects := against(lp.graph, lp.fates, order)
					if respects {
						t.Fatalf("%v respects %v, which was called impossible", order, lp.fates)
					}
				}
				return
			}
		}
		lp.ascend()
		for i := range lp.rows {
			lp.rows[i].multiplier *= rapid.SampledFrom([]float64{1, 1, 1, 1, 1, 1, 0.5, 2, -1, 1e30, math.NaN()}).Draw(t, "damage")
		}
		bound, given := lp.certify(), slices.Clone(lp.fates)
		limit := min(lp.RoundUp(bound)+p.m.Total()/int64(rapid.IntRange(1, 50).Draw(t, "share")), p.m.Total())
		feasible := lp.FixByCost(limit)
		for order := range testkit.Permutations(p.m.N()) {
			_, wanted := against(lp.graph, given, order)
			_, survives := against(lp.graph, lp.fates, order)
			loss := p.m.Loss(order)
			if wanted && loss < lp.RoundUp(bound) {
				t.Fatalf("%v loses %d, below the lower bound %d", order, loss, lp.RoundUp(bound))
			} else if wanted && loss <= limit && (!feasible || !survives) {
				t.Fatalf("%v loses %d, within %d, but was cut off", order, loss, limit)
			}
		}
	})
}

// A cut holds for every order if it holds for the order that loses least of it.
func TestCutsHoldForEveryOrder(t *testing.T) {
	t.Parallel()
	checked := 0
	for seed := range uint64(20) {
		m := testkit.Tournament(t, 24, seed, int64(1+seed%2*20)).Margins()
		s := tree.Bounds{Order: models.Identity(m.N()), Loss: m.Total()}
		root := NewRoot(m, s.Order, seed)
		for range 20 {
			root.Tighten(t.Context(), &s, 0)
		}
		for _, r := range root.rows {
			var arcs []models.Arc
			var items []int32
			number := func(u int32) int {
				if !slices.Contains(items, u) {
					items = append(items, u)
				}
				return slices.Index(items, u)
			}
			for _, a := range root.arcsOf(&r) {
				arcs = append(arcs, models.Arc{From: number(root.arcs[a].Tail), To: number(root.arcs[a].Head), Weight: 1})
			}
			if r.need > 1 && len(items) <= 13 {
				checked++
				least := int64(r.size) - testkit.Optimum(testkit.Graph(t, len(items), arcs))
				if least < int64(r.need) {
					t.Fatalf("an order loses %d of %v, not %d", least, arcs, r.need)
				}
			}
		}
	}
	if testkit.UsualCases() && checked < 100 {
		t.Errorf("only %d cuts were found", checked)
	}
}

// With few rounds at the root and a poor order, the tree has to find the optimum itself
// and cannot afford to cut it off.
func TestRootAndTreeProveTheOptimum(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		p := drawProblem(t, 8, 16)
		root := NewRoot(p.m, p.Order, 1)
		for range rapid.SampledFrom([]int{0, 0, 1, 15}).Draw(t, "rounds") {
			root.Tighten(t.Context(), &p.Bounds, rapid.SampledFrom([]int64{0, 0, 1, 5000}).Draw(t, "work"))
			p.requireTrue(t)
		}
		for search := root.Tree(&p.Bounds, drawPlan(t)); !search.Exhausted(); {
			search.Step(t.Context(), &p.Bounds, 0)
			p.requireTrue(t)
		}
		if p.Gap() != 0 {
			t.Fatalf("loss %d, lower bound %d", p.Loss, p.Lower)
		}
	})
}

// forgetful has no memory for warm starts, and keeps no order until it has decided every arc.
type forgetful struct {
	tree.Engine[node]
	lp *relaxation
}

func (f forgetful) Branch(first, second *node, _ int) tree.Arc {
	return f.Engine.Branch(first, second, 0)
}

func (f forgetful) Tighten(ctx context.Context, hand []*tree.Node[node], best *tree.Bounds, slack int64) (place int, open bool) {
	own := tree.Bounds{Order: slices.Clone(best.Order), Loss: best.Loss}
	lower := hand[0].Lower
	place, open = f.Engine.Tighten(ctx, hand, &own, slack)
	if !open {
		best.Offer(own.Order, own.Loss)
	} else if own.Loss < best.Loss {
		// What was deduced from the forgotten order must be forgotten with it.
		hand[0].Lower = lower
		copy(f.lp.fates, hand[0].State.fates)
		f.lp.dropRows()
		f.lp.settle()
	}
	return place, open
}

func TestColdNodesProveTheOptimum(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		p := drawProblem(t, 8, 15)
		e := newEngine(newGraph(p.m), p.Order, 1)
		search := forgetfulTree(e, &p.Bounds)
		for !search.Exhausted() {
			search.Step(t.Context(), &p.Bounds, 0)
		}
		p.requireTrue(t)
		if p.Loss != p.least {
			t.Fatalf("got %d, want %d", p.Loss, p.least)
		}
	})
}

func TestADAGRefusesJustTheArcsThatCloseACycle(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		m := testkit.DrawGraph(t, 5, 60).Margins()
		if m.Total() == 0 {
			t.Skip("no arcs")
		}
		lp := newRelaxation(newGraph(m), 1)
		d, admitted := newDAG(lp.graph, testkit.DrawOrder(t, m.N())), simple.NewDirectedGraph()
		if rapid.Bool().Draw(t, "crowded") {
			for u := range d.key {
				d.key[u] /= 2 * spacing // ties, and no room between keys
			}
		}
		for _, a := range testkit.DrawOrder(t, len(lp.arcs)) {
			tail, head := simple.Node(lp.arcs[a].Tail), simple.Node(lp.arcs[a].Head)
			closes := admitted.Node(head.ID()) != nil && topo.PathExistsIn(admitted, head, tail)
			if d.admit(&lp.adjacency, int32(a), lp.arcs[a], math.MaxInt) == closes {
				t.Fatalf("arc %v closes a cycle: %v", lp.arcs[a], closes)
			} else if !closes {
				admitted.SetEdge(simple.Edge{F: tail, T: head})
			}
			for b, e := range lp.arcs {
				if d.admitted[b] && !d.leadsOn(e) {
					t.Fatalf("arc %v leads back", e)
				}
			}
		}
	})
}

func TestSearchesDoNotPayForEveryArcOfAHub(t *testing.T) {
	t.Parallel()
	const blades = 5000 // triangles that share item 0
	var arcs []models.Arc
	for u := 1; u < 2*blades; u += 2 {
		arcs = append(arcs, models.Arc{To: u, Weight: 1}, models.Arc{From: u, To: u + 1, Weight: 1}, models.Arc{From: u + 1, Weight: 1})
	}
	m := testkit.Graph(t, 2*blades+1, arcs).Margins()
	s := tree.Bounds{Order: models.Identity(m.N()), Loss: blades}
	root := NewRoot(m, s.Order, 1)
	for s.Gap() > 0 && root.Work() < 5000*blades {
		root.Tighten(t.Context(), &s, 5000*blades)
	}
	if s.Gap() > blades/10 {
		t.Errorf("the lower bound is %d of %d after %d steps", s.Lower, s.Loss, root.Work())
	}
}

func TestALongRowMayLoseAllItsArcsButOne(t *testing.T) {
	t.Parallel()
	const n = 40_000
	var arcs []models.Arc
	for u := range n {
		arcs = append(arcs, models.Arc{From: u, To: (u + 1) % n, Weight: 1})
	}
	lp := newRelaxation(newGraph(testkit.Graph(t, n, arcs).Margins()), 1)
	lp.separate(t.Context(), []int32{0}, effort{reach: math.MaxInt, repeats: 1})
	if len(lp.rows) != 1 {
		t.Fatalf("got %d rows of one cycle", len(lp.rows))
	}
	for a := 1; a < n; a++ {
		lp.fates[a] = reversed
	}
	if !lp.settle() {
		t.Error("the reverse order was called impossible")
	}
}

func forgetfulTree(e *engine, b *tree.Bounds) tree.Search {
	e.root = &state{fates: slices.Clone(e.fates), centre: slices.Clone(e.centre)}
	return tree.New(b, []tree.Engine[node]{forgetful{e.serial(), e.relaxation}}, tree.Plan{})
}

// drawPlan may have the tree split at once, which a forecast with much work behind it allows.
func drawPlan(t *rapid.T) tree.Plan {
	return tree.Plan{
		Threads: rapid.IntRange(1, 3).Draw(t, "threads"), Memory: tree.Memory, Seed: 1,
		Pieces: rapid.SampledFrom([]int{0, 20}).Draw(t, "pieces"), Forecast: &tree.Forecast{Work: 1 << 40},
	}
}
