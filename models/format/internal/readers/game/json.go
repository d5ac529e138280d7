package game

import (
	"bytes"
	"slices"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/jsonwalk"
)

// sampledObjects is how many are held back to find the layout.
const sampledObjects = 2000

// A jsonList takes the objects at one depth for the rows of a table.
type jsonList struct {
	src    *input.Source
	sample []*jsonwalk.Row

	games   *tally // nil until the sample has shown the layout
	depth   int
	columns map[string]int
	row     input.Record
	filter  *input.Filter
	group   int   // the column that resampling goes by, or -1
	tested  []int // the column of each of its tests
}

func readJSON(src *input.Source) (*models.Instance, error) {
	if src.Opt.Header != nil {
		return nil, src.Refusef("%s is not for JSON", input.HeaderRows)
	}
	src.Separator = ',' // so that a point is the decimal mark
	list := &jsonList{src: src}
	jsonwalk.Rows(src, list.visit)
	if list.games == nil && src.Fault == nil {
		list.settle()
	}
	if src.Fault != nil {
		return nil, src.Fault
	}
	src.Check(list.filter.Err())
	return list.games.instance()
}

// InJSON reports whether the head of some JSON holds games, or at least two sides.
func InJSON(src *input.Source) bool {
	list := &jsonList{src: src.Quiet()}
	list.src.Separator = ','
	jsonwalk.Rows(src.OnlyHead(), func(o *jsonwalk.Row) { list.sample = append(list.sample, o.Clone()) })
	list.sample = list.sample[:min(len(list.sample), sampledObjects)]
	l, _ := list.find()
	return l.outcomes != nil || l.sides.Family != nil
}

func (j *jsonList) visit(o *jsonwalk.Row) {
	if j.games != nil {
		j.add(o)
		return
	}
	j.sample = append(j.sample, o.Clone())
	if len(j.sample) == sampledObjects {
		j.settle()
	}
}

// find takes the outermost objects that are games. If there are none, the layout has no
// outcomes, and the error is that of the nearest.
func (j *jsonList) find() (nearest layout, fault error) {
	fault = j.src.Refusef("this JSON holds no list of games or votes, and no graph: a game needs two sides and an outcome, whose fields %s can name; or %s", input.Columns, jsonwalk.WayOut)
	for j.depth = range jsonwalk.MaxDepth + 1 {
		t := j.tabulate(j.depth)
		if t == nil {
			continue
		}
		l, err := findLayout(t)
		switch {
		case err != nil:
			fault = err
		case l.outcomes != nil && (l.claim > input.Plausible || j.src.Opt.Columns != ""):
			return l, nil
		case l.sides.Family != nil:
			nearest.sides, fault = l.sides, l.failure()
		case slices.Contains(t.Names, "schema") && slices.Contains(t.Names, "order.1"):
			return nearest, j.src.Refusef("this is a result that lop saved, which holds an order but no weights: give the file that was solved")
		}
	}
	return nearest, fault
}

// settle finds the layout, and then takes the sample's rows.
func (j *jsonList) settle() {
	l, err := j.find()
	if err != nil {
		j.src.Check(err)
		return
	}
	j.games = newTally(l, false)
	j.row.Cells, j.filter = make([][]byte, len(j.columns)), j.src.Filter()
	for _, test := range j.filter.Tests {
		column, err := l.Column(input.Where, test.Name)
		j.src.Check(err)
		j.tested = append(j.tested, column)
	}
	j.group, err = l.Column(input.ResampleBy, j.src.Opt.ResampleBy)
	if err != nil {
		j.src.Report.Observer.Check(err)
	}
	for _, o := range j.sample {
		j.add(o)
	}
	j.sample = nil
}

// tabulate makes a table of the sample's objects at a depth, or nil if they have no fields.
func (j *jsonList) tabulate(depth int) *table {
	j.columns = map[string]int{}
	rows := []input.Record{{}}
	for _, o := range j.sample {
		if o.Depth != depth {
			continue
		}
		for name := range o.Fields {
			if _, ok := j.columns[string(name)]; !ok && len(j.columns) < maxColumns && len(bytes.TrimSpace(name)) > 0 {
				j.columns[string(name)], rows[0].Cells = len(j.columns), append(rows[0].Cells, name)
			}
		}
		rows = append(rows, input.Record{Line: o.Line, Row: len(rows), Cells: make([][]byte, len(j.columns))})
		j.fill(rows[len(rows)-1].Cells, o)
	}
	if len(j.columns) == 0 {
		return nil
	}
	flat := input.Source{Path: j.src.Path, Sample: rows}
	return newTable(j.src, flat.Header(1))
}

func (j *jsonList) fill(cells [][]byte, o *jsonwalk.Row) {
	clear(cells)
	for name, value := range o.Fields {
		if column, ok := j.columns[string(name)]; ok {
			cells[column] = value
		}
	}
}

func (j *jsonList) add(o *jsonwalk.Row) {
	if o.Depth > j.depth {
		return // a part of a game, such as a goal
	}
	j.row.Line = o.Line
	j.fill(j.row.Cells, o)
	sides := j.games.sides.Columns
	if o.Depth < j.depth && (j.row.Cells[sides[0]] == nil || j.row.Cells[sides[1]] == nil) {
		return // what holds the games, such as a round
	}
	if !j.filter.Keeps(o.Line, func(test int) ([]byte, bool) { return j.row.Cell(j.tested[test]), true }) {
		return
	}
	if j.group >= 0 {
		j.src.Report.Observer.EnterRow(j.row.Cells[j.group])
	}
	j.games.add(j.row)
}
