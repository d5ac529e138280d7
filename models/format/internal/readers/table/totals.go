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
	return slices.Contains(signs, label) || slices.ContainsFunc(strings.Split(label, levelMark), vocabulary.Total.Opens)
}

func isTotal(h heading) bool                 { return saysTotal(strings.TrimSpace(h.label)) }
func (d side) hasTotalBefore(h heading) bool { return slices.IndexFunc(d.before(h), isTotal) > 0 }
func (l layout) withoutTotals() layout {
	return layout{l.rows.without(isTotal), l.columns.without(isTotal)}
}

func (s *sheet) cell(row, column heading) numeral.Cell { return s.rows[row.index].At(column.index) }
func (s *sheet) down(row, column heading) float64      { return s.cell(row, column).Float() }
func (s *sheet) across(column, row heading) float64    { return s.cell(row, column).Float() }

// addsUp reports whether a row is the sum of some others in the given columns, if value is
// [sheet.down]. With [sheet.across], rows and columns change places.
func addsUp(value func(line, at heading) float64, total heading, parts, places side) bool {
	const tolerance = 0.01 // the share by which a published total may miss its rounded parts
	var slack float64
	for _, at := range places {
		slack += tolerance * math.Abs(value(total, at))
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

// withoutSums drops the last pairs of a matched layout if they only look like items: a total under
// any name, and what follows the totals on both sides, as imports may. Nothing flows among those.
func (s *sheet) withoutSums(l, whole layout) layout {
	const mostLate = 10 // labels that are sought among both final uses and primary inputs
	n, parts := len(l.rows), whole.withoutTotals()
	isVoid := func(k int) bool {
		return !slices.ContainsFunc(l.rows[k:], func(row heading) bool {
			return slices.ContainsFunc(l.columns[k:], func(column heading) bool { return s.down(row, column) != 0 })
		})
	}
	for k := max(2, n/2); k < n; k++ {
		isLate := k > n/2 && k >= n-mostLate && whole.rows.hasTotalBefore(l.rows[k]) && whole.columns.hasTotalBefore(l.columns[k])
		if isLate && isVoid(k) || s.isSum(l, parts, k) && isVoid(k+1) {
			return l.first(k)
		}
	}
	return l
}

// isSum reports whether row and column k add up the items before them or, as an office's gross
// output does, the final uses and primary inputs too: all of those, or the ones before them.
func (s *sheet) isSum(l, parts layout, k int) bool {
	items, row, column := l.first(k), l.rows[k], l.columns[k]
	addUp := func(parts layout) bool {
		return addsUp(s.down, row, parts.rows, items.columns) && addsUp(s.across, column, parts.columns, items.rows)
	}
	earlier := layout{parts.rows.before(row), parts.columns.before(column)}
	isBordered := len(parts.rows) > len(l.rows) && len(parts.columns) > len(l.rows)
	if isBordered && (addUp(parts) || len(earlier.rows) > k && len(earlier.columns) > k && addUp(earlier)) {
		return true
	}
	// Among items alone, small weights may add up by chance. So the grand total must agree too,
	// though it is often left out.
	isLeftOut := k > 2 && s.cell(row, column).Kind == numeral.Blank
	return (isLeftOut || addsUp(s.across, column, items.columns, side{row})) && addUp(items)
}

// firstSum is the place of the first row or column that adds up those before it, or none.
func (s *sheet) firstSum(l layout) int {
	l = l.first(min(len(l.rows), len(l.columns)))
	for k := 2; k < len(l.rows); k++ {
		if addsUp(s.down, l.rows[k], l.rows[:k], l.columns) || addsUp(s.across, l.columns[k], l.columns[:k], l.rows) {
			return k
		}
	}
	return none
}

// beforeTotals counts the rows or columns before the first total, known by its label or its sums. It is 0 if there is none.
func (s *sheet) beforeTotals(l layout) (size int) {
	for _, total := range []int{s.firstSum(l), slices.IndexFunc(l.rows, isTotal), slices.IndexFunc(l.columns, isTotal)} {
		if total > 1 && total <= min(len(l.rows), len(l.columns)) && (size == 0 || total < size) {
			size = total
		}
	}
	for size > 0 && (s.isBlank(l.rows[size-1]) || count(l.columns[size-1].index, numeral.Blank, s.rows...) == len(s.rows)) {
		size--
	}
	return size
}
