package heur_test

import (
	"cmp"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

// A definition compares two items by their scores among the items left.
type definition func(in *models.Instance, left []int, u, v int) int

func flowAmong(in *models.Instance, left []int, u int) (out, into int64) {
	for _, v := range left {
		shift := min(in.Weight(u, v), in.Weight(v, u), 0)
		out, into = out+in.Weight(u, v)-shift, into+in.Weight(v, u)-shift
	}
	return out, into
}

func bordaDefinition(in *models.Instance, left []int, u, v int) int {
	uOut, uIn := flowAmong(in, left, u)
	vOut, vIn := flowAmong(in, left, v)
	return cmp.Compare(vOut-vIn, uOut-uIn)
}

func beckerDefinition(in *models.Instance, left []int, u, v int) int {
	score := func(u int) (class int, ratio *big.Rat) {
		switch out, into := flowAmong(in, left, u); {
		case into > 0:
			return 2, big.NewRat(out, into)
		case out > 0:
			return 1, big.NewRat(out, 1)
		}
		return 0, new(big.Rat)
	}
	uClass, uRatio := score(u)
	vClass, vRatio := score(v)
	return cmp.Or(uClass-vClass, vRatio.Cmp(uRatio))
}

func TestScoreRulesFollowTheirDefinitions(t *testing.T) {
	t.Parallel()
	checkScoreRules(t, func(t *rapid.T) *models.Instance { return testkit.DrawAny(t, 0, 12) })
}

func TestScoreRulesFollowTheirDefinitionsOnGraphs(t *testing.T) {
	t.Parallel()
	checkScoreRules(t, func(t *rapid.T) *models.Instance { return testkit.Pad(t, testkit.DrawGraph(t, 0, 30), 0) })
}

func checkScoreRules(t *testing.T, draw func(*rapid.T) *models.Instance) {
	testkit.Check(t, func(t *rapid.T) {
		in := draw(t)
		check := func(name string, static, sequential models.Order, compare definition) {
			all := models.Identity(in.N())
			want := slices.Clone(all)
			slices.SortStableFunc(want, func(u, v int) int { return compare(in, all, u, v) })
			if !slices.Equal(static, want) {
				t.Fatalf("static %s gives %v, want %v", name, static, want)
			}
			for i, left := 0, all; len(left) > 0; i++ {
				next := slices.MinFunc(left, func(u, v int) int { return compare(in, left, u, v) })
				if sequential[i] != next {
					t.Fatalf("sequential %s gives %v, want %d at place %d", name, sequential, next, i)
				}
				left = slices.DeleteFunc(left, func(u int) bool { return u == next })
			}
		}
		check("Borda", heur.Borda(in.Margins()), heur.BordaSequential(in.Margins()), bordaDefinition)
		check("Becker", heur.BeckerStatic(in), heur.Becker(in), beckerDefinition)
	})
}

// The counterexample of Ando, Sugimoto and Sukegawa (2026), section 3.4.
func TestBordaCanPassOverACondorcetWinner(t *testing.T) {
	t.Parallel()
	m := testkit.Instance(t, [][]int64{{0, 1, 1}, {0, 0, 100}, {0, 0, 0}}).Margins()
	if static, sequential := heur.Borda(m), heur.BordaSequential(m); static[0] != 1 || sequential[0] != 1 {
		t.Errorf("got %v and %v, want item 1 ahead of the winner, item 0", static, sequential)
	}
}
