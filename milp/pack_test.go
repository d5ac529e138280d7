package milp

import (
	"testing"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp/internal/bound/packing"
)

func TestWithoutMemoryForARelaxationTheLowerBoundRisesFromRunToRun(t *testing.T) {
	t.Parallel()
	const n, work = packingItems, 20_000_000
	s, err := NewSolver(t.Context(), testkit.Tournament(t, n, 1, 100).Margins(), Options{MaxMemory: 2 * packing.Bytes(n)})
	if err != nil {
		t.Fatal(err)
	}
	var last Result
	for range 3 {
		res, err := s.Run(t.Context(), work)
		if err != nil || res.Floor <= last.Floor || last.Work > 0 && res.Work-last.Work > work+work/100 {
			t.Fatalf("lower bound %d after %d steps, then %d after %d: %v", last.Floor, last.Work, res.Floor, res.Work, err)
		}
		last = res
	}
}
