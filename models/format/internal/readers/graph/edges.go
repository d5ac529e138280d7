// Package graph reads directed graphs, one format a file.
package graph

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// ClaimsEdges is sure of a header that names the two ends, of arrows, and of networkx's
// attributes. Otherwise most rows must be two like labels and perhaps a number.
func ClaimsEdges(src *input.Source) input.Claim {
	if hasSignature(src) {
		return input.Unfit
	}
	_, named := FindNamedColumns(src.Sample)
	if named || hasDicts(src) {
		return input.Certain
	}
	if len(src.Sample) == 0 {
		return input.Unfit
	}
	width := src.UsualWidth()
	switch {
	case hasArrows(src):
		return input.Certain
	case src.Opt.Columns != "":
		return input.Possible
	case width < 2 || width > 3:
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

// hasSignature reports whether the file is in a format whose lines only resemble a list's.
func hasSignature(src *input.Source) bool {
	return max(ClaimsMatrixMarket(src), ClaimsPajek(src), ClaimsDIMACS(src), ClaimsDOT(src), ClaimsGML(src)) == input.Certain
}

// mostlyArcs reports whether arcs outnumber the rows that look like something else: three
// names, syntax, or a name with figures, unless such figures also begin rows.
func mostlyArcs(src *input.Source) bool {
	c, starts := edgeColumns{}, map[string]bool{}
	for _, r := range src.Sample {
		starts[string(r.Cell(0))] = true
	}
	isText := func(cell []byte) bool { return numeral.Parse(cell).Kind == numeral.Text }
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
	columns, err := chooseEdgeColumns(src)
	if err != nil {
		return nil, err
	}
	list := edgeList{edgeColumns: columns, pairs: input.Pairs{Columns: [2]int{columns.from, columns.to}, GuessedWeight: -1}}
	src.Report.Pairs = &list.pairs
	g := build.NewGraph(src, columns.weight+1)
	g.Decided = columns.decided
	amounts := holdsAmounts(src, columns)
	var misfit error // the first of some rows that are not arcs; only notes may end the file so
	for r, err := range src.HeaderAbove(columns.firstRow, columns.names).Read(columns.use()) {
		if err != nil {
			return nil, err
		}
		cells := columns.pick(src, r)
		if cells == nil {
			continue
		}
		fault := columns.check(src, r, cells)
		if fault != nil {
			_, known := g.Items.Find(string(cells[0]))
			if known || columns.couldBeArc(src, cells) || list.arcs == 0 {
				return nil, cmp.Or(misfit, fault)
			}
			if misfit == nil {
				misfit = fault
				src.Noticef("the text from line %d on was read as notes", r.Line)
			}
			src.LeaveRow(r, "note")
			continue
		}
		if amounts && len(cells) == 2 && len(r.Cells) > 2 {
			src.NoticeOnce("blank", "line %d has a blank weight, which beside such large ones was read as 0", r.Line)
			cells = [][]byte{cells[0], cells[1], []byte("0")}
		}
		if err := cmp.Or(misfit, list.addArc(g, cells, r.Line)); err != nil {
			return nil, err
		}
	}
	src.Detail("Arcs", strconv.Itoa(list.arcs))
	if list.weights > 0 && src.Opt.Columns == "" && src.Opt.Weight == "" {
		list.pairs.GuessedWeight = columns.weight
	}
	list.raiseDoubts(src, g.Items)
	list.object(src, len(g.Items.Labels))
	return list.finish(src, g, columns.meaning)
}

// largestPlain is the largest weight that could stand beside a default of 1.
const largestPlain = 100

// holdsAmounts reports whether the first weights are all far above 1, as flows of money or of
// people are. A blank cell among those means that nothing flows.
func holdsAmounts(src *input.Source, columns edgeColumns) bool {
	weights := src.Header(0).Profile(columns.weight, numeral.Parse).Numbers
	return len(weights) > 0 && slices.Min(weights) > largestPlain
}

// addArc takes an arc's two labels and perhaps its weight.
func (c *edgeList) addArc(g *build.Graph, cells [][]byte, line int) error {
	from, err := g.Items.Item(cells[0], input.Place{Line: line, Column: c.from + 1})
	if err != nil {
		return err
	}
	to, err := g.Items.Item(cells[1], input.Place{Line: line, Column: c.to + 1})
	if err != nil {
		return err
	}
	weight := numeral.Cell{Number: numeral.Number{Units: 1}}
	if len(cells) > 2 {
		weight = numeral.Parse(cells[2])
	}
	c.note(from, to, cells, line)
	c.figures.see(weight)
	return g.Add(from, to, weight, line)
}

// An edgeList is being read. It keeps what could show that it is something else.
type edgeList struct {
	edgeColumns
	tally
	first   []string // the cells of the first arc
	pairs   input.Pairs
	linked  bool // a later arc names an item of the first
	figures figures
	weights int // how many arcs have one
}

func (c *edgeList) note(from, to int, cells [][]byte, line int) {
	if c.arcs == 0 {
		for _, cell := range cells {
			c.first = append(c.first, string(cell))
		}
		c.linked = from == to
	} else {
		c.linked = c.linked || min(from, to) < 2
	}
	c.count(from, to)
	c.pairs.Add([2]int{from, to}, line)
	if len(cells) > 2 {
		c.weights++
	}
}

// figures sums up the weights of an edge list.
type figures struct {
	first          numeral.Cell
	count, same    int // of all, and of those like the first
	zeros, outcome int // of the zeros, and of all that could be codes of an outcome
}

func (f *figures) see(weight numeral.Cell) {
	if f.count == 0 {
		f.first = weight
	}
	f.count++
	if weight == f.first {
		f.same++
	}
	if weight.Units == 0 {
		f.zeros++
	}
	if weight.Places == 0 && -1 <= weight.Units && weight.Units <= 2 || weight.Places == 1 && weight.Units == 5 {
		f.outcome++
	}
}

// object says what counts against reading arcs where no header names their ends.
func (c *edgeList) object(src *input.Source, items int) {
	const byChance = 3
	if c.surely || hasArrows(src) {
		return
	}
	src.Report.ByPosition = c.weights > 0
	f := c.figures
	everyPair := c.arcs == items*items || c.arcs == items*(items-1)
	switch {
	case !mostlyArcs(src) && !c.named:
		src.Object("its rows do not look like arcs")
	case f.count < byChance:
	case f.outcome == f.count && f.zeros > 0 && f.zeros < f.count && !everyPair:
		src.Object("its weights look like outcomes, and as arcs the second side would never win", input.Reading{From: "matches"})
	case f.same == f.count && f.first.Size() > largestPlain:
		src.Object("every arc has the same weight, as it would if that were a year or an id", input.Reading{Columns: src.Header(0).Spell(c.from, c.to)})
	}
}

// raiseDoubts gives a notice for each other plausible reading.
func (c *edgeList) raiseDoubts(src *input.Source, items *build.Roster) {
	u := slices.IndexFunc(items.Labels, looksLikeSyntax)
	if u >= 0 {
		src.Noticef("%s was read as a label, though it looks like syntax", input.Quote([]byte(items.Labels[u])))
	}
	if c.headed || c.arcs < 3 {
		return
	}
	what := c.firstLineCouldBe(len(items.Labels))
	if what != "" {
		rows := slices.IndexFunc(src.Sample, func(r input.Record) bool { return r.Line == c.pairs.FirstLine }) + 1
		rows -= len(src.Header(1).Titles)
		src.Advise(fmt.Sprintf("line %d, %s, was read as an arc, but could be %s", c.pairs.FirstLine, input.Quote([]byte(strings.Join(c.first, " "))), what),
			input.Reading{Header: new(max(rows, 1))})
	}
	if c.weights > 0 && c.weights < c.arcs && thirdCellsAreItems(src, items) {
		src.Offer("the third number of a line was read as a weight, but could be another item", input.Reading{From: "adjacency"})
	}
}

func (c *edgeList) firstLineCouldBe(items int) string {
	size, err := strconv.Atoi(c.first[0])
	announces := func(cell string) bool { return cell == strconv.Itoa(c.arcs-1) }
	switch {
	case err == nil && size >= items-2 && slices.ContainsFunc(c.first[1:], announces):
		return "the numbers of items and arcs"
	case !c.linked && len(c.first) == 2 && !numeral.IsNumber([]byte(c.first[0])) && items < 2*c.arcs:
		return "a header, since no other line names its items"
	}
	return ""
}

func thirdCellsAreItems(src *input.Source, items *build.Roster) bool {
	return !slices.ContainsFunc(src.Sample, func(r input.Record) bool {
		_, known := items.Find(string(r.Cell(2)))
		return len(r.Cell(2)) > 0 && !known
	})
}
