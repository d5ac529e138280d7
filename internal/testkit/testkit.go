// Package testkit is what the tests share: random instances, an oracle that has
// no code in common with the solvers, and the way to the public data.
package testkit

import (
	"math"
	"math/bits"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/models"
)

// Instance makes an unlabelled instance, or fails the test.
func Instance(t rapid.TB, weights [][]int64) *models.Instance {
	t.Helper()
	in, err := models.New(weights, models.Meta{})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// Optimum is the best value of an instance, by a dynamic program over subsets
// on the weights as given. It is for up to about 20 items.
func Optimum(in *models.Instance, constraints ...models.Constraint) int64 {
	best := subsetOptima(in, constraints)
	return best[len(best)-1]
}

func subsetOptima(in *models.Instance, constraints []models.Constraint) []int64 {
	later := make([]uint, in.N())
	for _, c := range constraints {
		later[c.Before] |= 1 << c.After
	}
	best := make([]int64, 1<<in.N())
	for set := uint(1); set < uint(len(best)); set++ {
		best[set] = math.MinInt64
		for rest := set; rest != 0; rest &= rest - 1 {
			last := bits.TrailingZeros(rest)
			if set&later[last] != 0 {
				continue
			}
			value := best[set&^(1<<last)]
			for others := set; others != 0; others &= others - 1 {
				value += in.Weight(bits.TrailingZeros(others), last)
			}
			best[set] = max(best[set], value)
		}
	}
	return best
}

// RankRanges is each item's best and worst rank, from 1, over the optimal orders.
// An item can follow a set if the best orders of that set and of the rest, with it
// between them, make an optimal order.
func RankRanges(in *models.Instance) (first, last []int) {
	best := subsetOptima(in, nil)
	all := uint(len(best) - 1)
	first = slices.Repeat([]int{in.N()}, in.N())
	last = make([]int, in.N())
	over := func(u int, set uint) (sum int64) {
		for ; set != 0; set &= set - 1 {
			sum += in.Weight(u, bits.TrailingZeros(set))
		}
		return sum
	}
	for set := range all {
		value := best[set]
		for rest := set; rest != 0; rest &= rest - 1 {
			value += over(bits.TrailingZeros(rest), all^set)
		}
		for u, rank := 0, bits.OnesCount(set)+1; u < in.N(); u++ {
			after := all &^ set &^ (1 << u)
			if set>>u&1 == 0 && value+over(u, after)+best[after] == best[all] {
				first[u], last[u] = min(first[u], rank), max(last[u], rank)
			}
		}
	}
	return first, last
}

// Data is the path of a file or folder of public data, which lies in the folder
// named by LOP_DATA or else in shared/data beside the checkout. Without it, or
// under -short, the test is skipped.
func Data(t testing.TB, elem ...string) string {
	t.Helper()
	Long(t)
	root := os.Getenv("LOP_DATA")
	if root == "" {
		root = filepath.Join(checkout, "..", "shared", "data")
	}
	path := filepath.Join(append([]string{root}, elem...)...)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("skipped: the public data is absent (set LOP_DATA): %v", err)
	}
	return path
}

// Long skips a test under -short, which is for the race detector and for emulation.
func Long(t testing.TB) {
	t.Helper()
	if testing.Short() {
		t.Skip("skipped: too long for -short")
	}
}

// checkout is the folder of the module, at or above the one that the test started in.
var checkout = func() string {
	folder, _ := os.Getwd()
	for ; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			break
		}
	}
	return folder
}()
