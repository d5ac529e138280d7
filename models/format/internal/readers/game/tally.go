package game

import (
	"cmp"
	"slices"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/raw"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// A tally turns rows into arcs, and counts what adds nothing.
type tally struct {
	layout
	graph   *build.Graph
	inCells bool // a column's number is a place in the file
	weight  int  // the column, or -1
	totals  bool // a row has the wins of each side, in place of one game
	reach   int  // the last column of the outcome

	mirrors mirrors

	games, draws, unplayed, alone int
	skipped, short, shootouts     occurrences
	disputes                      []occurrences // for each outcome
}

// occurrences are how often something was seen, and the line of the first time.
type occurrences struct{ count, line int }

func (o *occurrences) add(line int) { o.count, o.line = o.count+1, cmp.Or(o.line, line) }

func newTally(l layout, inCells bool) *tally {
	t := &tally{layout: l, inCells: inCells, disputes: make([]occurrences, len(l.outcomes)), mirrors: newMirrors(l)}
	main := l.outcomes[0]
	t.reach = slices.Max(append([]int{0}, main.columns...))
	t.weight = l.weightColumn()
	isWins := func(side int) bool { return vocabulary.Wins.Matches(t.names[main.columns[side]]) }
	t.totals = main.form == twoScores && t.weight < 0 && t.src.Opt.By != input.Margin && isWins(0) && isWins(1)
	t.graph = build.NewGraph(l.src, t.place(input.Record{}, t.weight).Column)
	t.graph.Games = true
	l.src.Report.Pairs = &input.Pairs{Columns: l.sides.Columns, GuessedWeight: -1}
	return t
}

// weightColumn goes by --weight, else by a header that can only mean a count. It is -1 for none.
func (l layout) weightColumn() int {
	used := append(l.sides.Columns[:], l.outcomes[0].columns...)
	column, err := l.Column(input.Weight, l.src.Opt.Weight)
	l.src.Check(err)
	if slices.Contains(used, column) {
		l.src.Failf(input.Place{}, "%s names %s, which holds a side or the outcome", input.Weight, l.Spell(column))
	}
	if column >= 0 {
		return column
	}
	for _, column := range append(l.columnsNamed(vocabulary.Count), l.columnsNamed(vocabulary.Weight)...) {
		if !l.numbers(column).IsNumeric() || slices.Contains(used, column) {
			continue
		}
		if vocabulary.Count.Matches(l.names[column]) || l.sides.Family == vocabulary.WinnerLoser {
			return column
		}
		if column > 0 { // an N that comes first numbers the rows
			l.src.Advise("each row counts once, whatever "+l.Quote(column)+" holds", input.Reading{Weight: l.Spell(column)})
		}
	}
	return -1
}

func (t *tally) place(r input.Record, column int) input.Place {
	if !t.inCells {
		column = -1
	}
	return input.Place{Line: r.Line, Column: column + 1}
}

func (t *tally) add(r input.Record) {
	names := [2][]byte{r.Cell(t.sides.Columns[0]), r.Cell(t.sides.Columns[1])}
	res := t.outcomes[0].read(r)
	switch {
	case len(names[0]) == 0 || len(names[1]) == 0:
		t.addIncomplete(r, names, res)
	case string(names[0]) == t.Names[t.sides.Columns[0]] && string(names[1]) == t.Names[t.sides.Columns[1]] &&
		(res.verdict == unreadable || t.outcomes[0].form == firstWins):
		t.src.LeaveRow(r.Line, "the header again")
	case res.verdict == unreadable:
		t.src.Check(t.unreadable(r))
	default:
		t.addGame(r, names, res)
	}
}

func (t *tally) addGame(r input.Record, names [2][]byte, res result) {
	var items [2]int
	for side, name := range names {
		items[side] = t.graph.Items.Item(name, t.place(r, t.sides.Columns[side]))
	}
	t.src.Report.Pairs.Add(items, r.Line)
	res = t.corroborate(r, res)
	if res.verdict == unplayed {
		t.unplayed++
		if t.src.Book == nil && len(r.Cells) <= t.reach {
			t.short.add(r.Line)
		}
		return
	}
	t.games++
	winner := max(res.verdict, firstWon) - firstWon
	if res.verdict != drawn && items[0] != items[1] {
		t.mirrors.add(r, items[winner], items[1-winner], res)
	}
	switch {
	case t.totals && items[0] != items[1]:
		wins := t.outcomes[0].columns
		t.addWins(r, items[0], items[1], wins[0], res)
		t.addWins(r, items[1], items[0], wins[1], res)
		return
	case res.verdict == drawn:
		t.draws++
		if res.shootout {
			t.shootouts.add(r.Line)
		}
	case items[0] == items[1]:
		t.alone++
	default:
		t.addWins(r, items[winner], items[1-winner], t.weight, res)
		return
	}
	// A game that adds nothing is still an observation for resampling.
	count, _ := t.count(r, t.weight)
	t.graph.ObserveGame(items[0], items[0], count, numeral.One, r.Line)
}

// count is how many games a row stands for by a column, or 1 if that is -1 or at fault.
func (t *tally) count(r input.Record, column int) (numeral.Cell, error) {
	if column < 0 {
		return numeral.One, nil
	}
	count := numeral.Parse(r.Cell(column))
	if !count.IsNumber() || count.Units < 0 {
		return numeral.One, t.src.Errorf(t.place(r, column), "%s in %s cannot say how much a game counts", input.Quote(r.Cell(column)), t.Quote(column))
	}
	return count, nil
}

// addWins adds as many wins as a column counts, each of which weighs 1 or its margin.
func (t *tally) addWins(r input.Record, winner, loser, column int, res result) {
	count, err := t.count(r, column)
	t.src.Check(err)
	if t.totals && count.Units == 0 {
		return
	}
	each, weight := numeral.One, count
	if t.src.Opt.By == input.Margin {
		if !res.scored {
			t.src.Failf(input.Place{Line: r.Line}, "%s margin needs two scores, and this game has only a winner", input.By)
		}
		product, exact := times(count, res.margin)
		if !exact {
			t.src.Failf(input.Place{Line: r.Line}, "the weight times the margin cannot be held exactly")
		}
		each, weight = numeral.Cell{Number: res.margin}, product
	}
	t.graph.ObserveGame(winner, loser, count, each, r.Line)
	t.graph.Add(winner, loser, weight, r.Line)
}

// addIncomplete passes over a note, a bye or a fixture whose sides are yet to be known,
// but not a result that lacks a side.
func (t *tally) addIncomplete(r input.Record, names [2][]byte, res result) {
	missing := t.sides.Columns[min(len(names[0]), 1)]
	known := t.graph.Items.Has(raw.FromCodePage(string(names[0]) + string(names[1])))
	if res.verdict > unplayed && (len(t.outcomes[0].columns) > 0 && len(r.Trimmed()) > 1 || known) {
		t.src.Failf(t.place(r, missing), "the game has no side in %s", t.Quote(missing))
	}
	t.skipped.add(r.Line)
	t.src.LeaveRow(r.Line, "not two sides")
}

// corroborate fills in what the deciding outcome lacks from the others, and notes where
// they differ from it.
func (t *tally) corroborate(r input.Record, res result) result {
	for i := 1; i < len(t.outcomes); i++ {
		o := t.outcomes[i]
		other := o.read(r)
		if other.verdict <= unplayed || o.tiebreak && other.verdict == drawn {
			continue
		}
		if res.verdict == unplayed && !o.tiebreak {
			res = other
		}
		// A column such as home_win has no way to tell of a draw.
		if other.verdict != res.verdict && (res.verdict != drawn || other.scored || !o.twoWay) {
			t.disputes[i].add(r.Line)
		}
		if !res.scored && other.scored && !o.tiebreak {
			res.scored, res.margin = true, other.margin
		}
	}
	return res
}

func (t *tally) instance() (*models.Instance, error) {
	if t.games == 0 {
		t.src.Failf(input.Place{}, "no game has an outcome in %s", t.describe(t.outcomes[0]))
	}
	in, err := t.graph.Instance()
	if err == nil {
		t.warn()
		t.summarize(in.N())
	}
	return in, err
}
