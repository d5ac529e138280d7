// Package game reads games and A/B votes, one a row, from tables and from JSON.
//
// The headers, or else the cells, give a layout: two columns of sides, and the outcomes
// that say who won. A tally then takes the rows one by one.
package game

import (
	"bytes"
	"slices"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/jsonwalk"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// ClaimsMatches is sure of a header that names two sides and an outcome, and of any JSON,
// which no other format would explain.
func ClaimsMatches(src *input.Source) input.Claim {
	if jsonwalk.Opens(src) {
		return input.Certain
	}
	l, err := tableLayout(src)
	ballots := src.Separator == input.Blanks && bytes.ContainsAny(src.Head, ">=")
	if err != nil || ballots && l.claim < input.Certain {
		return input.Unfit
	}
	return l.claim
}

// ReadMatches gives each game's weight to its winner over its loser. It streams.
func ReadMatches(src *input.Source) (*models.Instance, error) {
	if jsonwalk.Opens(src) {
		return readJSON(src)
	}
	l, err := tableLayout(src)
	if err != nil {
		return nil, err
	}
	games, err := newTally(l, true)
	if err != nil {
		return nil, err
	}
	for r, err := range l.Records() {
		if err != nil {
			return nil, err
		}
		if err := games.add(r); err != nil {
			return nil, err
		}
	}
	return games.instance()
}

// maxHeaderRows is the most that are found without --header.
const maxHeaderRows = 4

// tableLayout takes the first row for the header, unless a lower one names the sides and
// the outcome, or it reads as a game.
func tableLayout(src *input.Source) (layout, error) {
	if len(src.Sample) == 0 {
		return layout{}, src.Refusef("there are no games")
	}
	l, err := findLayout(newTable(src, src.Header(1)))
	if err != nil || src.Opt.Header != nil || l.sides.family != nil {
		return l, err
	}
	for rows := 2; rows <= maxHeaderRows && rows < len(src.Sample) && src.Opt.Columns == ""; rows++ {
		t := newTable(src, src.Header(rows))
		if len(pairs(t.searched(), vocabulary.SideStem)) == 0 {
			continue
		}
		if lower, err := findLayout(t); err == nil && lower.claim == input.Certain {
			return lower, nil
		}
	}
	bare, err := findLayout(newTable(src, src.Header(0)))
	top := src.Sample[len(l.Titles)]
	if err == nil && bare.outcomes != nil && bare.isGame(top) {
		return bare, nil
	}
	return l, nil
}

// isGame reports whether a first row has an outcome or, failing that, a side that plays again.
func (l layout) isGame(top input.Record) bool {
	o := l.outcomes[0]
	if o.form != firstWins && o.read(top).verdict != unplayed {
		return o.read(top).verdict != unreadable
	}
	return slices.ContainsFunc(l.Sample, func(r input.Record) bool {
		return r.Row > top.Row && slices.ContainsFunc(l.sides.columns[:], func(column int) bool {
			name := string(top.Cell(column))
			return name == string(r.Cell(l.sides.columns[0])) || name == string(r.Cell(l.sides.columns[1]))
		})
	})
}
