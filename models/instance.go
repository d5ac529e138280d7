// Package models holds what every solver shares: an [Instance] with exact
// weights, an [Order] of its items, and the [Margins] that decide between
// orders.
package models

import (
	"fmt"
	"math"
	"strconv"
	"sync"
)

// A Kind says what an instance's weights count. No solver reads it.
type Kind int

// The kinds.
const (
	Table   Kind = iota // any weights
	Graph               // the arcs of a graph
	Ballots             // the voters who rank one item strictly above another
)

// Meta is what an instance carries besides its weights. The zero Meta describes
// unlabelled items with integer weights.
type Meta struct {
	// Name says where the instance came from. No solver reads it.
	Name string
	// Labels names the items. If it is nil they are "1" to "n".
	Labels []string
	// Places is the number of decimal places: a weight w stands for w/10^Places.
	Places int
	Kind   Kind
	// Games says that the weights count wins.
	Games bool
}

// An Instance is a linear ordering problem: the order that puts u before v
// earns Weight(u, v). It keeps its weights as a matrix or as arcs, which shows only
// in what its methods cost. It never changes, so goroutines may share it.
type Instance struct {
	meta    Meta
	n       int
	weights [][]int64   // nil if they are kept as arcs
	rows    *sparseRows // nil if they are kept as a matrix
	filled  int         // the weights that are not zero
	total   int64
	size    int64 // the sum of the absolute weights
	build   sync.Once
	margins *Margins

	countGroups sync.Once
	groups      int

	unit         string
	observations []Observation
}

// An OverflowError reports the weight at which an instance passed [MaxTotal].
type OverflowError struct {
	Row, Column int // 0-based
	Limit       int64
}

func (e *OverflowError) Error() string {
	return fmt.Sprintf("weights would overflow: by row %d, column %d their absolute sum is over %d",
		e.Row+1, e.Column+1, e.Limit)
}

// MaxTotal is the largest sum of absolute weights that an instance of n items
// may have. It leaves a factor n+1 to spare, so no sum in a solver can overflow.
func MaxTotal(n int) int64 { return math.MaxInt64 / int64(n+1) }

// New makes an instance of a square matrix, whose diagonal it sets to zero.
// It keeps weights and meta.Labels: the caller must not change them afterwards.
// The cost is O(n²).
func New(weights [][]int64, meta Meta) (*Instance, error) {
	n := len(weights)
	if err := meta.check(n); err != nil {
		return nil, err
	}
	in := &Instance{meta: meta, n: n, weights: weights}
	room := uint64(MaxTotal(n))
	for u, row := range weights {
		if len(row) != n {
			return nil, fmt.Errorf("row %d has %d weights, but there are %d rows", u+1, len(row), n)
		}
		row[u] = 0
		var total, filled int64
		for v, w := range row {
			size := uint64(abs(w)) // right for MinInt64 too
			if size > room {
				return nil, &OverflowError{Row: u, Column: v, Limit: MaxTotal(n)}
			}
			room -= size
			total += w
			filled += int64(-size >> 63)
		}
		in.total, in.filled = in.total+total, in.filled+int(filled)
	}
	in.size = MaxTotal(n) - int64(room)
	return in, nil
}

func (m Meta) check(n int) error {
	if m.Places < 0 {
		return fmt.Errorf("%d decimal places: the number cannot be negative", m.Places)
	}
	if m.Labels != nil && len(m.Labels) != n {
		return fmt.Errorf("%d labels for %d items", len(m.Labels), n)
	}
	seen := make(map[string]int, len(m.Labels))
	for u, label := range m.Labels {
		if first, ok := seen[label]; ok {
			return fmt.Errorf("items %d and %d are both labelled %q", first+1, u+1, label)
		}
		seen[label] = u
	}
	return nil
}

// N is the number of items.
func (in *Instance) N() int { return in.n }

// Name says where the instance came from.
func (in *Instance) Name() string { return in.meta.Name }

// Kind says what the weights count.
func (in *Instance) Kind() Kind { return in.meta.Kind }

// IsRanking reports whether the weights come from games or ballots.
func (in *Instance) IsRanking() bool { return in.meta.Games || in.meta.Kind == Ballots }

// IsGraph reports whether the weights are the arcs of a graph, other than one of winners and losers.
func (in *Instance) IsGraph() bool { return in.meta.Kind == Graph && !in.IsRanking() }

// Label is the name of item u.
func (in *Instance) Label(u int) string {
	if in.meta.Labels == nil {
		return strconv.Itoa(u + 1)
	}
	return in.meta.Labels[u]
}

// HasLabels is false if the items only have their numbers.
func (in *Instance) HasLabels() bool { return in.meta.Labels != nil }

// Labels names the given items, in the given order.
func (in *Instance) Labels(items []int) []string {
	labels := make([]string, len(items))
	for i, u := range items {
		labels[i] = in.Label(u)
	}
	return labels
}

// Weight is what an order earns for putting u before v, in units.
// [Instance.Decimal] turns units into the user's number.
func (in *Instance) Weight(u, v int) int64 {
	if in.rows != nil {
		return in.rows.at(u, v)
	}
	return in.weights[u][v]
}

// Row is the weights of u over every item. The caller must not change it. An
// instance that keeps arcs allocates it, in O(n): see [Instance.Arcs].
func (in *Instance) Row(u int) []int64 {
	if in.rows == nil {
		return in.weights[u]
	}
	row := make([]int64, in.n)
	in.rows.spread(u, row)
	return row
}

// Total is the sum of all weights off the diagonal, in units.
func (in *Instance) Total() int64 { return in.total }

// HasNegative reports whether any weight is below zero.
func (in *Instance) HasNegative() bool { return in.total < in.size }

// Ceiling is the value of an order that agrees with every pair, were there one:
// the sum of the larger weight of each. For any order,
//
//	Value(order) = Ceiling() - Margins().Loss(order).
func (in *Instance) Ceiling() int64 { return (in.total + in.Margins().Total()) / 2 }

// Margins is what solvers work on. The first call builds it, in as much time and
// memory as the weights take. If few weights are other than zero, it is sparse.
func (in *Instance) Margins() *Margins {
	in.build.Do(func() {
		if sparse(in.n, in.filled) {
			in.margins = sparseMargins(gather(in.n, in.Arcs(), true))
		} else {
			in.margins = newMargins(in.weights)
		}
	})
	return in.margins
}

// Decimal turns a weight, a value or a bound from units into the user's number.
func (in *Instance) Decimal(units int64) Decimal {
	return Decimal{Units: units, Places: in.meta.Places}
}

// Value scores an order, which must pass [Order.Check], in units and in one pass
// over the weights.
func (in *Instance) Value(order Order) int64 {
	if in.rows != nil {
		value, _ := in.rows.sums(order)
		return value
	}
	position := order.Positions()
	var value int64
	for u, row := range in.weights {
		value += sumAfter(row, position, position[u])
	}
	return value
}

// sumAfter adds up row[v] over the items v that stand after the given position.
func sumAfter(row []int64, position []int, after int) (sum int64) {
	for v, w := range row {
		sum += w & (int64(after-position[v]) >> 63)
	}
	return sum
}

func abs(x int64) int64 { return max(x, -x) }
