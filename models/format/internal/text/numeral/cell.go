// Package numeral reads numbers exactly, as people and spreadsheets write them.
package numeral

import (
	"bytes"
	"errors"
	"slices"
	"strings"
)

// A Kind says what a cell holds and, for a number, what it shows about the
// file's decimal mark.
type Kind uint8

const (
	Plain        Kind = iota // the same number under either mark
	Point                    // a number only if the mark is a point: 1.5 or 1,234,567
	Comma                    // a number only if the mark is a comma: 1,5 or 1.234.567
	PointOrGroup             // like 1.234; its number is 1234 until the mark is known
	CommaOrGroup             // like 1,234, likewise
	Nothing                  // NA or a dash
	Blank
	Text
	TooLarge // a number that no int64 holds
)

// A Cell is one entry of a table.
type Cell struct {
	Number
	Kind Kind
}

func (c Cell) IsNumber() bool { return c.Kind <= CommaOrGroup || c.Kind == TooLarge }

// Typed follows the text of a workbook's numeric cell, whose point is a decimal point
// whatever the file's mark. It is a noncharacter, which Unicode keeps for such uses.
const Typed = "\ufdd0"

// Time is the text of a workbook's cell that is both a time, as in 2:01, and a number of
// days. [Parse] reads the days, and [Shown] gives the time, which may be a typed score.
func Time(shown, days []byte) []byte {
	return slices.Concat(shown, []byte(Typed), days, []byte(Typed))
}

// IsTime reports whether text was made by [Time].
func IsTime(text []byte) bool { return bytes.Count(text, []byte(Typed)) == 2 }

// Shown is the text of a cell as a person would type it.
func Shown(text string) string {
	if !strings.HasSuffix(text, Typed) {
		return text
	}
	shown, _, _ := strings.Cut(text, Typed)
	return shown
}

// Parse reads a number as people and spreadsheets write it. It allocates nothing.
func Parse(text []byte) Cell {
	if units, ok := smallInteger(text); ok {
		return Cell{Number: Number{Units: units}}
	}
	if digits, typed := bytes.CutSuffix(text, []byte(Typed)); typed {
		_, days, isTime := bytes.Cut(digits, []byte(Typed))
		if isTime {
			digits = days
		}
		if x, err := ParseNumber(digits); err == nil {
			return Cell{x, Plain}
		}
		text = digits
	}
	const windowsSpace = "\xa0"
	text = bytes.TrimSuffix(bytes.TrimPrefix(bytes.TrimSpace(text), []byte(windowsSpace)), []byte(windowsSpace))
	if len(text) == 0 {
		return Cell{Kind: Blank}
	}
	if isNothing(text) {
		return Cell{Kind: Nothing}
	}
	digits, negative := cutAccountantsSign(text)
	var room [64]byte
	digits, kind := ungroup(room[:0], digits)
	x, err := ParseNumber(digits)
	switch {
	case kind == Text || errors.Is(err, ErrNotNumber):
		return Cell{Kind: Text}
	case err != nil:
		return Cell{Kind: TooLarge}
	case negative:
		x.Units = -x.Units
	}
	return Cell{x, kind}
}

func smallInteger(text []byte) (units int64, ok bool) {
	for _, c := range text {
		if c-'0' > 9 {
			return 0, false
		}
		units = 10*units + int64(c-'0')
	}
	return units, len(text) > 0 && len(text) <= 18
}

func isNothing(text []byte) bool {
	if text[0]-'0' <= 9 {
		return false
	}
	const windowsDashes = "\x96\x97"
	return len(bytes.Trim(text, "-–—−")) == 0 || len(text) == 1 && bytes.Contains([]byte(windowsDashes), text) ||
		slices.ContainsFunc([]string{"na", "n/a", "n.a."}, func(word string) bool { return bytes.EqualFold(text, []byte(word)) })
}

// cutAccountantsSign takes off a sign, which may be written (5) or 5-.
func cutAccountantsSign(text []byte) (digits []byte, negative bool) {
	last := len(text) - 1
	switch {
	case last > 1 && text[0] == '(' && text[last] == ')':
		return text[1:last], true
	case last > 0 && text[last] == '-':
		return text[:last], true
	}
	return cutSign(text)
}

// groupMarks separate thousands in some country or other.
var groupMarks = []string{",", ".", " ", "'", "\u00a0", "\u202f", "\u2009", "’", "\xa0"}

// ungroup appends to out an unsigned number with no marks between its thousands
// and a point for its decimal mark.
func ungroup(out, text []byte) ([]byte, Kind) {
	lead := leadingDigits(text)
	out, rest := append(out, text[:lead]...), text[lead:]
	mark, groups := "", 0
	if lead >= 1 && lead <= 3 && text[0] != '0' {
		i := slices.IndexFunc(groupMarks, func(m string) bool { return bytes.HasPrefix(rest, []byte(m)) })
		if i >= 0 {
			mark = groupMarks[i]
		}
	}
	for mark != "" && bytes.HasPrefix(rest, []byte(mark)) && leadingDigits(rest[len(mark):]) == 3 {
		after := rest[len(mark)+3:]
		if len(after) > 0 && after[0]|0x20 == 'e' {
			break // 1.234e5
		}
		out = append(out, rest[len(mark):][:3]...)
		rest = after
		groups += 1
	}

	kind := Plain
	switch {
	case groups == 1 && len(rest) == 0 && mark == ".":
		return out, PointOrGroup
	case groups == 1 && len(rest) == 0 && mark == ",":
		return out, CommaOrGroup
	case groups > 0 && mark == ".":
		kind = Comma
	case groups > 0 && mark == ",":
		kind = Point
	}
	switch {
	case len(rest) == 0:
	case rest[0] == '.' && kind != Comma:
		kind = Point
	case rest[0] == ',' && kind != Point:
		out, rest, kind = append(out, '.'), rest[1:], Comma
	case lead == 0 || rest[0]|0x20 != 'e':
		kind = Text
	}
	return append(out, rest...), kind
}

func leadingDigits(text []byte) (count int) {
	for count < len(text) && text[count]-'0' <= 9 {
		count++
	}
	return count
}

// One is the weight of an arc or a game that gives none.
var One = Cell{Number: Number{Units: 1}}

// Under is a cell's number once the decimal mark is known, which settles 1.234 and 1,234.
func (c Cell) Under(decimalComma bool) Number {
	if c.Kind == PointOrGroup && !decimalComma || c.Kind == CommaOrGroup && decimalComma {
		c.Places = 3
	}
	return c.Number
}
