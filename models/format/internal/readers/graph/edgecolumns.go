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
	above            int  // how many rows of the sample are titles and header
	from, to, weight int  // weight is -1 if no column has it
	named            bool // a header or a flag named the ends, so other columns may hold anything
	surely           bool // that header's words are those for the ends of arcs
	picked           [][]byte
}

// FindNamedColumns looks for a header that names both ends. Without one, the columns go by position.
func FindNamedColumns(sample []input.Record) (edgeColumns, bool) {
	for i, r := range sample[:min(len(sample), 10)] {
		cells := r.Trimmed()
		find := func(words *vocabulary.Meaning) int {
			return slices.IndexFunc(cells, func(cell []byte) bool { return words.Matches(string(cell)) })
		}
		c := edgeColumns{above: i + 1, from: find(vocabulary.Tail), to: find(vocabulary.Head), weight: find(vocabulary.ArcWeight), named: true, surely: true}
		if c.from < 0 || c.to < 0 {
			continue
		}
		// In a matrix, such labels name the rows too.
		isLabel := func(below input.Record) bool {
			again := slices.EqualFunc(below.Trimmed(), cells, bytes.Equal)
			return !again && (bytes.Equal(below.Cells[0], cells[c.from]) || bytes.Equal(below.Cells[0], cells[c.to]))
		}
		// Beside id3, id1 and id2 are only the first of many.
		isThird := func(cell []byte) bool { return string(cell) == strings.TrimSuffix(string(cells[c.to]), "2")+"3" }
		if slices.ContainsFunc(sample[c.above:], isLabel) || slices.ContainsFunc(cells, isThird) {
			break
		}
		last := sample[len(sample)/2].Trimmed()
		if c.weight < 0 && len(cells) == 3 && c.from+c.to == 1 && find(vocabulary.AboutArc) < 0 && len(last) == 3 && !isText(last[2]) {
			c.weight = 2
		}
		return c, true
	}
	return edgeColumns{from: 0, to: 1, weight: 2}, false
}

// chooseEdgeColumns goes by the flags, else by a header that names the ends, else by position.
func chooseEdgeColumns(src *input.Source) (edgeColumns, input.Header) {
	c, named := FindNamedColumns(src.Sample)
	if src.Opt.Header != nil || !named && (src.Opt.Columns != "" || src.Opt.Weight != "") {
		rows := rowsByFlags(src)
		c, _ = FindNamedColumns(src.Sample[max(0, rows-1):])
		if rows == 0 || c.above != 1 {
			c, _ = FindNamedColumns(nil)
		}
		c.above = rows
	} else if !named {
		c.passPreamble(src)
	}
	table := *src // without the rows above the header
	table.Opt.Header = nil
	table.Sample = src.Sample[max(0, c.above-1):]
	h := table.Header(min(c.above, 1))
	if len(h.Titles) > 0 { // the row above the arcs names no columns
		h = table.Header(0)
	}
	c.applyFlags(src, h)
	if len(h.Rows) == 0 || src.Fault != nil {
		return c, h
	}
	c.checkOutcomes(src, h)
	if !c.named {
		return c, h
	}
	if c.weight < 0 && max(c.from, c.to) == 1 && strings.Join(h.Names[2:], "") == "" && src.Opt.Columns == "" {
		c.weight = 2 // a line may still have one
	}
	c.checkDirection(src, h)
	return c, h
}

// checkDirection refuses a table that calls its edges undirected, as Gephi's may, unless the
// user named the columns.
func (c edgeColumns) checkDirection(src *input.Source, h input.Header) {
	marks := h.Where(func(column int) bool {
		directed := func(r input.Record) bool { return !vocabulary.Undirected.Matches(string(r.Cell(column))) }
		return len(h.Sample) > 0 && column != c.from && column != c.to && !slices.ContainsFunc(h.Sample, directed)
	})
	if marks == nil || src.Opt.Columns != "" {
		return
	}
	columns := slices.DeleteFunc([]int{c.from, c.to, c.weight}, func(column int) bool { return column < 0 })
	at := input.Place{Line: h.Sample[0].Line, Column: marks[0] + 1}
	src.Check(input.Suggest(src.Errorf(at, "the edges are undirected, so there is nothing to order"), input.Reading{From: "edges", Columns: h.Spell(columns...)}))
}

// rowsByFlags counts the titles and the header. That has as many rows as --header says, or else
// one if the other flags use its names or it has text above a number.
func rowsByFlags(src *input.Source) int {
	h, headed := src.Header(0), src.Header(1)
	_, byName := h.Columns("", src.Opt.Columns)
	_, weightByName := h.Columns("", src.Opt.Weight)
	overNumbers := headed.Where(func(column int) bool {
		return len(headed.Sample) > 0 && isText([]byte(headed.Names[column])) && numeral.Parse(headed.Sample[0].Cell(column)).IsNumber()
	})
	if byName != nil || weightByName != nil || overNumbers != nil {
		h = headed
	}
	if len(h.Titles) > 0 && len(h.Titles) >= len(h.Rows) && numeral.IsNumber([]byte(h.Rows[0][2])) && numeral.IsNumber(src.Sample[0].Cell(0)) {
		return len(h.Titles) // a line with the size is the header that is meant
	}
	return len(h.Titles) + len(h.Rows)
}

func (c *edgeColumns) applyFlags(src *input.Source, h input.Header) {
	columns, err := h.Columns(input.Columns, src.Opt.Columns)
	src.Check(err)
	weight, err := h.Column(input.Weight, src.Opt.Weight)
	src.Check(err)
	switch {
	case len(columns) == 1 || len(columns) > 3:
		src.Failf(input.Place{}, "%s names %s, but an edge list has from, to and perhaps a weight", input.Columns, textual.Count(len(columns), "column"))
	case len(columns) == 3 && weight >= 0 && weight != columns[2]:
		src.Failf(input.Place{}, "%s and %s name different weights", input.Columns, input.Weight)
	case len(columns) > 0:
		c.from = columns[0]
		c.to = columns[1]
		c.weight = append(columns, -1)[2]
		c.named = true
	}
	if weight == c.from || weight == c.to {
		src.Failf(input.Place{}, "%s names a column of items", input.Weight)
	}
	if weight >= 0 {
		c.weight, c.named = weight, true
	}
	// The column that groups the rows is their weight only if the user says so too.
	group, _ := h.Column(input.ResampleBy, src.Opt.ResampleBy)
	if group >= 0 && group == c.weight && weight < 0 && columns == nil {
		c.weight, c.named = -1, true
	}
}

// checkOutcomes refuses a table of games, in which the first side need not have won. If
// the user named the columns, it only objects.
func (c edgeColumns) checkOutcomes(src *input.Source, h input.Header) {
	if len(h.Names) < 3 {
		return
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
		return
	}
	games := input.Reading{From: "matches"}
	if len(outcomes) == 1 {
		games.Columns = h.Spell(c.from, c.to, slices.Index(h.Names, outcomes[0]))
	}
	doubt := input.QuoteAll(outcomes) + " could change who won, but an edge list always puts the first item ahead"
	if src.Opt.Columns != "" {
		src.Object(doubt, games)
		return
	}
	src.Check(input.Suggest(src.Refusef("%s", doubt), games, input.Reading{From: "edges", Columns: h.Spell(c.from, c.to)}))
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

// rows streams those below the header. Where that names no ends, a row may have an arrow
// between them, and only a comment after its weight.
func (c edgeColumns) rows(src *input.Source, names []string) input.Records {
	use, first := input.Use{Columns: []int{c.from, c.to, c.weight}}, 0
	if !c.named {
		use = input.Use{Columns: []int{0, 1, 2, 3}, Reason: func(input.Omission) string { return "comments and notes" }}
	}
	if c.above > 0 {
		first = src.Sample[c.above-1].Row + 1
	}
	return src.HeaderAbove(first, names).Read(use)
}

// explain says which way the arcs run, and what weighs them.
func (c edgeColumns) explain(src *input.Source, names []string) string {
	src.Detail("Direction", fmt.Sprintf("%s before %s", names[c.from], names[c.to]))
	meaning := fmt.Sprintf(", from %q to %q", names[c.from], names[c.to])
	if c.weight >= 0 && c.weight < len(names) && names[c.weight] != "" {
		meaning += fmt.Sprintf(", weighted by %q", names[c.weight])
	}
	return meaning
}

// passPreamble passes over titles and a header that names no ends, and says so.
func (c *edgeColumns) passPreamble(src *input.Source) {
	for i, r := range src.Sample[:max(0, min(len(src.Sample)-1, 10))] {
		// A row that the one above names among its columns is of a faulty matrix.
		named := i > 0 && len(r.Cell(0)) > 0 && len(r.Cells) == len(src.Sample[i-1].Cells) && bytes.Equal(r.Cell(0), src.Sample[i-1].Cell(1))
		if named || !c.isPreamble(src, r, src.Sample[i+1:]) {
			break
		}
		c.above++
		src.Noticef("line %d, %s, was read as a title or header", r.Line, input.Quote(bytes.Join(r.Trimmed(), []byte(" "))))
	}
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

// pick is a row's two ends and whatever should be its weight. It is empty for a row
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
