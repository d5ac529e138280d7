package game

import (
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// holdsTotals reports whether a row sums up all the games of its two sides, with the wins of each.
func (t *tally) holdsTotals() bool {
	o := t.outcomes[0]
	plain := o.form == twoScores && t.weight < 0 && t.src.Opt.By != input.Margin
	return plain && vocabulary.Wins.Matches(t.names[o.columns[0]]) && vocabulary.Wins.Matches(t.names[o.columns[1]])
}

// addTotals counts every win of both sides.
func (t *tally) addTotals(r input.Record, items [2]int) error {
	for side, column := range t.outcomes[0].columns {
		wins := numeral.Parse(r.Cell(column))
		if !wins.IsNumber() || wins.Units < 0 {
			return t.src.Errorf(t.place(r, column), "%s in %s is no number of wins", input.Quote(r.Cell(column)), t.Quote(column))
		}
		if wins.Units == 0 {
			continue
		}
		t.graph.ObserveGame(items[side], items[1-side], wins, numeral.One, r.Line)
		if err := t.graph.Add(items[side], items[1-side], wins, r.Line); err != nil {
			return err
		}
	}
	return nil
}
