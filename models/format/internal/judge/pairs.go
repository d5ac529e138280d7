package judge

import (
	"bytes"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// These signs are those of games and arcs, whose rows each name two items.

// checkOneWay objects if unnamed arcs run only from one set of items to another, as those from
// models to tasks would. A few arcs may do so by chance, unless both sets repeat.
func (l *lineup) checkOneWay() {
	if !l.ByPosition {
		return
	}
	tails, heads, arcs := map[int]bool{}, map[int]bool{}, 0
	for arc := range l.Instance.Arcs() {
		if heads[arc.From] || tails[arc.To] {
			return
		}
		tails[arc.From], heads[arc.To] = true, true
		arcs++
	}
	if arcs > max(len(tails), len(heads)) {
		l.object("as arcs it has no item on both sides, so there is nothing to order")
	}
}

// checkSpellings objects to two names that resemble each other, of which one is always on the
// first side and one on the second, too often for chance.
func (l *lineup) checkSpellings() {
	const mostOneSided = 100 // Among more, as in a web of links, some are alike by chance.
	byChance := 1 + bits.Len(uint(len(l.labels)))
	var only [2][]int
	for u, seen := range l.Pairs.Seen {
		for side := range only {
			if seen[side] > 1 && seen[1-side] == 0 {
				only[side] = append(only[side], u)
			}
		}
	}
	if max(len(only[0]), len(only[1])) > mostOneSided {
		return
	}
	for _, u := range only[0] {
		for _, v := range only[1] {
			often := l.Pairs.Seen[u][0]+l.Pairs.Seen[v][1] > byChance
			if often && resembles(l.labels[u], l.labels[v]) && l.Instance.Weight(u, v) == 0 && l.Instance.Weight(v, u) == 0 {
				l.flaw(l.quote(u) + " and " + l.quote(v) + " are each on one side only, and may be one item that is listed twice, under two spellings")
				return
			}
		}
	}
}

// resembles reports whether one name is another of several words, with some words or letters left out.
func resembles(short, long string) bool {
	if len(short) > len(long) {
		short, long = long, short
	}
	if !strings.Contains(long, " ") || strings.ContainsAny(short+long, "0123456789") {
		return false
	}
	const few = 3 // letters, as in "FC" or in the "Man" of "Manchester"
	prefix, rest, _ := strings.Cut(long, " ")
	return rest == short && len(prefix) <= few || strings.HasPrefix(long, short[:min(few, len(short))]) && abridges(short, long)
}

// abridges reports whether a name is a longer one with some letters left out, but not the first.
func abridges(short, long string) bool {
	short, long = strings.ToLower(short), strings.ToLower(long)
	for i, letter := range strings.ReplaceAll(short, ".", "") {
		at := strings.IndexRune(long, letter)
		if at < 0 || i == 0 && at > 0 {
			return false
		}
		long = long[at+len(string(letter)):]
	}
	return true
}

// preamble is the rows of the sample above the first pair.
func (l *lineup) preamble() []input.Record {
	rows := slices.IndexFunc(l.Sample, func(r input.Record) bool { return r.Line >= l.Pairs.FirstLine })
	if len(l.Reading.Where) > 0 { // Those below the first may be pairs that failed a test.
		rows = min(rows, 1)
	}
	return l.Sample[:max(0, rows)]
}

// checkLeftOut objects to items in the header, which is then a pair itself, and to a column in
// which most rows have a third item, as they would a partner in doubles.
func (l *lineup) checkLeftOut() {
	var header input.Record
	above, sides := l.preamble(), l.Pairs.Columns
	if len(above) > 0 {
		header = above[len(above)-1]
	}
	if l.Reading.Header == nil && len(l.Reading.Where) == 0 && l.item(header.Cell(sides[0])) >= 0 && l.item(header.Cell(sides[1])) >= 0 {
		l.object(fmt.Sprintf("line %d would be a header, but names two of the items", header.Line), input.Reading{Header: new(0)})
	}
	l.checkBalance(header)
	rows := l.Sample[len(above):]
	var crowded []string
	for column, name := range header.Cells {
		thirds, changes := 0, 0
		for i, r := range rows {
			u := l.item(r.Cell(column))
			if u >= 0 && u != l.item(r.Cell(sides[0])) && u != l.item(r.Cell(sides[1])) {
				thirds++
			}
			if i > 0 && !bytes.Equal(r.Cell(column), rows[i-1].Cell(column)) {
				changes++
			}
		}
		if thirds > 2 && 2*thirds > len(rows) && 4*changes > len(rows) && !vocabulary.Bystander.Matches(string(name)) {
			crowded = append(crowded, string(name))
		}
	}
	if crowded != nil {
		l.flaw("items also stand under " + input.QuoteAll(crowded) + ", as partners would, and count for nothing there")
	}
}

// checkBalance objects if each arc has an equal one against it while numbers are left out, as in
// a table with a row for every pair. Those numbers are then all that it has to say.
func (l *lineup) checkBalance(header input.Record) {
	var readings []input.Reading
	for _, o := range l.LeftOut.Columns {
		name := string(header.Cell(o.Column))
		if o.HasNumbers && !vocabulary.VoterName.Matches(name) && !vocabulary.Locator.Fills(name) {
			readings = append(readings, input.Reading{Weight: name})
		}
	}
	if readings == nil || l.Reading.Weight+l.Reading.Columns != "" || l.Instance.Kind() != models.Graph {
		return
	}
	for arc := range l.Instance.Arcs() {
		if arc.Weight != l.Instance.Weight(arc.To, arc.From) {
			return
		}
	}
	l.object("each arc has an equal one against it, unless a column weighs them", readings...)
}

// checkWeight tells of a weight that was taken for its place alone. It objects if the header
// calls it something else.
func (l *lineup) checkWeight() {
	above := l.preamble()
	if l.Pairs.GuessedWeight < 0 || len(above) == 0 {
		return
	}
	header := above[len(above)-1]
	name := header.Cell(l.Pairs.GuessedWeight)
	if numeral.Parse(name).Kind != numeral.Text || vocabulary.ArcWeight.Matches(string(name)) || vocabulary.Amount.Matches(string(name)) || len(header.Trimmed()) != 3 {
		return
	}
	text := "the numbers under " + input.Quote(name) + " were taken for weights, though nothing calls them so"
	unweighted := l.keeping(header, l.Pairs.Columns[:]...)
	if vocabulary.Locator.Fills(string(name)) {
		l.object(text, unweighted)
	} else {
		l.Notices = append(l.Notices, input.Notice{Text: text, Readings: []input.Reading{unweighted}})
	}
}
