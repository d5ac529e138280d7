package build

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// A Ballot lists items from best to worst.
type Ballot struct {
	Places []Ranked
	Count  int64
	Line   int
}

type Ranked = models.Place

const (
	maxVoters = 1 << 62
	// maxIndexed is after how many different ballots a box stops merging. Repeats are
	// then too rare to pay for an index that has outgrown the cache.
	maxIndexed = 1 << 16
	// maxTallied is the most items for which the ballots after those are counted at once.
	maxTallied = 128
	// placesPerChunk is how many places are allocated at a time.
	placesPerChunk = 1 << 12
)

// A BallotBox keeps ballots until the items are all known, and merges repeats if they are common.
type BallotBox struct {
	// Ballots are those that are kept: all, or at least the first maxIndexed different ones.
	Ballots []Ballot
	Voters  int64
	Lines   int
	// Direction goes on from the sentence that says how the file was read, as ", higher first" does.
	Direction string

	src     *input.Source
	index   map[string]int
	items   int // how many the ballots show so far
	spelled []byte
	chunk   []Ranked
	early   *tally // of the ballots that are not kept, if there are any
	places  int    // of the counts, which are in units of 10^-places
}

func NewBallotBox(src *input.Source) *BallotBox {
	return &BallotBox{src: src, index: map[string]int{}}
}

// Cast adds a ballot, which it copies. No item may be on it twice.
func (b *BallotBox) Cast(vote Ballot) {
	b.spelled = b.spelled[:0]
	for _, p := range vote.Places {
		b.items = max(b.items, int(p.Item)+1)
		b.spelled = binary.AppendUvarint(b.spelled, 1+uint64(p.Item))
		if p.Tied {
			b.spelled = append(b.spelled, 0)
		}
	}
	if vote.Count > maxVoters-b.Voters {
		b.overflow(vote.Line)
	}
	b.Voters, b.Lines = b.Voters+vote.Count, b.Lines+1
	if o := b.src.Report.Observer; o != nil {
		o.Unit, o.OmittedLast = "ballot", b.src.Opt.Unranked == input.Last
		o.Add(vote.Line, o.Group(vote.Line), numeral.Number{Units: vote.Count, Places: uint8(b.places)}, numeral.One.Number, vote.Places)
	}
	if len(b.index) < maxIndexed {
		if i, ok := b.index[string(b.spelled)]; ok {
			b.Ballots[i].Count += vote.Count
			return
		}
		b.index[string(b.spelled)] = len(b.Ballots)
	} else if b.items <= maxTallied {
		if b.early == nil {
			b.early = newTally(maxTallied)
		}
		b.early.add(vote, b.src.Opt.Unranked == input.Last)
		return
	}
	if len(b.Ballots) == cap(b.Ballots) {
		b.Ballots = slices.Grow(b.Ballots, len(b.Ballots)) // append would copy them five times over
	}
	b.Ballots = append(b.Ballots, Ballot{b.keep(vote.Places), vote.Count, vote.Line})
}

// keep copies a ballot's places.
func (b *BallotBox) keep(places []Ranked) []Ranked {
	if len(places) > cap(b.chunk)-len(b.chunk) {
		b.chunk = make([]Ranked, 0, max(placesPerChunk, len(places)))
	}
	b.chunk = append(b.chunk, places...)
	return slices.Clip(b.chunk[len(b.chunk)-len(places):])
}

func (b *BallotBox) overflow(line int) {
	b.src.Failf(input.Place{Line: line}, "the counts would overflow")
}

// count turns a weight that is not negative into the count of the next ballot. A longer
// fraction than any before refines the counts so far, so a reader that weighs one ballot
// must weigh them all.
func (b *BallotBox) count(weight numeral.Number, line int) int64 {
	const maxPlaces = 6
	if weight.Places > maxPlaces || weight.Inexact {
		b.src.NoticeOnce("rounded", "fractions were rounded to %d decimal places; values and proofs are for the rounded weights", maxPlaces)
	}
	for ; b.places < min(int(weight.Places), maxPlaces); b.places++ {
		if b.Voters > maxVoters/10 {
			b.overflow(line)
		}
		b.Voters *= 10
		for i := range b.Ballots {
			b.Ballots[i].Count *= 10
		}
		if b.early != nil {
			b.early.merge(b.early, 9)
		}
	}
	if float64(weight.Size()+1)*math.Pow10(b.places) > maxVoters || weight.Size() > maxVoters {
		b.overflow(line)
	}
	return weight.Scaled(b.places)
}

// Weigh reads how much a row counts.
func (b *BallotBox) Weigh(r input.Record, column int) int64 {
	text := r.Cell(column)
	at := input.Place{Line: r.Line, Column: column + 1}
	c, mark := numeral.Parse(text), b.src.Opt.Decimal
	switch {
	case c.Kind > numeral.CommaOrGroup || c.Units < 0:
		b.src.Failf(at, "%s is not a number of voters", input.Quote(text))
	case mark == "" && (c.Kind == numeral.CommaOrGroup && b.src.Separator != ',' || c.Kind == numeral.PointOrGroup && b.src.Separator == ';'):
		b.src.Check(WhichMark(b.src.Errorf(at, "%s could be a fraction or thousands", text)))
	}
	return b.count(c.Under(mark == input.Comma), r.Line)
}

// Instance counts, for each pair, the voters who put one strictly above the other.
func (b *BallotBox) Instance(labels []string) (*models.Instance, error) {
	if b.src.Fault != nil {
		return nil, b.src.Fault
	}
	n := len(labels)
	t, room := newTally(n), models.MaxTotal(n)
	for _, vote := range b.Ballots {
		pairs := int64(len(vote.Places) * (2*n - len(vote.Places) - 1) / 2)
		if pairs > 0 && vote.Count > room/pairs {
			b.overflow(vote.Line)
			return nil, b.src.Fault
		}
		if err := b.src.Context.Err(); err != nil {
			return nil, input.Unreadable(b.src.Path, err)
		}
		room -= pairs * vote.Count
		t.add(vote, b.src.Opt.Unranked == input.Last)
	}
	if b.early != nil {
		t.merge(b.early, 1)
	}
	meta := models.Meta{Labels: labels, Kind: models.Ballots, Places: b.places}
	in, err := matrixInstance(b.src, t.finish(), meta)
	if err != nil {
		return nil, err
	}
	partial := int64(0)
	for length := 1; length < n; length++ {
		partial += t.byLength[length]
	}
	b.describe(n, partial, t.byLength[0])
	if partial > 0 && b.src.Opt.Unranked != input.Last {
		b.src.Report.UnrankedLast = recountBallots(in, t.named, meta, b.src.Opt.Transpose)
	}
	return in, nil
}

// describe tells the user what was counted, given the counts of the ballots that rank
// only some of the n items, and none.
func (b *BallotBox) describe(n int, partial, blank int64) {
	spell := func(count int64) string { return models.Decimal{Units: count, Places: b.places}.String() }
	b.src.Detail("Voters", spell(b.Voters))
	if partial > 0 {
		tellOfOmissions(b.src, spell(partial), spell(b.Voters), "voter", b.omission(n))
	}
	b.src.Report.Example = cmp.Or(b.src.Report.Example, b.example())
	if b.src.Report.Example == nil && b.src.Opt.Unranked == input.Last {
		b.src.Report.Example = b.omission(n)
	}
	sentence := fmt.Sprintf("Read %s on %s", textual.Count(b.Voters, "ballot"), textual.Count(n, "item"))
	switch {
	case b.places > 0:
		sentence = fmt.Sprintf("Read %s on %s, weighing %s in all", textual.Count(b.Lines, "ballot"), textual.Count(n, "item"), spell(b.Voters))
	case blank > 0:
		sentence += fmt.Sprintf(", %d of them blank", blank)
	}
	b.src.Summarize("%s%s.", sentence, b.Direction)
}

// example is the ends of the first ballot that tells two items apart.
func (b *BallotBox) example() *input.Example {
	for _, vote := range b.Ballots {
		places := vote.Places
		if vote.Count > 0 && len(places) > 1 && slices.ContainsFunc(places[1:], func(p Ranked) bool { return !p.Tied }) {
			return &input.Example{Above: int(places[0].Item), Below: int(places[len(places)-1].Item), Line: vote.Line}
		}
	}
	return nil
}

// omission is the first ballot's best item above one that it omits, of the n that there are.
func (b *BallotBox) omission(n int) *input.Example {
	for _, vote := range b.Ballots {
		if vote.Count == 0 || len(vote.Places) == 0 || len(vote.Places) == n {
			continue
		}
		ranked := make([]bool, n)
		for _, p := range vote.Places {
			ranked[p.Item] = true
		}
		return &input.Example{Above: int(vote.Places[0].Item), Below: slices.Index(ranked, false), Line: vote.Line}
	}
	return nil
}
