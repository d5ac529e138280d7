// Package table reads matrices.
package table

import (
	"slices"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/graph"
	"github.com/lop/lop/models/format/internal/input"
	"github.com/lop/lop/models/format/internal/numeral"
)

// ClaimsMatrix takes any wide table that nothing else does, and is sure of a narrow
// one with the same labels on both sides. Three columns of numbers could as well be an edge list.
func ClaimsMatrix(src *input.Source) input.Claim {
	if len(src.Sample) == 0 {
		return input.Unfit
	}
	if hasOwnCorner(src) {
		return input.Certain
	}
	if _, named := graph.FindNamedColumns(src.Sample); named {
		return input.Unfit
	}
	if src.UsualWidth() > 3 {
		return input.Possible
	}
	quiet := &input.Source{Opt: input.Options{MaxItems: input.DefaultMaxItems}, Separator: src.Separator, Book: src.Book}
	t, err := loadTable(quiet, replay(src.Sample), 0)
	if err != nil {
		return input.Unfit
	}
	l, err := t.findLayout()
	if err != nil {
		return input.Unfit
	}
	body := slices.DeleteFunc(slices.Clone(l.rows), func(h heading) bool { return t.rows[h.index].numbers == 0 })
	mostlyText := slices.ContainsFunc(body, func(h heading) bool { _, texts := t.rows[h.index].filled(1); return texts > 0 }) &&
		t.rows[body[0].index].numbers < 2
	switch cornerBlank := t.rows[t.firstWideRow()].At(0).Kind == numeral.Blank; {
	case !src.Complete || len(src.Sample) > spelledRows || len(body) == 0:
		return input.Unfit
	case len(l.columns) > 1 && overlap(l.rows, l.columns) == len(l.columns):
		return input.Certain
	case mostlyText:
		return input.Unfit
	case overlap(l.rows, l.columns) == len(l.columns) || cornerBlank && len(body) <= 3:
		return input.Certain
	case len(body) == len(l.columns):
		return input.Likely
	}
	return input.Unfit
}

func replay(sample []input.Record) input.Records {
	return func(yield func(input.Record, error) bool) {
		for _, r := range sample {
			if !yield(r, nil) {
				return
			}
		}
	}
}

func ReadMatrix(src *input.Source) (*models.Instance, error) {
	var chosen input.Area
	if src.Opt.Range != "" {
		chosen, _ = input.ParseRange(src.Opt.Range)
		if err := src.Admit(int64(chosen.Size), input.Place{}); err != nil {
			return nil, err
		}
	}
	t, err := loadTable(src, src.Records(), chosen.Top+chosen.Size)
	if err != nil {
		return nil, err
	}

	var l layout
	switch {
	case src.Opt.Range != "":
		l, err = t.pick(chosen)
	case hasOwnCorner(src) && t.isAsWritten():
		return t.asWritten()
	default:
		l, err = t.findItems()
	}
	if err != nil {
		return nil, err
	}
	labels, err := t.labels(l)
	if err != nil {
		return nil, err
	}
	return t.instance(l, labels)
}

func (t *table) findItems() (layout, error) {
	whole, err := t.findLayout()
	if err != nil {
		return layout{}, err
	}
	items, err := t.items(whole)
	if err != nil {
		return layout{}, err
	}
	return items, t.checkWidths(items, whole)
}

// checkWidths refuses an item's row that stops short of the table or runs past it.
func (t *table) checkWidths(items, whole layout) error {
	var needed int
	for _, column := range items.columns {
		needed = max(needed, column.index+1)
	}
	for _, h := range items.rows {
		row, all := t.rows[h.index], whole.columns[len(whole.columns)-1].index+1
		if len(row.Units) < needed && t.src.Book == nil {
			return t.ragged(row, all)
		}
		for column := max(all, needed); column < row.width; column++ {
			if row.At(column).IsNumber() {
				return t.ragged(row, max(all, needed))
			}
		}
	}
	return nil
}

// labels are those of the rows, else those of the columns, else nil.
func (t *table) labels(l layout) ([]string, error) {
	headings, side := l.rows, "left"
	if !hasLabels(headings) {
		headings, side = l.columns, "top"
	}
	if !hasLabels(headings) {
		t.src.Detail("Labels", "none")
		return nil, nil
	}
	t.src.Detail("Labels", side)
	groups := byKey(headings, exactly)
	for _, h := range headings {
		if build.Tidy(h.label) == "" {
			return nil, t.src.Errorf(h.at, "this item has no label, though others have")
		}
		if err := t.unique(groups[exactly(h.label)]); err != nil {
			return nil, err
		}
	}
	return labelsOf(headings), nil
}

// diagonalMarks are what people put where an item meets itself.
var diagonalMarks = []string{"x", "×", "*", ".", "/", `\`, "nan", "null"}

// instance moves the chosen cells to the start of their rows, and converts them there.
func (t *table) instance(l layout, labels []string) (*models.Instance, error) {
	n := len(l.rows)
	if err := t.src.Admit(int64(n), input.Place{}); err != nil {
		return nil, err
	}
	m, cells := build.NewSquare(t.src, n), make([]numeral.Cell, n)
	for u, h := range l.rows {
		row := t.rows[h.index]
		for v, column := range l.columns {
			cells[v] = row.At(column.index)
		}
		if own := row.spelled[l.columns[u].index]; slices.Contains(diagonalMarks, despiteCase(own)) {
			cells[u] = numeral.Cell{}
		}
		clear(row.Notes)
		m.Rows = append(m.Rows, build.CellRow{Units: build.Extend(row.Units, max(n, len(row.Units)))[:n], Notes: row.Notes})
		for v, c := range cells {
			var text []byte
			if c.Kind >= numeral.Text {
				text = []byte(row.spelled[l.columns[v].index])
			}
			if err := m.Set(u, v, c, text, input.Place{Line: row.line, Column: l.columns[v].index + 1}); err != nil {
				return nil, err
			}
		}
	}
	if n > 0 {
		byIndex := func(a, b heading) int { return a.index - b.index }
		t.src.Detail("Numbers", input.CellName(t.rows[l.rows[0].index].row, slices.MinFunc(l.columns, byIndex).index)+":"+
			input.CellName(t.rows[l.rows[n-1].index].row, slices.MaxFunc(l.columns, byIndex).index))
	}
	return m.Instance(labels)
}
