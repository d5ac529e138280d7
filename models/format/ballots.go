package format

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"

	"github.com/lop/lop/models"
)

// A ballot lists items from best to worst.
type ballot struct {
	places []ranked
	count  int64
	line   int
}

type ranked struct {
	item int32
	tied bool // with the one before
}

// A ballotBox keeps each different ballot once, until the items are all known.
type ballotBox struct {
	src     *source
	ballots []ballot
	index   map[string]int
	voters  int64
	lines   int
	seen    map[int32]bool
}

func newBallotBox(src *source) *ballotBox {
	return &ballotBox{src: src, index: map[string]int{}, seen: map[int32]bool{}}
}

// cast adds a ballot, which it copies. label names an item that is on it twice.
func (b *ballotBox) cast(vote ballot, label func(item int) string) error {
	const maxVoters = 1 << 62
	clear(b.seen)
	var spelled []byte
	for i, p := range vote.places {
		if b.seen[p.item] {
			return b.src.errorf(place{vote.line, i + 1}, "the ballot names %s twice", quote([]byte(label(int(p.item)))))
		}
		b.seen[p.item] = true
		if spelled = binary.AppendUvarint(spelled, 1+uint64(p.item)); p.tied {
			spelled = append(spelled, 0)
		}
	}
	if vote.count > maxVoters-b.voters {
		return b.src.errorf(place{line: vote.line}, "the counts would overflow")
	}
	b.voters, b.lines = b.voters+vote.count, b.lines+1
	if i, ok := b.index[string(spelled)]; ok {
		b.ballots[i].count += vote.count
		return nil
	}
	vote.places = slices.Clone(vote.places)
	b.index[string(spelled)], b.ballots = len(b.ballots), append(b.ballots, vote)
	return nil
}

func (s *source) parseCount(text string, line int) (int64, error) {
	c := parseCell([]byte(text))
	if c.kind == plainCell && c.places == 0 && !c.inexact && c.units >= 0 || c.kind == commaOrGroup && c.units >= 0 {
		return c.units, nil
	}
	return 0, s.errorf(place{line, 1}, "%s is not a number of voters", quote([]byte(text)))
}

// instance counts, for each pair, the voters who put one strictly above the other.
func (b *ballotBox) instance(labels []string) (*models.Instance, error) {
	n := len(labels)
	weights, room, partial := zeros(n), models.MaxTotal(n), int64(0)
	ranks := make([]int64, n) // under Last, how many voters rank each item
	for _, vote := range b.ballots {
		pairs := int64(len(vote.places) * (2*n - len(vote.places) - 1) / 2)
		if pairs > 0 && vote.count > room/pairs {
			return nil, b.src.errorf(place{line: vote.line}, "the counts would overflow")
		}
		if room -= pairs * vote.count; len(vote.places) < n {
			partial += vote.count
		}
		for i, below := 0, 0; i < len(vote.places); i++ {
			for below = max(below, i+1); below < len(vote.places) && vote.places[below].tied; {
				below++
			}
			u := vote.places[i].item
			if b.src.opt.Unranked == Last { // it beats all but those above it or tied with it
				ranks[u] += vote.count
				addTo(weights[u], vote.places[:below], -vote.count)
			} else {
				addTo(weights[u], vote.places[below:], vote.count)
			}
		}
	}
	for u, voters := range ranks {
		for v := 0; v < n && voters > 0; v++ {
			weights[u][v] += voters
		}
	}

	b.src.detail("Voters", strconv.FormatInt(b.voters, 10))
	if partial > 0 {
		b.src.detail("Unranked", fmt.Sprintf("%s (%d voters omit items)", cmp.Or(b.src.opt.Unranked, Ignore), partial))
	}
	if partial > 0 && b.src.opt.Unranked == "" {
		b.src.noticef("%d of %d voters omit some items, which counts neither for nor against those; --unranked last puts them at the bottom", partial, b.voters)
	}
	return b.src.instance(weights, models.Meta{Labels: labels, Kind: models.Ballots})
}

func addTo(row []int64, items []ranked, count int64) {
	for _, p := range items {
		row[p.item] += count
	}
}
