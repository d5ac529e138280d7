package build

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/input"
	"github.com/lop/lop/models/format/internal/numeral"
)

// A Ballot lists items from best to worst.
type Ballot struct {
	Places []Ranked
	Count  int64
	Line   int
}

type Ranked struct {
	Item int32
	Tied bool // with the one before
}

// A BallotBox keeps each different ballot once, until the items are all known.
type BallotBox struct {
	src     *input.Source
	Ballots []Ballot
	index   map[string]int
	Voters  int64
	Lines   int
	seen    map[int32]bool
}

func NewBallotBox(src *input.Source) *BallotBox {
	return &BallotBox{src: src, index: map[string]int{}, seen: map[int32]bool{}}
}

// Cast adds a ballot, which it copies. label names an item that is on it twice.
func (b *BallotBox) Cast(vote Ballot, label func(item int) string) error {
	const maxVoters = 1 << 62
	clear(b.seen)
	var spelled []byte
	for i, p := range vote.Places {
		if b.seen[p.Item] {
			return b.src.Errorf(input.Place{Line: vote.Line, Column: i + 1}, "the ballot names %s twice", input.Quote([]byte(label(int(p.Item)))))
		}
		b.seen[p.Item] = true
		if spelled = binary.AppendUvarint(spelled, 1+uint64(p.Item)); p.Tied {
			spelled = append(spelled, 0)
		}
	}
	if vote.Count > maxVoters-b.Voters {
		return b.src.Errorf(input.Place{Line: vote.Line}, "the counts would overflow")
	}
	b.Voters, b.Lines = b.Voters+vote.Count, b.Lines+1
	if i, ok := b.index[string(spelled)]; ok {
		b.Ballots[i].Count += vote.Count
		return nil
	}
	vote.Places = slices.Clone(vote.Places)
	b.index[string(spelled)], b.Ballots = len(b.Ballots), append(b.Ballots, vote)
	return nil
}

func ParseCount(s *input.Source, text string, line int) (int64, error) {
	c := numeral.Parse([]byte(text))
	if c.Kind == numeral.Plain && c.Places == 0 && !c.Inexact && c.Units >= 0 || c.Kind == numeral.CommaOrGroup && c.Units >= 0 {
		return c.Units, nil
	}
	return 0, s.Errorf(input.Place{Line: line, Column: 1}, "%s is not a number of voters", input.Quote([]byte(text)))
}

// Instance counts, for each pair, the voters who put one strictly above the other.
func (b *BallotBox) Instance(labels []string) (*models.Instance, error) {
	n := len(labels)
	weights, room, partial := zeros(n), models.MaxTotal(n), int64(0)
	ranks := make([]int64, n) // under Last, how many voters rank each item
	for _, vote := range b.Ballots {
		pairs := int64(len(vote.Places) * (2*n - len(vote.Places) - 1) / 2)
		if pairs > 0 && vote.Count > room/pairs {
			return nil, b.src.Errorf(input.Place{Line: vote.Line}, "the counts would overflow")
		}
		if room -= pairs * vote.Count; len(vote.Places) < n {
			partial += vote.Count
		}
		for i, below := 0, 0; i < len(vote.Places); i++ {
			for below = max(below, i+1); below < len(vote.Places) && vote.Places[below].Tied; {
				below++
			}
			u := vote.Places[i].Item
			if b.src.Opt.Unranked == input.Last { // it beats all but those above it or tied with it
				ranks[u] += vote.Count
				addTo(weights[u], vote.Places[:below], -vote.Count)
			} else {
				addTo(weights[u], vote.Places[below:], vote.Count)
			}
		}
	}
	for u, voters := range ranks {
		for v := 0; v < n && voters > 0; v++ {
			weights[u][v] += voters
		}
	}

	b.src.Detail("Voters", strconv.FormatInt(b.Voters, 10))
	if partial > 0 {
		b.src.Detail("Unranked", fmt.Sprintf("%s (%d voters omit items)", cmp.Or(b.src.Opt.Unranked, input.Ignore), partial))
	}
	if partial > 0 && b.src.Opt.Unranked == "" {
		b.src.Noticef("%d of %d voters omit some items, which counts neither for nor against those; --unranked last puts them at the bottom", partial, b.Voters)
	}
	return matrixInstance(b.src, weights, models.Meta{Labels: labels, Kind: models.Ballots})
}

func addTo(row []int64, items []Ranked, count int64) {
	for _, p := range items {
		row[p.Item] += count
	}
}
