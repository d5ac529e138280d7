package models_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

func TestSubScoresAnOrderAsTheWholeDoes(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		m := testkit.Draw(t, 0, 20).Margins()
		items, order := testkit.DrawOrder(t, m.N()), testkit.DrawOrder(t, m.N())
		if got, want := m.Sub(items).Loss(order), m.Loss(order.Of(items)); got != want {
			t.Fatalf("loss %d, want %d", got, want)
		}
	})
}

func TestLossesAddUpOverComponents(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		m := testkit.Draw(t, 0, 10).Margins()
		parts := m.Components(testkit.DrawOrder(t, m.N()))
		order := models.Order(slices.Concat(parts...))
		if err := order.Check(m.N()); err != nil {
			t.Fatal(err)
		}
		var sum int64
		for _, part := range parts {
			sum += m.Sub(part).Loss(models.Identity(len(part)))
		}
		if loss := m.Loss(order); loss != sum {
			t.Fatalf("%v lose %d apart and %d joined", parts, sum, loss)
		}
	})
}

func TestComponentsKeepCyclesWholeAndIgnoreTies(t *testing.T) {
	m := testkit.Instance(t, [][]int64{
		{0, 1, 0, 0, 5},
		{0, 0, 1, 0, 0},
		{1, 0, 0, 0, 1},
		{0, 1, 0, 0, 0},
		{5, 0, 0, 0, 0},
	}).Margins()
	got := m.Components([]int{4, 2, 3, 0, 1})
	if want := [][]int{{3}, {2, 0, 1}, {4}}; !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}
