package game

import (
	"bytes"
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// maxGuessed is the widest table whose cells alone are taken to show games.
const maxGuessed = 16

// guessLayout takes the first two columns that draw on one set of names for the sides.
func (t *table) guessLayout() layout {
	sides, ok := t.Meeting(false, func(column int) bool { return !t.holdsScorelines(column) })
	if !ok || len(t.names) < 3 {
		return layout{table: t}
	}
	l := t.guessOutcome(pair{columns: sides})
	if len(t.names) > maxGuessed {
		l.claim = input.Plausible
	}
	return l
}

func (t *table) holdsScorelines(column int) bool {
	return slices.ContainsFunc(t.Sample, func(r input.Record) bool {
		cell := r.Cell(column)
		return len(cell) > 0 && cell[0] <= '9' && (scoreline().MatchString(numeral.Shown(string(cell))) || record().Match(cell))
	})
}

// record begins wins, losses and draws.
var record = textual.LazyRegexp(`^\d+-\d+-\d{1,2}\b.*%|^\d{1,3}(-\d{1,3}){2,3}$`)

// guessOutcome takes the only column of scorelines or of winners, or else the only two
// of numbers. Numbers could be anything, so they have little claim.
func (t *table) guessOutcome(sides pair) layout {
	l := layout{table: t, sides: sides, claim: input.Likely}
	var numeric []int
	for column := range t.searched() {
		if slices.Contains(sides.columns[:], column) {
			continue
		}
		o := l.newOutcome(oneCell, column)
		if t.numbers(column).IsNumeric() && !t.holdsScorelines(column) {
			numeric = append(numeric, column)
		} else if s := o.survey(); s.unread == 0 && s.read > 1 && 2*s.read > len(t.Sample) && t.tellsOfWinners(o) {
			l.outcomes = append(l.outcomes, o)
		}
	}
	switch {
	case len(l.outcomes) == 1:
	case len(l.outcomes) == 0 && len(numeric) == 2 && sides.columns[0] < sides.columns[1] && !slices.ContainsFunc(numeric, t.isHeadedOtherwise):
		l.outcomes = []*outcome{l.newOutcome(twoScores, numeric...)}
		l.claim = input.Plausible
	case len(l.outcomes) == 0 && len(t.names) == 3 && len(numeric) == 1 && l.newOutcome(oneCell, numeric...).survey().fits():
		l.outcomes = []*outcome{l.newOutcome(oneCell, numeric...)}
		l.claim = input.Plausible
	default:
		l.outcomes, l.claim = nil, input.Plausible
	}
	return l
}

// isHeadedOtherwise reports whether a column's header shows that it is no final score.
func (t *table) isHeadedOtherwise(column int) bool {
	name := t.names[column]
	halfTime := strings.HasPrefix(name, "ht") || strings.HasSuffix(name, "ht")
	return halfTime || vocabulary.AboutGame.Matches(name)
}

// repeatsASide reports whether a column is a copy of one side's, so that this side would always win.
func (t *table) repeatsASide(o *outcome) bool {
	const byChance = 10
	return len(t.Sample) > byChance && slices.ContainsFunc(o.sides.columns[:], func(side int) bool {
		return !slices.ContainsFunc(t.Sample, func(r input.Record) bool { return !bytes.Equal(r.Cell(side), r.Cell(o.columns[0])) })
	})
}

// tellsOfWinners rules out times of day, and columns of yes and no, which could be about anything.
func (t *table) tellsOfWinners(o *outcome) bool {
	return !t.isHeadedOtherwise(o.columns[0]) && !t.repeatsASide(o) && slices.ContainsFunc(t.Sample, func(r input.Record) bool {
		cell := r.Cell(o.columns[0])
		word := vocabulary.Squash(string(cell))
		return o.read(r).verdict >= firstWon && !clock().Match(cell) && !vocabulary.Yes.Matches(word) && !vocabulary.No.Matches(word)
	})
}
