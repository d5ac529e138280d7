package game

import (
	"fmt"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// describe names the columns of an outcome, or else that of the winner.
func (l layout) describe(o *outcome) string {
	if len(o.columns) == 0 {
		return l.Quote(l.sides.Columns[0])
	}
	return l.Quote(o.columns...)
}

// failure says what a layout without outcomes lacks. It suggests the columns that could be some.
func (l layout) failure() error {
	const remedy = "name them, and then the outcome or the two scores, after " + input.Columns
	if l.sides.Columns[0] == l.sides.Columns[1] {
		return l.src.Refusef("nothing shows which of %s are the two sides: %s", input.QuoteAll(l.Names), remedy)
	}
	return input.Suggest(l.src.Refusef("the sides are %s, but nothing shows who won: %s", l.Quote(l.sides.Columns[:]...), remedy), l.deciding(l.conceivable()...)...)
}

// unreadable blames the cells of the deciding outcome.
func (t *tally) unreadable(r input.Record) error {
	o := t.outcomes[0]
	column := o.columns[0]
	want := "is not a score such as 2-1, one of the game's sides, a draw, or 1, 0.5 or 0"
	switch o.form {
	case drawFlag:
		want = "is neither true nor false"
	case twoScores:
		if _, ok := parseScore(r.Cell(column), t.comma); ok {
			column = o.columns[1]
		}
		want = "is not a score, and a game has two or none"
	}
	return input.Suggest(t.src.Errorf(t.place(r, column), "%s in %s %s", input.Quote(r.Cell(column)), t.Quote(column), want), t.deciding(t.outcomes[1:]...)...)
}

// tell gives a notice that ends in where some things were, if there were any.
func (o occurrences) tell(src *input.Source, text, thing string, readings ...input.Reading) {
	if o.count == 1 {
		src.Advise(fmt.Sprintf("%sthe %s on line %d", text, thing, o.line), readings...)
	} else if o.count > 1 {
		src.Advise(fmt.Sprintf("%s%s, the first on line %d", text, textual.Count(o.count, thing), o.line), readings...)
	}
}

// warn tells of all that could have changed who won.
func (t *tally) warn() {
	src, main := t.src, t.outcomes[0]
	guessed := src.Opt.Columns == "" && t.sides.Family != vocabulary.WinnerLoser
	if len(t.Rows) > 1 && src.Opt.Header == nil {
		src.Noticef("the first %d rows were read as titles and headers", len(t.Titles)+len(t.Rows))
	}
	if columns := t.unexplained(vocabulary.AboutWinner); len(columns) > 0 && guessed {
		src.Noticef("the outcome was taken from %s; %s was left out, since it does not name a side", t.describe(main), t.Quote(columns[0]))
	}
	// A position, such as "left", is no side if the sides were sometimes shown the other way round.
	swaps := t.unexplained(vocabulary.Swap)
	if len(swaps) > 0 && guessed && main.form == oneCell && main.survey().scored == 0 && main.survey().named == 0 {
		src.Object(t.describe(main) + " gives the winner's position, but " + t.Quote(swaps[0]) + " suggests that the sides changed places in some rows")
	}
	t.skipped.tell(src, "left out for want of two sides: ", "row")
	t.short.tell(src, "taken as unplayed for ending before the outcome: ", "row")
	t.shootouts.tell(src, "level scores are a draw, whatever followed them, in ", "game")
	for i, o := range t.outcomes {
		t.disputes[i].tell(src, "the outcome was taken from "+t.describe(main)+", and differs from "+t.describe(o)+" in ", "game", t.deciding(o)...)
	}
	example := src.Report.Example
	if example != nil && main.form == oneCell && main.survey().coded > 0 && !main.twoWay && (main.codes["0"] == drawn || !vocabulary.PlainResult.Matches(t.names[main.columns[0]])) {
		text := "the numbers in " + t.describe(main) + " do not show which side they stand for, and could mean the other"
		src.Tell(input.Notice{Text: text, Readings: []input.Reading{{Transpose: true}}, Example: example})
	}
	if t.claim < input.Certain && guessed {
		src.Noticef("the sides were taken from %s, and the outcome from %s; %s names others", t.Quote(t.sides.Columns[:]...), t.describe(main), input.Columns)
	}
	t.mirrors.object(t.layout)
}

func (t *tally) summarize(items int) {
	game, draw, item := "game", "draw", "team"
	name := t.names[t.sides.Columns[0]]
	switch {
	case vocabulary.Model.Matches(name):
		game, draw, item = "vote", "tie", "model"
	case vocabulary.Player.Matches(name):
		item = "player"
	case t.sides.Family == vocabulary.LeftRight:
		game, draw, item = "vote", "tie", "item"
	case t.sides.Family != vocabulary.HomeAway && !vocabulary.Team.Matches(name):
		item = "item"
	}
	if t.totals {
		game = "head-to-head record"
	}
	text := "Read " + textual.Count(t.games, game) + " among " + textual.Count(items, item)
	if t.src.Opt.By == input.Margin {
		text += ", by margin"
	}
	if t.weight >= 0 {
		text += ", weighted by " + t.Quote(t.weight)
	}
	text += input.Clause(t.draws, draw, "counts for neither", "count for neither")
	text += input.Clause(t.alone, game, "has one side twice", "have one side twice")
	text += input.Clause(t.unplayed, "more row", "has no outcome", "have no outcome")
	t.src.Detail("Sides", t.Quote(t.sides.Columns[0])+" and "+t.Quote(t.sides.Columns[1]))
	t.src.Detail("Outcome", t.describe(t.outcomes[0]))
	t.src.Summarize("%s.", text)
}
