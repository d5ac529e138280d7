package models_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

func TestValueIsTheForwardWeightAndCeilingLessLoss(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		for _, in := range []*models.Instance{testkit.Draw(t, 0, 70), testkit.DrawExtreme(t, 0, 12)} {
			order := testkit.DrawOrder(t, in.N())
			var want int64
			for i, u := range order {
				for _, v := range order[i+1:] {
					want += in.Weight(u, v)
				}
			}
			if value, loss := in.Value(order), in.Margins().Loss(order); value != want || in.Ceiling()-loss != want {
				t.Fatalf("value %d, ceiling %d, loss %d; want a value of %d", value, in.Ceiling(), loss, want)
			}
		}
	})
}

func TestWeightsMayReachTheLimitButNotPassIt(t *testing.T) {
	limit := models.MaxTotal(2)
	in := testkit.Instance(t, [][]int64{{math.MaxInt64, limit - 1}, {-1, math.MinInt64}})
	if in.Total() != limit-2 || in.Margins().Total() != limit {
		t.Errorf("totals %d and %d, want %d and %d", in.Total(), in.Margins().Total(), limit-2, limit)
	}
	for _, w := range []int64{2, -2, math.MaxInt64, math.MinInt64} {
		_, err := models.New([][]int64{{0, limit - 1}, {w, 0}}, models.Meta{})
		if overflow, ok := errors.AsType[*models.OverflowError](err); !ok || overflow.Row != 1 || overflow.Column != 0 {
			t.Errorf("weight %d: got error %v, want an overflow at row 2, column 1", w, err)
		}
	}
}

func TestNewNamesWhatIsWrong(t *testing.T) {
	for _, c := range []struct {
		lastRow []int64
		meta    models.Meta
		want    string
	}{
		{[]int64{1}, models.Meta{}, "row 2 has 1 weights"},
		{[]int64{1, 0}, models.Meta{Places: -1}, "-1 decimal places"},
		{[]int64{1, 0}, models.Meta{Labels: []string{"a"}}, "1 labels for 2 items"},
		{[]int64{1, 0}, models.Meta{Labels: []string{"a", "a"}}, `items 1 and 2 are both labelled "a"`},
	} {
		if _, err := models.New([][]int64{{0, 1}, c.lastRow}, c.meta); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got error %v, want one with %q", err, c.want)
		}
	}
}

func TestUnlabelledItemsCountFromOne(t *testing.T) {
	in := testkit.Instance(t, [][]int64{{0, 1}, {2, 0}})
	if got := in.Labels([]int{1, 0}); !slices.Equal(got, []string{"2", "1"}) {
		t.Errorf("got labels %q", got)
	}
}

func TestOnlyAPermutationIsAnOrder(t *testing.T) {
	if err := (models.Order{2, 0, 1}).Check(3); err != nil {
		t.Error(err)
	}
	for _, order := range []models.Order{{0, 1}, {0, 1, 1}, {0, 1, 3}, {-1, 0, 1}} {
		if order.Check(3) == nil {
			t.Errorf("%v passes as an order of 3 items", order)
		}
	}
}
