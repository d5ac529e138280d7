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

func newTally(l layout, inCells bool) (*tally, error) {
	if l.outcomes == nil {
		return nil, l.failure()
	}
	t := &tally{layout: l, inCells: inCells, disputes: make([]occurrences, len(l.outcomes)), mirrors: newMirrors(l)}
	t.reach = slices.Max(append([]int{0}, l.outcomes[0].columns...))
	var err error
	if t.weight, err = l.weightColumn(); err != nil {
		return nil, err
	}
	t.totals = t.holdsTotals()
	t.graph = build.NewGraph(l.src, t.place(input.Record{}, t.weight).Column)
	t.graph.Games = true
	l.src.Report.Pairs = &input.Pairs{Columns: l.sides.columns, GuessedWeight: -1}
	return t, nil
}

// weightColumn goes by --weight, else by a header that can only mean a count. It is -1 for none.
func (l layout) weightColumn() (int, error) {
	used := append(l.sides.columns[:], l.outcomes[0].columns...)
	column, err := l.Column(input.Weight, l.src.Opt.Weight)
	if err == nil && slices.Contains(used, column) {
		err = l.src.Refusef("%s names %s, which holds a side or the outcome", input.Weight, l.Spell(column))
	}
	if err != nil || column >= 0 {
		return column, err
	}
	for _, column := range append(l.columnsNamed(vocabulary.Count), l.columnsNamed(vocabulary.Weight)...) {
		if !l.numbers(column).IsNumeric() || slices.Contains(used, column) {
			continue
		}
		if vocabulary.Count.Matches(l.names[column]) || l.sides.family == winnerLoser {
			return column, nil
		}
		if column > 0 { // an N that comes first numbers the rows
			l.src.Advise("each row counts once, whatever "+l.Quote(column)+" holds", input.Reading{Weight: l.Spell(column)})
		}
	}
	return -1, nil
}

func (t *tally) place(r input.Record, column int) input.Place {
	if !t.inCells {
		column = -1
	}
	return input.Place{Line: r.Line, Column: column + 1}
}

func (t *tally) add(r input.Record) error {
	names := [2][]byte{r.Cell(t.sides.columns[0]), r.Cell(t.sides.columns[1])}
	res := t.outcomes[0].read(r)
	if len(names[0]) == 0 || len(names[1]) == 0 {
		return t.addIncomplete(r, names, res)
	}
	if string(names[0]) == t.Names[t.sides.columns[0]] && string(names[1]) == t.Names[t.sides.columns[1]] &&
		(res.verdict == unreadable || t.outcomes[0].form == firstWins) {
		t.src.LeaveRow(r, "the header again")
		return nil
	}
	if res.verdict == unreadable {
		return t.unreadable(r)
	}
	var items [2]int
	for side, name := range names {
		var err error
		if items[side], err = t.graph.Items.Item(name, t.place(r, t.sides.columns[side])); err != nil {
			return err
		}
	}
	t.src.Report.Pairs.Add(items, r.Line)
	res = t.corroborate(r, res)
	if res.verdict == unplayed {
		t.unplayed++
		if t.src.Book == nil && len(r.Cells) <= t.reach {
			t.short.add(r.Line)
		}
		return nil
	}
	t.games++
	if t.totals && items[0] != items[1] {
		if res.verdict != drawn {
			t.mirrors.add(r, items[res.verdict-firstWon], items[secondWon-res.verdict], res)
		}
		return t.addTotals(r, items)
	}
	t.observe(r, res, items)
	switch {
	case res.verdict == drawn:
		t.draws++
		if res.shootout {
			t.shootouts.add(r.Line)
		}
		return nil
	case items[0] == items[1]:
		t.alone++
		return nil
	}
	weight, err := t.weigh(r, res)
	if err != nil {
		return err
	}
	winner := res.verdict - firstWon
	t.mirrors.add(r, items[winner], items[1-winner], res)
	return t.graph.Add(items[winner], items[1-winner], weight, r.Line)
}

// observe keeps a game for resampling. A draw is an observation too.
func (t *tally) observe(r input.Record, res result, items [2]int) {
	if t.src.Report.Observer == nil {
		return
	}
	count, weight := numeral.Parse(r.Cell(t.weight)), numeral.One
	if !count.IsNumber() || count.Units < 0 {
		count = numeral.One
	}
	winner, loser := items[0], items[0]
	if res.verdict != drawn {
		winner, loser = items[res.verdict-firstWon], items[1-(res.verdict-firstWon)]
	}
	if t.src.Opt.By == input.Margin && res.scored {
		weight = numeral.Cell{Number: res.margin}
	}
	t.graph.ObserveGame(winner, loser, count, weight, r.Line)
}

// addIncomplete passes over a note, a bye or a fixture whose sides are yet to be known,
// but not a result that lacks a side.
func (t *tally) addIncomplete(r input.Record, names [2][]byte, res result) error {
	missing := t.sides.columns[min(len(names[0]), 1)]
	_, known := t.graph.Items.Find(raw.FromCodePage(string(names[0]) + string(names[1])))
	if res.verdict > unplayed && (len(t.outcomes[0].columns) > 0 && len(r.Trimmed()) > 1 || known) {
		return t.src.Errorf(t.place(r, missing), "the game has no side in %s", t.Quote(missing))
	}
	t.skipped.add(r.Line)
	t.src.LeaveRow(r, "not two sides")
	return nil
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

// weigh is how much a decided game counts.
func (t *tally) weigh(r input.Record, res result) (numeral.Cell, error) {
	weight := numeral.One
	if t.weight >= 0 {
		text := r.Cell(t.weight)
		weight = numeral.Parse(text)
		if !weight.IsNumber() || weight.Units < 0 {
			return weight, t.src.Errorf(t.place(r, t.weight), "%s in %s cannot say how much a game counts", input.Quote(text), t.Quote(t.weight))
		}
	}
	if t.src.Opt.By != input.Margin {
		return weight, nil
	}
	if !res.scored {
		return weight, t.src.Errorf(input.Place{Line: r.Line}, "%s margin needs two scores, and this game has only a winner", input.By)
	}
	weight, ok := times(weight, res.margin)
	if !ok {
		return weight, t.src.Errorf(input.Place{Line: r.Line}, "the weight times the margin cannot be held exactly")
	}
	return weight, nil
}

func (t *tally) instance() (*models.Instance, error) {
	if t.games == 0 {
		return nil, t.src.Refusef("no game has an outcome in %s", t.describe(t.outcomes[0]))
	}
	in, err := t.graph.Instance()
	if err == nil {
		t.warn()
		t.summarize(in.N())
	}
	return in, err
}
