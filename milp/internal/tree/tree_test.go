package tree

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

// A node of the test engine is the arcs of its branches.
type arcs = []Arc

// enumerator is an engine that branches on each pair in turn. Its bound is the loss of the
// pairs that it has decided.
type enumerator struct {
	m     *models.Margins
	pairs []Arc
	node  arcs
	work  int64
}

func newEnumerator(m *models.Margins) *enumerator {
	e := &enumerator{m: m}
	for v := range m.N() {
		for u := range v {
			e.pairs = append(e.pairs, Before(u, v))
		}
	}
	return e
}

func lossOf(m *models.Margins, node arcs) (loss int64) {
	for _, a := range node {
		loss += max(m.At(int(a.Head), int(a.Tail)), 0)
	}
	return loss
}

// orders lists those that agree with the arcs of a node.
func orders(n int, node arcs) (all []models.Order) {
	for order := range testkit.Permutations(n) {
		position := order.Positions()
		if !slices.ContainsFunc(node, func(a Arc) bool { return position[a.Tail] > position[a.Head] }) {
			all = append(all, slices.Clone(order))
		}
	}
	return all
}

func (e *enumerator) Lower() int64               { return lossOf(e.m, e.node) }
func (e *enumerator) Premises() ([]Premise, int) { return nil, 0 }
func (e *enumerator) FixByCost(int64) bool       { return true }
func (e *enumerator) Free() int                  { return len(e.pairs) - len(e.node) }
func (e *enumerator) ColdBytes() int             { return 1 }
func (e *enumerator) Work() int64                { return e.work }

func (e *enumerator) Load(node *arcs) bool {
	e.node = slices.Clone(*node)
	e.work += shortestEpoch / 3 // so that a small tree takes many steps
	return len(orders(e.m.N(), e.node)) > 0
}

func (e *enumerator) Solve(context.Context, *Node[arcs], *Bounds, int) (float64, bool) {
	return float64(e.Lower()), true
}

func (e *enumerator) Round(_ context.Context, best *Bounds, _, _ bool) {
	if e.Free() == 0 {
		order := orders(e.m.N(), e.node)[0]
		best.Offer(order, e.m.Loss(order))
	}
}

func (e *enumerator) Enter(node *arcs, branches arcs) bool {
	*node = slices.Clone(branches)
	return true
}

func (e *enumerator) Choose() Arc { return e.pairs[len(e.node)] }

func (e *enumerator) Branch(first, second *arcs, _ int) Arc {
	a := e.Choose()
	*first = slices.Concat(e.node, arcs{a})
	*second = slices.Concat(e.node, arcs{a.Turned()})
	return a
}

// A recorder is a tracer that keeps the tree.
type recorder struct {
	node     arcs
	children []*recorder
	bounds   []int64 // all that was claimed for the node
	closings int
}

func (r *recorder) Bound(lp Relaxation) { r.bounds = append(r.bounds, lp.Lower()) }
func (r *recorder) Settle(lower int64)  { r.bounds = append(r.bounds, lower) }

func (r *recorder) Close(lower int64) {
	r.bounds = append(r.bounds, lower)
	r.closings++
}

func (r *recorder) Branch(a Arc) (with, against Tracer) {
	r.children = []*recorder{{node: slices.Concat(r.node, arcs{a})}, {node: slices.Concat(r.node, arcs{a.Turned()})}}
	return r.children[0], r.children[1]
}

func (r *recorder) check(t *rapid.T, m *models.Margins) {
	if r.closings+len(r.children)/2 != 1 {
		t.Fatalf("node %v was closed %d times, and has %d children", r.node, r.closings, len(r.children))
	}
	for _, order := range orders(m.N(), r.node) {
		if m.Loss(order) < slices.Max(r.bounds) {
			t.Fatalf("node %v has the bounds %v, but %v loses %d", r.node, r.bounds, order, m.Loss(order))
		}
	}
	for _, child := range r.children {
		child.check(t, m)
	}
}

func holdsAnOptimum(m *models.Margins, open []Subproblem, least int64) bool {
	return slices.ContainsFunc(open, func(s Subproblem) bool {
		return s.Lower <= least && slices.ContainsFunc(orders(m.N(), s.Branches), func(order models.Order) bool { return m.Loss(order) == least })
	})
}

// exhaust searches a random instance to the end, and checks the bounds after each step.
func exhaust(t *rapid.T, slack int64, tracer Tracer) (m *models.Margins, b *Bounds) {
	m = testkit.Draw(t, 2, 5).Margins()
	least := int64(math.MaxInt64)
	for order := range testkit.Permutations(m.N()) {
		least = min(least, m.Loss(order))
	}
	b = &Bounds{Order: testkit.DrawOrder(t, m.N())}
	b.Loss = m.Loss(b.Order)
	b.Tracer = tracer
	engines := make([]Engine[arcs], rapid.IntRange(1, 4).Draw(t, "threads"))
	for i := range engines {
		engines[i] = Serial[arcs]{Steps: newEnumerator(m), Patience: Patience{Least: 1, Most: 2}}
	}
	// A forecast with much work behind it lets the tree split at once.
	plan := Plan{Memory: Memory, Pieces: rapid.SampledFrom([]int{0, 5, 50}).Draw(t, "pieces"), Forecast: &Forecast{Work: 1 << 40}}
	for search := New(b, engines, plan); !search.Exhausted(); {
		search.Step(t.Context(), b, slack)
		if b.Loss-slack > least && !holdsAnOptimum(m, search.Open(), least) {
			t.Fatalf("no optimum is left in %+v", search.Open())
		}
		if b.Lower > least || b.Loss != m.Loss(b.Order) {
			t.Fatalf("got %+v, but the least loss is %d", b, least)
		}
	}
	return m, b
}

func TestASearchEndsWithinItsSlackOfTheOptimum(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		slack := rapid.SampledFrom([]int64{0, 0, 1, 10}).Draw(t, "slack")
		_, b := exhaust(t, slack, nil)
		if b.Gap() > slack {
			t.Fatalf("got %+v", b)
		}
	})
}

func TestATracerHearsOfEveryNodeAndOnlyTrueBounds(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		root := new(recorder)
		m, _ := exhaust(t, rapid.Int64Range(0, 2).Draw(t, "slack"), root)
		root.check(t, m)
	})
}

func TestAForecastKnowsATreeThatHasTheSameShapeThroughout(t *testing.T) {
	// Each branch closes a tenth of the gap, so the tree has ten full levels.
	f := Forecast{Span: 1000}
	for gap := int64(100); gap <= 1000; gap += 100 {
		f.learn(visit{gap, gap - 100})
		f.Work += 1e9
	}
	open := []Subproblem{{}, {LowerBound: LowerBound{Lower: 700}}, {LowerBound: LowerBound{Lower: 1000}}}
	if got := f.WorkFor(open, 1000); got != 1e9*(1023+7) {
		t.Errorf("got %v", got)
	}
}
