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

// sumTolerance is the share by which a published total may miss its rounded parts.
const sumTolerance = 0.01

func (t *table) value(l layout, i, j int) float64 {
	return t.rows[l.rows[i].index].At(l.columns[j].index).Float()
}

// withoutMargins drops the pairs of a matched layout that only look like items: a total
// under any name, and what follows the totals on both sides, as imports may.
func (t *table) withoutMargins(l, whole layout) layout {
	n := len(l.rows)
	first := func(size int) layout { return layout{l.rows[:size], l.columns[:size]} }
	for k := max(2, n/2); k < n; k++ {
		if t.isSum(l, k) && t.isVoid(l, k+1) {
			return first(k)
		}
	}
	for k := max(n/2+1, n-maxMargins); k < n; k++ {
		if followsTotal(l.rows[:k+1], whole.rows) && followsTotal(l.columns[:k+1], whole.columns) {
			if t.isVoid(l, k) {
				return first(k)
			}
			break
		}
	}
	return l
}

// maxMargins is the most labels that are sought among both final uses and primary inputs.
const maxMargins = 10

// isSum reports whether row and column k add up those before them.
func (t *table) isSum(l layout, k int) bool {
	corner := t.value(l, k, k)
	var across, miss float64
	for j := range k {
		across += t.value(l, k, j)
	}
	const byChance = 2 // the items whose weights may add up by chance
	if k > byChance && t.rows[l.rows[k].index].At(l.columns[k].index).Kind == numeral.Blank {
		corner = across // the grand total is often left out
	}
	if math.Abs(across-corner) >= sumTolerance*corner {
		return false
	}
	for i := 0; i < k && miss < sumTolerance*corner; i++ {
		row, column := t.value(l, i, k), t.value(l, k, i)
		for j := range k {
			row, column = row-t.value(l, i, j), column-t.value(l, j, i)
		}
		miss += math.Abs(row) + math.Abs(column)
	}
	return miss < sumTolerance*corner
}

// isVoid reports whether nothing flows among the pairs from k on.
func (t *table) isVoid(l layout, k int) bool {
	for i := k; i < len(l.rows); i++ {
		for j := k; j < len(l.rows); j++ {
			if t.value(l, i, j) != 0 {
				return false
			}
		}
	}
	return true
}

func followsTotal(chosen, all []heading) bool {
	total := slices.IndexFunc(all, isTotal)
	return total > 0 && len(chosen) > 0 && chosen[len(chosen)-1].index > all[total].index
}

func (t *table) hasSums(l layout) bool { return t.beforeSums(l) < min(len(l.rows), len(l.columns)) }

// beforeSums counts the rows or columns before the first that adds up the others.
func (t *table) beforeSums(l layout) int {
	size := min(len(l.rows), len(l.columns))
	firstSum := func(value func(line, k int) float64) int {
		sums := make([]float64, size)
		for line := range size {
			var all, miss float64
			for k := range sums {
				x := value(line, k)
				all, miss, sums[k] = all+math.Abs(x), miss+math.Abs(x-sums[k]), sums[k]+x
			}
			if line > 1 && miss < sumTolerance*all {
				return line
			}
		}
		return size
	}
	return min(firstSum(func(i, j int) float64 { return t.value(l, i, j) }), firstSum(func(j, i int) float64 { return t.value(l, i, j) }))
}
