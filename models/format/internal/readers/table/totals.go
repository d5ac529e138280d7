package table

import (
	"math"
	"slices"
	"strings"

	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// saysTotal reports whether a label, or one of its levels, is that of a total.
func saysTotal(label string) bool {
	signs := []string{"Σ", "∑", "_T", "_t", "CPA_T", "cpa_t"}
	return slices.Contains(signs, label) || slices.ContainsFunc(strings.Split(label, " / "), vocabulary.Total.Opens)
}

func isTotal(h heading) bool { return saysTotal(strings.TrimSpace(h.label)) }

func withoutTotals(side []heading) []heading { return slices.DeleteFunc(slices.Clone(side), isTotal) }

const (
	// sumTolerance is the share by which a published total may miss its rounded parts.
	sumTolerance = 0.01
	// maxMargins is the most labels that are sought among both final uses and primary inputs.
	maxMargins = 10
)

func (t *table) cell(row, column heading) numeral.Cell { return t.rows[row.index].At(column.index) }
func (t *table) down(row, column heading) float64      { return t.cell(row, column).Float() }
func (t *table) across(column, row heading) float64    { return t.cell(row, column).Float() }

// addsUp reports whether a row is the sum of some others in the given columns, if value is
// [table.down]. With [table.across], rows and columns change places.
func addsUp(value func(line, at heading) float64, total heading, parts, places []heading) bool {
	var slack float64
	for _, at := range places {
		slack += sumTolerance * math.Abs(value(total, at))
	}
	for i := 0; i < len(places) && slack > 0; i++ {
		miss := value(total, places[i])
		for _, part := range parts {
			if part.index != total.index {
				miss -= value(part, places[i])
			}
		}
		slack -= math.Abs(miss)
	}
	return slack > 0
}

// withoutMargins drops the pairs of a matched layout that only look like items: a total
// under any name, and what follows the totals on both sides, as imports may.
func (t *table) withoutMargins(l, whole layout) layout {
	n, parts := len(l.rows), layout{withoutTotals(whole.rows), withoutTotals(whole.columns)}
	for k := max(2, n/2); k < n; k++ {
		isLate := k > n/2 && k >= n-maxMargins && followsTotal(l.rows[k], whole.rows) && followsTotal(l.columns[k], whole.columns)
		if isLate && t.isVoid(l, k) || t.isSum(l, parts, k) && t.isVoid(l, k+1) {
			return l.first(k)
		}
	}
	return l
}

// isSum reports whether row and column k add up the items before them or, as an office's gross
// output does, the final uses and primary inputs too: all of those, or the ones before them.
func (t *table) isSum(l, parts layout, k int) bool {
	items, row, column := l.first(k), l.rows[k], l.columns[k]
	addUp := func(parts layout) bool {
		return addsUp(t.down, row, parts.rows, items.columns) && addsUp(t.across, column, parts.columns, items.rows)
	}
	earlier := layout{before(parts.rows, row), before(parts.columns, column)}
	isBordered := len(parts.rows) > len(l.rows) && len(parts.columns) > len(l.rows)
	if isBordered && (addUp(parts) || len(earlier.rows) > k && len(earlier.columns) > k && addUp(earlier)) {
		return true
	}
	// Among items alone, small weights may add up by chance. So the grand total must agree too,
	// though it is often left out.
	const byChance = 2
	isLeftOut := k > byChance && t.cell(row, column).Kind == numeral.Blank
	return (isLeftOut || addsUp(t.across, column, items.columns, []heading{row})) && addUp(items)
}

// isVoid reports whether nothing flows among the pairs from k on.
func (t *table) isVoid(l layout, k int) bool {
	return !slices.ContainsFunc(l.rows[k:], func(row heading) bool {
		return slices.ContainsFunc(l.columns[k:], func(column heading) bool { return t.down(row, column) != 0 })
	})
}

func followsTotal(h heading, side []heading) bool {
	return slices.IndexFunc(before(side, h), isTotal) > 0
}

// firstSum is the place of the first row or column that adds up those before it, or none.
func (t *table) firstSum(l layout) int {
	l = l.first(min(len(l.rows), len(l.columns)))
	for k := 2; k < len(l.rows); k++ {
		if addsUp(t.down, l.rows[k], l.rows[:k], l.columns) || addsUp(t.across, l.columns[k], l.columns[:k], l.rows) {
			return k
		}
	}
	return none
}

// beforeTotals counts the rows or columns before the first total, known by its label or its sums. It is 0 if there is none.
func (t *table) beforeTotals(l layout) (size int) {
	for _, total := range []int{t.firstSum(l), slices.IndexFunc(l.rows, isTotal), slices.IndexFunc(l.columns, isTotal)} {
		if total > 1 && total <= min(len(l.rows), len(l.columns)) && (size == 0 || total < size) {
			size = total
		}
	}
	for size > 0 && (t.rows[l.rows[size-1].index].width == 0 || countKind(t.rows, l.columns[size-1].index, numeral.Blank) == len(t.rows)) {
		size--
	}
	return size
}
