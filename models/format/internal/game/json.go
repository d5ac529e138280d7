package game

import (
	"bytes"
	"slices"

	"github.com/lop/lop/internal/lazy"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/input"
)

// sampledObjects is how many are held back to find the layout.
const sampledObjects = 2000

// jsonStart does not match ballots such as {"A", "B"} > "C", nor a label in brackets. It
// allows for a comment or a Markdown fence, so that the error is about those.
var jsonStart = lazy.Regexp(`^\s*(?:(?://|#|\x60{3}).*\n\s*)*(?:(?:\[\s*)*\{\s*(?:"(?:[^"\\]|\\.)*"\s*:|\})|(?:\[\s*){2}|\[\s*\]\s*$)`)

func isJSON(src *input.Source) bool { return src.Book == nil && jsonStart().Match(src.Head) }

// A jsonList takes the objects at one depth for the rows of a table.
type jsonList struct {
	src    *input.Source
	sample []*object

	games   *tally // nil until the sample has shown the layout
	depth   int
	columns map[string]int
	row     input.Record
}

func readJSON(src *input.Source) (*models.Instance, error) {
	if src.Opt.Header != nil {
		return nil, src.Errorf(input.Place{}, "--header is not for JSON")
	}
	src.Separator = ',' // so that a point is the decimal mark
	list := &jsonList{src: src}
	if err := walk(src, list.visit); err != nil {
		return nil, err
	}
	if list.games == nil {
		if err := list.settle(); err != nil {
			return nil, err
		}
	}
	return list.games.instance()
}

func (j *jsonList) visit(o *object) error {
	if j.games != nil {
		return j.add(o)
	}
	j.sample = append(j.sample, &object{o.line, o.depth, slices.Clone(o.text), slices.Clone(o.ends)})
	if len(j.sample) < sampledObjects {
		return nil
	}
	return j.settle()
}

// settle takes the outermost objects that are games, and then the sample's rows.
func (j *jsonList) settle() error {
	var nearest error
	for depth := range maxDepth + 1 {
		t := j.tabulate(depth)
		if t == nil {
			continue
		}
		l, err := findLayout(t)
		switch {
		case err != nil:
			nearest = err
		case l.outcomes != nil && (l.claim > input.Conceivable || j.src.Opt.Columns != ""):
			return j.start(l, depth)
		case l.sides.family != nil:
			nearest = l.failure()
		case slices.Contains(t.Names, "schema") && slices.Contains(t.Names, "order.1"):
			return j.src.Errorf(input.Place{}, "this is a result that lop saved, which holds an order but no weights: give the file that was solved")
		}
	}
	if nearest != nil {
		return nearest
	}
	return j.src.Errorf(input.Place{}, "this JSON holds no list of games or votes, and no other JSON is read: each needs two sides and an outcome, whose fields --columns can name")
}

func (j *jsonList) start(l layout, depth int) (err error) {
	if j.games, err = newTally(l, false); err != nil {
		return err
	}
	j.depth, j.row.Cells = depth, make([][]byte, len(j.columns))
	for _, o := range j.sample {
		if err := j.add(o); err != nil {
			return err
		}
	}
	j.sample = nil
	return nil
}

// tabulate makes a table of the sample's objects at a depth, or nil if they have no fields.
func (j *jsonList) tabulate(depth int) *table {
	j.columns = map[string]int{}
	rows := []input.Record{{}}
	for _, o := range j.sample {
		if o.depth != depth {
			continue
		}
		for name := range o.fields {
			if _, ok := j.columns[string(name)]; !ok && len(j.columns) < maxColumns && len(bytes.TrimSpace(name)) > 0 {
				j.columns[string(name)], rows[0].Cells = len(j.columns), append(rows[0].Cells, name)
			}
		}
		rows = append(rows, input.Record{Line: o.line, Row: len(rows), Cells: make([][]byte, len(j.columns))})
		j.fill(rows[len(rows)-1].Cells, o)
	}
	if len(j.columns) == 0 {
		return nil
	}
	flat := input.Source{Path: j.src.Path, Sample: rows}
	return newTable(j.src, flat.Header(1))
}

func (j *jsonList) fill(cells [][]byte, o *object) {
	clear(cells)
	for name, value := range o.fields {
		if column, ok := j.columns[string(name)]; ok {
			cells[column] = value
		}
	}
}

func (j *jsonList) add(o *object) error {
	if o.depth > j.depth {
		return nil // a part of a game, such as a goal
	}
	j.row.Line = o.line
	j.fill(j.row.Cells, o)
	if sides := j.games.sides.columns; o.depth < j.depth && (j.row.Cells[sides[0]] == nil || j.row.Cells[sides[1]] == nil) {
		return nil // what holds the games, such as a round
	}
	return j.games.add(j.row)
}
