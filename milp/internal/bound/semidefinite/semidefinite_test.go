package semidefinite

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/models"
)

func ascended(m *models.Margins, passes, threads int) *Bound {
	b := New(m, 1, 1)
	b.r = newRelaxation(m, threads, 1)
	for range passes {
		b.Ascend(context.Background())
	}
	return b
}

func TestTheBoundIsNeverAboveTheLeastLoss(t *testing.T) {
	t.Parallel()
	cases, tight, each := 0, 0, 20
	if testing.Short() {
		each = 1
	}
	testkit.Check(t, func(t *rapid.T) {
		for range each {
			in := testkit.DrawAny(t, 3, 9)
			constraints := testkit.DrawConstraints(t, in.N(), rapid.SampledFrom([]int{0, 6}).Draw(t, "most"))
			m, ceiling, err := in.Constrain(constraints)
			if err != nil {
				t.Fatal(err)
			}
			least := ceiling - testkit.Optimum(in, constraints...)
			b := ascended(m, rapid.SampledFrom([]int{300, 300, 0, 5, 70}).Draw(t, "passes"), rapid.SampledFrom([]int{1, 1, 1, 3}).Draw(t, "threads"))
			lower, _ := b.Prove(context.Background(), 0)
			if lower > least {
				t.Fatalf("got %d, but an order loses %d", lower, least)
			}
			if least > 0 && b.r.passes > 300 {
				cases++
				if float64(lower) >= 0.97*float64(least) {
					tight++
				}
			}
		}
	})
	if testkit.UsualCases() && tight < cases*3/4 {
		t.Errorf("only %d of %d bounds were near the least loss", tight, cases)
	}
}

// paley is the tournament in which u beats v if their difference is a square, modulo a prime.
func paley(t *testing.T, n int) *models.Instance {
	var arcs []models.Arc
	for u := range n {
		for root := 1; root <= n/2; root++ {
			arcs = append(arcs, models.Arc{From: u, To: (u + root*root) % n, Weight: 1})
		}
	}
	return testkit.Graph(t, n, arcs)
}

func TestItBeatsTheTrianglesWhereTheyAreWeak(t *testing.T) {
	t.Parallel()
	// Every arc is on equally many cycles of three, so the triangles prove a third of the 171 arcs.
	in := paley(t, 19)
	lower, _ := ascended(in.Margins(), 600, 2).Prove(t.Context(), 0)
	if lower <= 171/3+1 || lower > in.Ceiling()-testkit.Optimum(in) {
		t.Errorf("got %d", lower)
	}
}

// neededShift is the least shift that makes the slack semidefinite, by gonum's eigenvalues.
func neededShift(t *testing.T, d *dual) float64 {
	order := len(d.diagonal)
	slack, scaled := newSymmetric(order), mat.NewSymDense(order, nil)
	d.fill(slack, 0)
	for i := range order {
		for j := range i + 1 {
			scaled.SetSym(i, j, slack[i/height][j][i%height]/math.Sqrt(d.norm[i]*d.norm[j]))
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(scaled, false) {
		t.Fatal("there are no eigenvalues")
	}
	return -eigen.RawValues()[0]
}

func TestAnUnderstatedEigenvalueIsRefused(t *testing.T) {
	t.Parallel()
	d := ascended(testkit.Tournament(t, 20, 1, 100).Margins(), 80, 1).r.fixDual()
	shift, slack := neededShift(t, d), newSymmetric(len(d.diagonal))
	if shift <= 0 || d.holds(t.Context(), 0, slack) || d.holds(t.Context(), 0.999*shift, slack) || !d.holds(t.Context(), 1.001*shift, slack) {
		t.Errorf("the factorisation does not agree with the shift %v", shift)
	}
}

func TestOnlyABalancedDualHoldsUnderTheFirstShift(t *testing.T) {
	t.Parallel()
	d := ascended(testkit.Tournament(t, 20, 1, 100).Margins(), 80, 1).r.fixDual()
	before := neededShift(t, d)
	d.balance(t.Context())
	if after := neededShift(t, d); before < firstShift || after > firstShift/2 {
		t.Errorf("the shift went from %v to %v", before, after)
	}
}

func TestMorePassesNeverRuinTheBound(t *testing.T) {
	t.Parallel()
	testkit.Long(t)
	b := ascended(testkit.Tournament(t, 40, 1, 100).Margins(), 200, 1)
	first, _ := b.Prove(t.Context(), 0)
	for range 3 {
		for range 200 {
			b.Ascend(t.Context())
		}
		if lower, _ := b.Prove(t.Context(), 0); lower < first || first == 0 {
			t.Errorf("got %d after %d passes, and %d at first", lower, b.r.passes, first)
		}
	}
}

func TestAFactorisationTellsTheSignOfTheLeastEigenvalue(t *testing.T) {
	t.Parallel()
	for _, order := range []int{1, 12, 13, 100, 260, 500} {
		if order > 100 && testing.Short() {
			break
		}
		rng := rand.New(rand.NewPCG(uint64(order), 0))
		dense := mat.NewSymDense(order, nil)
		for i := range order {
			for j := range i + 1 {
				dense.SetSym(i, j, rng.NormFloat64())
			}
		}
		var eigen mat.EigenSym
		if !eigen.Factorize(dense, false) {
			t.Fatal("there are no eigenvalues")
		}
		for _, least := range []float64{-1e-8, 1e-8} {
			s := newSymmetric(order)
			s.reset()
			for i := range order {
				for j := range i {
					s.set(i, j, dense.At(i, j))
				}
				s.set(i, i, dense.At(i, i)-eigen.RawValues()[0]+least)
			}
			if s.factorise(t.Context(), 2) != (least > 0) {
				t.Errorf("order %d: wrong about a least eigenvalue of %v", order, least)
			}
		}
	}
}

func TestAProofThatIsCutShortGivesNothing(t *testing.T) {
	t.Parallel()
	m := testkit.Tournament(t, 34, 1, 100).Margins()
	var whole int64
	work := budget.Allow(t.Context(), 0, func(ctx context.Context) { whole, _ = ascended(m, 100, 1).Prove(ctx, 0) })
	for _, allowed := range []int64{1, work / 2, work - 1} {
		budget.Allow(t.Context(), allowed, func(ctx context.Context) {
			if lower, _ := ascended(m, 100, 1).Prove(ctx, 0); lower != 0 || whole == 0 {
				t.Errorf("got %d in %d of %d steps, and %d in all", lower, allowed, work, whole)
			}
		})
	}
}

// BenchmarkPass counts the 8 operations for each coordinate of a triple's sum.
func BenchmarkPass(b *testing.B) {
	for _, n := range []int{100, 200} {
		for threads := 1; threads <= 2; threads++ {
			b.Run(fmt.Sprintf("%d items, %d threads", n, threads), func(b *testing.B) {
				r := newRelaxation(testkit.Tournament(b, n, 1, 100).Margins(), threads, 1)
				for b.Loop() {
					r.pass(multiplierStep)
				}
				b.ReportMetric(8*64*float64(planesFor(n)*pairwise.Triples(n)*b.N)/b.Elapsed().Seconds()/1e9, "Gflop/s")
			})
		}
	}
}

// BenchmarkBound is a whole bound of 100 items, with its cuts and its proof.
func BenchmarkBound(b *testing.B) {
	m := testkit.Tournament(b, 100, 1, 100).Margins()
	for threads := 1; threads <= 2; threads++ {
		b.Run(fmt.Sprintf("%d threads", threads), func(b *testing.B) {
			for b.Loop() {
				if lower, _ := ascended(m, 1000, threads).Prove(b.Context(), 0); lower == 0 {
					b.Fatal("there is no bound")
				}
			}
		})
	}
}

func BenchmarkFactorise(b *testing.B) {
	const order = 4951 // for 100 items
	for threads := 1; threads <= 2; threads++ {
		b.Run(fmt.Sprintf("%d threads", threads), func(b *testing.B) {
			s := newSymmetric(order)
			for b.Loop() {
				s.reset()
				s.factorise(b.Context(), threads)
			}
			b.ReportMetric(order*order*order/3.0*float64(b.N)/b.Elapsed().Seconds()/1e9, "Gflop/s")
		})
	}
}
