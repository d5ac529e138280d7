package judge

import (
	"bytes"
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// checkItems looks at what a reading produced, for the signs that the file means something
// else. It sees the sample and the first [input.MostChecked] items, so a large file costs no more.
func checkItems(t *Trial) {
	l := newLineup(t)
	l.checkSums()
	l.checkPlaces()
	l.checkPrefixes()
	l.checkLists()
	l.checkFullStops()
	l.checkUnreached()
	l.checkSquare()
	if t.Pairs != nil {
		l.checkOneWay()
		l.checkSpellings()
		l.checkLeftOut()
		l.checkWeight()
	}
}

// checkPlaces objects to items such as 1st and 2nd, whose cells are the real ones.
func (l *lineup) checkPlaces() {
	isName := func(label string) bool {
		return numeral.Parse([]byte(label)).Kind != numeral.Text || !numeral.ParseRank([]byte(label)).IsNumber() || strings.ContainsAny(label, "#(-–=:")
	}
	if len(l.columns) > 1 && !slices.ContainsFunc(l.labels, isName) {
		l.object("the items would be places: " + input.QuoteAll(l.labels))
	}
}

// racePrefix matches the name of a race, before that of a candidate.
var racePrefix = textual.LazyRegexp(`^.+?(?:!!|::|: | - | \| | ?\[)`)

// checkPrefixes objects if all the items head columns, and fall into groups by a prefix. Those
// that label rows too are of a matrix, whose groups, such as countries, belong together.
func (l *lineup) checkPrefixes() {
	var prefixes []string
	groups := map[string][]int{}
	for _, column := range l.columns {
		prefix := string(racePrefix().Find(l.header.Cell(column)))
		if groups[prefix] == nil {
			prefixes = append(prefixes, prefix)
		}
		groups[prefix] = append(groups[prefix], column)
	}
	var each []input.Reading
	for _, prefix := range prefixes {
		if prefix == "" || len(groups[prefix]) < 2 || len(l.rows) > 0 {
			return
		}
		each = append(each, l.keeping(l.header, groups[prefix]...))
	}
	if len(each) > 1 {
		l.object("the items fall into groups, as those of different races would: "+input.QuoteAll(prefixes), each...)
	}
}

// checkLists objects to an item such as "2, 3" beside the items 2 and 3.
func (l *lineup) checkLists() {
	const separators = ",;"
	for u, label := range l.labels {
		if !strings.ContainsAny(label, separators) {
			continue
		}
		parts := strings.FieldsFunc(label, func(r rune) bool { return strings.ContainsRune(separators, r) })
		if len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool { return l.find(part) < 0 }) {
			l.flaw(l.quote(u) + " would be one item, but is a list of others")
			return
		}
	}
}

// checkFullStops tells of a label that is another but for a full stop.
func (l *lineup) checkFullStops() {
	for u, label := range l.labels {
		bare, dotted := strings.CutSuffix(label, ".")
		if dotted && l.find(bare) >= 0 {
			v := l.find(bare)
			l.Notices = append(l.Notices, input.Notice{Text: l.quote(min(u, v)) + " and " + l.quote(max(u, v)) + " were read as different items"})
			return
		}
	}
}

// checkUnreached objects to an item past the end of rows that are all of one length, which is
// what a separator within a name leaves.
func (l *lineup) checkUnreached() {
	if len(l.columns) == 0 || len(l.body) < 2 {
		return
	}
	last, width := slices.Max(l.columns), len(l.body[0].Cells)
	u := l.item(l.header.Cell(last))
	if last < width || slices.ContainsFunc(l.body, func(r input.Record) bool { return len(r.Cells) != width }) {
		return
	}
	for v := range l.labels {
		if l.Instance.Weight(u, v) != 0 && l.Instance.Weight(v, u) != 0 {
			return // it turns up later
		}
	}
	l.flaw(fmt.Sprintf("the header has %d cells and the rows have %d, so none reaches %s: a name may hold the separator, and need quotes", last+1, width, l.quote(u)))
}

// checkSquare objects to a matrix whose columns are named like none of its rows. Columns that
// are numbered or abridged, or an empty diagonal, show that they are the same items.
func (l *lineup) checkSquare() {
	n := l.Instance.N()
	if n < 2 || l.Instance.Kind() != models.Table || l.Pairs != nil || l.columns != nil || len(l.rows) != n || l.Reading.Range != "" {
		return
	}
	top := slices.IndexFunc(l.Sample, func(r input.Record) bool { return r.Row == l.rows[0].Row })
	if top == 0 || len(l.Sample[top-1].Trimmed()) != len(l.rows[0].Trimmed()) {
		return
	}
	header, label := l.Sample[top-1], l.named(l.rows[0])[0]
	if len(header.Trimmed()) != label+1+n {
		return
	}
	labels := map[string]bool{}
	for _, text := range l.labels {
		labels[vocabulary.Squash(text)] = true
	}
	hollow, related := true, 0
	for i, r := range l.rows {
		heading := vocabulary.Squash(string(header.Cell(label + 1 + i)))
		if labels[heading] || strings.HasSuffix(heading, strconv.Itoa(i+1)) || abridges(heading, string(r.Cell(label))) {
			related++
		}
		hollow = hollow && numeral.Parse(r.Cell(label+1+i)).Units == 0
	}
	if !hollow && 2*related < n {
		l.object("the table is square, but its rows and columns share no label")
	}
}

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
	const mostAlike = 16 // A first word that more names share is no sign of anything.
	byChance := 1 + bits.Len(uint(len(l.labels)))
	firstWord := func(u int) string {
		word, _, _ := strings.Cut(l.labels[u], " ")
		return word
	}
	seconds := map[string][]int{}
	for v, seen := range l.Pairs.Seen {
		if seen[0] == 0 && seen[1] > 1 {
			seconds[firstWord(v)] = append(seconds[firstWord(v)], v)
		}
	}
	for u, seen := range l.Pairs.Seen {
		if seen[1] > 0 || seen[0] < 2 || len(seconds[firstWord(u)]) > mostAlike {
			continue
		}
		for _, v := range seconds[firstWord(u)] {
			met := l.Instance.Weight(u, v) != 0 || l.Instance.Weight(v, u) != 0
			alike := (abridges(l.labels[u], l.labels[v]) || abridges(l.labels[v], l.labels[u])) && !strings.ContainsAny(l.labels[u]+l.labels[v], "0123456789")
			if alike && !met && seen[0]+l.Pairs.Seen[v][1] > byChance {
				l.flaw(l.quote(u) + " and " + l.quote(v) + " are each on one side only, and may be one item that is listed twice, under two spellings")
				return
			}
		}
	}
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
