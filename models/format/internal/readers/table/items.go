package table

import (
	"cmp"
	"errors"
	"slices"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
)

// items narrows a layout to the rows and columns that are items, with column i
// the same item as row i.
func (t *table) items(whole layout) (layout, error) {
	l, n := layout{withoutTotals(whole.rows), withoutTotals(whole.columns)}, len(whole.rows)
	// Among nothing but items, one that only sounds like a total is not the last.
	if n > 0 && len(whole.columns) == n && overlap(whole.rows, whole.columns) == n && !isTotal(whole.rows[n-1]) && t.firstSum(whole) == none {
		l = whole
	}
	shared := overlap(l.rows, l.columns)
	if shared == 0 || shared == 1 && min(len(l.rows), len(l.columns)) > 1 {
		return t.byPosition(l, whole)
	}
	matched, err := t.byLabel(l)
	return t.withoutMargins(t.withRespelled(matched, l), whole), err
}

// byLabel pairs the rows and columns that have the same label.
func (t *table) byLabel(l layout) (matched layout, err error) {
	match, _ := bestMatching(l.rows, l.columns)
	if t.src.Opt.KeepCase {
		match = exactly
	}
	rows := byKey(l.rows, match)
	columns := byKey(l.columns, match)
	for _, row := range l.rows {
		k := match(row.label)
		if k == "" || columns[k] == nil {
			continue
		}
		if err := cmp.Or(t.unique(rows[k]), t.unique(columns[k])); err != nil {
			return layout{}, err
		}
		build.SameLabel(t.src, row.label, columns[k][0].label)
		matched.rows = append(matched.rows, row)
		matched.columns = append(matched.columns, columns[k][0])
	}
	return matched, nil
}

// withRespelled also pairs the rows and columns that stand at the same place between two
// matched pairs, if their labels begin alike or have the same code.
func (t *table) withRespelled(matched, all layout) (l layout) {
	between := func(side, pairs []heading, i int) []heading {
		side = before(side, pairs[i])
		return side[min(len(side), len(before(side, pairs[i-1]))+1):]
	}
	alike := func(row, column heading) bool {
		const stem = 4
		a := despiteSpacing(row.label)
		b := despiteSpacing(column.label)
		return sameCode(a, b) || min(len(a), len(b)) >= stem && a[:stem] == b[:stem]
	}
	for i := range matched.rows {
		if i > 0 {
			rows := between(all.rows, matched.rows, i)
			columns := between(all.columns, matched.columns, i)
			taken := func(h heading) bool { return slices.Contains(matched.columns, h) }
			if len(rows) > 0 && slices.EqualFunc(rows, columns, alike) && !slices.ContainsFunc(columns, taken) {
				t.src.Noticef("rows %s and columns %s were matched by position", input.QuoteAll(labelsOf(rows)), input.QuoteAll(labelsOf(columns)))
				l.rows = append(l.rows, rows...)
				l.columns = append(l.columns, columns...)
			}
		}
		l.rows = append(l.rows, matched.rows[i])
		l.columns = append(l.columns, matched.columns[i])
	}
	return l
}

func byKey(headings []heading, match matching) map[string][]heading {
	groups := map[string][]heading{}
	for _, h := range headings {
		k := match(h.label)
		groups[k] = append(groups[k], h)
	}
	return groups
}

func (t *table) unique(alike []heading) error {
	if len(alike) < 2 {
		return nil
	}
	return t.src.Errorf(alike[1].at, "the label %s is repeated: it is on line %d, column %d too",
		input.Quote([]byte(build.Tidy(alike[1].label))), alike[0].at.Line, alike[0].at.Column)
}

// byPosition takes the block as it stands, less any blank rows and notes that keep
// it from being square.
func (t *table) byPosition(l, whole layout) (layout, error) {
	isBlank := func(h heading) bool { return t.rows[h.index].width == 0 }
	filled := slices.DeleteFunc(slices.Clone(l.rows), isBlank)
	if len(filled) >= len(l.columns) {
		l.rows = filled
	}
	for len(l.rows) > len(l.columns) && t.rows[l.rows[len(l.rows)-1].index].isWords() {
		l.rows = l.rows[:len(l.rows)-1]
	}
	// A last column may be blank because it is all zeros.
	n := len(l.rows)
	if !hasLabels(l.columns) && len(l.columns) > 0 && len(l.columns) < n && t.src.Book == nil {
		first := l.columns[0].index
		if !slices.ContainsFunc(l.rows, func(h heading) bool { return len(t.rows[h.index].Units) != first+n }) {
			l.columns = columnHeadings(nil, first, first+n, 0)
		}
	}
	if len(l.rows) != len(l.columns) || len(whole.columns) == 0 {
		return layout{}, t.notSquare(l)
	}
	if n > 0 && (followsTotal(l.rows[n-1], whole.rows) || followsTotal(l.columns[n-1], whole.columns)) {
		return layout{}, t.src.Errorf(t.lastCell(l), "the table goes on past its totals, and %w", errNeedsRange)
	}
	if hasLabels(l.rows) && hasLabels(l.columns) {
		l = t.withoutMargins(l, whole)
		n = len(l.rows)
		t.src.Noticef("rows and columns have different labels, so they were matched by position")
	}
	if codes := agreeingCodes(l); codes > 2 && codes < n && !sameCode(l.rows[n-1].label, l.columns[n-1].label) && hasCodes(l) {
		area := t.area(l.first(codes))
		t.src.Object("only the first "+textual.Count(codes, "row")+" and columns have the same codes", input.Reading{Range: area.String()})
	}
	return l, nil
}

// notSquare blames a ragged row if there is one, and otherwise asks for a range.
func (t *table) notSquare(l layout) error {
	if len(l.rows) == 0 || len(l.columns) == 0 {
		return t.src.Errorf(input.Place{Line: t.rows[len(t.rows)-1].line}, "there are labels but no numbers")
	}
	var lengths []int
	for _, h := range l.rows {
		lengths = append(lengths, len(t.rows[h.index].Units))
	}
	usual := input.Mode(lengths)
	odd := slices.IndexFunc(lengths, func(n int) bool { return n != usual })
	if odd >= 0 && t.src.Book == nil {
		row := t.rows[l.rows[odd].index]
		if row.numbers > 0 {
			return t.ragged(row, usual)
		}
	}
	return t.src.Errorf(t.lastCell(l), "the table is not square: it has %s and %s of numbers, and %w",
		textual.Count(len(l.rows), "row"), textual.Count(len(l.columns), "column"), errNeedsRange)
}

var errNeedsRange = errors.New("its labels do not say which are the items, so it needs " + string(input.Range))

func (t *table) lastCell(l layout) input.Place {
	return input.Place{Line: t.rows[l.rows[len(l.rows)-1].index].line, Column: l.columns[len(l.columns)-1].index + 1}
}

func (t *table) ragged(row *tableRow, want int) error {
	return t.src.Errorf(input.Place{Line: row.line, Column: min(len(row.Units), want) + 1}, "the table is ragged: this row has %d cells, not %d", len(row.Units), want)
}
