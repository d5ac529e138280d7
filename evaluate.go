package lop

import (
	"context"
	"errors"
	"fmt"
	"iter"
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
	Input    *Input `json:"input,omitempty"` // as in a [Result]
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
	// BestKnown is set by the command, if a value has been published. [Evaluate] leaves it nil.
	BestKnown *KnownValue `json:"best_known"`
}

// A KnownValue is the best value that has been published for an instance.
type KnownValue struct {
	Value models.Decimal `json:"value"`
	// Optimal says that it has been proved.
	Optimal bool `json:"optimal"`
	// Name is the instance's usual one, and Source cites the publication.
	Name   string `json:"name"`
	Source string `json:"source"`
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

// Evaluate scores an order, in O(n²) or on a sparse instance in O(m log m) for m
// arcs, and runs [Solve] from it for a bound. The order must obey opt.Constraints,
// and so does the best move.
func Evaluate(ctx context.Context, in *models.Instance, order models.Order, opt Options) (*Evaluation, error) {
	if in == nil {
		return nil, errors.New("there is no instance to evaluate an order of")
	}
	if err := order.Check(in.N()); err != nil {
		return nil, err
	}
	opt.Start, opt.Bound, opt.SkipTies = order, true, true
	if _, err := opt.WithDefaults().job(in).SpareMemory(); err != nil {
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

// An encounter is a margin other than zero, over the item at some position.
type encounter struct {
	at     int
	margin int64
}

// encounters yields each position of an order with the margins of its item, by rising
// position. Each list lasts until the next.
func encounters(m *models.Margins, order models.Order) iter.Seq2[int, []encounter] {
	return func(yield func(int, []encounter) bool) {
		position := order.Positions()
		var met []encounter
		for p, u := range order {
			met = met[:0]
			if m.Sparse() {
				for _, l := range m.Links(u) {
					met = append(met, encounter{position[l.Item], l.Margin})
				}
				slices.SortFunc(met, func(a, b encounter) int { return a.at - b.at })
			} else {
				row := m.Row(u)
				for at, v := range order {
					if row[v] != 0 {
						met = append(met, encounter{at, row[v]})
					}
				}
			}
			if !yield(p, met) {
				return
			}
		}
	}
}

// firstBehind is the index of the first encounter behind a position.
func firstBehind(met []encounter, position int) int {
	i, _ := slices.BinarySearchFunc(met, position, func(e encounter, position int) int { return e.at - position })
	return i
}

func violations(in *models.Instance, order models.Order) (heaviest []Violation, count int) {
	heaviest = []Violation{}
	for p, met := range encounters(in.Margins(), order) {
		for _, e := range met[firstBehind(met, p):] {
			if e.margin > 0 {
				continue
			}
			count++
			place := len(heaviest)
			for place > 0 && heaviest[place-1].Margin.Units < -e.margin {
				place--
			}
			if place < heaviestListed {
				heaviest = slices.Insert(heaviest, place, Violation{in.Label(order[p]), in.Label(order[e.at]), in.Decimal(-e.margin)})
				heaviest = heaviest[:min(len(heaviest), heaviestListed)]
			}
		}
	}
	return heaviest, count
}

// bestMove walks each item up and down, as far as the constraints in m allow.
func bestMove(in *models.Instance, m *models.Margins, order models.Order) (best *Move) {
	var most int64
	position := order.Positions()
	for from, met := range encounters(m, order) {
		above, below := -1, len(order) // the walls
		earlier, later := m.Neighbours(order[from])
		for _, v := range earlier {
			above = max(above, position[v])
		}
		for _, v := range later {
			below = min(below, position[v])
		}
		behind := firstBehind(met, from)
		for _, step := range [2]int{-1, 1} {
			var gain int64
			for i := behind + min(step, 0); i >= 0 && i < len(met) && above < met[i].at && met[i].at < below; i += step {
				gain -= int64(step) * met[i].margin
				if gain > most {
					most = gain
					best = &Move{in.Label(order[from]), from + 1, met[i].at + 1, in.Decimal(gain)}
				}
			}
		}
	}
	return best
}
