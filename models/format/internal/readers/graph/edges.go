// Package graph reads directed graphs, one format a file.
package graph

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// ProposeEdges lets the bare format stand for the columns that the header or their places
// suggest. Each other choice of ends or of a weight is a reading that names its columns.
func ProposeEdges(src *input.Source) []input.Proposal {
	proposals := []input.Proposal{{Claim: claimEdges(src)}}
	if src.Opt.Columns != "" || src.Opt.Weight != "" || src.UsualWidth() < 4 {
		return proposals
	}
	h := src.Header(1)
	c, named := FindNamedColumns(src.Sample)
	ends := [2]int{c.from, c.to}
	if !named {
		var meet bool
		if ends, meet = unnamedEnds(h); !meet {
			return proposals
		}
	}
	var readings []input.Reading
	for _, column := range h.Where(func(column int) bool { return vocabulary.Amount.Matches(h.Names[column]) }) {
		readings = append(readings, input.Reading{Columns: h.Spell(ends[0], ends[1], column)})
	}
	if !named {
		readings = append(readings, input.Reading{Columns: h.Spell(ends[:]...)})
	}
	return append(proposals, input.Proposals(input.Conceivable, readings...)...)
}

// unnamedEnds finds the only two columns that share their names. Those that are headed like the
// sides of a game are no ends, since the first need not have won.
func unnamedEnds(h input.Header) (ends [2]int, ok bool) {
	ends, ok = h.Meeting(false, func(int) bool { return true })
	if !ok || h.IsLikeData(ends[0]) {
		return ends, false
	}
	_, third := h.Meeting(false, func(column int) bool { return column != ends[0] })
	sided := vocabulary.Pairs([]string{vocabulary.Squash(h.Names[ends[0]]), vocabulary.Squash(h.Names[ends[1]])}, nil)
	return ends, !third && sided == nil
}

// claimEdges is sure of a header that names the two ends, of arrows, and of networkx's
// attributes. Otherwise most rows must be two like labels and perhaps a number.
func claimEdges(src *input.Source) input.Claim {
	_, named := FindNamedColumns(src.Sample)
	switch {
	case named || hasDicts(src) || hasArrows(src):
		return input.Certain
	case src.Opt.Columns != "" && len(src.Sample) > 0:
		return input.Possible
	case src.UsualWidth() < 2 || src.UsualWidth() > 3:
		return input.Unfit
	case !mostlyArcs(src):
		return input.Conceivable
	}
	// Nobody labels items with fractions or blanks, so a small table that has
	// them is a matrix if it can be.
	for _, r := range src.Sample {
		for _, text := range r.Cells[:min(2, len(r.Cells))] {
			c := numeral.Parse(text)
			if len(r.Trimmed()) > 1 && c.Kind != numeral.Text && (c.Kind != numeral.Plain || c.Units < 0) {
				return input.Possible
			}
		}
	}
	return input.Likely
}

// mostlyArcs reports whether arcs outnumber the rows that look like something else: three
// names, syntax, or a name with figures, unless such figures also begin rows.
func mostlyArcs(src *input.Source) bool {
	c, starts := edgeColumns{}, map[string]bool{}
	for _, r := range src.Sample {
		starts[string(r.Cell(0))] = true
	}
	arcs, others, figures, linked := 0, 0, 0, false
	for i, r := range src.Sample {
		cells := c.pick(src, r)
		switch {
		case len(cells) < 2 || len(cells) > 3:
		case len(cells) == 3 && isText(cells[2]) || looksLikeSyntax(string(cells[0])) || looksLikeSyntax(string(cells[1])):
			if i > 0 || len(src.Sample) == 1 { // a header may look like anything
				others++
			}
		case isText(cells[0]) && !isText(cells[1]):
			figures += 1
			linked = linked || starts[string(r.Cell(1))]
		default:
			arcs++
		}
	}
	if linked {
		return arcs+figures >= others
	}
	return arcs >= others+figures
}

func isText(cell []byte) bool { return numeral.Parse(cell).Kind == numeral.Text }

func looksLikeSyntax(label string) bool {
	return strings.ContainsAny(label, "{}") || strings.HasSuffix(label, ":") || strings.HasSuffix(label, ";") ||
		strings.HasPrefix(label, "[") || strings.Contains(label, "->") || strings.Contains(label, " > ") || label == "--"
}

func hasArrows(src *input.Source) bool {
	return len(src.Sample) > 0 && slices.ContainsFunc(src.Sample[len(src.Sample)/2].Cells, isArrow)
}

func isArrow(cell []byte) bool { return string(cell) == "->" || string(cell) == "→" }

// ReadEdges reads an arc a row: two items and perhaps a weight.
func ReadEdges(src *input.Source) (*models.Instance, error) {
	if hasDicts(src) {
		return readDicts(src)
	}
	columns, h := chooseEdgeColumns(src)
	list := edgeList{edgeColumns: columns, Graph: build.NewGraph(src, columns.weight+1), pairs: input.Pairs{Columns: [2]int{columns.from, columns.to}, GuessedWeight: -1}}
	src.Report.Pairs = &list.pairs
	meaning := ""
	headed := len(h.Rows) > 0 && len(h.Names) > 1 && (columns.named || h.Names[1] != "")
	if headed && columns.named {
		meaning = columns.explain(src, h.Names)
		list.Decided = vocabulary.WinningEnd.Matches(h.Names[columns.from])
	}
	weights := h.Profile(columns.weight, numeral.Parse).Numbers
	var misfit error // the first of some rows that are not arcs; only notes may end the file so
	for r := range columns.rows(src, h.Names) {
		cells := columns.pick(src, r)
		if len(cells) == 0 {
			continue
		}
		if columns.surely && slices.EqualFunc(r.Trimmed(), src.Sample[columns.above-1].Trimmed(), bytes.Equal) {
			src.LeaveRow(r.Line, "the header again")
			continue
		}
		src.CheckWeight(r, columns.weight)
		fault := columns.check(src, r, cells)
		if fault != nil {
			if list.Items.Has(string(cells[0])) || columns.couldBeArc(src, cells) || list.Arcs == 0 {
				src.Check(cmp.Or(misfit, fault))
			}
			if misfit == nil {
				misfit = fault
				src.Noticef("the text from line %d on was read as notes", r.Line)
			}
			src.LeaveRow(r.Line, "note")
			continue
		}
		if len(cells) == 2 && len(r.Cells) > 2 && len(weights) > 0 {
			cells = [][]byte{cells[0], cells[1], blankWeight(src, weights, r.Line)}
		}
		src.Check(misfit)
		list.addArc(src, cells, r.Line)
	}
	src.Detail("Arcs", strconv.Itoa(list.Arcs))
	if list.weights > 0 && src.Opt.Columns == "" && src.Opt.Weight == "" {
		list.pairs.GuessedWeight = columns.weight
	}
	list.raiseDoubts(src, headed || columns.surely || src.Opt.Header != nil)
	list.object(src)
	return finish(src, list.Graph, meaning)
}

// largestPlain is the largest weight that could stand beside a default of 1.
const largestPlain = 100

// blankWeight is 1, unless the first weights are all far above that, as flows of money or of
// people are. A blank cell among those means that nothing flows.
func blankWeight(src *input.Source, weights []float64, line int) []byte {
	if slices.Min(weights) > largestPlain {
		src.NoticeOnce("blank", "line %d has a blank weight, which beside such large ones was read as 0", line)
		return []byte("0")
	}
	src.NoticeOnce("blank", "line %d has a blank weight, which was read as 1", line)
	return []byte("1")
}

// addArc takes an arc's two labels and perhaps its weight.
func (c *edgeList) addArc(src *input.Source, cells [][]byte, line int) {
	from := c.Items.Item(cells[0], input.Place{Line: line, Column: c.from + 1})
	to := c.Items.Item(cells[1], input.Place{Line: line, Column: c.to + 1})
	weight := numeral.One
	if len(cells) > 2 {
		weight = numeral.Parse(cells[2])
		c.weights++
	}
	if !weight.IsNumber() {
		src.NoticeOnce("missing", "line %d has the weight %s, which was read as 0", line, input.Quote(cells[2]))
	}
	if c.Arcs == 0 {
		for _, cell := range cells {
			c.first = append(c.first, string(cell))
		}
	}
	c.pairs.Add([2]int{from, to}, line)
	if len(c.values) <= len(outcomeCodes) && !slices.Contains(c.values, weight.Number) {
		c.values = append(c.values, weight.Number)
	}
	c.Add(from, to, weight, line)
}

// An edgeList is being read. It keeps what could show that it is something else.
type edgeList struct {
	edgeColumns
	*build.Graph
	first   []string // the cells of the first arc
	pairs   input.Pairs
	weights int              // how many arcs have one
	values  []numeral.Number // the first weights that differ
}

// outcomeCodes are the numbers that may say who won a game.
var outcomeCodes = []float64{0, 1, 2, -1, 0.5}

// object says what counts against reading arcs where no header names their ends.
func (c *edgeList) object(src *input.Source) {
	const byChance = 3
	items := len(c.Items.Labels)
	if c.surely || hasArrows(src) {
		return
	}
	src.Report.ByPosition = c.weights > 0
	isZero := func(x numeral.Number) bool { return x.Units == 0 }
	coded := !slices.ContainsFunc(c.values, func(x numeral.Number) bool { return !slices.Contains(outcomeCodes, x.Float()) })
	everyPair := c.Arcs == items*items || c.Arcs == items*(items-1)
	switch {
	case !mostlyArcs(src) && !c.named:
		src.Object("its rows do not look like arcs")
	case c.Arcs == 1 && !c.named && src.Opt.Header == nil && input.Count(c.first, vocabulary.Heading.Fills) == len(c.first):
		src.Object("its only row looks like a header")
	case c.Arcs < byChance:
	case coded && len(c.values) > 1 && slices.ContainsFunc(c.values, isZero) && !everyPair:
		src.Object("its weights look like outcomes, and as arcs the second side would never win", input.Reading{From: "matches"})
	case len(c.values) == 1 && c.values[0].Size() > largestPlain:
		src.Object("every arc has the same weight, as it would if that were a year or an id", input.Reading{Columns: src.Header(0).Spell(c.from, c.to)})
	}
}

// raiseDoubts gives a notice for each other plausible reading. The first row is surely an arc
// if a header or a flag has settled that.
func (c *edgeList) raiseDoubts(src *input.Source, settled bool) {
	u := slices.IndexFunc(c.Items.Labels, looksLikeSyntax)
	if u >= 0 {
		src.Noticef("%s was read as a label, though it looks like syntax", input.Quote([]byte(c.Items.Labels[u])))
	}
	if settled || c.Arcs < 3 {
		return
	}
	what := c.firstLineCouldBe(len(c.Items.Labels))
	if what != "" {
		rows := c.above + 1 - len(src.Header(1).Titles)
		src.Advise(fmt.Sprintf("line %d, %s, was read as an arc, but could be %s", c.pairs.FirstLine, input.Quote([]byte(strings.Join(c.first, " "))), what),
			input.Reading{Header: new(max(rows, 1))})
	}
	endsInNoItem := func(r input.Record) bool { return len(r.Cell(2)) > 0 && !c.Items.Has(string(r.Cell(2))) }
	if c.weights > 0 && c.weights < c.Arcs && !slices.ContainsFunc(src.Sample, endsInNoItem) {
		src.Offer("the third number of a line was read as a weight, but could be another item", input.Reading{From: "adjacency"})
	}
}

func (c *edgeList) firstLineCouldBe(items int) string {
	size, err := strconv.Atoi(c.first[0])
	once := func(u int) bool { return u < len(c.pairs.Seen) && c.pairs.Seen[u][u] == 1 && c.pairs.Seen[u][1-u] == 0 }
	announces := func(cell string) bool { return cell == strconv.Itoa(c.Arcs-1) }
	switch {
	case err == nil && size >= items-2 && slices.ContainsFunc(c.first[1:], announces):
		return "the numbers of items and arcs"
	case once(0) && once(1) && len(c.first) == 2 && !numeral.IsNumber([]byte(c.first[0])) && items < 2*c.Arcs:
		return "a header, since no other line names its items"
	}
	return ""
}
