package table

import (
	"cmp"
	"slices"

	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// A table may have titles, codes, names and units around its numbers, in no fixed way. So each
// row that could be its header is tried with each column that could hold its labels.

// A layout is the rows and columns of a table that hold numbers, with their labels.
type layout struct{ rows, columns []heading }

func (l layout) first(size int) layout { return layout{l.rows[:size], l.columns[:size]} }

// A link is a header row and a column of labels. Either may be none.
type link struct{ header, column int }

const none = -1

// A candidate is the layout that a link gives, with the evidence for it.
type candidate struct {
	layout
	link
	// plain says that the link lies in the table's margins, and so needs no evidence.
	plain bool
	// shared counts the labels that both sides have, and codes the first ones whose codes agree.
	// A single one is chance, and counts as 0.
	shared, codes int
}

// search gives the candidate with the best evidence.
func (t *table) search() (candidate, error) {
	m, ok := t.margins()
	if !ok {
		return candidate{}, t.src.Refusef("there is no table of numbers in it")
	}
	var all []candidate
	for _, header := range t.headerRows(m) {
		for _, column := range t.labelColumns(m) {
			c := t.candidate(m, link{header, column})
			if c.plain || t.isVouchedFor(c, m) {
				all = append(all, c)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b candidate) int {
		return cmp.Or(b.shared-a.shared, b.codes-a.codes, b.sides()-a.sides(), overlap(b.columns, b.columns)-overlap(a.columns, a.columns))
	})
	best := t.withLevels(all)
	if !best.plain && best.shared > 0 && t.couldBeSymmetric(best) && !counts(best.columns) {
		top := t.rows[best.header]
		return best, input.Suggest(t.src.Errorf(input.Place{Line: top.line}, "this row could be labels or weights"),
			input.Reading{Range: input.Area{Top: top.row + 1, Left: best.column + 1, Size: best.shared}.String()},
			input.Reading{Range: input.Area{Top: top.row, Left: best.column, Size: best.shared + 1}.String()})
	}
	return best, nil
}

// sides counts those that have labels.
func (k link) sides() int { return min(k.header+1, 1) + min(k.column+1, 1) }

// candidate takes the rows below a link and the columns beside it, less further headers and labels.
func (t *table) candidate(m margins, k link) candidate {
	c := candidate{link: k, plain: m.hasHeader(k.header) && m.hasLabels(k.column)}
	body, left := k.header+1, k.column+1
	if k.header == none || t.src.Opt.Header != nil {
		body = m.body
	}
	if k.column == none || k.column == t.width-1 && k.column >= m.left || t.named != nil && k.column < m.left {
		left = m.left
	}
	c.rows = t.rowHeadings(body, len(t.rows), k.column)
	c.columns = slices.DeleteFunc(t.columnsUnder(k, c.rows, left), func(h heading) bool { return h.index == k.column })

	// Text in an item's row or column is a fault to report, and no further header or label.
	end := m.body
	if !c.plain && t.src.Opt.Header == nil {
		end = max(end, t.belowHeaders(body, max(left, m.left)))
	}
	items := c.rows
	if len(items) > 2 {
		items = t.withNumbers(items) // A word such as "Code" may head both a column and a row of labels.
	}
	for len(c.columns) > 0 && (c.columns[0].index < m.left || !c.plain && m.isText(c.columns[0].index)) && overlap(c.columns[:1], items) == 0 {
		c.columns = c.columns[1:]
	}
	isGap := func(h heading) bool { return k.column != none && t.rows[h.index].cells == 0 }
	for len(c.rows) > 0 && (c.rows[0].index < end || isGap(c.rows[0])) && overlap(c.rows[:1], c.columns) == 0 {
		c.rows = c.rows[1:]
	}
	if shared := overlap(c.rows, c.columns); shared > 1 {
		c.shared = shared
	}
	if codes := agreeingCodes(c.layout); codes > 1 {
		c.codes = codes
	}
	return c
}

// columnsUnder are the columns from left on that the headers name or, if a link has none, that some rows fill.
func (t *table) columnsUnder(k link, rows []heading, left int) []heading {
	widths := []int{0}
	for _, h := range rows {
		if row := t.rows[h.index]; !row.isWords() {
			widths = append(widths, row.width)
		}
	}
	if k.header == none {
		return columnHeadings(nil, left, slices.Max(widths), 0)
	}
	// R writes no cell above the row labels.
	header, shift := t.rows[k.header], 0
	corner := columnHeadings(header, k.column, k.column+1, 0)
	if hasLabels(corner) && (input.Mode(widths) == header.width+1 || overlap(rows, corner) > 0 && header.width-k.column == len(rows)) {
		shift = 1
	}
	end := 0
	for _, row := range t.rows[:max(k.header+1, t.belowHeaders(k.header+1, left))] {
		if row == header || row.isWords() && t.src.Separator != input.Blanks {
			end = max(end, row.width)
		}
	}
	return columnHeadings(header, left, end+shift, shift)
}

// isVouchedFor reports whether there is evidence for a link that leaves the margins. Labels that
// are numbers need more, since weights may agree by chance.
func (t *table) isVouchedFor(c candidate, m margins) bool {
	rows := t.withNumbers(c.rows)
	switch {
	case len(rows) == 0 || len(c.columns) == 0:
		return c.shared > 0
	case c.header == none:
		return m.hasHeader(none) && len(rows) == len(c.columns) && counts(rows)
	case c.column == none:
		return m.hasLabels(none) && len(rows) == len(c.columns) && counts(c.columns)
	}
	corner := t.rows[c.header].At(c.column)
	if c.columns[0].at.Column == c.columns[0].index && (!corner.IsNumber() || counts(c.columns)) {
		corner.Kind = numeral.Blank // as R writes it, the header has no corner
	}
	hasNames := t.rows[c.header+1].isHeader(c.column+1) || c.columns[0].index > c.column+1
	if m.hasHeader(c.header) && c.column == m.left && c.column == m.blank {
		// A first column of numbers holds labels if the header has no name for it, or if it counts the rows.
		if corner.Kind == numeral.Blank || !hasNames && len(c.columns) >= len(rows) && counts(rows) {
			return true
		}
	}
	if areLabels(c.columns) && areLabels(rows) {
		return c.shared > 0 || c.codes > 0
	}
	most := min(len(rows), len(c.columns))
	switch {
	case c.shared == 0 || corner.IsNumber():
		return false
	case t.couldBeSymmetric(c):
		return c.shared == max(len(rows), len(c.columns))
	}
	return hasNames || c.shared >= most-1 || m.hasHeader(c.header) && 2*c.shared > most || c.codes > 2 && counts(rows[:c.codes])
}

// couldBeSymmetric reports whether a link's labels could be the first row and column of a matrix with a blank diagonal.
func (t *table) couldBeSymmetric(c candidate) bool {
	header := t.rows[c.header]
	return header.texts == 0 && header.At(c.column).Kind == numeral.Blank && t.rows[c.header+1].texts == 0 &&
		t.rows[c.header+1].At(c.column).IsNumber() && t.rows[c.header+1].At(c.column+1).Kind == numeral.Blank
}

// withLevels joins the labels of other candidates to those of the first, where that tells more items apart.
func (t *table) withLevels(all []candidate) candidate {
	best, levels := all[0], []link{all[0].link}
	for _, c := range all[1:] {
		if c.shared == 0 || slices.ContainsFunc(levels, func(k link) bool { return k.column == c.column || k.header == c.header }) {
			continue
		}
		more := append(slices.Clone(levels), c.link)
		slices.SortFunc(more, func(a, b link) int { return a.column - b.column })
		body, left := max(best.rows[0].index, c.rows[0].index), max(best.columns[0].index, c.columns[0].index)
		var rows, columns [][]heading
		for _, k := range more {
			rows = append(rows, t.rowHeadings(body, len(t.rows), k.column))
			columns = append(columns, columnHeadings(t.rows[k.header], left, t.width, 0))
		}
		l := layout{joined(rows), joined(columns)}
		if shared := overlap(l.rows, l.columns); shared > best.shared {
			best.layout, best.shared, levels = l, shared, more
		}
	}
	return best
}
