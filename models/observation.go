package models

import (
	"errors"
	"fmt"
	"maps"
	"slices"
)

// An Observation is one piece of evidence that was seen Count times: a game, a ballot, a
// contest, or a whole group of them. A drawn game has no rankings.
type Observation struct {
	Count    int64
	Rankings []Ranking
}

// A Ranking gives each of its items Weight, in units, over every later one that is not tied with it.
type Ranking struct {
	Places []Place
	Weight int64
}

// A Place is an item of a [Ranking].
type Place struct {
	Item int32
	Tied bool // with the one before
}

// Arcs yields what one sighting of the observation adds to the weights.
func (o Observation) Arcs(yield func(Arc) bool) {
	for _, r := range o.Rankings {
		above := 0 // how many places are strictly above the current one
		for i, below := range r.Places {
			if !below.Tied {
				above = i
			}
			for _, better := range r.Places[:above] {
				if !yield(Arc{int(better.Item), int(below.Item), r.Weight}) {
					return
				}
			}
		}
	}
}

// Observed is the instance together with the observations that its weights add up, which
// resampling draws from. unit names one in words, such as "game". It keeps the list, and fails
// unless that adds up to the weights.
func (in *Instance) Observed(unit string, observations []Observation) (*Instance, error) {
	// A long ranking has millions of pairs, for which a map would be too slow and too large.
	type pair struct{ from, to int }
	sums := map[pair]int64{}
	cells := make([]int64, len(in.weights)*in.n)
	add := func(a Arc, times int64) {
		switch {
		case a.From == a.To:
		case len(cells) > 0:
			cells[a.To*in.n+a.From] += times * a.Weight
		default:
			sums[pair{a.From, a.To}] += times * a.Weight
		}
	}
	outside := func(p Place) bool { return p.Item < 0 || int(p.Item) >= in.n }
	var count int64
	for i, o := range observations {
		count += o.Count
		if o.Count < 0 || count < 0 || slices.ContainsFunc(o.Rankings, func(r Ranking) bool { return slices.ContainsFunc(r.Places, outside) }) {
			return nil, fmt.Errorf("observation %d has a count or an item that is out of range", i+1)
		}
		for a := range o.Arcs {
			add(a, o.Count)
		}
	}
	for a := range in.Arcs() {
		add(a, -1)
	}
	if slices.ContainsFunc(slices.AppendSeq(cells, maps.Values(sums)), func(rest int64) bool { return rest != 0 }) {
		return nil, errors.New("the observations do not add up to the weights")
	}
	return &Instance{meta: in.meta, n: in.n, weights: in.weights, rows: in.rows, filled: in.filled, total: in.total, size: in.size, unit: unit, observations: observations}, nil
}

// Observations are those given to [Instance.Observed], which the caller must not change. unit is
// empty if there were none.
func (in *Instance) Observations() (unit string, observations []Observation) {
	return in.unit, in.observations
}
