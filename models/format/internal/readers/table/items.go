package table

import (
	"slices"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
)

// What is said of a matrix in either layout.
const (
	noItems = "no label names both a row and a column, so there are no items"
	oneItem = "only one of its rows and columns would be an item"
)

// items narrows a layout to the rows and columns that are items, with column i the same item as row i.
func (s *sheet) items(whole layout) (layout, error) {
	l, n := whole.withoutTotals(), len(whole.rows)
	// Among nothing but items, one that only sounds like a total is not the last.
	if n > 0 && len(whole.columns) == n && overlap(whole.rows, whole.columns) == n && !isTotal(whole.rows[n-1]) && s.firstSum(whole) == none {
		l = whole
	}
	if len(l.rows) == 0 || len(l.columns) == 0 {
		return l, s.src.Errorf(input.Place{Line: s.rows[len(s.rows)-1].line}, "there are labels but no numbers")
	}
	if overlap(l.rows, l.columns) < min(2, len(l.rows), len(l.columns)) {
		return s.byPosition(l, whole)
	}
	matched := s.byLabel(l)
	if s.src.Fault != nil {
		readings := s.stacked(l)
		if slices.ContainsFunc(whole.rows, isTotal) { // Another table may follow it.
			readings = append(readings, s.leadingSquare(whole)...)
		}
		return l, input.Suggest(s.src.Fault, readings...)
	}
	return s.withoutSums(matched, whole), nil
}

// byLabel pairs the rows and columns that have the same label, and those that stand at the same
// place between two such pairs, if their labels begin alike or have the same code.
func (s *sheet) byLabel(l layout) (matched layout) {
	match, _ := bestMatching(l.rows, l.columns)
	if s.src.Opt.KeepCase {
		match = exactly
	}
	rows, columns := l.rows.byKey(match), l.columns.byKey(match)
	areAlike := func(row, column heading) bool {
		const stem = 4
		a, b := despiteSpacing(row.label), despiteSpacing(column.label)
		return rows[match(column.label)] == nil && (sameCode(a, b) || min(len(a), len(b)) >= stem && a[:stem] == b[:stem])
	}
	lastRow, lastColumn := none, none
	for i, row := range l.rows {
		key := match(row.label)
		if columns[key] == nil {
			continue
		}
		s.unique(l.rows, rows[key])
		s.unique(l.columns, columns[key])
		j := columns[key][0]
		build.SameLabel(s.src, row.label, l.columns[j].label)
		added := layout{l.rows[i : i+1], l.columns[j : j+1]}
		if lastRow != none && j > lastColumn+1 && slices.EqualFunc(l.rows[lastRow+1:i], l.columns[lastColumn+1:j], areAlike) {
			s.src.Noticef("rows %s and columns %s were matched by position", input.QuoteAll(l.rows[lastRow+1:i].labels()), input.QuoteAll(l.columns[lastColumn+1:j].labels()))
			added = layout{l.rows[lastRow+1 : i+1], l.columns[lastColumn+1 : j+1]}
		}
		matched = layout{append(matched.rows, added.rows...), append(matched.columns, added.columns...)}
		lastRow, lastColumn = i, j
	}
	if matched.rows == nil {
		s.src.Failf(input.Place{}, noItems)
		return l
	}
	return matched
}

// byPosition takes the block as it stands, less any blank rows and notes that keep it from being square.
func (s *sheet) byPosition(l, whole layout) (layout, error) {
	if filled := l.rows.without(s.isBlank); len(filled) >= len(l.columns) {
		l.rows = filled
	}
	for len(l.rows) > len(l.columns) && s.isWords(l.rows[len(l.rows)-1]) {
		l.rows = l.rows[:len(l.rows)-1]
	}
	n := len(l.rows)
	row, column := l.rows[n-1], l.columns[len(l.columns)-1]
	needsRange := func(fault string) error {
		err := s.src.Errorf(s.place(row, column), "%s, and its labels do not say which are the items, so it needs %s", fault, input.Range)
		return input.Suggest(err, s.leadingSquare(whole)...)
	}
	usual := s.usualLength()
	odd := slices.IndexFunc(l.rows, func(h heading) bool { return !s.isWords(h) && len(s.rows[h.index].Units) != usual })
	switch {
	case n != len(l.columns) && odd >= 0 && s.src.Book == nil:
		return l, s.ragged(s.rows[l.rows[odd].index], usual)
	case n != len(l.columns):
		return l, needsRange("the table is not square: it has " + textual.Count(n, "row") + " and " + textual.Count(len(l.columns), "column") + " of numbers")
	case whole.rows.hasTotalBefore(row) || whole.columns.hasTotalBefore(column):
		return l, needsRange("the table goes on past its totals")
	case !l.rows.hasLabels() && n > 2 && len(whole.columns) > n && addsUp(s.down, row, l.rows, l.columns):
		return l, s.src.Errorf(s.place(row, column), "the last row adds up the others, but the rows have no labels, so it needs %s", input.Range)
	case !l.rows.hasLabels() || !l.columns.hasLabels():
		return l, nil
	}
	l = s.withoutSums(l, whole)
	s.src.Noticef("rows and columns have different labels, so they were matched by position")
	if last := len(l.rows) - 1; l.hasCodes() && !sameCode(l.rows[last].label, l.columns[last].label) {
		s.src.Object("only the first "+textual.Count(len(l.codes()), "row")+" and columns have the same codes", s.leadingSquare(l)...)
	}
	return l, nil
}

// leadingSquare is the reading, if there is one, that ends where the codes do or else before the totals.
func (s *sheet) leadingSquare(l layout) []input.Reading {
	// A few rows that happen to add up, in a corner of a long list, are no matrix.
	const mostPerItem = 6
	n := len(l.codes())
	if n < 2 {
		n = s.beforeTotals(l)
	}
	if n < 2 || mostPerItem*n < max(len(l.rows.without(s.isWords)), len(l.columns)) {
		return nil
	}
	return []input.Reading{{Range: input.Area{Top: s.rows[l.rows[0].index].row, Left: l.columns[0].index, Size: n}.String()}}
}

// stacked are the readings that keep one of several tables, which a column on the left tells apart.
func (s *sheet) stacked(l layout) (readings []input.Reading) {
	h := s.src.Header(1)
	for column := range min(l.columns[0].index, len(h.Names), spelledColumns) {
		values := slices.Compact(slices.DeleteFunc(s.labelled(l.rows, column).without(s.isWords).labels(), func(label string) bool { return label == "" }))
		for _, value := range values {
			if h.Names[column] != "" && len(values) > 1 && 2*len(values) <= len(l.rows) {
				readings = append(readings, input.Reading{Where: []string{h.Spell(column) + "=" + value}})
			}
		}
	}
	return readings
}
