// Package triangle is the builtin engine for dense margins. Its model has a variable
// for each pair, and a row for each triple that forbids its two cycles.
package triangle

import (
	"context"
	"math"

	"github.com/lop/lop/milp/internal/cuts"
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/proof"
	"github.com/lop/lop/milp/internal/rounds"
	"github.com/lop/lop/milp/internal/squad"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

// A Root is the relaxation of a whole part, before any branching.
type Root struct {
	m       *models.Margins
	lp      *relaxation
	rounder rounder
	effort  cuts.Effort
	history *history // nil before the first tree
	// cutRounds counts the rounds with cuts, which wait for the triangles to slow.
	cutRounds int
	ownWork   int64 // before its tree
	pace      tree.Pace
}

// NewRoot starts from an order that obeys the constraints of m.
func NewRoot(m *models.Margins, order models.Order, seed uint64) *Root {
	return newRoot(m, pairwise.Forced(m), order, seed)
}

func newRoot(m *models.Margins, fixed *pairwise.Relation, order models.Order, seed uint64) *Root {
	r := &Root{m: m, lp: newRelaxation(newObjective(m), fixed, order, seed), rounder: newRounder(m)}
	r.lp.work += int64(20 * m.N() * m.N())
	return r
}

// Work is the number of steps so far.
func (r *Root) Work() int64 { return r.lp.work }

// Seed draws a seed from the root's own randomness.
func (r *Root) Seed() uint64 { return r.lp.source.Uint64() }

// Tighten gives the root one round, and fixes what pairs it can. It keeps every
// order that is as good as the best, so that one always respects them.
func (r *Root) Tighten(ctx context.Context, s *tree.Standing, _ int64) {
	lp := r.lp
	if s.Case != nil && lp.origins == nil {
		lp.origins = &origins{cuts: map[uint64]*proof.Row{}}
	}
	if lp.n > thoroughItems {
		lp.guide = &guide{s.Order, s.Order.Positions()}
		defer func() { lp.guide = nil }()
	}
	tolerable := tolerableViolation(s.Floor, s.Loss) * min(1, coarseRounds/float64(len(r.pace)))
	if r.beyondProof(s) {
		tolerable *= finer
	}
	lp.separate(ctx, tolerable)
	if (r.cutRounds > 0 || len(r.pace) >= minRootRounds/2 && r.pace.SlowerThan(2*tailOff, s.Loss)) && r.wantsCuts(s) {
		r.cutRounds++
		r.widenLadders(s)
		lp.cut(ctx, lp.free, r.effort)
	} else if r.wantsHeavyLadders(s) {
		r.heavyLadders(ctx)
	}
	lp.ascend(ctx)
	bound := lp.certify()
	s.Raise(lp.Floor(bound))
	lp.claim(s.Case)
	r.pace = append(r.pace, lp.Units(bound))
	if s.Gap() > 0 {
		r.rounder.round(ctx, lp, s)
	}
	if s.Gap() > 0 {
		lp.fixByCost(s.Loss)
	}
}

func (r *Root) wantsCuts(s *tree.Standing) bool {
	return r.lp.n <= cutItems && (r.thorough() || float64(s.Gap()) > cutGap*float64(s.Loss))
}

// Outgrown reports whether [Root.Again] is worth its cost after so much work in the tree,
// which must be over least. A narrow gap is rather the slow end of the ascent than a want of cuts.
func (r *Root) Outgrown(s *tree.Standing, treeWork, least int64) bool {
	if narrow(s) {
		least *= thoroughCost
	}
	if r.cutRounds > 0 {
		least = max(least, thoroughCost*r.ownWork)
	}
	return treeWork > least && !r.thorough() && r.lp.n <= cutItems
}

func (r *Root) thorough() bool { return r.effort == cuts.Thorough }

func narrow(s *tree.Standing) bool { return s.Gap() < s.Loss/wideGap }

// Again is a fresh root for a part whose tree has grown large. It seeks cuts thoroughly,
// however small the gap, and its tree branches by what the old one has learnt.
func (r *Root) Again(order models.Order) *Root {
	again := NewRoot(r.m, order, r.Seed())
	again.effort, again.history = cuts.Thorough, r.history
	return again
}

// TailedOff reports whether the root has done what it usefully can.
func (r *Root) TailedOff(s *tree.Standing) bool {
	if len(r.pace) < minRootRounds || r.cutRounds < minCutRounds && r.wantsCuts(s) {
		return len(r.pace) >= maxRootRounds
	}
	patient := math.Pow(min(1, branchableItems/float64(r.lp.n)), 3)
	if r.beyondProof(s) {
		patient *= slower
	} else if r.lp.n <= cutItems {
		patient = max(patient, mostPatient)
	}
	return len(r.pace) >= maxRootRounds || r.pace.SlowerThan(tailOff*patient, s.Loss)
}

// Free counts the pairs that are not fixed.
func (r *Root) Free() int { return len(r.lp.free) }

// Model states what is not fixed, for HiGHS.
func (r *Root) Model() rounds.Model { return newModel(r.m, r.lp.fixed) }

// Tree takes over the relaxation.
func (r *Root) Tree(s *tree.Standing, threads, memory int, seed uint64) tree.Search {
	each := r.workerBytes() + squad.Bytes(r.lp.n)
	wide := (r.lp.n <= wideItems || r.thorough()) && s.Loss/r.lp.Grain <= wideLoss && !narrow(s) && each <= memory
	if !wide {
		each = r.workerBytes()
	}
	return r.tree(s, max(min(threads, memory/each), 1), wide, memory, seed)
}

func (r *Root) tree(s *tree.Standing, workers int, wide bool, memory int, seed uint64) tree.Search {
	if r.ownWork = r.lp.work; r.history == nil {
		r.history = newHistory(len(r.lp.pairs))
	}
	engines := make([]tree.Engine[node], workers)
	for i := range engines {
		lp, learnt := r.lp, r.history
		if i > 0 {
			lp, learnt = newRelaxation(r.lp.objective, r.lp.fixed, s.Order, seed+uint64(i)), learnt.clone()
			lp.mostRows = r.lp.mostRows
		}
		e := newEngine(r.m, lp, learnt)
		if engines[i] = e; wide {
			engines[i] = newWideEngine(e, r.thorough())
		}
	}
	root := node{fixed: pairwise.NewRelation(r.lp.n), branch: branch{-1, float64(s.Floor)}}
	root.fixed.Copy(r.lp.fixed)
	return tree.New(root, s, engines, memory)
}

// workerBytes is what a worker's own relaxation takes.
func (r *Root) workerBytes() int {
	return 100*len(r.lp.pairs) + 24*cap(r.lp.rows) + 8*len(r.lp.point.present)
}

// Bytes is what the root takes now.
func (r *Root) Bytes() int64 { return int64(r.workerBytes() + 30*len(r.lp.pairs)) }

// rowBytes leaves room for the rows to be copied as they grow.
const rowBytes = 64

// LeastBytes is what a root of n items takes with a row for each pair.
func LeastBytes(n int) int64 {
	return int64((130+rowBytes)*n*n/2) + int64(min(pairwise.Triples(n), mostTriples)/8)
}

// Confine keeps the root within some bytes, and reports whether it has come near that.
func (r *Root) Confine(bytes int64) (full bool) {
	r.lp.mostRows = int(min(maxRows, int64(len(r.lp.pairs))+max(bytes-LeastBytes(r.lp.n), 0)/rowBytes))
	return r.lp.mostRows < maxRows && len(r.lp.rows) >= r.lp.mostRows
}
