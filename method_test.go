package lop_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// disjointRings is n items in cycles of one length.
func disjointRings(t *testing.T, n, length int) *models.Instance {
	arcs := make([]models.Arc, n)
	for u := range arcs {
		arcs[u] = models.Arc{From: u, To: u - u%length + (u+1)%length, Weight: 1}
	}
	return testkit.Graph(t, n, arcs)
}

func TestOnlyTheMinimumCutsRefuseAHugeComponent(t *testing.T) {
	t.Parallel()
	in := disjointRings(t, 30_000, 30_000)
	for _, method := range lop.Methods() {
		_, err := lop.Solve(t.Context(), in, lop.Options{Method: method + "+ls", Engine: milp.Builtin})
		if !strings.HasPrefix(string(method), "mincut") {
			if err != nil {
				t.Errorf("%s: %v", method, err)
			}
			continue
		}
		refusal, ok := errors.AsType[*lop.OptionError](err)
		if !ok || refusal.Option != "method" ||
			!strings.HasSuffix(refusal.Reason, "one of 30000; use one of becker, becker-static, borda, borda-seq, level, rborda") {
			t.Errorf("%s: got the error %v", method, err)
		}
	}
}

func TestTheMinimumCutsTakeAHugeGraphOfSmallComponents(t *testing.T) {
	t.Parallel()
	testkit.Long(t)
	const n, length = 30_000, 50
	in := disjointRings(t, n, length)
	for _, method := range []lop.Method{"mincut", "mincut-sw"} {
		res, err := lop.Solve(t.Context(), in, lop.Options{Method: method, Engine: milp.Builtin})
		if err != nil {
			t.Fatal(err)
		}
		if res.Removed.Units != n/length {
			t.Errorf("%s removes %v arcs, want one of each ring", method, res.Removed)
		}
	}
}
