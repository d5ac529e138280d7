package judge

import (
	"bytes"
	"slices"
	"unicode"

	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
)

// A lineup is the first items of a trial, and the places where the sample names them.
type lineup struct {
	*Trial
	labels []string
	byKey  map[string]int
	// header is the row in which items head some columns, and body is the rows below it.
	header  input.Record
	columns []int
	body    []input.Record
	// rows are those of the body that name exactly one item.
	rows []input.Record
}

func newLineup(t *Trial) *lineup {
	const mostHeaderRows = 12
	l := &lineup{Trial: t, byKey: map[string]int{}, body: t.Sample}
	for u := range min(t.Instance.N(), input.MostChecked) {
		l.labels = append(l.labels, t.Instance.Label(u))
		l.byKey[build.Key(l.labels[u], false)] = u
	}
	for i := range min(len(t.Sample)-1, mostHeaderRows) {
		below := t.Sample[i+1]
		columns := slices.DeleteFunc(l.named(t.Sample[i]), func(column int) bool { return l.item(below.Cell(column)) >= 0 })
		if t.Pairs == nil && len(columns) > max(1, len(l.columns)) {
			l.header, l.columns, l.body = t.Sample[i], columns, t.Sample[i+1:]
		}
	}
	l.rows = slices.DeleteFunc(slices.Clone(l.body), func(r input.Record) bool { return len(l.named(r)) != 1 })
	return l
}

// item is the one that a cell names, or -1. A number names none, since it could be a figure.
func (l *lineup) item(cell []byte) int {
	if !bytes.ContainsFunc(cell, unicode.IsLetter) {
		return -1
	}
	return l.find(string(cell))
}

// find is the item with a label, or -1.
func (l *lineup) find(label string) int {
	if u, ok := l.byKey[build.Key(label, false)]; ok {
		return u
	}
	return -1
}

// named lists the columns in which a row names an item.
func (l *lineup) named(r input.Record) (columns []int) {
	for column, cell := range r.Cells {
		if l.item(cell) >= 0 {
			columns = append(columns, column)
		}
	}
	return columns
}

func (l *lineup) quote(item int) string { return input.Quote([]byte(l.labels[item])) }

// keeping is the reading of only some of the columns under a header.
func (l *lineup) keeping(header input.Record, columns ...int) input.Reading {
	h := input.Header{Names: make([]string, max(len(header.Cells), slices.Max(columns)+1))}
	for column := range h.Names {
		h.Names[column] = string(header.Cell(column))
	}
	change := input.Reading{Columns: h.Spell(columns...)}
	if l.Reading.LowerBetter != "" {
		change.LowerBetter = change.Columns
	}
	return change
}

// object counts a sign against the reading. One that has a remedy is told first.
func (l *lineup) object(text string, readings ...input.Reading) {
	at := len(l.Objections)
	if readings != nil {
		at = 0
	}
	l.Objections = slices.Insert(l.Objections, at, input.Notice{Text: text, Readings: readings})
}

// flaw counts a sign that the file itself is to be mended, and is no reason for a wild guess. A
// file that is no table has no other reading, and gets a notice.
func (l *lineup) flaw(text string) {
	if l.Sample == nil {
		l.Notices = append(l.Notices, input.Notice{Text: text})
		return
	}
	l.flawed = l.isSound() || l.flawed
	l.object(text)
}
