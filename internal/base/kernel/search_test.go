package kernel_test

import (
	"slices"
	"testing"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/models"
)

// BenchmarkSteepest times best-improvement search from the Borda order of 1,000
// items in both forms, and checks that they end at the same order.
func BenchmarkSteepest(b *testing.B) {
	in, err := models.Generate(models.IO, 1000, 1)
	if err != nil {
		b.Fatal(err)
	}
	start, search := heur.Borda(in.Margins()), heur.NewInsertion(in.Margins())
	var first models.Order
	run := func(b *testing.B) {
		for b.Loop() {
			order := slices.Clone(start)
			if search.Steepest(b.Context(), order, 0); first == nil {
				first = order
			} else if !slices.Equal(order, first) {
				b.Fatal("the orders differ")
			}
		}
	}
	b.Run(kernel.Name(), run)
	defer kernel.UseTwins()()
	b.Run("twin", run)
}
