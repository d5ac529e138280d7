package cycle

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
)

func TestAPackingIsATrueBoundAndAStartForTheAscent(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		p := drawProblem(t, 3, 15)
		root := NewRoot(p.m, p.Order, 1)
		root.packer = newPacker(root.graph)
		for k := root.packer; root.packer != nil; {
			root.Tighten(t.Context(), &p.Bounds, rapid.SampledFrom([]int64{0, 0, 2000}).Draw(t, "work"))
			p.requireTrue(t)
			if p.Lower < k.packed {
				t.Fatalf("it packed %d, but proves %d", k.packed, p.Lower)
			}
		}
		if p.least > 0 && p.Lower == 0 {
			t.Fatal("it found no cycle")
		}
		for i := 0; i < 30 && p.Gap() > 0; i++ {
			root.Tighten(t.Context(), &p.Bounds, 0)
			p.requireTrue(t)
		}
	})
}
