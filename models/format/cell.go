package format

import (
	"bytes"
	"errors"
	"slices"
)

// A cellKind says what a cell holds and, for a number, what it shows about the
// file's decimal mark.
type cellKind uint8

const (
	plainCell    cellKind = iota // the same number under either mark
	pointCell                    // a number only if the mark is a point: 1.5 or 1,234,567
	commaCell                    // a number only if the mark is a comma: 1,5 or 1.234.567
	pointOrGroup                 // like 1.234; its number is 1234 until the mark is known
	commaOrGroup                 // like 1,234, likewise
	nothingCell                  // NA or a dash
	blankCell
	textCell
	tooLargeCell // a number that no int64 holds
)

// A cell is one entry of a table.
type cell struct {
	number
	kind cellKind
}

func (c cell) isNumber() bool { return c.kind <= commaOrGroup || c.kind == tooLargeCell }

// parseCell reads a number as people and spreadsheets write it. It allocates nothing.
func parseCell(text []byte) cell {
	if units, ok := smallInteger(text); ok {
		return cell{number: number{units: units}}
	}
	const windowsSpace = "\xa0"
	text = bytes.TrimSuffix(bytes.TrimPrefix(bytes.TrimSpace(text), []byte(windowsSpace)), []byte(windowsSpace))
	if len(text) == 0 {
		return cell{kind: blankCell}
	}
	if isNothing(text) {
		return cell{kind: nothingCell}
	}
	digits, negative := cutAccountantsSign(text)
	var room [64]byte
	digits, kind := ungroup(room[:0], digits)
	x, err := parseNumber(digits)
	switch {
	case kind == textCell || errors.Is(err, errNotNumber):
		return cell{kind: textCell}
	case err != nil:
		return cell{kind: tooLargeCell}
	case negative:
		x.units = -x.units
	}
	return cell{x, kind}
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
	switch last := len(text) - 1; {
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
func ungroup(out, text []byte) ([]byte, cellKind) {
	lead := leadingDigits(text)
	out, rest := append(out, text[:lead]...), text[lead:]
	mark, groups := "", 0
	if lead >= 1 && lead <= 3 && text[0] != '0' {
		if i := slices.IndexFunc(groupMarks, func(m string) bool { return bytes.HasPrefix(rest, []byte(m)) }); i >= 0 {
			mark = groupMarks[i]
		}
	}
	for mark != "" && bytes.HasPrefix(rest, []byte(mark)) && leadingDigits(rest[len(mark):]) == 3 {
		after := rest[len(mark)+3:]
		if len(after) > 0 && after[0]|0x20 == 'e' {
			break // 1.234e5
		}
		out, rest, groups = append(out, rest[len(mark):][:3]...), after, groups+1
	}

	kind := plainCell
	switch {
	case groups == 1 && len(rest) == 0 && mark == ".":
		return out, pointOrGroup
	case groups == 1 && len(rest) == 0 && mark == ",":
		return out, commaOrGroup
	case groups > 0 && mark == ".":
		kind = commaCell
	case groups > 0 && mark == ",":
		kind = pointCell
	}
	switch {
	case len(rest) == 0:
	case rest[0] == '.' && kind != commaCell:
		kind = pointCell
	case rest[0] == ',' && kind != pointCell:
		out, rest, kind = append(out, '.'), rest[1:], commaCell
	case lead == 0 || rest[0]|0x20 != 'e':
		kind = textCell
	}
	return append(out, rest...), kind
}

func leadingDigits(text []byte) (count int) {
	for count < len(text) && text[count]-'0' <= 9 {
		count++
	}
	return count
}
