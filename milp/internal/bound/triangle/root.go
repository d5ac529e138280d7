// Package triangle is the builtin engine for dense margins. Its model has a variable
// for each pair, and a row for each triple that forbids its two cycles.
package triangle

import (
	"context"
	"math"
	"sync"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/milp/internal/bound/batch"
	"github.com/lop/lop/milp/internal/cuts"
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/relax"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

// A Root is the relaxation of a whole part, before any branching.
type Root struct {
	*relaxation
	rounder rounder
	effort  cuts.Effort
	history *history // nil before the first tree
	top     *node    // what its own tree starts from, once it has one
	// cutRounds counts the rounds with cuts, which wait for the triangles to slow.
	cutRounds int
	ownWork   int64 // before its tree
	progress  relax.Progress
}

// NewRoot starts from an order that obeys the constraints of m.
func NewRoot(m *models.Margins, order models.Order, seed uint64) *Root {
	return newRoot(m, pairwise.Forced(m), order, seed)
}

func newRoot(m *models.Margins, fixed *pairwise.Relation, order models.Order, seed uint64) *Root {
	r := &Root{relaxation: newRelaxation(newObjective(m), fixed, order, seed), rounder: newRounder(m)}
	r.work += int64(20 * m.N() * m.N())
	return r
}

// Seed draws a seed from the root's own randomness.
func (r *Root) Seed() uint64 { return r.source.Uint64() }

// OnThreads lets the root seek its cuts on some threads, and returns it.
func (r *Root) OnThreads(threads int) *Root {
	r.threads = threads
	return r
}

// Tighten gives the root one round, and fixes what pairs it can. It keeps every
// order that is as good as the best, so that one always respects them.
func (r *Root) Tighten(ctx context.Context, s *tree.Bounds, _ int64) {
	if left := budget.WorkLeft(ctx); left > 0 {
		r.deadline = r.work + left
		defer func() { r.deadline = 0 }()
	}
	if s.Tracer != nil && r.origins == nil {
		r.origins = &origins{cuts: map[uint64]*tree.Row{}}
	}
	if r.n > thoroughItems {
		r.guide = &guide{s.Order, s.Order.Positions()}
		defer func() { r.guide = nil }()
	}
	tolerable := tolerableViolation(s.Lower, s.Loss) * min(1, coarseRounds/float64(len(r.progress)))
	if r.beyondProof(s) {
		tolerable *= finer
	}
	r.separate(ctx, tolerable)
	if (r.cutRounds > 0 || len(r.progress) >= minRounds/2 && r.progress.SlowerThan(2*relax.TailOff, s.Loss)) && r.wantsCuts(s) {
		r.cutRounds++
		r.widenLadders(s)
		r.cut(ctx, r.free, r.effort)
	} else if r.wantsHeavyLadders(s) {
		r.heavyLadders(ctx)
	}
	r.ascend(ctx)
	bound := r.certify()
	s.Prove(r)
	r.progress = append(r.progress, r.Units(bound))
	if s.Gap() > 0 {
		r.rounder.round(ctx, r.relaxation, s)
	}
	if s.Gap() > 0 {
		s.Prune(r, s.Loss)
	}
}

func (r *Root) wantsCuts(s *tree.Bounds) bool {
	return r.n <= cutItems && (r.thorough() || float64(s.Gap()) > cutGap*float64(s.Loss))
}

// Outgrown reports whether [Root.Restarted] is worth its cost after so much work in the tree,
// which must be over least. A narrow gap is rather the slow end of the ascent than a want of cuts.
func (r *Root) Outgrown(s *tree.Bounds, treeWork, least int64) bool {
	if narrow(s) {
		least *= thoroughCost
	}
	if r.cutRounds > 0 {
		least = max(least, thoroughCost*r.ownWork)
	}
	return treeWork > least && !r.thorough() && r.n <= cutItems
}

func (r *Root) thorough() bool { return r.effort == cuts.Thorough }

func narrow(s *tree.Bounds) bool { return s.Gap() < s.Loss/batchGap }

// Restarted is a fresh root, for a part whose tree has grown large. It seeks cuts thoroughly,
// however small the gap, and its tree branches by the pseudo-costs of the old one.
func (r *Root) Restarted(order models.Order) *Root {
	fresh := NewRoot(r.m, order, r.Seed())
	fresh.effort = cuts.Thorough
	fresh.history = r.history
	return fresh
}

// TailedOff reports whether the root has done what it usefully can.
func (r *Root) TailedOff(s *tree.Bounds) bool {
	if len(r.progress) < minRounds || r.cutRounds < minRounds && r.wantsCuts(s) {
		return len(r.progress) >= relax.MaxRootRounds
	}
	patient := math.Pow(min(1, branchableItems/float64(r.n)), 3)
	if r.beyondProof(s) {
		patient *= slower
	} else if r.n <= cutItems {
		patient = max(patient, mostPatient)
	}
	return len(r.progress) >= relax.MaxRootRounds || r.progress.SlowerThan(relax.TailOff*patient, s.Loss)
}

// Fixed are the pairs that are decided so far.
func (r *Root) Fixed() *pairwise.Relation { return r.fixed }

// Tree takes over the relaxation.
func (r *Root) Tree(s *tree.Bounds, plan tree.Plan) tree.Search {
	each := r.searcherBytes() + batch.Bytes(r.n)
	batched := (r.n <= batchItems || r.thorough()) && s.Loss/r.Grain <= batchLoss && !narrow(s) && each <= plan.Memory
	if !batched {
		each = r.searcherBytes()
	}
	plan.Threads = max(min(plan.Threads, plan.Memory/each), 1)
	return r.tree(s, plan, batched)
}

func (r *Root) tree(s *tree.Bounds, plan tree.Plan, batched bool) tree.Search {
	r.ownWork = r.work
	r.threads = 1
	if r.history == nil {
		r.history = newHistory(len(r.pairs))
	}
	r.top = &node{branch: branch{-1, float64(s.Lower)}}
	r.top.fixed.Copy(r.fixed)
	if startBytes(r.centre, r.rows, r.cuts) <= plan.Memory/2 {
		r.top.keepStart(r.centre, r.rows, r.cuts)
	}
	engines := make([]tree.Engine[node], plan.Threads)
	start := func(i int, lp *relaxation, learnt *history) {
		e := newEngine(lp, learnt, r.top)
		engines[i] = tree.Serial[node]{Steps: e, Patience: patience}
		if batched {
			engines[i] = newBatchEngine(e, r.thorough())
		}
	}
	// Each engine is made on its own thread, so that no two share a line of the cache.
	var others sync.WaitGroup
	for i := 1; i < plan.Threads; i++ {
		others.Go(func() {
			lp := newRelaxation(r.objective, r.fixed, s.Order, plan.Seed+uint64(i))
			lp.mostRows = r.mostRows
			start(i, lp, r.history.clone())
		})
	}
	start(0, r.relaxation, r.history)
	others.Wait()
	return tree.New(s, engines, plan)
}

// searcherBytes is what a searcher's own relaxation takes.
func (r *Root) searcherBytes() int {
	return 100*len(r.pairs) + 24*cap(r.rows) + 8*len(r.point.present)
}

// Bytes is what the root takes now.
func (r *Root) Bytes() int64 { return int64(r.searcherBytes() + 30*len(r.pairs)) }

// rowBytes leaves room for the rows to be copied as they grow.
const rowBytes = 64

// LeastBytes is what a root of n items takes with a row for each pair.
func LeastBytes(n int) int64 {
	return int64((130+rowBytes)*n*n/2) + int64(min(pairwise.Triples(n), mostTriples)/8)
}

// Confine keeps the root within some bytes, and reports whether it has come near that.
func (r *Root) Confine(bytes int64) (full bool) {
	r.mostRows = int(min(maxRows, int64(len(r.pairs))+max(bytes-LeastBytes(r.n), 0)/rowBytes))
	return r.mostRows < maxRows && len(r.rows) >= r.mostRows
}
