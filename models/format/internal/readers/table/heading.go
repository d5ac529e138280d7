package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// A heading is a row or a column of a table that may be an item.
type heading struct {
	index int         // among the table's rows, or the column
	label string      // as spelled; empty if it has none
	at    input.Place // of the label
}

func (t *table) rowHeadings(first, end, labelColumn int) (headings []heading) {
	for i := first; i < end; i++ {
		headings = append(headings, heading{i, t.rows[i].spelled[labelColumn], input.Place{Line: t.rows[i].line, Column: labelColumn + 1}})
	}
	return headings
}

// columnHeadings takes labels from header, which may be nil, and in which they
// stand shift cells to the left.
func columnHeadings(header *tableRow, first, end, shift int) (headings []heading) {
	for column := first; column < end; column++ {
		h := heading{index: column}
		if header != nil {
			h.label = header.spelled[column-shift]
			h.at = input.Place{Line: header.line, Column: column - shift + 1}
		}
		headings = append(headings, h)
	}
	return headings
}

func labelsOf(headings []heading) (labels []string) {
	for _, h := range headings {
		labels = append(labels, build.Tidy(h.label))
	}
	return labels
}

func hasLabels(headings []heading) bool {
	return slices.ContainsFunc(headings, func(h heading) bool { return strings.TrimSpace(h.label) != "" })
}

// areLabels reports whether most labels are text.
func areLabels(headings []heading) bool {
	texts := 0
	for _, h := range headings {
		if numeral.Parse([]byte(h.label)).Kind == numeral.Text {
			texts++
		}
	}
	return 2*texts > len(headings)
}

// counts reports whether the labels count up from 0 or 1.
func counts(headings []heading) bool {
	labels := labelsOf(headings)
	start := slices.Index(labels, "1")
	for i, label := range labels {
		if label != strconv.Itoa(i+1-start) {
			return false
		}
	}
	return len(labels) > 1 && (start == 0 || start == 1)
}

// withNumbers is some rows, less those that are blank or hold only words.
func (t *table) withNumbers(rows []heading) []heading {
	return slices.DeleteFunc(slices.Clone(rows), func(h heading) bool { return t.rows[h.index].isWords() })
}

// before is the part of a side that precedes one of its headings.
func before(side []heading, h heading) []heading {
	at, _ := slices.BinarySearchFunc(side, h.index, func(h heading, index int) int { return h.index - index })
	return side[:at]
}

func span(headings []heading) (first, last int) {
	byIndex := func(a, b heading) int { return a.index - b.index }
	return slices.MinFunc(headings, byIndex).index, slices.MaxFunc(headings, byIndex).index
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
	for len(key) > 1 && key[0] == '0' {
		key = key[1:]
	}
	return key
}

// bestMatching is the one under which two lists have the most different labels in
// common, and that number. So labels that differ by case alone are different items
// if both lists have both.
func bestMatching(a, b []heading) (best matching, most int) {
	most = -1
	for _, match := range []matching{despiteCase, exactly, despiteSpacing, despiteZeros} {
		if most == min(len(a), len(b)) {
			break
		}
		keys, count := map[string]bool{}, 0
		for _, h := range a {
			keys[match(h.label)] = h.label != ""
		}
		for _, h := range b {
			k := match(h.label)
			if keys[k] {
				keys[k] = false
				count++
			}
		}
		if count > most {
			best, most = match, count
		}
	}
	return best, most
}

func overlap(a, b []heading) int {
	_, count := bestMatching(a, b)
	return count
}

// agreeingCodes counts the first rows and columns that have the same code, short of a total.
func agreeingCodes(l layout) (size int) {
	for size < min(len(l.rows), len(l.columns)) && sameCode(l.rows[size].label, l.columns[size].label) && !isTotal(l.rows[size]) {
		size++
	}
	return size
}

// sameCode holds of TTL_01 and D01, and of CPA_B and B.
func sameCode(a, b string) bool {
	a, b = despiteSpacing(a), despiteSpacing(b)
	return code(a) != "" && code(a) == code(b) || a != "" && b != "" && (strings.HasSuffix(" "+a, " "+b) || strings.HasSuffix(b, " "+a))
}

// code is a label from its first digit on.
func code(label string) string {
	return strings.TrimLeftFunc(label, func(r rune) bool { return r < '0' || r > '9' })
}
