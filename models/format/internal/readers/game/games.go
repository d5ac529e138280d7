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

// Propose is sure of a header that names two sides and an outcome, and of any JSON, which no
// other format would explain. The bare format stands for the likeliest layout, and each rival
// is a reading that names its columns.
func Propose(src *input.Source) []input.Proposal {
	if jsonwalk.Opens(src) {
		return []input.Proposal{{Claim: input.Certain, Firm: true}}
	}
	l, err := tableLayout(src)
	ballots := src.Separator == input.Blanks && bytes.ContainsAny(src.Head, ">=")
	if err != nil || l.claim == input.Unfit || ballots && l.claim < input.Certain {
		return nil
	}
	proposals := []input.Proposal{{Claim: l.claim, Firm: true}}
	if l.outcomes == nil {
		return append(proposals, input.Proposals(input.Conceivable, l.deciding(l.conceivable()...)...)...)
	}
	census := input.NewCensus(l.Header)
	for _, sides := range vocabulary.Pairs(l.searched(), vocabulary.SideStem) {
		// Other sides are worth a word, unless they are the same items under other names.
		if src.Opt.Columns != "" || !l.holdsNames(sides) || census.Distinct(sides.Columns[0]) == census.Distinct(l.sides.Columns[0]) {
			continue
		}
		rival := l.namedLayout(sides)
		if rival.outcomes != nil {
			proposals = append(proposals, input.Proposals(min(l.claim-1, input.Likely), rival.deciding(rival.outcomes[0])...)...)
		}
	}
	return proposals
}

// Read gives each game's weight to its winner over its loser. It streams.
func Read(src *input.Source) (*models.Instance, error) {
	if jsonwalk.Opens(src) {
		return readJSON(src)
	}
	l, err := tableLayout(src)
	if err != nil {
		return nil, err
	}
	if l.outcomes == nil {
		return nil, l.failure()
	}
	games := newTally(l, true)
	used := append(l.used(), games.weight)
	for r := range l.Read(input.Use{Columns: used, Reason: func(input.Omission) string { return "neither a side nor an outcome" }}) {
		games.add(r)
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
	if err != nil || src.Opt.Header != nil || l.sides.Family != nil {
		return l, err
	}
	for rows := 2; rows <= maxHeaderRows && rows < len(src.Sample) && src.Opt.Columns == ""; rows++ {
		t := newTable(src, src.Header(rows))
		if len(vocabulary.Pairs(t.searched(), vocabulary.SideStem)) == 0 {
			continue
		}
		if lower, err := findLayout(t); err == nil && lower.claim == input.Certain {
			return lower, nil
		}
	}
	bare, err := findLayout(newTable(src, src.Header(0)))
	top := src.Sample[len(l.Titles)]
	if err == nil && bare.claim > input.Unfit && bare.isGame(top) {
		return bare, nil
	}
	return l, nil
}

// isGame reports whether a first row has an outcome or, failing that, a side that plays again.
func (l layout) isGame(top input.Record) bool {
	if l.outcomes != nil && l.outcomes[0].form != firstWins && l.outcomes[0].read(top).verdict != unplayed {
		return l.outcomes[0].read(top).verdict != unreadable
	}
	playsAgain := func(side int) bool {
		name := top.Cell(l.sides.Columns[side])
		return slices.ContainsFunc(l.Sample, func(r input.Record) bool {
			return r.Row > top.Row && (bytes.Equal(name, r.Cell(l.sides.Columns[0])) || bytes.Equal(name, r.Cell(l.sides.Columns[1])))
		})
	}
	if l.outcomes == nil {
		return playsAgain(0) && playsAgain(1)
	}
	return playsAgain(0) || playsAgain(1)
}
