package game

import (
	"bytes"
	"slices"

	"github.com/lop/lop/models/format/internal/input"
	"github.com/lop/lop/models/format/internal/numeral"
)

// maxGuessed is the widest table whose cells alone are taken to show games.
const maxGuessed = 16

// guessLayout looks for the first two columns that draw on one set of names.
func (t *table) guessLayout() layout {
	worded := t.Where(func(column int) bool {
		return column < maxGuessed && t.numbers(column).IsText() && !t.holdsScorelines(column)
	})
	for i, first := range worded {
		for _, second := range worded[i+1:] {
			if len(t.names) < 3 || !t.meet(first, second) {
				continue
			}
			l := t.guessOutcome(pair{columns: [2]int{first, second}})
			if len(t.names) > maxGuessed {
				l.claim = input.Plausible
			}
			return l
		}
	}
	return layout{table: t}
}

func (t *table) holdsScorelines(column int) bool {
	return slices.ContainsFunc(t.Sample[:min(len(t.Sample), 3)], func(r input.Record) bool { return scoreline().MatchString(numeral.Shown(string(r.Cell(column)))) })
}

// meet reports whether two columns share names, but hardly ever within a row.
func (t *table) meet(first, second int) bool {
	seen, shared, same := map[string]bool{}, 0, 0
	for _, r := range t.Sample {
		seen[string(r.Cell(first))] = true
	}
	for _, r := range t.Sample {
		if name := r.Cell(second); len(name) > 0 && bytes.Equal(name, r.Cell(first)) {
			same++
		} else if len(name) > 0 && seen[string(name)] {
			shared++
		}
	}
	return shared > 0 && 10*shared >= len(t.Sample) && 10*same <= len(t.Sample)
}

// guessOutcome takes the only column of scorelines or of winners, or else the only two
// of numbers. Numbers could be anything, so they have little claim.
func (t *table) guessOutcome(sides pair) layout {
	l := layout{table: t, sides: sides, claim: input.Likely}
	var numeric []int
	for column := range t.searched() {
		if slices.Contains(sides.columns[:], column) {
			continue
		}
		o := newOutcome(t, sides, oneCell, column)
		if t.numbers(column).IsNumeric() && !t.holdsScorelines(column) {
			numeric = append(numeric, column)
		} else if s := o.survey(); s.unread == 0 && s.read > 1 && 2*s.read > len(t.Sample) && t.tellsOfWinners(o) {
			l.outcomes = append(l.outcomes, o)
		}
	}
	switch {
	case len(l.outcomes) == 1:
	case len(l.outcomes) == 0 && len(numeric) == 2 && sides.columns[0] < sides.columns[1] && !slices.ContainsFunc(numeric, t.isHeadedOtherwise):
		l.outcomes, l.claim = []*outcome{newOutcome(t, sides, twoScores, numeric...)}, input.Plausible
	case len(l.outcomes) == 0 && len(t.names) == 3 && len(numeric) == 1 && newOutcome(t, sides, oneCell, numeric...).survey().fits():
		l.outcomes, l.claim = []*outcome{newOutcome(t, sides, oneCell, numeric...)}, input.Plausible
	default:
		l.outcomes, l.claim = nil, input.Plausible
	}
	return l
}

// isHeadedOtherwise reports whether a column's header shows that it is no final score.
func (t *table) isHeadedOtherwise(column int) bool { return otherName().MatchString(t.names[column]) }

// tellsOfWinners rules out times of day, and columns of yes and no, which could be about anything.
func (t *table) tellsOfWinners(o *outcome) bool {
	return !t.isHeadedOtherwise(o.columns[0]) && slices.ContainsFunc(t.Sample, func(r input.Record) bool {
		cell := r.Cell(o.columns[0])
		word := squash(string(cell))
		return o.read(r).verdict >= firstWon && !clock().Match(cell) && !yesWord().MatchString(word) && !noWord().MatchString(word)
	})
}
