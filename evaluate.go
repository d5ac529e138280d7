package lop

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/lop/lop/models"
)

// heaviestListed is the most violations that an [Evaluation] lists.
const heaviestListed = 10

// An Evaluation says how good someone's order is. Its JSON form is what the
// command prints.
type Evaluation struct {
	Schema   int    `json:"schema"`
	Instance string `json:"instance"`
	N        int    `json:"n"`
	// These are as in a [Result], but about the order given.
	Status         Status          `json:"status"`
	Value          models.Decimal  `json:"value"`
	Bound          *models.Decimal `json:"bound"`
	Gap            *float64        `json:"gap"`
	Removed        models.Decimal  `json:"removed"`
	RemovedBound   *models.Decimal `json:"removed_bound"`
	RemovedGap     *float64        `json:"removed_gap"`
	Linearity      *float64        `json:"linearity"`
	KemenyDistance *models.Decimal `json:"kemeny_distance,omitempty"`
	Order          []string        `json:"order"`

	// Violated counts the pairs whose margin the order goes against, and Violations
	// are the ten heaviest.
	Violated   int         `json:"violated"`
	Violations []Violation `json:"violations"`
	// BestMove is nil if moving no single item gains.
	BestMove *Move `json:"best_move"`
	// Best is the result of the run that gave the bound. It is no worse than the order.
	Best *Result `json:"best"`
}

// A Violation is two items that an order ranks against their weights: Below has
// Margin more weight over Above than the other way round.
type Violation struct {
	Above  string         `json:"above"`
	Below  string         `json:"below"`
	Margin models.Decimal `json:"margin"`
}

// A Move takes one item to another rank, and gains some value. Ranks count from 1.
type Move struct {
	Item string         `json:"item"`
	From int            `json:"from"`
	To   int            `json:"to"`
	Gain models.Decimal `json:"gain"`
}

// Evaluate scores an order, in O(n²), and runs [Solve] from it for a bound. The
// order must obey opt.Constraints, and so does the best move.
func Evaluate(ctx context.Context, in *models.Instance, order models.Order, opt Options) (*Evaluation, error) {
	if in == nil {
		return nil, errors.New("there is no instance to evaluate an order of")
	}
	if err := order.Check(in.N()); err != nil {
		return nil, err
	}
	m, _, err := in.Constrain(opt.Constraints)
	if err != nil {
		return nil, err
	}
	position := order.Positions()
	for _, c := range opt.Constraints {
		if position[c.Before] > position[c.After] {
			return nil, &OptionError{Option: "constraints", Reason: fmt.Sprintf("the order does not have %q before %q", in.Label(c.Before), in.Label(c.After))}
		}
	}
	opt.Start, opt.Bound = order, true
	best, err := Solve(ctx, in, opt)
	if err != nil {
		return nil, err
	}

	value := in.Value(order)
	e := &Evaluation{
		Schema: Schema, Instance: in.Name(), N: in.N(), Status: Feasible, Value: in.Decimal(value), Bound: best.Bound,
		Gap: gap(value, best.Bound.Units), Linearity: linearity(in, value), KemenyDistance: kemenyDistance(in, value),
		Order: in.Labels(order), BestMove: bestMove(in, m, order), Best: best,
	}
	e.Removed, e.RemovedBound, e.RemovedGap = removal(in, value, best.Bound)
	if value == best.Bound.Units {
		e.Status = Optimal
	}
	e.Violations, e.Violated = violations(in, order)
	return e, nil
}

func violations(in *models.Instance, order models.Order) (heaviest []Violation, count int) {
	heaviest = []Violation{}
	for p, u := range order {
		row := in.Margins().Row(u)
		for _, v := range order[p+1:] {
			if row[v] >= 0 {
				continue
			}
			count++
			place := len(heaviest)
			for place > 0 && heaviest[place-1].Margin.Units < -row[v] {
				place--
			}
			if place < heaviestListed {
				heaviest = slices.Insert(heaviest, place, Violation{in.Label(u), in.Label(v), in.Decimal(-row[v])})
				heaviest = heaviest[:min(len(heaviest), heaviestListed)]
			}
		}
	}
	return heaviest, count
}

// bestMove walks each item up and down, as far as the constraints in m allow.
func bestMove(in *models.Instance, m *models.Margins, order models.Order) (best *Move) {
	var most int64
	for from, u := range order {
		for _, step := range [2]int{-1, 1} {
			var gain int64
			for to := from + step; to >= 0 && to < len(order) && !m.Forced(u, order[to]) && !m.Forced(order[to], u); to += step {
				if gain -= int64(step) * m.At(u, order[to]); gain > most {
					most, best = gain, &Move{in.Label(u), from + 1, to + 1, in.Decimal(gain)}
				}
			}
		}
	}
	return best
}
