package build

import (
	"slices"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/input"
)

// A Paper is a ballot as a real voter marked it, who may have named a candidate twice.
// One paper serves for all the ballots of a file in turn.
type Paper struct {
	Places  []Ranked
	on      []bool // by item
	ranked  bool   // the current rank has an item
	Repeats int    // how many names were left out, in all
	first   int    // the line of the first of those
}

// Clear begins the next ballot.
func (p *Paper) Clear() {
	for _, place := range p.Places {
		p.on[place.Item] = false
	}
	p.Places, p.ranked = p.Places[:0], false
}

// Has reports whether an item is on the ballot.
func (p *Paper) Has(item int) bool { return item >= 0 && item < len(p.on) && p.on[item] }

// NextRank puts the items that follow below those so far.
func (p *Paper) NextRank() { p.ranked = false }

// Mark puts an item at the current rank, unless it has a better one.
func (p *Paper) Mark(item, line int) {
	if item >= len(p.on) {
		p.on = append(p.on, make([]bool, item+1-len(p.on))...)
	}
	if !p.on[item] {
		p.Places = append(p.Places, Ranked{Item: int32(item), Tied: p.ranked})
		p.on[item], p.ranked = true, true
	} else if p.Repeats++; p.Repeats == 1 {
		p.first = line
	}
}

// TellOfRepeats gives a notice, if there were any.
func (p *Paper) TellOfRepeats(src *input.Source) {
	if p.Repeats > 0 {
		src.Noticef("a candidate who is on a ballot twice counts at the better place: %s, from line %d on", textual.Count(p.Repeats, "repeat"), p.first)
	}
}

// Clone is a copy that can be marked apart.
func (p Paper) Clone() Paper {
	p.Places, p.on = slices.Clone(p.Places), slices.Clone(p.on)
	return p
}
