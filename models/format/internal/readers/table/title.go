package table

import (
	"bytes"

	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// maxTitleLines is low, so that a file of another kind is not taken for one
// long title.
const maxTitleLines = 4

// A header says where the title of a LOLIB file ends.
type header struct {
	line         int  // the one that begins with the number of items
	lone         bool // that line holds nothing else
	numericTitle bool // the title could be taken for data
}

// A lineShape sums up a line that is not blank.
type lineShape struct {
	line           int
	words, numbers int
	opensNumeric   bool
	opening        int64 // the first word if it is a count, else -1
}

// lone reports whether the line holds a count and nothing else.
func (s lineShape) lone() bool { return s.words == 1 && s.opening >= 0 }

// findHeader reports whether the source begins as a LOLIB file does.
func findHeader(src *input.Source) (header, bool) {
	lines := shapes(src.Head, maxTitleLines+3)
	for i, s := range lines[:min(len(lines), maxTitleLines+1)] {
		beforeCount := i+1 < len(lines) && lines[i+1].lone()
		switch {
		case s.numbers == s.words && i == 0 && beforeCount && hasNumericTitle(src, lines):
			return header{line: lines[1].line, lone: true, numericTitle: true}, true
		case s.numbers == s.words:
			return header{line: s.line, lone: s.words == 1}, true
		case s.opensNumeric && 2*s.numbers > s.words && !beforeCount:
			return header{line: s.line}, true // data with a fault, which reading will place
		}
	}
	return header{}, false
}

// hasNumericTitle reports whether a first line of numbers, such as a year, is a
// title above the count on the second. A wrong guess cannot pass unseen, because
// the numbers that follow would be too many or too few.
func hasNumericTitle(src *input.Source, lines []lineShape) bool {
	n := lines[1].opening
	if len(lines) < 3 || lines[2].words < 2 || n > input.HeadSize {
		return false
	}
	if !src.Complete {
		const widestCell = 32
		return int64(lines[2].words) == n && n*n*widestCell > input.HeadSize
	}
	after := int64(len(input.Fields(src.Head)) - 1) // the words after the first
	first := lines[0].opening
	fitsUntitled := 0 <= first && first <= input.HeadSize && first*first == after
	return !fitsUntitled && n*n == after-int64(lines[0].words)
}

// shapes sums up the first lines of text that are not blank.
func shapes(text []byte, most int) []lineShape {
	var lines []lineShape
	for at := 1; len(text) > 0 && len(lines) < most; at++ {
		var line []byte
		line, text = input.CutLine(text)
		s := lineShape{line: at, opening: -1}
		for word := range bytes.FieldsFuncSeq(line, input.IsBlankRune) {
			numeric := numeral.IsNumber(word)
			if numeric {
				s.numbers++
			}
			s.words++
			if s.words > 1 {
				continue
			}
			s.opensNumeric = numeric
			if x, err := numeral.ParseNumber(word); err == nil && x.Places == 0 && x.Units >= 0 {
				s.opening = x.Units
			}
		}
		if s.words == 0 {
			continue
		}
		lines = append(lines, s)
	}
	return lines
}
