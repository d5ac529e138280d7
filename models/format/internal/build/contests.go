package build

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"unicode"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// Unranked is the standing of an item that took part in a contest and has no result.
var Unranked = math.Inf(1)

// Contests collects the entries of contests, which may come in any order. An entry has a
// standing by each of some measures, and a contest is a ballot for each measure. An item
// that is not in a contest is never compared in it.
type Contests struct {
	Items *Roster
	// Sizes counts the contests by their entries, once the instance is made.
	Sizes struct{ Lone, Pairs, All int }

	src      *input.Source
	measures int
	names    spellings
	entries  []entry
	standing []float64 // by entry, then by measure
	groups   []int     // by contest, if resampling draws groups of rows
	latest   []int32   // by item, its last entry
}

type entry struct{ contest, item, line int32 }

// bytesPerEntry is what an entry takes at the peak, besides its standings.
const bytesPerEntry = 64

func NewContests(src *input.Source, measures int) *Contests {
	return &Contests{Items: NewRoster(src, src.AdmitToGraph), src: src, measures: measures, names: newSpellings()}
}

// Enter adds an item to the contest with a name. Less is better in standings.
func (c *Contests) Enter(name, label []byte, standings []float64, at input.Place) {
	item := c.Items.Item(label, at)
	if bytes.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII }) {
		name = []byte(Key(string(name), c.src.Opt.KeepCase))
	} else if !c.src.Opt.KeepCase && bytes.ContainsFunc(name, unicode.IsUpper) {
		name = bytes.ToLower(name)
	}
	contest, known := c.names.find(name)
	if !known {
		contest = c.names.count
		c.names.add(name, contest)
	}
	c.checkGroup(contest, at.Line)
	e := entry{int32(contest), int32(item), int32(min(at.Line, math.MaxInt32))}
	if item == len(c.latest) {
		c.latest = append(c.latest, 0)
	} else if earlier := c.entries[c.latest[item]]; earlier.contest == e.contest {
		c.repeated(earlier, e, at.Column) // most repeats show here, and spare reading on
	}
	count := len(c.entries)
	if count%fewArcs == 0 {
		if count >= maxArcs {
			c.src.Failf(at, "there are more rows than the limit of %d", maxArcs)
		}
		c.src.Afford(int64(count)*int64(bytesPerEntry+16*c.measures), at)
	}
	c.latest[item] = int32(len(c.entries))
	c.entries = append(c.entries, e)
	c.standing = append(c.standing, standings...)
}

// checkGroup notes the group of a contest, which all its rows must share.
func (c *Contests) checkGroup(contest, line int) {
	o := c.src.Report.Observer
	if !o.Grouped() {
		return
	}
	group := o.Group(line)
	if contest == len(c.groups) {
		c.groups = append(c.groups, group)
	}
	if group != c.groups[contest] {
		o.Check(c.src.Errorf(input.Place{Line: line}, "%s: this row is compared with one that differs under %q, so their groups cannot be drawn apart", input.ResampleBy, c.src.Opt.ResampleBy))
	}
}

// observe keeps a contest's ballots for resampling. In a table of scores, which is a single
// contest, each ballot is an observation.
func (c *Contests) observe(contest int, voter string, ballots [][]Ranked) {
	o, one, group := c.src.Report.Observer, numeral.One.Number, 0
	if o.Grouped() {
		group = c.groups[contest]
	}
	o.Unit = voter
	if voter == "contest" {
		o.Add(0, group, one, one, ballots...)
		return
	}
	for _, places := range ballots {
		o.Add(0, group, one, one, places)
	}
}

// A Repeat is the error of an item that a contest has twice.
type Repeat struct{ error }

func (r Repeat) Unwrap() error { return r.error }

func (c *Contests) repeated(earlier, e entry, column int) {
	c.src.Check(Repeat{c.src.Errorf(input.Place{Line: int(e.line), Column: column}, "%s is on line %d too, but an item has one row in a contest",
		input.Quote([]byte(c.Items.Labels[e.item])), earlier.line)})
}

// byContest lists the entries of each contest, and counts the pairs that meet.
func (c *Contests) byContest() (contests [][]int32, pairs int64) {
	sizes := make([]int32, c.names.count)
	for _, e := range c.entries {
		sizes[e.contest]++
	}
	room := make([]int32, len(c.entries))
	contests = make([][]int32, len(sizes))
	for i, size := range sizes {
		contests[i], room = room[:0:size], room[size:]
		pairs += int64(size) * int64(size-1) / 2
		switch size {
		case 1:
			c.Sizes.Lone++
		case 2:
			c.Sizes.Pairs++
		}
	}
	c.Sizes.All = len(sizes)
	for i, e := range c.entries {
		contests[e.contest] = append(contests[e.contest], int32(i))
	}
	lone := slices.IndexFunc(contests, func(contest []int32) bool { return len(contest) == 1 })
	if lone >= 0 && len(contests) > 1 {
		line := c.entries[contests[lone][0]].line
		c.src.Noticef("line %d is alone in its contest, so it counts for nothing (%s in all)", line, textual.Count(c.Sizes.Lone, "such row"))
	}
	for _, contest := range contests {
		for _, i := range contest {
			e := c.entries[i]
			j := c.latest[e.item]
			if j < i && c.entries[j].contest == e.contest {
				c.repeated(c.entries[j], e, 0)
			}
			c.latest[e.item] = i
		}
	}
	return contests, pairs * int64(c.measures)
}

// Instance counts, for each pair, the ballots that put one strictly above the other. figure
// spells a standing by some measure as the file has it, and voter is what a ballot is called.
func (c *Contests) Instance(voter string, figure func(measure int, standing float64) string) (*models.Instance, error) {
	contests, pairs := c.byContest()
	count := newPairCount(c.src, len(c.latest), pairs)
	if count == nil {
		return nil, c.src.Fault
	}
	var marks []Mark
	var places []Ranked
	var omission *input.Example
	partial := 0
	for number, contest := range contests {
		var observed [][]Ranked
		if err := c.src.Context.Err(); err != nil {
			return nil, input.Unreadable(c.src.Path, err)
		}
		for measure := range c.measures {
			marks = marks[:0]
			for _, i := range contest {
				marks = append(marks, Mark{c.entries[i].item, c.standing[int(i)*c.measures+measure]})
			}
			places = InOrder(places[:0], marks)
			ranked := len(marks)
			for ranked > 0 && marks[ranked-1].Standing == Unranked {
				ranked--
			}
			example := func(below Mark) *input.Example {
				return c.example(contest, marks[0], below, func(standing float64) string { return figure(measure, standing) })
			}
			if ranked > 0 && ranked < len(marks) {
				partial++
				if omission == nil {
					omission = example(marks[ranked])
				}
			}
			if c.src.Opt.Unranked == input.Last {
				ranked = len(marks)
			}
			if c.src.Report.Example == nil && ranked > 0 && marks[0].Standing < marks[ranked-1].Standing {
				c.src.Report.Example = example(marks[ranked-1])
			}
			count.add(places[:ranked])
			if c.src.Report.Observer != nil {
				observed = append(observed, slices.Clone(places[:ranked]))
			}
		}
		if observed != nil {
			c.observe(number, voter, observed)
		}
	}
	ballots := len(contests) * c.measures
	c.src.Detail("Voters", strconv.Itoa(ballots))
	if partial > 0 {
		tellOfOmissions(c.src, strconv.Itoa(partial), strconv.Itoa(ballots), voter, omission)
	}
	if partial > 0 && c.src.Opt.Unranked != input.Last {
		c.src.Report.UnrankedLast = c.recount(voter, figure)
	}
	c.entries, c.standing = nil, nil
	return count.instance(models.Meta{Labels: c.Items.Labels, Kind: models.Ballots})
}

// example compares two entries of a contest, at the line of the better.
func (c *Contests) example(contest []int32, above, below Mark, figure func(float64) string) *input.Example {
	e := &input.Example{Above: int(above.Item), Below: int(below.Item), Figures: [2]string{figure(above.Standing), figure(below.Standing)}}
	for _, i := range contest {
		if c.entries[i].item == above.Item {
			e.Line = int(c.entries[i].line)
		}
	}
	return e
}

// tellOfOmissions says what became of the items that some of all ballots omit.
func tellOfOmissions(src *input.Source, some, all, voter string, example *input.Example) {
	src.Detail("Unranked", fmt.Sprintf("%s (%s %ss omit items)", cmp.Or(src.Opt.Unranked, input.Ignore), some, voter))
	if src.Opt.Unranked == "" {
		text := fmt.Sprintf("%s of %s %ss omit some items, which counts neither for nor against those; they could count as last", some, all, voter)
		src.Tell(input.Notice{Text: text, Readings: []input.Reading{{Unranked: input.Last}}, Example: example})
	}
}

// A pairCount counts ballots in a matrix or, if few of the items meet, in a list of arcs.
type pairCount struct {
	src    *input.Source
	matrix *tally
	arcs   []models.Arc
}

// newPairCount is nil if the source has a fault, or the count would not fit.
func newPairCount(src *input.Source, n int, pairs int64) *pairCount {
	const cellsPerArc = 4 // the room of one
	if int64(n)*int64(n) > cellsPerArc*pairs && pairs <= maxArcs {
		if !src.AffordGraph(int64(n), pairs, input.Place{}) {
			return nil
		}
		return &pairCount{src: src, arcs: make([]models.Arc, 0, pairs)}
	}
	if !src.Admit(int64(n), input.Place{}) {
		return nil
	}
	return &pairCount{src: src, matrix: newTally(n)}
}

func (p *pairCount) add(places []Ranked) {
	if p.matrix != nil {
		p.matrix.add(Ballot{Places: places, Count: 1}, false)
		return
	}
	ballot := models.Observation{Rankings: []models.Ranking{{Places: places, Weight: 1}}}
	p.arcs = slices.AppendSeq(p.arcs, ballot.Arcs)
}

func (p *pairCount) instance(meta models.Meta) (*models.Instance, error) {
	if p.matrix != nil {
		return matrixInstance(p.src, p.matrix.finish(), meta)
	}
	return arcsInstance(p.src, p.arcs, meta)
}
