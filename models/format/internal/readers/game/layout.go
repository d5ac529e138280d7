package game

import (
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// maxColumns is the most columns, or fields of JSON, among which games are looked for.
const maxColumns = 500

// scoreStems are in order of trust: points beside goals are those of a league table.
var scoreStems = []*vocabulary.Meaning{vocabulary.GoalsStem, vocabulary.PointsStem}

// A table is the head of a list of games, from cells or from JSON.
type table struct {
	input.Header
	src   *input.Source
	names []string // squashed
	comma bool     // it is the decimal mark
}

func newTable(src *input.Source, h input.Header) *table {
	t := &table{Header: h, src: src, comma: src.HasDecimalComma()}
	for _, name := range h.Names {
		t.names = append(t.names, vocabulary.Squash(name))
	}
	return t
}

// searched are all the names once the table is taken for games, and until then the first.
func (t *table) searched() []string {
	if t.src.Opt.From != "" {
		return t.names
	}
	return t.names[:min(len(t.names), maxColumns)]
}

func (t *table) columnsNamed(name *vocabulary.Meaning) []int {
	return t.Where(func(column int) bool { return column < len(t.searched()) && name.Matches(t.names[column]) })
}

func (t *table) numbers(column int) input.Profile { return t.Profile(column, numeral.Parse) }

// holdsNames is false of a league table's records at home and away.
func (t *table) holdsNames(p vocabulary.Pair) bool {
	return t.numbers(p.Columns[0]).IsText() && t.numbers(p.Columns[1]).IsText() && !t.holdsScorelines(p.Columns[0])
}

// A layout says where a table has its games.
type layout struct {
	*table
	sides vocabulary.Pair
	// outcomes begins with the one that decides. The others are checked against it.
	outcomes []*outcome
	claim    input.Claim
}

// findLayout goes by --columns, else by the headers, else by the cells. The layout has no
// outcomes if it fails, and then has a claim only if it found the sides.
func findLayout(t *table) (layout, error) {
	if t.src.Opt.Columns != "" {
		return t.givenLayout()
	}
	candidates := vocabulary.Pairs(t.searched(), vocabulary.SideStem)
	// Names make better labels than numbers, but a winner and a loser are those of an edge list.
	rank := func(p vocabulary.Pair) int {
		switch {
		case p.Family == vocabulary.WinnerLoser:
			return 2
		case t.holdsNames(p):
			return 0
		}
		return 1
	}
	slices.SortStableFunc(candidates, func(a, b vocabulary.Pair) int { return rank(a) - rank(b) })
	for _, sides := range candidates {
		l := t.namedLayout(sides)
		if l.outcomes != nil {
			return l, nil
		}
	}
	for _, sides := range candidates {
		if rank(sides) == 0 && len(t.names[sides.Columns[0]]) > 1 {
			l := t.guessOutcome(sides)
			l.claim = max(l.claim, input.Possible)
			return l, nil
		}
	}
	// Such as Song1 and Song2: the sides may be called anything if the outcome is named.
	for _, sides := range vocabulary.Pairs(t.searched(), nil) {
		if sides.Family == vocabulary.WinnerLoser || !t.holdsNames(sides) {
			continue
		}
		l := t.namedLayout(sides)
		if l.outcomes != nil && l.outcomes[0].survey().read > 0 {
			l.claim = min(l.claim, input.Likely)
			return l, nil
		}
	}
	return t.guessLayout(), nil
}

func (t *table) givenLayout() (layout, error) {
	columns, err := t.Columns(input.Columns, t.src.Opt.Columns)
	if err != nil {
		return layout{}, err
	}
	if len(columns) < 2 || len(columns) > 4 {
		return layout{}, t.src.Refusef("%s names %s, but a game has two sides, and then an outcome or two scores", input.Columns, textual.Count(len(columns), "column"))
	}
	l := layout{table: t, sides: vocabulary.Pair{Columns: [2]int(columns)}, claim: input.Plausible}
	found := vocabulary.Pairs([]string{t.names[columns[0]], t.names[columns[1]]}, nil)
	if len(found) > 0 {
		p := found[0]
		l.sides.Family = p.Family
		if p.Columns[0] == 1 {
			l.sides.Family = &vocabulary.Family{p.Family[1], p.Family[0]}
		}
	}
	if len(columns) == 2 {
		named := t.namedLayout(l.sides)
		if named.outcomes != nil {
			return named, nil
		}
		l.outcomes = []*outcome{l.newOutcome(firstWins)}
		return l, nil
	}
	f, name := oneCell, t.names[columns[2]]
	if len(columns) == 4 {
		f = twoScores
	} else if vocabulary.Draw.Matches(name) {
		f = drawFlag
	}
	l.outcomes = []*outcome{l.newOutcome(f, columns[2:]...)}
	s := l.outcomes[0].survey()
	if s.fits() && s.read > 0 {
		headed := vocabulary.Result.Matches(name) || vocabulary.Winner.Matches(name)
		durations := slices.ContainsFunc(t.Sample, func(r input.Record) bool { return numeral.IsTime(r.Cell(columns[2])) })
		if headed || vocabulary.Scoreline.Matches(name) && s.coded == 0 || s.coded == 0 && !durations && (t.holdsNames(l.sides) || len(vocabulary.Pairs(t.searched(), scoreStems[0])) > 0) {
			l.claim = input.Certain
		}
	}
	return l, nil
}

// namedLayout lists the outcomes that the headers name and the sample bears out.
func (t *table) namedLayout(sides vocabulary.Pair) layout {
	l := layout{table: t, sides: sides, claim: input.Certain}
	if sides.Family == vocabulary.WinnerLoser {
		l.addWinners()
	} else {
		l.addCells(oneCell, vocabulary.Winner)
		l.addScores()
		l.addCells(oneCell, vocabulary.Result)
		l.addWonColumns()
	}
	// A column that is empty throughout the sample decides only if all are.
	slices.SortStableFunc(l.outcomes, func(a, b *outcome) int { return min(b.survey().read, 1) - min(a.survey().read, 1) })
	if l.outcomes == nil {
		return l
	}
	o := l.outcomes[0]
	if o.form == oneCell && o.survey().coded > 0 && t.names[o.columns[0]] == "score" {
		l.claim = input.Possible // or the weights of arcs
	} else if o.form != firstWins && o.survey().read == 0 && !t.holdsNames(sides) {
		l.claim = input.Plausible
	}
	for _, p := range vocabulary.Pairs(t.searched(), vocabulary.TiebreakStem) {
		if p.AlignedWith(sides) {
			l.addTiebreak(l.newOutcome(twoScores, p.Columns[:]...))
		}
	}
	for _, column := range t.columnsNamed(vocabulary.TiebreakStem) {
		o := l.newOutcome(oneCell, column)
		if o.survey().coded == 0 {
			l.addTiebreak(o)
		}
	}
	return l
}

func (l *layout) add(o *outcome) {
	if !slices.ContainsFunc(o.columns, l.uses) && o.survey().fits() {
		l.outcomes = append(l.outcomes, o)
	}
}

func (l *layout) addTiebreak(o *outcome) {
	o.tiebreak = true
	l.add(o)
}

func (l *layout) addCells(f form, name *vocabulary.Meaning) {
	for _, column := range l.columnsNamed(name) {
		l.add(l.newOutcome(f, column))
	}
}

func (l *layout) addScores() {
	// As in "Visitor, PTS, Home, PTS", where each score goes with the side in its place.
	c := l.columnsNamed(vocabulary.OwnPoints)
	if len(c) == 2 && strings.TrimRight(l.names[c[1]], "1") == l.names[c[0]] {
		if l.sides.Columns[0] > l.sides.Columns[1] {
			slices.Reverse(c)
		}
		l.add(l.newOutcome(twoScores, c...))
	}
	for _, stem := range scoreStems {
		for _, p := range vocabulary.Pairs(l.searched(), stem) {
			if p.AlignedWith(l.sides) {
				l.add(l.newOutcome(twoScores, p.Columns[:]...))
			}
		}
		l.addCells(oneCell, vocabulary.Scoreline)
	}
}

// addWonColumns takes columns such as home_win or result1.
func (l *layout) addWonColumns() {
	for column, name := range l.searched() {
		for side := range 2 {
			if l.sides.Family != nil && l.sides.Family.Marks(side, name, vocabulary.WonStem) {
				o := l.newOutcome(oneCell, column)
				o.subject, o.twoWay = side, true
				l.add(o)
			}
		}
	}
}

// addWinners takes the first side for the winner, unless a column marks draws or the
// header admits them, as in "Winner/tie". With neither draws nor scores it is an edge list.
func (l *layout) addWinners() {
	l.addCells(drawFlag, vocabulary.Draw)
	for _, column := range l.columnsNamed(vocabulary.Result) {
		o := l.newOutcome(drawFlag, column)
		if slices.ContainsFunc(l.Sample, func(r input.Record) bool { return o.read(r).verdict == drawn }) {
			l.add(o)
		}
	}
	flags := len(l.outcomes)
	l.addScores()
	l.outcomes = slices.DeleteFunc(l.outcomes, func(o *outcome) bool { return o.form != drawFlag && o.survey().scored == 0 })
	if len(l.outcomes) == 0 {
		l.claim = input.Possible
	}
	if len(l.outcomes) == 0 || flags == 0 && !strings.HasSuffix(l.names[l.sides.Columns[0]], "tie") {
		l.outcomes = slices.Insert(l.outcomes, 0, l.newOutcome(firstWins))
	}
}

// unexplained lists the columns so named that are neither a side nor an outcome.
func (l layout) unexplained(name *vocabulary.Meaning) []int {
	return slices.DeleteFunc(l.columnsNamed(name), l.uses)
}

// used lists the columns of the sides and of all the outcomes.
func (l layout) used() []int {
	columns := l.sides.Columns[:]
	for _, o := range l.outcomes {
		columns = append(columns, o.columns...)
	}
	return columns
}

func (l layout) uses(column int) bool { return slices.Contains(l.used(), column) }

// deciding are the readings in which each of some outcomes decides, but for tiebreaks.
func (l layout) deciding(outcomes ...*outcome) (readings []input.Reading) {
	for _, o := range outcomes {
		reading := input.Reading{Columns: l.Spell(append(l.sides.Columns[:], o.columns...)...), Transpose: o.subject == 1}
		if l.Rows == nil {
			reading.Header = new(0)
		}
		if !o.tiebreak {
			readings = append(readings, reading)
		}
	}
	return readings
}
