package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// An office's table has titles, codes, names and units around its numbers, in no fixed
// way. What gives it away is a column and a header row that hold the same labels.

// levelMark joins the levels of a label, as in "North / farm".
const levelMark = " / "

// A link is a column of labels, and the header row that repeats them.
type link struct{ column, header int }

// A window is the rows and columns in which items are sought; bottom and right are past it.
type window struct{ top, bottom, left, right int }

func (t *table) whole() window {
	w := window{bottom: len(t.rows)}
	for _, row := range t.rows {
		w.right = max(w.right, row.width)
	}
	return w
}

// anchored is the layout whose sides share the most labels, and their number. It joins
// levels for as long as that tells more items apart. Only the first rows can be headers.
func (t *table) anchored(w window, headers int) (best layout, shared int) {
	var links, chosen []link
	for column := range min(spelledColumns, cmp.Or(w.left, w.right)) {
		if k, ok := t.bestLink(w, column, min(headers, spelledRows, len(t.rows))); ok {
			links = append(links, k)
		}
	}
	for improved := true; improved; {
		improved = false
		base := chosen
		for _, k := range links {
			if slices.ContainsFunc(base, func(old link) bool { return old.column == k.column || old.header == k.header }) {
				continue
			}
			levels := append(slices.Clone(base), k)
			slices.SortFunc(levels, func(a, b link) int { return a.column - b.column })
			l := t.linked(w, levels)
			count := overlap(l.rows, l.columns)
			if count > shared {
				best, shared, chosen, improved = l, count, levels, true
			}
		}
	}
	best = t.trimmed(best)
	return best, overlap(best.rows, best.columns)
}

// bestLink finds the header row that has the most of a column's labels.
func (t *table) bestLink(w window, column, headers int) (best link, ok bool) {
	lastRow := map[string]int{}
	for i := w.top; i < w.bottom; i++ {
		label := t.rows[i].spelled[column]
		if label != "" {
			lastRow[despiteZeros(label)] = i
		}
	}
	most := 1
	for header := range headers {
		row, found, texts := t.rows[header], map[string]bool{}, 0
		if row.texts == 0 && !t.areCodes(link{column, header}) {
			continue
		}
		for c := max(column+1, w.left); c < min(row.width, w.right); c++ {
			key := despiteZeros(row.spelled[c])
			if lastRow[key] > header && !found[key] && row.At(c).Kind != numeral.Nothing {
				found[key] = true
				if row.At(c).Kind == numeral.Text {
					texts++
				}
			}
		}
		k := (link{column, header})
		if len(found) > most && (2*texts > len(found) || t.areCodes(k)) {
			best, most = k, len(found)
		}
	}
	return best, most > 1
}

// areCodes tells labels that are numbers from the first row and column of a symmetric matrix.
func (t *table) areCodes(k link) bool { return t.hasNames(k) || t.isCount(k) }

// isCount reports whether a link's labels count from 1, around a blank corner that is not on a blank diagonal.
func (t *table) isCount(k link) bool {
	const telling = 3
	header := t.rows[k.header]
	cells, _ := header.filled(k.column + 1)
	if cells < header.cells || !counts(columnHeadings(header, k.column+1, k.column+1+telling, 0)) {
		return false
	}
	below := t.rows[k.header+1:]
	first := slices.IndexFunc(below, func(row *tableRow) bool { return row.numbers > 0 })
	return first >= 0 && below[first].At(k.column).IsNumber() && below[first].At(k.column+1).IsNumber()
}

// hasNames reports whether names stand between a link's labels and the numbers.
func (t *table) hasNames(k link) bool {
	if k.header+1 == len(t.rows) {
		return false
	}
	header, below := t.rows[k.header], t.rows[k.header+1]
	if header.At(k.column).IsNumber() {
		return false
	}
	return below.texts > max(2, below.numbers) ||
		!header.At(k.column+1).IsNumber() && below.At(k.column+1).Kind == numeral.Text && t.isTextColumn(k.column+1, k.header+1)
}

// isTextColumn goes by the first rows with numbers, from a given one on.
func (t *table) isTextColumn(column, from int) bool {
	balance := 0
	for _, row := range t.rows[from:min(from+spelledRows, len(t.rows))] {
		if row.numbers > 0 && row.At(column).Kind == numeral.Text {
			balance++
		} else if row.numbers > 0 {
			balance--
		}
	}
	return balance > 0
}

// linked is the layout below and to the right of some links, which are its labels' levels.
func (t *table) linked(w window, levels []link) layout {
	for _, k := range levels {
		w.top = max(w.top, k.header+1)
		w.left = max(w.left, k.column+1)
	}
	var rows, columns [][]heading
	for _, k := range levels {
		rows = append(rows, t.rowHeadings(w.top, w.bottom, k.column))
		columns = append(columns, columnHeadings(t.rows[k.header], w.left, w.right, 0))
	}
	return layout{joined(rows), joined(columns)}
}

// joined makes one label of several levels. A blank in an outer level repeats the label
// before it, as merged cells do.
func joined(levels [][]heading) []heading {
	if len(levels) == 1 {
		return levels[0]
	}
	headings := slices.Clone(levels[len(levels)-1])
	current := make([]string, len(levels))
	for i := range headings {
		var parts []string
		own := false
		for depth, level := range levels {
			label := build.Tidy(level[i].label)
			if label != "" || depth == len(levels)-1 {
				current[depth], own = label, own || label != ""
			}
			if current[depth] != "" {
				parts = append(parts, current[depth])
			}
		}
		if own {
			headings[i].label = strings.Join(parts, levelMark)
		}
	}
	return headings
}

// trimmed drops the further headers and labels that stand before the numbers.
func (t *table) trimmed(l layout) layout {
	for len(l.rows) > 0 && len(l.columns) > 0 && t.isTextColumn(l.columns[0].index, l.rows[0].index) {
		l.columns = l.columns[1:]
	}
	columns := byKey(l.columns, despiteZeros)
	for len(l.rows) > 0 {
		h := l.rows[0]
		row := t.rows[h.index]
		if row.numbers > row.texts || h.label != "" && columns[despiteZeros(h.label)] != nil {
			break
		}
		l.rows = l.rows[1:]
	}
	return l
}
