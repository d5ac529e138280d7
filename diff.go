package lop

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/internal/driver/optima"
	"github.com/lop/lop/internal/driver/tuning"
	"github.com/lop/lop/models"
)

// A Difference says how the order changed between two instances. Its JSON form is what the
// command prints.
type Difference struct {
	Schema int `json:"schema"`
	// A and B have the two orders that are compared.
	A *Result `json:"a"`
	B *Result `json:"b"`
	// Shared counts the items that are in both, by label.
	Shared int `json:"shared"`
	// Distance counts the pairs of those that the two orders have the other way round. Tau is
	// Kendall's τ: 1 if there is no such pair, and -1 if all are.
	Distance int64   `json:"distance"`
	Tau      float64 `json:"tau"`
	// Proved means that both orders are optimal, and that no two optimal orders are closer.
	Proved bool `json:"proved"`
	// Moves has each item whose rank among the shared items changed, the furthest first.
	Moves   []RankChange `json:"moves"`
	Seconds float64      `json:"seconds"`
	// Notices are those about the comparison. Each result has its own.
	Notices []string `json:"notices,omitempty"`
}

// A RankChange is an item's rank, from 1, in the first order of a [Difference] and in the second.
type RankChange struct {
	Item string `json:"item"`
	From int    `json:"from"`
	To   int    `json:"to"`
}

// Ranks has every shared item, whether it moved or not, in the first order.
func (d *Difference) Ranks() []RankChange {
	place := make(map[string]int, len(d.B.Order))
	for p, label := range d.B.Order {
		place[label] = p
	}
	var ranks []RankChange
	for _, label := range d.A.Order {
		_, shared := place[label]
		if shared {
			ranks = append(ranks, RankChange{Item: label, From: len(ranks) + 1})
		}
	}
	second := models.Identity(len(ranks))
	slices.SortFunc(second, func(i, j int) int { return place[ranks[i].Item] - place[ranks[j].Item] })
	for p, i := range second {
		ranks[i].To = p + 1
	}
	return ranks
}

// ErrTooFewShared is wrapped by the error of a [Diff] whose instances have no pair of items in common.
var ErrTooFewShared = errors.New("orders can be compared only on two or more items with the same labels")

// Diff finds an optimal order of each of two instances, such that the two differ on the fewest pairs
// of the items that they share. Orders that are picked one at a time differ by chance too.
//
// The limits are for the whole, and each instance gets up to two fifths of them. The proof
// of the distance may need HiGHS: without it, Diff gives its best, with a notice. Constraints name
// shared items by their indices in a, and hold for both orders. The options that are about one
// instance, such as Start and Near, are refused.
func Diff(ctx context.Context, a, b *models.Instance, opt Options) (*Difference, error) {
	if a == nil || b == nil {
		return nil, errors.New("there are not two instances to compare")
	}
	if err := cmp.Or(opt.Validate(), opt.validateForDiff()); err != nil {
		return nil, err
	}
	shared := sharedItems(a, b)
	if len(shared[0]) < 2 {
		return nil, fmt.Errorf("%s and %s share %s: %w", a.Name(), b.Name(), textual.Count(len(shared[0]), "item"), ErrTooFewShared)
	}
	carried, err := carry(opt.Constraints, a, b, shared)
	if err != nil {
		return nil, err
	}
	began := time.Now()
	opt = opt.WithDefaults()
	whole := budget.Budget{Time: opt.TimeLimit, Work: opt.WorkLimit}
	ctx, cancel := whole.Within(ctx, 1)
	defer cancel()

	each := whole.Scaled(tuning.DiffShare, tuning.DiffShare)
	opt.TimeLimit, opt.WorkLimit = each.Time, each.Work
	first, err := solveData(ctx, a, opt)
	if err != nil {
		return nil, err
	}
	opt.Constraints = carried
	second, err := solveData(ctx, b, opt)
	if err != nil {
		return nil, err
	}

	first.run.Limit.Work = whole.Scaled(0, 0.5).Work
	second.run.Limit.Work = first.run.Limit.Work
	ownNotices := len(second.run.Notices)
	near, err := optima.Closest(ctx, first.ties.censusOf(first.run), second.ties.censusOf(second.run), shared)
	if err != nil {
		return nil, err
	}
	d := &Difference{Schema: Schema, Shared: len(shared[0]), Distance: near.Distance, Proved: near.Proved}
	d.Tau = 1 - 4*float64(d.Distance)/float64(d.Shared*(d.Shared-1))
	d.Notices = second.run.Notices[ownNotices:]
	second.run.Notices = second.run.Notices[:ownNotices]
	if d.A, err = first.finish(ctx); err != nil {
		return nil, err
	}
	if d.B, err = second.finish(ctx); err != nil {
		return nil, err
	}
	d.A.Seconds = second.run.Began.Sub(first.run.Began).Seconds()
	d.A.Trace[len(d.A.Trace)-1].Seconds = d.A.Seconds
	d.Moves = rankChanges(a, d.A.Indices.Among(shared[0]), d.B.Indices.Among(shared[1]), shared[0])
	d.Seconds = time.Since(began).Seconds()
	return d, nil
}

func (opt Options) validateForDiff() error {
	const reason = "is not for a diff"
	return cmp.Or(
		require("start", opt.Start == nil, reason),
		require("near", opt.Near == nil, reason),
		require("optima", opt.Optima == 0, reason),
		require("resample", opt.Resample == 0, reason),
		require("checkpoint", opt.Checkpoint == "", reason),
		require("certificate", opt.Certificate == nil, reason),
	)
}

// sharedItems lists the items that have the same label in both, by their indices in each.
func sharedItems(a, b *models.Instance) (shared [2][]int) {
	inB := make(map[string]int, b.N())
	for v := range b.N() {
		inB[b.Label(v)] = v
	}
	for u := range a.N() {
		v, found := inB[a.Label(u)]
		if found {
			shared[0], shared[1] = append(shared[0], u), append(shared[1], v)
			delete(inB, a.Label(u))
		}
	}
	return shared
}

// carry turns constraints on a into those on b.
func carry(constraints []models.Constraint, a, b *models.Instance, shared [2][]int) (carried []models.Constraint, err error) {
	for _, c := range constraints {
		var inB [2]int
		for k, u := range [2]int{c.Before, c.After} {
			i, found := slices.BinarySearch(shared[0], u)
			if !found && u >= 0 && u < a.N() {
				return nil, &OptionError{Option: "constraints", Reason: fmt.Sprintf("%s has no item %q", b.Name(), a.Label(u))}
			}
			if found { // Any other index is refused with a.
				inB[k] = shared[1][i]
			}
		}
		carried = append(carried, models.Constraint{Before: inB[0], After: inB[1]})
	}
	return carried, nil
}

// rankChanges compares two orders of the places in a list of an instance's items.
func rankChanges(in *models.Instance, before, after models.Order, items []int) []RankChange {
	changes := []RankChange{}
	position := after.Positions()
	for from, i := range before {
		if position[i] != from {
			changes = append(changes, RankChange{in.Label(items[i]), from + 1, position[i] + 1})
		}
	}
	length := func(c RankChange) int { return max(c.To-c.From, c.From-c.To) }
	slices.SortStableFunc(changes, func(c, d RankChange) int { return length(d) - length(c) })
	return changes
}
