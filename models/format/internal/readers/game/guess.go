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
	l := t.guessOutcome(vocabulary.Pair{Columns: sides})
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

// guessOutcome takes the only column of scorelines or of winners, or else an outcome that
// explains all the numbers. Those could be anything, so they have little claim.
func (t *table) guessOutcome(sides vocabulary.Pair) layout {
	l := layout{table: t, sides: sides, claim: input.Plausible}
	var worded, numeric []*outcome
	for _, o := range l.conceivable() {
		s := o.survey()
		switch {
		case o.form == oneCell && 2*s.coded <= s.read && s.read > 1 && 2*s.read > len(t.Sample):
			worded = append(worded, o)
		case slices.Equal(o.columns, l.figures()) && (o.form == twoScores || len(t.names) == 3):
			numeric = []*outcome{o}
		}
	}
	switch len(worded) {
	case 0:
		l.outcomes = numeric
	case 1:
		l.outcomes, l.claim = worded, input.Likely
	}
	return l
}

// figures lists the columns of numbers that a layout does not use.
func (l layout) figures() []int {
	return l.Where(func(column int) bool {
		return column < maxColumns && !l.uses(column) && l.numbers(column).IsNumeric() && !l.holdsScorelines(column)
	})
}

// conceivable lists the outcomes that the sample bears out, though nothing calls them so.
func (l layout) conceivable() (found []*outcome) {
	// Scores may be headed alike, stand at the same distance from their sides, or be the only numbers.
	scores := vocabulary.Pairs(l.searched(), nil)
	for distance := 1; distance < 3 && len(l.names) <= maxGuessed; distance++ {
		scores = append(scores, vocabulary.Pair{Columns: [2]int{l.sides.Columns[0] + distance, l.sides.Columns[1] + distance}})
	}
	if figures := l.figures(); len(figures) == 2 {
		scores = append(scores, vocabulary.Pair{Columns: [2]int(figures)})
	}
	for _, p := range scores {
		switch {
		case slices.Max(p.Columns[:]) >= len(l.names) || !p.AlignedWith(l.sides):
		case vocabulary.Placing.Matches(l.names[p.Columns[0]]): // the lower wins
			found = append(found, l.newOutcome(twoScores, p.Columns[1], p.Columns[0]))
		case !slices.ContainsFunc(p.Columns[:], l.isHeadedOtherwise):
			found = append(found, l.newOutcome(twoScores, p.Columns[:]...))
		}
	}
	for column := range l.searched() {
		if !l.isHeadedOtherwise(column) {
			found = append(found, l.newOutcome(oneCell, column))
		}
	}
	return slices.DeleteFunc(found, func(o *outcome) bool {
		s := o.survey()
		return s.read == 0 || s.unread > 0 || slices.ContainsFunc(o.columns, l.uses) || s.coded == 0 && o.form == oneCell && !l.tellsOfWinners(o)
	})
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
	return len(t.Sample) > byChance && slices.ContainsFunc(o.sides.Columns[:], func(side int) bool {
		return !slices.ContainsFunc(t.Sample, func(r input.Record) bool { return !bytes.Equal(r.Cell(side), r.Cell(o.columns[0])) })
	})
}

// tellsOfWinners rules out times of day, and columns of yes and no, which could be about anything.
func (t *table) tellsOfWinners(o *outcome) bool {
	return !t.repeatsASide(o) && slices.ContainsFunc(t.Sample, func(r input.Record) bool {
		cell := r.Cell(o.columns[0])
		word := vocabulary.Squash(string(cell))
		return o.read(r).verdict >= firstWon && !clock().Match(cell) && !vocabulary.Yes.Matches(word) && !vocabulary.No.Matches(word)
	})
}
