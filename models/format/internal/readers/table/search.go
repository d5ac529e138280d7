package table

import (
	"cmp"
	"slices"

	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// A table may have titles, codes, names and units around its numbers, in no fixed way. So each
// row that could be its header is tried with each column that could hold its labels.

// A link is a header row and a column of labels. Either may be none.
type link struct{ header, column int }

// A candidate is the layout that a link gives, with the evidence for it.
type candidate struct {
	layout
	link
	// plain says that the link lies in the margins, and so needs no evidence.
	plain bool
	// shared counts the labels that both sides have and, failing those, coded the first ones
	// whose codes agree. A single one is chance, and counts as 0.
	shared, coded int
}

// search gives the candidate with the best evidence, in an area or, if that is empty, anywhere.
func (s *sheet) search(area input.Area) (candidate, error) {
	m, err := s.margins()
	if area.Size > 0 {
		m, err = s.marginsOf(area)
	}
	if err != nil {
		return candidate{}, err
	}
	all := s.candidates(m)
	sides := func(c candidate) int { return min(c.header+1, 1) + min(c.column+1, 1) }
	slices.SortStableFunc(all, func(a, b candidate) int {
		return cmp.Or(b.shared-a.shared, b.coded-a.coded, sides(b)-sides(a), overlap(b.columns, b.columns)-overlap(a.columns, a.columns))
	})
	best := s.withLevels(all)
	if !best.plain && best.shared > 0 && s.couldBeSymmetric(best) && !input.CountsUp(best.columns.labels()) {
		top := s.rows[best.header]
		return best, input.Suggest(s.src.Errorf(input.Place{Line: top.line}, "this row could be labels or weights"),
			input.Reading{Range: input.Area{Top: top.row + 1, Left: best.column + 1, Size: best.shared}.String()},
			input.Reading{Range: input.Area{Top: top.row, Left: best.column, Size: best.shared + 1}.String()})
	}
	return best, nil
}

// candidates links the headers and labels of the margins. Unless flags rule it out, it also tries the
// first row and column of numbers, those of text further in, and the codes before those.
func (s *sheet) candidates(m margins) (all []candidate) {
	if m.headers == nil {
		m.headers = []int{none}
	}
	if m.labels == nil {
		m.labels = []int{none}
	}
	headers, labels := m.headers, m.labels
	for i := 0; i < min(len(s.rows)-1, spelledRows) && len(headers) < maxHeaders && s.src.Opt.Header == nil && m.size == 0; i++ {
		couldHead := i <= m.body || slices.ContainsFunc(s.rows[i-1:i+2], func(r *sheetRow) bool { return r.isHeader(m.left) })
		if couldHead && s.rows[i].cells > 1 && !slices.Contains(headers, i) {
			headers = append(headers, i)
		}
	}
	for column, first := m.left, s.firstColumn(); column < s.width && m.size == 0; column++ {
		afterStray := column == first+1 && count(first, numeral.Blank, s.numbered...) == len(s.numbered)-1
		if column == first || afterStray || s.isTextColumn(column) || column < spelledColumns && s.isTextColumn(column+1) {
			labels = append(labels, column)
		}
	}
	for _, header := range headers {
		for _, column := range labels {
			c := candidate{link: link{header, column}, plain: slices.Contains(m.headers, header) && slices.Contains(m.labels, column)}
			c.layout = s.layoutOf(c, m)
			if shared := overlap(c.rows, c.columns); shared > 1 {
				c.shared = shared
			} else if coded := len(c.codes()); coded > 1 {
				c.coded = coded
			}
			if c.plain || s.isVouchedFor(c, m) {
				all = append(all, c)
			}
		}
	}
	return all
}

// layoutOf takes the rows below a link and the columns beside it, less further headers and labels.
func (s *sheet) layoutOf(c candidate, m margins) layout {
	if m.size > 0 {
		return layout{s.rowHeadings(m.body, m.body+m.size, c.column), s.columnHeadings(m.left, m.left+m.size, c.header, 0)}
	}
	body, left := c.header+1, c.column+1
	if c.header == none || s.src.Opt.Header != nil {
		body = m.body
	} else if !c.plain {
		m.body = max(m.body, s.belowHeaders(body, max(left, m.left)))
	}
	if c.column == none || c.column == s.width-1 && c.column >= m.left || s.named != nil && c.column < m.left {
		left = m.left
	}
	rows := s.rowHeadings(body, len(s.rows), c.column)
	columns := s.columnsUnder(c.link, rows, left).without(func(h heading) bool { return h.index == c.column })

	// Text in an item's row or column is a fault to report, and no further header or label.
	items := rows
	if len(items) > 2 {
		items = items.without(s.isWords) // A word such as "Code" may head both a column and a row of labels.
	}
	for len(columns) > 0 && (columns[0].index < m.left || !c.plain && s.isTextColumn(columns[0].index)) && overlap(columns[:1], items) == 0 {
		columns = columns[1:]
	}
	for len(rows) > 0 && (rows[0].index < m.body || c.column != none && s.isBlank(rows[0])) && overlap(rows[:1], columns) == 0 {
		rows = rows[1:]
	}
	return layout{rows, columns}
}

func (s *sheet) isWords(row heading) bool { return s.rows[row.index].isWords() }
func (s *sheet) isBlank(row heading) bool { return s.rows[row.index].cells == 0 }

// columnsUnder are the columns from left on that the headers name or, if a link has none, that the rows fill.
func (s *sheet) columnsUnder(k link, rows side, left int) side {
	usual, end := s.usualLength(), 0
	if k.header == none {
		for _, row := range s.numbered {
			end = max(end, row.width)
		}
		if s.src.Book == nil && usual-left == len(rows.without(s.isWords)) {
			end = max(end, usual) // A last column may be blank because it is all zeros.
		}
		return s.columnHeadings(left, end, none, 0)
	}
	header := s.rows[k.header]
	for _, row := range s.rows[:s.belowHeaders(k.header+1, left)] {
		if row == header || row.isWords() && s.src.Separator != input.Blanks {
			end = max(end, row.width)
		}
	}
	// R writes no cell above the row labels.
	corner := s.columnHeadings(k.column, k.column+1, k.header, 0)
	isShort := count(header.width, numeral.Blank, s.numbered...) < (len(s.numbered)+1)/2 && 2*count(header.width+1, numeral.Blank, s.numbered...) > len(s.numbered)
	if corner.hasLabels() && (isShort || overlap(rows, corner) > 0 && header.width-k.column == len(rows)) {
		return s.columnHeadings(left, end+1, k.header, 1)
	}
	return s.columnHeadings(left, end, k.header, 0)
}

// isVouchedFor reports whether there is evidence for a link that leaves the margins. Labels that
// are numbers need more, since weights may agree by chance.
func (s *sheet) isVouchedFor(c candidate, m margins) bool {
	rows, columns := c.rows.without(s.isWords), c.columns
	switch {
	case len(rows) == 0 || len(columns) == 0:
		return c.shared > 0
	case c.header == none || c.column == none:
		return len(rows) == len(columns) && (input.CountsUp(rows.labels()) || input.CountsUp(columns.labels()))
	}
	corner := s.rows[c.header].At(c.column)
	if columns[0].at.Column == columns[0].index && (!corner.IsNumber() || input.CountsUp(columns.labels())) {
		corner.Kind = numeral.Blank // As R writes it, the header has no corner.
	}
	hasNames := s.rows[c.header+1].isHeader(c.column+1) || columns[0].index > c.column+1
	inMargin, most := slices.Contains(m.headers, c.header), min(len(rows), len(columns))
	// A first column of numbers holds labels if the header has no name for it, or if it counts the rows.
	isIndex := corner.Kind == numeral.Blank || !hasNames && len(columns) >= len(rows) && input.CountsUp(rows.labels())
	switch {
	case inMargin && c.column == m.left && m.labels[0] == none && isIndex:
		return true
	case columns.isText() && rows.isText():
		return c.shared > 0 || c.coded > 0
	case c.shared == 0 || corner.IsNumber():
		return false
	case s.couldBeSymmetric(c):
		return c.shared == max(len(rows), len(columns))
	}
	return hasNames || c.shared >= most-1 || inMargin && 2*c.shared > most || c.shared > 2 && input.CountsUp(c.codes())
}

// couldBeSymmetric reports whether a link's labels could be the first row and column of a matrix with a blank diagonal.
func (s *sheet) couldBeSymmetric(c candidate) bool {
	header, next := s.rows[c.header], s.rows[c.header+1]
	return header.texts+next.texts == 0 && header.At(c.column).Kind == numeral.Blank && next.At(c.column).IsNumber() && next.At(c.column+1).Kind == numeral.Blank
}
