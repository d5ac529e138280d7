package format

import (
	"slices"

	"github.com/lop/lop/models"
)

// claimsMatrix takes any wide table that nothing else does, and is sure of a narrow
// one with the same labels on both sides. Three columns of numbers could as well be an edge list.
func claimsMatrix(src *source) claim {
	if len(src.sample) == 0 {
		return unfit
	}
	if src.hasOwnCorner() {
		return certain
	}
	if _, named := findNamedColumns(src.sample); named {
		return unfit
	}
	if src.usualWidth() > 3 {
		return possible
	}
	quiet := &source{opt: Options{MaxItems: DefaultMaxItems}, separator: src.separator, book: src.book}
	t, err := loadTable(quiet, replay(src.sample), 0)
	if err != nil {
		return unfit
	}
	l, err := t.findLayout()
	if err != nil {
		return unfit
	}
	body := slices.DeleteFunc(slices.Clone(l.rows), func(h heading) bool { return t.rows[h.index].numbers == 0 })
	mostlyText := slices.ContainsFunc(body, func(h heading) bool { _, texts := t.rows[h.index].filled(1); return texts > 0 }) &&
		t.rows[body[0].index].numbers < 2
	switch cornerBlank := t.rows[t.firstWideRow()].at(0).kind == blankCell; {
	case !src.complete || len(src.sample) > spelledRows || len(body) == 0:
		return unfit
	case len(l.columns) > 1 && overlap(l.rows, l.columns) == len(l.columns):
		return certain
	case mostlyText:
		return unfit
	case overlap(l.rows, l.columns) == len(l.columns) || cornerBlank && len(body) <= 3:
		return certain
	case len(body) == len(l.columns):
		return likely
	}
	return unfit
}

// usualWidth is the number of cells in most rows of the sample. Between blanks,
// rows with numbers count for more, since prose has a cell for each word.
func (s *source) usualWidth() int {
	var widths []int
	for _, r := range s.sample {
		cells := r.trimmed()
		widths = append(widths, len(cells))
		if s.separator == blanks && parseCell(cells[len(cells)-1]).kind != textCell {
			widths = append(widths, len(cells), len(cells))
		}
	}
	if first := s.sample[0]; len(first.trimmed()) > 3 && s.separator != blanks && len(first.cells) == len(s.sample[len(s.sample)-1].cells) {
		return len(first.trimmed()) // a full header above sparse rows
	}
	return mode(widths)
}

func replay(sample []record) records {
	return func(yield func(record, error) bool) {
		for _, r := range sample {
			if !yield(r, nil) {
				return
			}
		}
	}
}

func readMatrix(src *source) (*models.Instance, error) {
	var chosen area
	if src.opt.Range != "" {
		chosen, _ = parseRange(src.opt.Range)
		if err := src.admit(int64(chosen.size), place{}); err != nil {
			return nil, err
		}
	}
	t, err := loadTable(src, src.records(), chosen.top+chosen.size)
	if err != nil {
		return nil, err
	}

	var l layout
	switch {
	case src.opt.Range != "":
		l, err = t.pick(chosen)
	case src.hasOwnCorner() && t.isAsWritten():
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
		if len(row.units) < needed && t.src.book == nil {
			return t.ragged(row, all)
		}
		for column := max(all, needed); column < row.width; column++ {
			if row.at(column).isNumber() {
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
		t.src.detail("Labels", "none")
		return nil, nil
	}
	t.src.detail("Labels", side)
	groups := byKey(headings, exactly)
	for _, h := range headings {
		if tidy(h.label) == "" {
			return nil, t.src.errorf(h.at, "this item has no label, though others have")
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
	if err := t.src.admit(int64(n), place{}); err != nil {
		return nil, err
	}
	m, cells := newSquare(t.src, n), make([]cell, n)
	for u, h := range l.rows {
		row := t.rows[h.index]
		for v, column := range l.columns {
			cells[v] = row.at(column.index)
		}
		if own := row.spelled[l.columns[u].index]; slices.Contains(diagonalMarks, despiteCase(own)) {
			cells[u] = cell{}
		}
		clear(row.notes)
		m.rows = append(m.rows, cellRow{units: extend(row.units, max(n, len(row.units)))[:n], notes: row.notes})
		for v, c := range cells {
			var text []byte
			if c.kind >= textCell {
				text = []byte(row.spelled[l.columns[v].index])
			}
			if err := m.set(u, v, c, text, place{row.line, l.columns[v].index + 1}); err != nil {
				return nil, err
			}
		}
	}
	if n > 0 {
		byIndex := func(a, b heading) int { return a.index - b.index }
		t.src.detail("Numbers", cellName(t.rows[l.rows[0].index].row, slices.MinFunc(l.columns, byIndex).index)+":"+
			cellName(t.rows[l.rows[n-1].index].row, slices.MaxFunc(l.columns, byIndex).index))
	}
	return m.instance(labels)
}
