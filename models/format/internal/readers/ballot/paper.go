package ballot

import (
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
)

// A paper is a ballot as a real voter marked it, who may have named a candidate twice.
// One paper serves for all the ballots of a file in turn.
type paper struct {
	places  []build.Ranked
	on      []bool // by item
	ranked  bool   // the current rank has an item
	repeats int    // how many names were left out, in all
	first   int    // the line of the first of those
}

func (p *paper) clear() {
	for _, place := range p.places {
		p.on[place.Item] = false
	}
	p.places, p.ranked = p.places[:0], false
}

func (p *paper) has(item int) bool { return item >= 0 && item < len(p.on) && p.on[item] }

// nextRank puts the items that follow below those so far.
func (p *paper) nextRank() { p.ranked = false }

// mark puts an item at the current rank, unless it has a better one.
func (p *paper) mark(item, line int) {
	if item >= len(p.on) {
		p.on = append(p.on, make([]bool, item+1-len(p.on))...)
	}
	if !p.on[item] {
		p.places = append(p.places, build.Ranked{Item: int32(item), Tied: p.ranked})
		p.on[item], p.ranked = true, true
	} else if p.repeats++; p.repeats == 1 {
		p.first = line
	}
}

func (p *paper) tellOfRepeats(src *input.Source) {
	if p.repeats > 0 {
		src.Noticef("a candidate who is on a ballot twice counts at the better place: %s, from line %d on", textual.Count(p.repeats, "repeat"), p.first)
	}
}
