package table

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/input"
)

var totalLabel = regexp.MustCompile(`(?i)^((grand|sub|row|col|column)[ _-]?)?(totals?|sums?|totaal|totale|totalt|gesamt|insgesamt|summe|somme|suma)($|[^\pL])`)

func isTotal(h heading) bool { return totalLabel.MatchString(strings.TrimSpace(h.label)) }

// items narrows a layout to the rows and columns that are items, with column i
// the same item as row i.
func (t *table) items(l layout) (layout, error) {
	rows, columns := slices.DeleteFunc(slices.Clone(l.rows), isTotal), slices.DeleteFunc(slices.Clone(l.columns), isTotal)
	// Among nothing but items, one that only sounds like a total is not the last.
	if n := len(l.rows); n > 0 && len(l.columns) == n && overlap(l.rows, l.columns) == n && !isTotal(l.rows[n-1]) && !t.hasSums(l) {
		rows, columns = l.rows, l.columns
	}
	var chosen layout
	var err error
	if shared := overlap(rows, columns); shared > 1 || shared == 1 && min(len(rows), len(columns)) == 1 {
		chosen, err = t.byLabel(layout{rows, columns})
	} else {
		chosen, err = t.byPosition(layout{rows, columns}, l)
	}
	if err != nil {
		return layout{}, err
	}
	t.noteLeftOut("rows", l.rows, chosen.rows)
	t.noteLeftOut("columns", l.columns, chosen.columns)
	return chosen, nil
}

// byLabel pairs the rows and columns that have the same label.
func (t *table) byLabel(l layout) (matched layout, err error) {
	match, _ := bestMatching(l.rows, l.columns)
	if t.src.Opt.KeepCase {
		match = exactly
	}
	rows, columns := byKey(l.rows, match), byKey(l.columns, match)
	for _, row := range l.rows {
		k := match(row.label)
		if k == "" || columns[k] == nil {
			continue
		}
		if err := cmp.Or(t.unique(rows[k]), t.unique(columns[k])); err != nil {
			return layout{}, err
		}
		build.SameLabel(t.src, row.label, columns[k][0].label)
		matched.rows, matched.columns = append(matched.rows, row), append(matched.columns, columns[k][0])
	}
	return matched, nil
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
	isNote := func(h heading) bool { cells, texts := t.rows[h.index].filled(0); return cells == texts }
	isBlank := func(h heading) bool { return t.rows[h.index].width == 0 }
	if filled := slices.DeleteFunc(slices.Clone(l.rows), isBlank); len(filled) >= len(l.columns) {
		l.rows = filled
	}
	for len(l.rows) > len(l.columns) && isNote(l.rows[len(l.rows)-1]) {
		l.rows = l.rows[:len(l.rows)-1]
	}
	// A last column may be blank because it is all zeros.
	if n := len(l.rows); !hasLabels(l.columns) && len(l.columns) > 0 && len(l.columns) < n && t.src.Book == nil {
		if first := l.columns[0].index; !slices.ContainsFunc(l.rows, func(h heading) bool { return len(t.rows[h.index].Units) != first+n }) {
			l.columns = columnHeadings(nil, first, first+n, 0)
		}
	}
	if len(l.rows) != len(l.columns) {
		return layout{}, t.notSquare(l, whole)
	}
	if followsTotal(l.rows, whole.rows) || followsTotal(l.columns, whole.columns) {
		return layout{}, t.needsRange(l, whole, "the table goes on past its totals, and its labels do not say what the items are")
	}
	if hasLabels(l.rows) && hasLabels(l.columns) {
		t.src.Noticef("rows and columns have different labels, so they were matched by position")
	}
	return l, nil
}

func followsTotal(chosen, all []heading) bool {
	total := slices.IndexFunc(all, isTotal)
	return total > 0 && len(chosen) > 0 && chosen[len(chosen)-1].index > all[total].index
}

func (t *table) noteLeftOut(what string, all, chosen []heading) {
	taken := map[int]bool{}
	for _, h := range chosen {
		taken[h.index] = true
	}
	left := slices.DeleteFunc(slices.Clone(all), func(h heading) bool {
		return taken[h.index] || h.label == "" && (what != "rows" || t.rows[h.index].width == 0)
	})
	if len(left) > 0 {
		t.src.Noticef("these %s are not items, and were left out: %s", what, input.QuoteAll(labelsOf(left)))
	}
}

// notSquare blames a ragged row if there is one, and otherwise suggests a range.
func (t *table) notSquare(l, whole layout) error {
	if len(l.rows) == 0 || len(l.columns) == 0 {
		return t.src.Errorf(input.Place{Line: t.rows[len(t.rows)-1].line}, "there are labels but no numbers")
	}
	var lengths []int
	for _, h := range l.rows {
		lengths = append(lengths, len(t.rows[h.index].Units))
	}
	usual := input.Mode(lengths)
	if odd := slices.IndexFunc(lengths, func(n int) bool { return n != usual }); odd >= 0 && t.src.Book == nil {
		if row := t.rows[l.rows[odd].index]; row.numbers > 0 {
			return t.ragged(row, usual)
		}
	}
	return t.needsRange(l, whole, fmt.Sprintf("the table is not square: it has %d rows and %d columns of numbers", len(l.rows), len(l.columns)))
}

func (t *table) needsRange(l, whole layout, reason string) error {
	first, last := t.rows[l.rows[0].index], t.rows[l.rows[len(l.rows)-1].index]
	return t.src.Errorf(input.Place{Line: last.line, Column: l.columns[len(l.columns)-1].index + 1},
		"%s; if the items are only a part of it, pick that, perhaps with --range %s",
		reason, input.Area{Top: first.row, Left: l.columns[0].index, Size: t.likelySize(whole)})
}

func (t *table) ragged(row *tableRow, want int) error {
	return t.src.Errorf(input.Place{Line: row.line, Column: min(len(row.Units), want) + 1}, "the table is ragged: this row has %d cells, not %d", len(row.Units), want)
}

// likelySize guesses how many of the first rows and columns are items: as far as
// their codes agree, as TTL_01 does with D01, and not as far as a total.
func (t *table) likelySize(l layout) int {
	code := func(h heading) string {
		return strings.TrimLeftFunc(h.label, func(r rune) bool { return r < '0' || r > '9' })
	}
	size := 0
	for size < min(len(l.rows), len(l.columns)) && code(l.rows[size]) != "" && code(l.rows[size]) == code(l.columns[size]) {
		size++
	}
	if size > 1 {
		return size
	}
	return t.beforeSums(l)
}

func (t *table) hasSums(l layout) bool { return t.beforeSums(l) < min(len(l.rows), len(l.columns)) }

// beforeSums counts the rows or columns before the first that adds up the others.
func (t *table) beforeSums(l layout) int {
	value := func(i, j int) float64 {
		c := t.rows[l.rows[i].index].At(l.columns[j].index)
		return float64(c.Units) / math.Pow10(int(c.Places))
	}
	firstSum := func(lines, length int, value func(line, k int) float64) int {
		sums := make([]float64, length)
		for line := range lines {
			var size, miss float64
			for k := range sums {
				x := value(line, k)
				size, miss, sums[k] = size+math.Abs(x), miss+math.Abs(x-sums[k]), sums[k]+x
			}
			if line > 1 && miss < 0.01*size {
				return line
			}
		}
		return lines
	}
	size := min(len(l.rows), len(l.columns))
	return min(firstSum(size, size, value), firstSum(size, size, func(j, i int) float64 { return value(i, j) }))
}
