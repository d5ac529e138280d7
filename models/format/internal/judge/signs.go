package judge

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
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
	l.checkHeadings()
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
	separators := ",;"
	if l.Pairs != nil { // Elsewhere "A & B" may well be a rival of both.
		separators += "&"
	}
	for u, label := range l.labels {
		if strings.ContainsAny(label, separators) && build.IsList(label, separators, func(part string) bool { return l.find(part) >= 0 }) {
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

// checkHeadings objects if most items also head columns that were left out, as when a matrix is
// read for one of its columns.
func (l *lineup) checkHeadings() {
	var names []string
	for _, o := range l.LeftOut.Columns {
		if l.item(l.header.Cell(o.Column)) >= 0 {
			names = append(names, string(l.header.Cell(o.Column)))
		}
	}
	if len(l.rows) > 0 && len(names) > 1 && 2*len(names) > len(l.labels) {
		l.object("items also head columns that would be left out: " + input.QuoteAll(names))
	}
}
