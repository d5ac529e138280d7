package packing

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

func start(m *models.Margins, order models.Order) (*Packing, *tree.Bounds) {
	s := &tree.Bounds{Order: order, Loss: m.Loss(order)}
	return New(m, models.Identity(m.N()), s.Loss), s
}

func TestTheLowerBoundIsTrueWhereverItIsStopped(t *testing.T) {
	var packed, lost float64
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.DrawAny(t, 3, 12)
		constraints := testkit.DrawConstraints(t, in.N(), 3)
		m, ceiling, err := in.Constrain(constraints)
		if err != nil {
			t.Skip(err)
		}
		least := ceiling - testkit.Optimum(in, constraints...)
		p, s := start(m, testkit.DrawOrder(t, in.N()))
		for work := rapid.Int64Range(0, 500).Draw(t, "work"); p.Passes() < 20; {
			p.Tighten(t.Context(), s, work)
			if s.Lower > least {
				t.Fatalf("lower bound %d, but the best order loses %d", s.Lower, least)
			}
		}
		if least > 0 {
			packed += float64(s.Lower) / float64(least)
			lost++
		}
	})
	if packed < lost/2 {
		t.Errorf("the lower bounds average only %.2f of the least loss", packed/lost)
	}
}

// Cycles take as much from the arcs into an item as from those out of it, and at least
// three times their weight in all. That can be checked where brute force cannot go.
func TestWhatIsPackedIsACirculationWithinTheMargins(t *testing.T) {
	in, err := models.Generate(models.IO, 300, 1)
	if err != nil {
		t.Fatal(err)
	}
	m := in.Margins()
	p, s := start(m, heur.Borda(m))
	for p.Passes() == 0 {
		p.Tighten(t.Context(), s, 0)
	}
	var taken int64
	net := make([]int64, m.N())
	for u := range net {
		for v, residual := range p.row(u) {
			flow := m.At(u, v)<<p.up - int64(residual)
			if flow*int64(residual) < 0 || flow*m.At(u, v) < 0 {
				t.Fatalf("the margin %d has %d left", m.At(u, v)<<p.up, residual)
			}
			net[u], net[v], taken = net[u]+flow, net[v]-flow, taken+max(flow, -flow)
		}
	}
	for u, flow := range net {
		if flow != 0 {
			t.Fatalf("item %d is out by %d", u, flow)
		}
	}
	if taken < 3*p.packed || taken > 4*p.packed {
		t.Errorf("cycles of weight %d took %d", p.packed, taken)
	}
}

func TestMorePassesTightenTheLowerBoundHoweverTheWorkIsDivided(t *testing.T) {
	for _, family := range []models.Family{models.IO, models.Uniform, models.Planted} {
		in, err := models.Generate(family, 200, 1)
		if err != nil {
			t.Fatal(err)
		}
		lower := func(passes int, work int64) int64 {
			p, s := start(in.Margins(), heur.Borda(in.Margins()))
			for p.Passes() < passes {
				p.Tighten(t.Context(), s, work)
			}
			return s.Lower
		}
		first, later, divided := lower(1, 0), lower(16, 0), lower(16, 1000)
		if later <= first || later != divided {
			t.Errorf("%s: %d, then %d, and in small steps %d", family, first, later, divided)
		}
	}
}

func TestACancelledPackingDoesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p, s := start(testkit.Tournament(t, 20, 1, 9).Margins(), models.Identity(20))
	work := p.Tighten(ctx, s, 0)
	if work != 0 || s.Lower != 0 {
		t.Errorf("got the lower bound %d for %d steps", s.Lower, work)
	}
}
