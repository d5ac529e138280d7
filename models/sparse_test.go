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

func square[T any](n int) [][]T {
	rows := make([][]T, n)
	for u := range rows {
		rows[u] = make([]T, n)
	}
	return rows
}

// drawBothWays draws some weights, and makes an instance of them from arcs and one
// from a matrix. Half of the time their margins are sure to be sparse.
func drawBothWays(t *rapid.T) (weights [][]int64, instances []*models.Instance) {
	n, arcs := testkit.DrawArcs(t, 0, 40)
	for padded := rapid.Bool().Draw(t, "padded"); padded && !testkit.Graph(t, n, arcs).Margins().Sparse(); {
		n += 4
	}
	weights = square[int64](n)
	for _, a := range arcs {
		if a.From != a.To {
			weights[a.From][a.To] += a.Weight
		}
	}
	return weights, []*models.Instance{testkit.Graph(t, n, arcs), testkit.Instance(t, weights)}
}

func TestArcsAndAMatrixGiveTheSameInstance(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		weights, instances := drawBothWays(t)
		order := testkit.DrawOrder(t, len(weights))
		var arcs, against []models.Arc
		var total, value, ceiling int64
		negative := false
		for p, u := range order {
			for q, v := range order {
				if w := weights[p][q]; w != 0 {
					arcs, total, negative = append(arcs, models.Arc{From: p, To: q, Weight: w}), total+w, negative || w < 0
				}
				if w := weights[u][v]; p < q {
					value, ceiling = value+w, ceiling+max(w, weights[v][u])
				} else if w != 0 {
					against = append(against, models.Arc{From: u, To: v, Weight: w})
				}
			}
		}
		for _, in := range instances {
			for u, row := range weights {
				for v, w := range row {
					if in.Weight(u, v) != w {
						t.Fatalf("%d over %d weighs %d, want %d", u, v, in.Weight(u, v), w)
					}
				}
				if !slices.Equal(in.Row(u), row) {
					t.Fatalf("row %d is %v, want %v", u, in.Row(u), row)
				}
			}
			if got := slices.Collect(in.Arcs()); !slices.Equal(got, arcs) {
				t.Fatalf("arcs %v, want %v", got, arcs)
			}
			if got := slices.Collect(in.Against(order)); !slices.Equal(got, against) {
				t.Fatalf("against %v, want %v", got, against)
			}
			got := [...]int64{in.Total(), in.Value(order), in.Ceiling(), in.Margins().Loss(order)}
			if want := [...]int64{total, value, ceiling, ceiling - value}; got != want || in.HasNegative() != negative {
				t.Fatalf("total, value, ceiling and loss %v, negative %v; want %v, %v", got, in.HasNegative(), want, negative)
			}
		}
	})
}

// checkMargins holds m to be the margins among some items.
func checkMargins(t *rapid.T, m *models.Margins, weights [][]int64, items []int) {
	var total int64
	for i, u := range items {
		var links []models.Link
		for j, v := range items {
			d := weights[u][v] - weights[v][u]
			if total += max(d, 0); d != 0 {
				links = append(links, models.Link{Item: j, Margin: d})
			}
			if m.At(i, j) != d || m.Row(i)[j] != d {
				t.Fatalf("%d over %d has the margins %d and %d, want %d", u, v, m.At(i, j), m.Row(i)[j], d)
			}
		}
		if !slices.Equal(m.Links(i), links) {
			t.Fatalf("%d has the links %v, want %v", u, m.Links(i), links)
		}
	}
	if m.N() != len(items) || m.Total() != total {
		t.Fatalf("%d items with a total of %d, want %d with %d", m.N(), m.Total(), len(items), total)
	}
}

func drawItems(t *rapid.T, n int) []int {
	return testkit.DrawOrder(t, n)[rapid.IntRange(0, n).Draw(t, "left out"):]
}

func TestMarginsAndTheirSubsAreTheDifferencesOfTheWeights(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		weights, instances := drawBothWays(t)
		items := drawItems(t, len(weights))
		// Few items among many are looked up in another way.
		many := testkit.Pad(t, instances[0], 20_000)
		checkMargins(t, many.Margins().Sub(items), weights, items)
		for _, in := range append(instances, testkit.Fill(t, instances[0])) {
			checkMargins(t, in.Margins(), weights, models.Identity(in.N()))
			checkMargins(t, in.Margins().Sub(items), weights, items)
		}
	})
}

// closure tells which of n vertices lead to which, by one arc or more.
func closure(n int, arc func(u, v int) bool) [][]bool {
	reach := square[bool](n)
	for u := range n {
		for v := range n {
			reach[u][v] = arc(u, v)
		}
	}
	for via := range n {
		for u := range n {
			for v := 0; v < n && reach[u][via]; v++ {
				reach[u][v] = reach[u][v] || reach[via][v]
			}
		}
	}
	return reach
}

// checkPrecedence holds m, whose item i is items[i], to force just the given pairs.
func checkPrecedence(t *rapid.T, m *models.Margins, forced [][]bool, items []int) {
	byNeighbours := closure(len(items), func(i, j int) bool {
		_, later := m.Neighbours(i)
		earlier, _ := m.Neighbours(j)
		if slices.Contains(later, j) != slices.Contains(earlier, i) {
			t.Fatalf("%d has %v after it, but %d has %v before it", i, later, j, earlier)
		}
		return slices.Contains(later, j)
	})
	for i, u := range items {
		for j, v := range items {
			if want := forced[u][v]; m.Forced(i, j) != want || byNeighbours[i][j] != want {
				t.Fatalf("%d before %d: forced %v, by neighbours %v, want %v", u, v, m.Forced(i, j), byNeighbours[i][j], want)
			}
		}
	}
}

func checkRepair(t *rapid.T, m *models.Margins, forced [][]bool, items []int) {
	order := slices.Clone(items)
	m.Repair(order)
	again := slices.Clone(order)
	m.Repair(again)
	if !slices.Equal(again, order) || !slices.Equal(slices.Sorted(slices.Values(order)), slices.Sorted(slices.Values(items))) {
		t.Fatalf("%v is repaired to %v, and then to %v", items, order, again)
	}
	for p, u := range order {
		if slices.ContainsFunc(order[:p], func(v int) bool { return forced[u][v] }) {
			t.Fatalf("%d comes too late in %v", u, order)
		}
	}
}

func checkComponents(t *rapid.T, parts [][]int, items []int, arc func(u, v int) bool) {
	reach := closure(len(items), func(i, j int) bool { return i == j || arc(items[i], items[j]) })
	partOf := slices.Repeat([]int{-1}, len(items))
	for k, part := range parts {
		last := -1
		for _, u := range part {
			i := slices.Index(items, u)
			if i <= last || partOf[i] >= 0 {
				t.Fatalf("%v do not keep the order of %v", parts, items)
			}
			partOf[i], last = k, i
		}
	}
	for i, k := range partOf {
		for j, l := range partOf {
			if k < 0 || (k == l) != (reach[i][j] && reach[j][i]) || reach[i][j] && k > l {
				t.Fatalf("%v are not the components of %v in topological order", parts, items)
			}
		}
	}
}

func TestConstraintsHoldAlsoThroughItemsLeftOut(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		weights, instances := drawBothWays(t)
		n := len(weights)
		constraints, items, order := testkit.DrawConstraints(t, n, 80), drawItems(t, n), testkit.DrawOrder(t, n)
		forced := closure(n, func(u, v int) bool { return slices.Contains(constraints, models.Constraint{Before: u, After: v}) })
		for _, in := range append(instances, testkit.Fill(t, instances[0])) {
			m, ceiling, err := in.Constrain(constraints)
			if err != nil {
				t.Fatal(err)
			}
			checkPrecedence(t, m, forced, models.Identity(n))
			checkPrecedence(t, m.Sub(items), forced, items)
			checkRepair(t, m, forced, order)
			checkRepair(t, m, forced, items)
			checkComponents(t, m.Components(items), items, func(u, v int) bool { return m.At(u, v) > 0 || forced[u][v] })
			obeying := slices.Clone(order)
			if m.Repair(obeying); in.Value(obeying) != ceiling-m.Loss(obeying) {
				t.Fatalf("value %d, but a loss of %d below %d", in.Value(obeying), m.Loss(obeying), ceiling)
			}
		}
	})
}

func TestFromArcsNamesWhatIsWrong(t *testing.T) {
	for _, c := range []struct {
		n    int
		arc  models.Arc
		meta models.Meta
		want string
	}{
		{-1, models.Arc{}, models.Meta{}, "-1 items"},
		{2, models.Arc{To: 2}, models.Meta{}, "arc 2 leads from index 0 to 2"},
		{2, models.Arc{From: -1}, models.Meta{}, "arc 2 leads from index -1 to 0"},
		{2, models.Arc{}, models.Meta{Places: -1}, "-1 decimal places"},
		{2, models.Arc{}, models.Meta{Labels: []string{"a"}}, "1 labels for 2 items"},
	} {
		_, err := models.FromArcs(c.n, []models.Arc{{To: 1, Weight: 1}, c.arc}, c.meta)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got error %v, want one with %q", err, c.want)
		}
	}
}

func TestArcsMayReachTheLimitButNotPassIt(t *testing.T) {
	const n = 1000
	limit := models.MaxTotal(n)
	arcs := []models.Arc{{To: 1, Weight: limit - 1}, {Weight: math.MinInt64}, {From: 1, Weight: -1}}
	if m := testkit.Graph(t, n, arcs).Margins(); m.Total() != limit {
		t.Errorf("total %d, want %d", m.Total(), limit)
	}
	for _, arcs[2].Weight = range []int64{2, -2, math.MaxInt64, math.MinInt64} {
		_, err := models.FromArcs(n, arcs, models.Meta{})
		if overflow, ok := errors.AsType[*models.OverflowError](err); !ok || overflow.Row != 1 || overflow.Column != 0 {
			t.Errorf("weight %d: got error %v, want an overflow at row 2, column 1", arcs[2].Weight, err)
		}
	}
}
