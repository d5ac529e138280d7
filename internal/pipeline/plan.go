package pipeline

import (
	"math"

	"github.com/lop/lop/models"
)

// An allowance is a share of a run's time and work, and no more work than most, if
// that is positive.
type allowance struct {
	share float64
	most  int64
}

// A plan divides the budget of hybrid mode among its stages, in the order of its fields.
// The last search gets whatever the others leave.
type plan struct {
	construction, glance, quickProof, quickSearch, bounding, proof allowance
	proofTurns                                                     int // each with the allowance of proof
	// reserve is the share that the last search leaves for the stages after it.
	reserve float64
	// nearness is the gap, as a share of the loss, that is worth a try at a proof.
	nearness float64
	// searchWork is what a search of n items can put to use.
	searchWork func(n float64) float64
}

const (
	// largeItems is the size from which a glance at the bound of a matrix, or a first short
	// search, would cost too much to set up.
	largeItems = 1500
	// Beyond branchableArcs, a turn of the engine must close the share briskly of the gap
	// to earn another.
	branchableArcs = 5000
	briskly        = 0.15
	// Search and engine take turns on such a graph until lastTurn of the budget is left.
	lastTurn = 0.03
)

func planFor(m *models.Margins) plan {
	size := Pairs(m)
	if m.Sparse() {
		return plan{
			construction: allowance{share: 0.02},
			glance:       allowance{0.1, 30_000_000 + 3000*size},
			quickProof:   allowance{0.05, 300_000_000},
			quickSearch:  allowance{0.05, 5_000_000 + 3000*size},
			bounding:     allowance{share: 0.1},
			proof:        allowance{share: 0.15},
			proofTurns:   4,
			reserve:      0.35,
			nearness:     0.08,
			searchWork:   func(n float64) float64 { return 1e7 + float64(1e4*n*n) },
		}
	}
	p := plan{
		construction: allowance{share: 0.1},
		bounding:     allowance{share: 0.06},
		proof:        allowance{share: 0.4},
		proofTurns:   1,
		reserve:      0.02,
		nearness:     0.015,
		searchWork:   func(n float64) float64 { return 1e7 + float64(3e10*math.Pow(n/150, 5)) },
	}
	if m.N() <= largeItems {
		p.glance = allowance{0.03, min(5_000_000+1000*size, 60_000_000)}
		p.quickProof = allowance{0.06, 300_000_000}
		p.quickSearch = allowance{0.03, min(4000*size, 200_000_000)}
	} else {
		p.bounding.share = 0.15 // the first pass of a packing is worth far more than a longer search
	}
	return p
}

// Pairs counts the pairs that the solvers pay for: all of them, or those with an arc.
func Pairs(m *models.Margins) (count int64) {
	if !m.Sparse() {
		return int64(m.N()) * int64(m.N()) / 2
	}
	for u := range m.N() {
		count += int64(len(m.Links(u)))
	}
	return count / 2
}
