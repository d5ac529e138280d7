package game

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lop/lop/internal/plural"
	"github.com/lop/lop/models/format/internal/input"
)

// title names a column for a message.
func (t *table) title(column int) string {
	if t.Names[column] == "" {
		return "column " + t.Spell(column)
	}
	return input.Quote([]byte(t.Names[column]))
}

func (l layout) describe(o *outcome) string {
	switch len(o.columns) {
	case 0:
		return l.title(l.sides.columns[0])
	case 1:
		return l.title(o.columns[0])
	}
	return l.title(o.columns[0]) + " and " + l.title(o.columns[1])
}

// failure says what a layout without outcomes lacks.
func (l layout) failure() error {
	if l.sides.columns[0] == l.sides.columns[1] {
		return l.src.Errorf(input.Place{}, "nothing shows which of %s are the two sides: name them, and then the outcome or the two scores, after --columns", input.QuoteAll(l.Names))
	}
	const mostTried = 3
	var candidates []input.Flags
	for column := range l.searched() {
		o := newOutcome(l.table, l.sides, oneCell, column)
		if s := o.survey(); len(candidates) < mostTried && s.read > 0 && s.unread == 0 && !slices.Contains(l.sides.columns[:], column) && !l.isHeadedOtherwise(column) {
			candidates = append(candidates, l.flags(o))
		}
	}
	return l.src.Errorf(input.Place{}, "the sides are %s and %s, but nothing shows who won: name them, and then the outcome or the two scores, after --columns%s",
		l.title(l.sides.columns[0]), l.title(l.sides.columns[1]), l.src.Advice(candidates...))
}

// checkSwaps refuses to take a position, such as "left", for a side where a column says
// that the sides were sometimes shown the other way round. --columns overrules it.
func (l layout) checkSwaps() error {
	swaps, o := l.unexplained(swapName), l.outcomes[0]
	if len(swaps) == 0 || o.form != oneCell || l.src.Opt.Columns != "" || o.survey().scored > 0 || slices.ContainsFunc(l.Sample, o.names) {
		return nil
	}
	return l.src.Errorf(input.Place{}, "%s gives the winner's position, but %s suggests that the sides changed places in some rows: add a column with the winner's name, or vouch for this one by naming it after --columns",
		l.describe(o), l.title(swaps[0]))
}

// unreadable blames the cells of the deciding outcome.
func (t *tally) unreadable(r input.Record) error {
	o := t.outcomes[0]
	var others []input.Flags
	for _, other := range t.outcomes[1:] {
		if !other.tiebreak && other.subject == 0 {
			others = append(others, t.flags(other))
		}
	}
	column, want := o.columns[0], "is not a score such as 2-1, one of the game's sides, a draw, or 1, 0.5 or 0"
	switch o.form {
	case drawFlag:
		want = "is neither true nor false"
	case twoScores:
		if _, ok := parseScore(r.Cell(column), t.mark); ok {
			column = o.columns[1]
		}
		want = "is not a score, and a game has two or none"
	}
	return t.src.Errorf(t.place(r, column), "%s in %s %s%s", input.Quote(r.Cell(column)), t.title(column), want, t.src.Advice(others...))
}

func (o occurrences) of(thing string) string {
	if o.count == 1 {
		return fmt.Sprintf("the %s on line %d", thing, o.line)
	}
	return fmt.Sprintf("%s, the first on line %d", plural.Count(o.count, thing), o.line)
}

// warn tells of all that could have changed who won.
func (t *tally) warn() {
	src, main := t.src, t.outcomes[0]
	if len(t.Rows) > 1 && src.Opt.Header == nil {
		src.Noticef("the first %d rows were read as titles and headers", len(t.Titles)+len(t.Rows))
	}
	if columns := t.unexplained(aboutWinner); len(columns) > 0 && src.Opt.Columns == "" && t.sides.family != winnerLoser {
		src.Noticef("the outcome was taken from %s; %s was left out, since it does not name a side", t.describe(main), t.title(columns[0]))
	}
	if t.skipped.count > 0 {
		src.Noticef("left out for want of two sides: %s", t.skipped.of("row"))
	}
	if t.short.count > 0 {
		src.Noticef("taken as unplayed for ending before the outcome: %s", t.short.of("row"))
	}
	if t.shootouts.count > 0 {
		src.Noticef("level scores are a draw, whatever followed them, in %s", t.shootouts.of("game"))
	}
	for i, o := range t.outcomes {
		if t.disputes[i].count == 0 {
			continue
		}
		advice := ""
		if !o.tiebreak && o.subject == 0 {
			advice = src.Advice(t.flags(o))
		}
		src.Noticef("the outcome was taken from %s, and differs from %s in %s%s", t.describe(main), t.describe(o), t.disputes[i].of("game"), advice)
	}
	if main.form == oneCell && main.survey().coded > 0 && !main.twoWay && (main.codes["0"] == drawn || !slices.Contains([]string{"result", "score", "outcome", "win", "won"}, t.names[main.columns[0]])) {
		var meanings []string
		for side, column := range t.sides.columns {
			for code, v := range main.codes {
				if v == firstWon+verdict(side) {
					meanings = append(meanings, code+" as a win for "+t.title(column))
				}
			}
		}
		src.Noticef("in %s, the numbers were read thus: %s; --transpose reverses that", t.describe(main), strings.Join(meanings, ", and "))
	}
	if t.claim < input.Certain && src.Opt.Columns == "" && t.sides.family != winnerLoser {
		src.Noticef("the sides were taken from %s and %s, and the outcome from %s; --columns names others",
			t.title(t.sides.columns[0]), t.title(t.sides.columns[1]), t.describe(main))
	}
}

func (t *tally) summarize(items int) {
	game, draw, item := "game", "draw", "team"
	switch name := t.names[t.sides.columns[0]]; {
	case strings.Contains(name, "model"):
		game, draw, item = "vote", "tie", "model"
	case strings.Contains(name, "player"), strings.Contains(name, "white"):
		item = "player"
	case t.sides.family == leftRight:
		game, draw, item = "vote", "tie", "item"
	case t.sides.family != homeAway && !strings.Contains(name, "team"):
		item = "item"
	}
	text := "Read " + plural.Count(t.games, game) + " among " + plural.Count(items, item)
	if t.src.Opt.By == input.Margin {
		text += ", by margin"
	}
	if t.weight >= 0 {
		text += ", weighted by " + t.title(t.weight)
	}
	clause := func(count int, thing, one, many string) {
		if count == 1 {
			text += "; 1 " + thing + " " + one
		} else if count > 1 {
			text += "; " + plural.Count(count, thing) + " " + many
		}
	}
	clause(t.draws, draw, "counts for neither", "count for neither")
	clause(t.alone, game, "has one side twice", "have one side twice")
	clause(t.unplayed, "more row", "has no outcome", "have no outcome")
	t.src.Detail("Sides", t.title(t.sides.columns[0])+" and "+t.title(t.sides.columns[1]))
	t.src.Detail("Outcome", t.describe(t.outcomes[0]))
	t.src.Summarize("%s.", text)
}
