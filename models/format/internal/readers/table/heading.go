package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// A heading is a row or a column of a sheet that may be an item.
type heading struct {
	index int         // among the sheet's rows, or the column
	label string      // as spelled; empty if it has none
	at    input.Place // of the label
}

// A side is the rows of a table, or its columns.
type side []heading

// A layout is the rows and columns of a table that hold numbers.
type layout struct{ rows, columns side }

func (l layout) first(size int) layout { return layout{l.rows[:size], l.columns[:size]} }

func (s *sheet) rowHeadings(first, end, labelColumn int) (rows side) {
	for i := first; i < end; i++ {
		rows = append(rows, heading{i, s.rows[i].spelled[labelColumn], input.Place{Line: s.rows[i].line, Column: labelColumn + 1}})
	}
	return rows
}

// columnHeadings takes the labels that stand shift cells to the left in the header, if there is one.
func (s *sheet) columnHeadings(first, end, header, shift int) (columns side) {
	for column := first; column < end; column++ {
		h := heading{index: column}
		if header != none {
			h.label, h.at = s.rows[header].spelled[column-shift], input.Place{Line: s.rows[header].line, Column: column - shift + 1}
		}
		columns = append(columns, h)
	}
	return columns
}

func (d side) without(drop func(heading) bool) side { return slices.DeleteFunc(slices.Clone(d), drop) }

// before is the part of a side that precedes one of its headings.
func (d side) before(h heading) side {
	at, _ := slices.BinarySearchFunc(d, h.index, func(h heading, index int) int { return h.index - index })
	return d[:at]
}

func (d side) span() (first, last int) {
	byIndex := func(a, b heading) int { return a.index - b.index }
	return slices.MinFunc(d, byIndex).index, slices.MaxFunc(d, byIndex).index
}

func (d side) labels() (labels []string) {
	for _, h := range d {
		labels = append(labels, build.Tidy(h.label))
	}
	return labels
}

func (d side) hasLabels() bool  { return strings.Join(d.labels(), "") != "" }
func (d side) isDistinct() bool { return overlap(d, d) == len(d) }

// isText reports whether most labels are text.
func (d side) isText() bool {
	return 2*input.Count(d, func(h heading) bool { return numeral.Parse([]byte(h.label)).Kind == numeral.Text }) > len(d)
}

// A matching gives the same text for labels that are to count as the same.
type matching func(label string) string

func exactly(label string) string     { return build.Key(label, true) }
func despiteCase(label string) string { return build.Key(label, false) }

// despiteSpacing allows for the way that R and others make column names of labels.
func despiteSpacing(label string) string {
	return strings.Join(strings.FieldsFunc(despiteCase(label), func(r rune) bool { return strings.ContainsRune(" _.-", r) }), " ")
}

// despiteZeros allows for a code such as 0101 that a program has made a number: 101, or 101.0.
func despiteZeros(label string) string {
	key := despiteSpacing(strings.TrimSuffix(label, ".0"))
	return cmp.Or(strings.TrimLeft(key, "0"), key)
}

// byKey groups the places of the labels that match each other.
func (d side) byKey(match matching) map[string][]int {
	groups := make(map[string][]int, len(d))
	for i, h := range d {
		key := match(h.label)
		groups[key] = append(groups[key], i)
	}
	delete(groups, "")
	return groups
}

// bestMatching is the one under which two sides have the most different labels in common, and
// that number. So labels that differ by case alone are different items if both sides have both.
func bestMatching(a, b side) (best matching, most int) {
	best = despiteCase
	if len(a) > len(b) {
		a, b = b, a
	}
	for _, match := range []matching{despiteCase, exactly, despiteSpacing, despiteZeros} {
		unmatched := a.byKey(match)
		keys := len(unmatched)
		for i := 0; i < len(b) && len(unmatched) > 0 && keys > most; i++ {
			delete(unmatched, match(b[i].label))
		}
		if keys-len(unmatched) > most {
			best, most = match, keys-len(unmatched)
		}
	}
	return best, most
}

func overlap(a, b side) int {
	_, shared := bestMatching(a, b)
	return shared
}

// codes are those of the first rows, as far as the columns have the same, and short of a total.
func (l layout) codes() (codes []string) {
	for i := 0; i < min(len(l.rows), len(l.columns)) && sameCode(l.rows[i].label, l.columns[i].label) && !isTotal(l.rows[i]); i++ {
		codes = append(codes, code(l.rows[i].label))
	}
	return codes
}

// hasCodes reports whether the first rows and columns have the same codes, which do more than count.
func (l layout) hasCodes() bool { return len(l.codes()) > 2 && !input.CountsUp(l.codes()) }

// sameCode holds of TTL_01 and D01, and of CPA_B and B.
func sameCode(a, b string) bool {
	a, b = despiteSpacing(a), despiteSpacing(b)
	return code(a) != "" && code(a) == code(b) || a != "" && b != "" && (strings.HasSuffix(" "+a, " "+b) || strings.HasSuffix(b, " "+a))
}

// code is a label from its first digit on.
func code(label string) string {
	return strings.TrimLeftFunc(label, func(r rune) bool { return r < '0' || r > '9' })
}
