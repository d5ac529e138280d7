package judge

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/input"
)

// A Question is an error, with the readings that are free of it.
type Question struct {
	Cause    error
	Readings []*Trial
}

func (q *Question) Error() string { return q.Cause.Error() + List(q.Readings) }

func (q *Question) Unwrap() error { return q.Cause }

// List has a line for each reading: its flags, and what it would rank.
func List(trials []*Trial) (lines string) {
	width := 0
	for _, t := range trials {
		width = max(width, len(textual.ShellJoin(t.Reading.Arguments()...)))
	}
	for _, t := range trials {
		lines += fmt.Sprintf("\n  %-*s   %s; %s", width, textual.ShellJoin(t.Reading.Arguments()...), textual.Count(t.Instance.N(), "item"), t.example())
	}
	return lines
}

// Shown is the example as the instance has it, or nil.
func (t *Trial) Shown() *input.Example {
	if t.Example != nil && t.Reading.Transpose {
		return t.Example.Reversed()
	}
	return t.Example
}

// Sentences say how the file was read, and give its example.
func (t *Trial) Sentences() string {
	example := t.example()
	return t.Summary + " " + strings.ToUpper(example[:1]) + example[1:] + "."
}

func (t *Trial) example() string {
	e, place := t.Shown(), "it"
	if e == nil {
		return "it puts no item above another"
	}
	if e.Line > 0 {
		place = "line " + strconv.Itoa(e.Line)
	}
	text := place + " puts " + t.name(e.Above, e.Figures[0]) + " above " + t.name(e.Below, e.Figures[1])
	if e.By != "" {
		text += ", by " + e.By
	}
	return text
}

// name is an item's label, in quotes if it would break the line, and its figure.
func (t *Trial) name(item int, figure string) string {
	const longest = 60
	label := t.Instance.Label(item)
	if label == "" || len(label) > longest || strings.ContainsFunc(label, unicode.IsControl) {
		label = input.Quote([]byte(label))
	}
	if figure != "" {
		label += " (" + figure + ")"
	}
	return label
}
