package ballot

import (
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
)

// Any text can be a name in a ranking, so a notation that is not ours would pass for a
// part of one. The labels are searched for those once the ballots are read.

// A use is how the ballots have named an item.
type use struct {
	first             input.Place
	bare              bool // without quotes
	notFirst, notLast bool
}

func (u *use) note(quoted, first, last bool) {
	u.bare = u.bare || !quoted
	u.notFirst = u.notFirst || !first
	u.notLast = u.notLast || !last
}

var (
	syntax = textual.LazyRegexp(`[{}]|;\s|\s[*^]\s|^[*^]\s|\s[*^]$|\s[*^]\d|\|\||\s-$|^<\w|\t`)
	score  = textual.LazyRegexp(`^(.*\S)\s*/\s*-?[\d.]+$`)
	// These match a name with what may be a count, or a voter's number.
	numberFirst = textual.LazyRegexp(`^[(\[]?\d+[\s.,;)\]|-]+(?:x\s+)?(.+)$|^\d+x\s*(.+)$`)
	numberLast  = textual.LazyRegexp(`^(.+?)[\s,;:(\[|×-]+(?:x\s*)?\d+(?: votes?| voters?)?[)\]]?$`)
)

func (p *poll) checkLabels() {
	if p.src.Fault != nil {
		return
	}
	const escape = "a name that holds this goes in double quotes"
	scored, bases := 0, map[string]bool{}
	for u, label := range p.roster.Labels {
		if !p.uses[u].bare {
			continue
		}
		at, quoted := p.uses[u].first, quote(label)
		if strings.Contains(label, " < ") || build.IsList(label, "<", p.roster.Has) {
			p.src.Failf(at, "%s has a <, but a ballot runs from best to worst", quoted)
		}
		mark := syntax().FindString(label)
		if mark != "" {
			p.src.Failf(at, "%s has %q, which means nothing in a ranking; %s", quoted, mark, escape)
		}
		if build.IsList(label, ",;~∼|≥", p.roster.Has) {
			p.src.Failf(at, "%s is several items, with neither > nor = between them; %s", quoted, escape)
		}
		// A voter's name in front of a ballot would pass for a part of its first item.
		prefix, rest, found := strings.Cut(label, ":")
		if found && at.Column == 1 && p.roster.Has(rest) {
			p.src.Failf(at, "%s is not a number of voters", quote(prefix))
		}
		m := score().FindStringSubmatch(label)
		if m != nil && strings.Trim(m[1][len(m[1])-1:], digits) != "" {
			scored++
			if bases[m[1]] || p.roster.Has(m[1]) || scored == len(p.uses) {
				p.src.Failf(at, "%s ends in a score, which only ABIF has, with a count in front of each ballot; %s", quoted, escape)
			}
			bases[m[1]] = true
		}
	}
	p.checkNumbers(numberFirst, func(vote build.Ballot) (int32, bool) {
		u := vote.Places[0].Item
		return u, !p.uses[u].notFirst
	})
	p.checkNumbers(numberLast, func(vote build.Ballot) (int32, bool) {
		u := vote.Places[len(vote.Places)-1].Item
		return u, !p.uses[u].notLast
	})
}

// checkNumbers looks at one end of the ballots for a label that is another item's and a
// number. end gives the item there, and whether it is never anywhere else. Such a label
// is an error if every ballot has a number there, as it may otherwise be a sequel.
func (p *poll) checkNumbers(numbered textual.Pattern, end func(build.Ballot) (item int32, only bool)) {
	const unnumbered, unknown = -2, -1
	without := make([]int, len(p.uses)) // the item that each is without its number
	for u, label := range p.roster.Labels {
		without[u] = unnumbered
		m := numbered().FindStringSubmatch(label)
		if m != nil && p.uses[u].bare {
			without[u] = unknown
			v, known := p.roster.Find(strings.Join(m[1:], ""))
			if known {
				without[u] = v
			}
		}
	}
	suspect, every := -1, true
	for _, vote := range p.box.Ballots {
		if len(vote.Places) == 0 {
			continue
		}
		u, only := end(vote)
		every = every && only && without[u] != unnumbered
		if only && suspect < 0 && without[u] >= 0 && !slices.ContainsFunc(vote.Places, func(r build.Ranked) bool { return int(r.Item) == without[u] }) {
			suspect = int(u)
		}
	}
	if suspect < 0 {
		return
	}
	const advice = `a count goes in front, as in "3: A > B"`
	label := quote(p.roster.Labels[suspect])
	other := quote(p.roster.Labels[without[suspect]])
	if every {
		p.src.Failf(p.uses[suspect].first, "%s looks like %s and a number; %s", label, other, advice)
	}
	p.src.Noticef("%s and %s were read as different items; %s", label, other, advice)
}
