package graph

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// edgeColumns says where an edge list has its arcs.
type edgeColumns struct {
	firstRow         int
	from, to, weight int      // weight is -1 if no column has it
	named            bool     // a header named the ends, so other columns may hold anything
	surely           bool     // that header's words are those for the ends of arcs
	headed           bool     // the first row is surely an arc, since a header or --header settles that
	meaning          string   // for the summary
	decided          bool     // whether the tails are headed as winners
	names            []string // of the columns
	picked           [][]byte
}

// FindNamedColumns looks for a header that names both ends.
func FindNamedColumns(sample []input.Record) (edgeColumns, bool) {
	for _, r := range sample[:min(len(sample), 10)] {
		cells := r.Trimmed()
		find := func(words *vocabulary.Meaning) int {
			return slices.IndexFunc(cells, func(cell []byte) bool { return words.Matches(string(cell)) })
		}
		c := edgeColumns{firstRow: r.Row + 1, from: find(vocabulary.Tail), to: find(vocabulary.Head), weight: find(vocabulary.ArcWeight), named: true, surely: true}
		if c.from < 0 || c.to < 0 {
			continue
		}
		// In a matrix, such labels name the rows too.
		isLabel := func(below input.Record) bool {
			return below.Row > r.Row && (bytes.Equal(below.Cells[0], cells[c.from]) || bytes.Equal(below.Cells[0], cells[c.to]))
		}
		if slices.ContainsFunc(sample, isLabel) {
			return edgeColumns{}, false
		}
		last := sample[len(sample)/2].Trimmed()
		if c.weight < 0 && len(cells) == 3 && c.from+c.to == 1 && find(vocabulary.AboutArc) < 0 && len(last) == 3 && !isText(last[2]) {
			c.weight = 2
		}
		return c, true
	}
	return edgeColumns{}, false
}

// chooseEdgeColumns goes by the flags, else by a header that names the ends, else by position.
func chooseEdgeColumns(src *input.Source) (c edgeColumns, err error) {
	c, named := FindNamedColumns(src.Sample)
	opt := src.Opt
	switch {
	case opt.Header != nil || !named && (opt.Columns != "" || opt.Weight != ""):
		c = headerByFlags(src)
	case !named:
		c = passPreamble(src)
	}
	below := slices.IndexFunc(src.Sample, func(r input.Record) bool { return r.Row >= c.firstRow })
	if below < 0 {
		below = len(src.Sample)
	}
	table := *src // without the rows above the header
	table.Opt.Header = nil
	table.Sample = src.Sample[max(0, below-1):]
	h := table.Header(min(below, 1))
	if len(h.Titles) > 0 { // the row above the arcs names no columns
		h = table.Header(0)
	}
	c.names = h.Names
	c.headed = c.headed || c.named || len(h.Rows) > 0 && len(h.Names) > 1 && h.Names[1] != ""
	if err := c.applyFlags(src, h); err != nil {
		return c, err
	}
	if len(h.Rows) == 0 {
		return c, nil
	}
	if err := c.checkOutcomes(src, h); err != nil || !c.named {
		return c, err
	}
	c.explain(src, h.Names)
	return c, c.checkDirection(src, h)
}

// checkDirection refuses a table that calls its edges undirected, as Gephi's may, unless the
// user named the columns.
func (c edgeColumns) checkDirection(src *input.Source, h input.Header) error {
	marks := h.Where(func(column int) bool {
		directed := func(r input.Record) bool { return !vocabulary.Undirected.Matches(string(r.Cell(column))) }
		return len(h.Sample) > 0 && column != c.from && column != c.to && !slices.ContainsFunc(h.Sample, directed)
	})
	if marks == nil || src.Opt.Columns != "" {
		return nil
	}
	columns := slices.DeleteFunc([]int{c.from, c.to, c.weight}, func(column int) bool { return column < 0 })
	at := input.Place{Line: h.Sample[0].Line, Column: marks[0] + 1}
	return input.Suggest(src.Errorf(at, "the edges are undirected, so there is nothing to order"), input.Reading{From: "edges", Columns: h.Spell(columns...)})
}

// headerByFlags takes as many rows for a header as --header says, or else one if the other
// flags use its names or it has text above a number.
func headerByFlags(src *input.Source) edgeColumns {
	h := src.Header(0)
	if src.Opt.Header == nil {
		_, byName := h.Columns("", src.Opt.Columns)
		_, weightByName := h.Columns("", src.Opt.Weight)
		headed := src.Header(1)
		if byName != nil || weightByName != nil || hasTextAboveNumber(headed) {
			h = headed
		}
	}
	rows := len(h.Titles) + len(h.Rows)
	if len(h.Titles) > 0 && len(h.Titles) >= len(h.Rows) && numeral.IsNumber([]byte(h.Rows[0][2])) && numeral.IsNumber(src.Sample[0].Cell(0)) {
		rows = len(h.Titles) // a line with the size is the header that is meant
	}
	c := edgeColumns{from: 0, to: 1, weight: 2}
	if rows > 0 {
		if named, ok := FindNamedColumns(src.Sample[rows-1:]); ok && named.firstRow == src.Sample[rows-1].Row+1 {
			c = named
		}
		c.firstRow = src.Sample[rows-1].Row + 1
	}
	c.headed = src.Opt.Header != nil
	return c
}

func hasTextAboveNumber(h input.Header) bool {
	for column, name := range h.Names {
		if len(h.Sample) > 0 && isText([]byte(name)) && numeral.Parse(h.Sample[0].Cell(column)).IsNumber() {
			return true
		}
	}
	return false
}

func (c *edgeColumns) applyFlags(src *input.Source, h input.Header) error {
	columns, err := h.Columns(input.Columns, src.Opt.Columns)
	if err != nil {
		return err
	}
	weight, err := h.Column(input.Weight, src.Opt.Weight)
	switch {
	case err != nil:
		return err
	case len(columns) == 1 || len(columns) > 3:
		return src.Refusef("%s names %s, but an edge list has from, to and perhaps a weight", input.Columns, textual.Count(len(columns), "column"))
	case len(columns) == 3 && weight >= 0 && weight != columns[2]:
		return src.Refusef("%s and %s name different weights", input.Columns, input.Weight)
	case len(columns) > 0:
		c.from = columns[0]
		c.to = columns[1]
		c.weight = append(columns, -1)[2]
		c.named = true
	}
	if weight == c.from || weight == c.to {
		return src.Refusef("%s names a column of items", input.Weight)
	}
	if weight >= 0 {
		c.weight, c.named = weight, true
	}
	// The column that groups the rows is their weight only if the user says so too.
	group, _ := h.Column(input.ResampleBy, src.Opt.ResampleBy)
	if group >= 0 && group == c.weight && weight < 0 && columns == nil {
		c.weight, c.named = -1, true
	}
	return nil
}

// checkOutcomes refuses a table of games, in which the first side need not have won. If
// the user named the columns, it only objects.
func (c edgeColumns) checkOutcomes(src *input.Source, h input.Header) error {
	if len(h.Names) < 3 {
		return nil
	}
	decided := vocabulary.WinningEnd.Matches(h.Names[c.from])
	var outcomes, scores []string
	for column, name := range h.Names {
		switch {
		case column == c.from || column == c.to || column == c.weight && src.Opt.Weight != "":
		case vocabulary.Draw.Matches(name), !decided && vocabulary.Outcome.Matches(name):
			outcomes = append(outcomes, name)
		case !decided && vocabulary.Points.Matches(name):
			scores = append(scores, name)
		}
	}
	if len(scores) > 1 {
		outcomes = append(outcomes, scores...)
	}
	if outcomes == nil {
		c.checkPairedNumbers(src, h)
		return nil
	}
	games := input.Reading{From: "matches"}
	if len(outcomes) == 1 {
		games.Columns = h.Spell(c.from, c.to, slices.Index(h.Names, outcomes[0]))
	}
	doubt := input.QuoteAll(outcomes) + " could change who won, but an edge list always puts the first item ahead"
	if src.Opt.Columns != "" {
		src.Object(doubt, games)
		return nil
	}
	return input.Suggest(src.Refusef("%s", doubt), games, input.Reading{From: "edges", Columns: h.Spell(c.from, c.to)})
}

// checkPairedNumbers objects if the ends are only numbered, as id1 and id2 are, and each
// has a column of whole numbers that is numbered alike.
func (c edgeColumns) checkPairedNumbers(src *input.Source, h input.Header) {
	if c.weight >= 0 || src.Opt.Columns != "" || !strings.HasSuffix(h.Names[c.from], "1") {
		return
	}
	isCount := func(column int) bool {
		p := h.Profile(column, numeral.Parse)
		return column != c.from && column != c.to && p.IsNumeric() && p.IsWhole()
	}
	for _, p := range vocabulary.Pairs(h.Names, nil) {
		if p.Family == vocabulary.Numbered && isCount(p.Columns[0]) && isCount(p.Columns[1]) {
			games := input.Reading{From: "matches", Columns: h.Spell(c.from, c.to, p.Columns[0], p.Columns[1])}
			src.Object(h.Quote(p.Columns[:]...)+" could be the scores of games", games)
			return
		}
	}
}

// use is what the ledger is told. Where no header names the ends, a row may have an arrow
// between them, and only a comment after its weight.
func (c edgeColumns) use() input.Use {
	if c.named {
		return input.Use{Columns: []int{c.from, c.to, c.weight}}
	}
	return input.Use{Columns: []int{0, 1, 2, 3}, Reason: func(input.Omission) string { return "comments and notes" }}
}

// explain says which way the arcs run, and what weighs them.
func (c *edgeColumns) explain(src *input.Source, names []string) {
	src.Detail("Direction", fmt.Sprintf("%s before %s", names[c.from], names[c.to]))
	c.decided = vocabulary.WinningEnd.Matches(names[c.from])
	c.meaning = fmt.Sprintf(", from %q to %q", names[c.from], names[c.to])
	switch {
	case c.weight >= 0 && c.weight < len(names) && names[c.weight] != "":
		c.meaning += fmt.Sprintf(", weighted by %q", names[c.weight])
	case c.weight < 0 && !slices.ContainsFunc(names[min(2, len(names)):], func(name string) bool { return name != "" }) && max(c.from, c.to) == 1 && src.Opt.Columns == "":
		c.weight = 2 // a line may still have one
	}
}

// passPreamble passes over titles and a header that names no ends, and says so.
func passPreamble(src *input.Source) edgeColumns {
	c := edgeColumns{from: 0, to: 1, weight: 2}
	for i, r := range src.Sample[:max(0, min(len(src.Sample)-1, 10))] {
		// A row that the one above names among its columns is of a faulty matrix.
		named := i > 0 && len(r.Cell(0)) > 0 && len(r.Cells) == len(src.Sample[i-1].Cells) && bytes.Equal(r.Cell(0), src.Sample[i-1].Cell(1))
		if named || !c.isPreamble(src, r, src.Sample[i+1:]) {
			break
		}
		c.firstRow = r.Row + 1
		src.Noticef("line %d, %s, was read as a title or header", r.Line, input.Quote(bytes.Join(r.Trimmed(), []byte(" "))))
	}
	return c
}

// isPreamble reports whether a row is unlike the arcs below it, and names none of
// their items.
func (c edgeColumns) isPreamble(src *input.Source, r input.Record, below []input.Record) bool {
	cells := slices.Clone(c.pick(src, r))
	if len(cells) < 2 || len(cells) > 3 && isText(cells[2]) {
		return true
	}
	numbered, weighted := 0, 0
	for _, other := range below {
		theirs := c.pick(src, other)
		if len(theirs) < 2 {
			continue
		}
		if c.check(src, other, theirs) == nil && slices.ContainsFunc(theirs[:2], func(label []byte) bool {
			return bytes.EqualFold(label, cells[0]) || bytes.EqualFold(label, cells[1])
		}) {
			return false
		}
		if !slices.ContainsFunc(theirs[:2], isText) {
			numbered++
		}
		if len(theirs) > 2 {
			weighted++
		}
	}
	nearlyAll := func(count int) bool { return count > 1 && count >= len(below)-2 && 2*count > len(below) }
	return len(cells) > 2 && isText(cells[2]) || nearlyAll(numbered) && isText(cells[0]) ||
		len(cells) == 2 && nearlyAll(weighted) || strings.HasSuffix(string(cells[0]), ":")
}

// pick is a row's two ends and whatever should be its weight, or nil for a row
// that says nothing. The result is good until the next call.
func (c *edgeColumns) pick(src *input.Source, r input.Record) [][]byte {
	cells := r.Trimmed()
	if len(cells) == 0 || src.IsComment(cells[0]) {
		return nil
	}
	c.picked = c.picked[:0]
	if c.named && len(cells) > max(c.from, c.to) {
		c.picked = append(c.picked, cells[c.from], cells[c.to])
		if c.weight >= 0 && c.weight < len(cells) && len(bytes.TrimSpace(cells[c.weight])) > 0 {
			c.picked = append(c.picked, cells[c.weight])
		}
		return c.picked
	}
	if c.named {
		return cells[:1]
	}
	for i, cell := range cells {
		if i >= 2 && src.IsComment(cell) {
			break
		}
		if !isArrow(cell) {
			c.picked = append(c.picked, cell)
		}
	}
	if len(c.picked) == 0 {
		return nil
	}
	return c.picked
}

// check says why the picked cells of a row are not an arc.
func (c edgeColumns) check(src *input.Source, r input.Record, cells [][]byte) error {
	switch {
	case len(cells) == 1:
		return src.Errorf(input.Place{Line: r.Line, Column: len(r.Trimmed()) + 1}, "%s is alone, but an arc needs two items; for an item with no arcs, name it twice", input.Quote(cells[0]))
	case len(cells) > 3:
		return src.Errorf(input.Place{Line: r.Line, Column: 4}, "%s is surplus: an arc is two items and perhaps a weight", input.Quote(cells[3]))
	case len(bytes.TrimSpace(cells[0])) == 0:
		return src.Errorf(input.Place{Line: r.Line, Column: c.from + 1}, "the arc has no first item")
	case len(bytes.TrimSpace(cells[1])) == 0:
		return src.Errorf(input.Place{Line: r.Line, Column: c.to + 1}, "the arc has no second item")
	case len(cells) == 3:
		return src.CheckNumber(numeral.Parse(cells[2]), cells[2], input.Place{Line: r.Line, Column: c.weight + 1})
	}
	return nil
}

// couldBeArc reports whether cells that failed check are more like a faulty arc
// than like a note.
func (c edgeColumns) couldBeArc(src *input.Source, cells [][]byte) bool {
	if len(cells) > 1 && len(bytes.TrimSpace(cells[0])) == 0 {
		return true
	}
	if len(cells) == 3 {
		return !bytes.HasSuffix(cells[0], []byte(":")) && (src.Separator != input.Blanks || len(cells[0]) < 4)
	}
	return len(cells) > 1 && numeral.Parse(cells[len(cells)-1]).IsNumber() && src.Separator != input.Blanks || numeral.Parse(cells[0]).IsNumber()
}
