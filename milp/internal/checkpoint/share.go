package checkpoint

import (
	"iter"
	"slices"
)

// keys yields a hash of a part, which is named by its first item, and then of each longer beginning
// of some branches in it.
func keys(part int, branches []int32) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		key := mix(1, int32(part))
		for i := 0; yield(key) && i < len(branches); i += 2 {
			key = mix(mix(key, branches[i]), branches[i+1])
		}
	}
}

// mix is part of the format, as pieces are stored with keys.
func mix(key uint64, x int32) uint64 {
	key = (key ^ uint64(x)) * 0x9e3779b97f4a7c15
	return key ^ key>>29
}

func keyOf(part int, branches []int32) (key uint64) {
	for key = range keys(part, branches) {
	}
	return key
}

// An entry is a subproblem of the whole proof, and those that are still open of it.
type entry struct {
	storedSubproblem
	open   []storedSubproblem
	worked bool // whether open is from a share
}

// A list is the subproblems of the whole proof, by part.
type list struct {
	parts   []storedPart
	entries [][]entry
	byKey   map[uint64]listed
}

type listed struct{ part, entry int }

func newList(base *record) *list {
	l := &list{parts: base.Parts, entries: make([][]entry, len(base.Parts)), byKey: map[uint64]listed{}}
	for k, p := range base.Parts {
		for i, s := range p.Open {
			l.entries[k] = append(l.entries[k], entry{storedSubproblem: s, open: p.Open[i : i+1]})
			l.byKey[keyOf(p.Items[0], s.Branches)] = listed{k, i}
		}
	}
	return l
}

// apply takes from a share what it has made of each subproblem that is in the list, unless another share has
// worked on that. It returns the share's pieces, as far as they count.
func (l *list) apply(share *record) (pieces []piece) {
	taken := map[uint64]bool{}
	for _, p := range share.Parts {
		for i, open := range descendants(p) {
			given := p.Given[i]
			key := keyOf(p.Items[0], given.Branches)
			at, found := l.byKey[key]
			untouched := len(open) == 1 && open[0].Lower == given.Lower && len(open[0].Branches) == len(given.Branches)
			if !found || untouched {
				continue
			}
			own, e := &l.parts[at.part], &l.entries[at.part][at.entry]
			// With the same bound, the pieces of the whole proof hold all that the share's rest on.
			if e.worked || e.Lower != given.Lower || !slices.Equal(e.Branches, given.Branches) || !slices.Equal(own.Items, p.Items) {
				continue
			}
			e.open, e.worked = open, true
			taken[key] = true
			if own.Forecast == nil || p.Forecast != nil && p.Forecast.Work > own.Forecast.Work {
				own.Forecast = p.Forecast
			}
		}
	}
	for _, p := range share.Pieces {
		p.Under = slices.DeleteFunc(p.Under, func(key uint64) bool { return !taken[key] })
		if len(p.Under) > 0 {
			pieces = append(pieces, p)
		}
	}
	return pieces
}

// descendants lists, for each subproblem that a share was given in a part, those that are open of it.
func descendants(p storedPart) [][]storedSubproblem {
	given := map[uint64]int{}
	for i, s := range p.Given {
		given[keyOf(p.Items[0], s.Branches)] = i
	}
	open := make([][]storedSubproblem, len(p.Given))
	for _, s := range p.Open {
		for key := range keys(p.Items[0], s.Branches) {
			if i, found := given[key]; found {
				open[i] = append(open[i], s)
			}
		}
	}
	return open
}

// deal gives a shard every so manieth subproblem. They are listed from the weakest, and so about
// from the largest, which makes the shares even. It also returns what a shard was given.
func (l *list) deal(shard Shard) (parts []Part, given []storedPart) {
	dealt := 0
	for k, p := range l.parts {
		var own, others []storedSubproblem
		share := storedPart{Items: p.Items}
		for _, e := range l.entries[k] {
			if shard.Of == 0 || dealt%shard.Of == shard.Number-1 {
				own = append(own, e.open...)
				share.Given = append(share.Given, e.storedSubproblem)
			} else {
				others = append(others, e.open...)
			}
			dealt++
		}
		parts = append(parts, Part{p.Items, p.Lower, loadSubproblems(own), loadSubproblems(others), loadStart(p.Start), loadForecast(p.Forecast)})
		if shard.Of > 0 && len(share.Given) > 0 {
			given = append(given, share)
		}
	}
	return parts, given
}

// shareOf is what a shard has made of the parts that it was given. A shard never divides a part,
// so one that its proof lacks is closed.
func shareOf(proof *Proof, given []storedPart) []storedPart {
	open := map[int]Part{}
	for _, p := range proof.Parts {
		open[p.Items[0]] = p
	}
	share := slices.Clone(given)
	for k := range share {
		if p, found := open[share[k].Items[0]]; found {
			share[k].Open, share[k].Forecast = storeSubproblems(p.Open), storeForecast(p.Forecast)
		}
	}
	return share
}
