package game

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/raw"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

type verdict uint8

const (
	unreadable verdict = iota
	unplayed
	drawn
	firstWon
	secondWon
)

// A result is what some cells say of a game.
type result struct {
	verdict  verdict
	scored   bool // there is a margin
	shootout bool // the scores are level, but a remark tells of a winner
	margin   numeral.Number
}

// A form is a way of writing outcomes.
type form uint8

const (
	twoScores form = iota
	oneCell        // a scoreline, a name, a side or a code
	drawFlag       // the first side won, unless the cell says that it was a draw
	firstWins      // there is no column
)

// An outcome is the columns that say who won, and how to read them.
type outcome struct {
	form     form
	columns  []int
	tiebreak bool // it tells only of extra time or penalties
	subject  int  // the side of which 1, W and true speak
	twoWay   bool // it says only whether that side won

	table *table
	sides vocabulary.Pair
	codes map[string]verdict // the meanings of numbers
	known map[string]result  // cells that have been worked out
}

// maxKnown is room for every scoreline of a high-scoring sport.
const maxKnown = 1 << 16

var comparison = map[string]verdict{"a>b": firstWon, "b<a": firstWon, "b>a": secondWon, "a<b": secondWon, "a=b": drawn, "=": drawn}

// newOutcome settles from the sample what numbers in a single column mean.
func (l layout) newOutcome(f form, columns ...int) *outcome {
	o := &outcome{form: f, columns: columns, table: l.table, sides: l.sides, known: map[string]result{}}
	if f != oneCell {
		return o
	}
	has := func(code string) bool {
		return slices.ContainsFunc(l.Sample, func(r input.Record) bool { return number(r.Cell(columns[0])) == code })
	}
	switch {
	case l.sides.Family == vocabulary.Indexed:
		o.codes = map[string]verdict{"0": firstWon, "1": secondWon, "0.5": drawn}
	case has("2") && l.names[columns[0]] != "score":
		o.codes = map[string]verdict{"1": firstWon, "2": secondWon, "0": drawn}
	case has("-1"):
		o.codes = map[string]verdict{"1": firstWon, "-1": secondWon, "0": drawn}
	default:
		o.codes = map[string]verdict{"1": firstWon, "0": secondWon, "0.5": drawn}
	}
	return o
}

// number spells a cell's number in one way. It is empty for what is no number, and for a
// time, which is a scoreline that a spreadsheet has misread.
func number(cell []byte) string {
	cell = bytes.TrimSuffix(cell, []byte(input.TextMark)) // A code may be held as text.
	x, ok := parseScore(cell, false)
	if !ok || numeral.IsTime(cell) {
		return ""
	}
	return fmt.Sprint(x.Float())
}

func (o *outcome) read(r input.Record) result {
	switch o.form {
	case firstWins:
		return result{verdict: firstWon}
	case twoScores:
		return o.readScores(r.Cell(o.columns[0]), r.Cell(o.columns[1]))
	}
	cell := r.Cell(o.columns[0])
	side := o.sideNamed(r, bytes.Equal)
	if side >= 0 {
		return result{verdict: firstWon + verdict(side)}
	}
	res, ok := o.known[string(cell)]
	if !ok {
		res = o.readWord(cell)
		if len(o.known) < maxKnown && len(cell) < 64 {
			o.known[string(cell)] = res
		}
	}
	if res.verdict != unreadable {
		return res
	}
	key := func(cell []byte) string { return build.Key(raw.FromCodePage(string(cell)), o.table.src.Opt.KeepCase) }
	side = o.sideNamed(r, func(a, b []byte) bool { return key(a) == key(b) })
	if side >= 0 {
		res.verdict = firstWon + verdict(side)
	}
	return res
}

// sideNamed is the side whose name a row's one cell holds, or -1.
func (o *outcome) sideNamed(r input.Record, same func(a, b []byte) bool) int {
	cell := r.Cell(o.columns[0])
	if o.form != oneCell || len(cell) == 0 {
		return -1
	}
	return slices.IndexFunc(o.sides.Columns[:], func(column int) bool { return same(cell, r.Cell(column)) })
}

func (o *outcome) readScores(a, b []byte) result {
	first, firstOK := parseScore(a, o.table.comma)
	second, secondOK := parseScore(b, o.table.comma)
	absent := func(cell []byte) bool {
		return len(cell) == 0 || vocabulary.Unplayed.Matches(vocabulary.Squash(string(cell)))
	}
	switch {
	case firstOK && secondOK:
		return byScores(first, second)
	case absent(a) && absent(b):
		return result{verdict: unplayed}
	}
	return result{}
}

// readWord reads a cell that is not the name of a side.
func (o *outcome) readWord(cell []byte) result {
	text := raw.FromCodePage(string(cell))
	word, code := vocabulary.Squash(text), number(cell)
	if o.form == drawFlag {
		return result{verdict: o.readFlag(word, code)}
	}
	if res, ok := parseScoreline([]byte(text), o.table.comma); ok {
		return res
	}
	v := comparison[strings.NewReplacer(" ", "", ">>", ">", "<<", "<").Replace(strings.ToLower(text))]
	side := o.sideCalled(word)
	switch {
	case code != "":
		v = o.codes[code]
	case v != unreadable:
	case side >= 0:
		return result{verdict: firstWon + verdict(side)}
	case vocabulary.Unplayed.Matches(word):
		v = unplayed
	case vocabulary.Drawn.Matches(word):
		v = drawn
	case vocabulary.Yes.Matches(word):
		v = firstWon
	case vocabulary.No.Matches(word):
		v = secondWon
	}
	if v >= firstWon && o.subject == 1 {
		v = firstWon + secondWon - v
	}
	return result{verdict: v}
}

func (o *outcome) readFlag(word, code string) verdict {
	strict := vocabulary.Draw.Matches(o.table.names[o.columns[0]])
	switch {
	case vocabulary.Drawn.Matches(word), strict && (code == "1" || vocabulary.Set.Matches(word)):
		return drawn
	case !strict, code == "0", vocabulary.Unset.Matches(word):
		return firstWon
	}
	return unreadable
}

// sideCalled is the side that a squashed word such as "modela" or "h" stands for, or -1.
func (o *outcome) sideCalled(word string) int {
	if word == "" {
		return -1
	}
	side := slices.IndexFunc(o.sides.Columns[:], func(column int) bool { return o.table.names[column] == word })
	if side >= 0 {
		return side
	}
	spoken := []*vocabulary.Family{o.sides.Family, vocabulary.Lettered, vocabulary.LeftRight, vocabulary.Numbered}
	switch o.sides.Family {
	case nil:
		spoken = spoken[1:]
	case vocabulary.Lettered, vocabulary.LeftRight, vocabulary.Numbered:
	default: // the A of "away" is not that of "A or B"
		spoken = spoken[:1]
	}
	for _, f := range spoken {
		for side := range f {
			if f.Marks(side, word, vocabulary.AnswerStem) {
				return side
			}
		}
	}
	return -1
}

// A survey counts what an outcome makes of the sample.
type survey struct{ read, unread, scored, coded, named int }

func (o *outcome) survey() (s survey) {
	for _, r := range o.table.Sample {
		res := o.read(r)
		a := r.Cell(o.sides.Columns[0])
		b := r.Cell(o.sides.Columns[1])
		switch {
		case len(a) == 0 || len(b) == 0 || res.verdict == unplayed:
			continue
		case res.verdict == unreadable:
			s.unread++
		case res.scored:
			s.read, s.scored = s.read+1, s.scored+1
		default:
			s.read++
		}
		if o.form == oneCell && o.sideNamed(r, bytes.Equal) >= 0 {
			s.named++
		} else if o.form == oneCell && number(r.Cell(o.columns[0])) != "" {
			s.coded++
		}
	}
	return s
}

// fits allows for a few faulty cells, which reading will point out, but not among numbers:
// those are weights, unless all of them are codes.
func (s survey) fits() bool { return s.unread == 0 || s.read >= s.unread && s.coded == 0 }
