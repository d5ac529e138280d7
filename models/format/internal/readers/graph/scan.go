package graph

import (
	"bytes"
	"io"
	"slices"
	"strings"

	"github.com/lop/lop/models/format/internal/text/input"
)

const (
	// maxText is the most of a file that is held whole.
	maxText = 1 << 30
	// tellingLines is how many lines a claim looks at.
	tellingLines = 200
	// titleLines is how far down a signature may stand.
	titleLines = 10
)

// headLines gives up to most whole lines of the head, without those that are blank or
// begin with one of the given comment marks. They keep their indents.
func headLines(src *input.Source, comments string, most int) (lines [][]byte) {
	for rest := src.Head; len(rest) > 0 && len(lines) < most; {
		var line []byte
		line, rest = input.CutLine(rest)
		text, isCut := bytes.TrimSpace(line), len(rest) == 0 && !src.Complete && lines != nil
		if len(text) > 0 && strings.IndexByte(comments, text[0]) < 0 && !isCut {
			lines = append(lines, bytes.TrimRight(line, " \t"))
		}
	}
	return lines
}

// hasSignature looks for one among the first lines.
func hasSignature(src *input.Source, comments string, isSignature func(line []byte) bool) bool {
	return slices.ContainsFunc(headLines(src, comments, titleLines), isSignature)
}

// eachLine calls take with the words of each line that has some. Quotes are not special.
func (n *network) eachLine(take func(words [][]byte, text []byte, line int)) {
	var words [][]byte
	for line, text := range n.src.Lines {
		words = slices.AppendSeq(words[:0], bytes.FieldsSeq(text))
		if len(words) > 0 {
			take(words, bytes.TrimSpace(text), line)
		}
	}
}

// A cursor is a place in a text whose lines end in LF.
type cursor struct {
	rest []byte
	line int
}

func (n *network) wholeText() cursor {
	text, err := io.ReadAll(io.LimitReader(n.src.Stream, maxText+1))
	if err != nil {
		n.Check(input.Unreadable(n.src.Path, err))
	}
	if len(text) > maxText {
		n.Failf(0, "it is over the limit of %d MiB for this format: save it as an edge list", maxText>>20)
	}
	return newCursor(text)
}

func newCursor(text []byte) cursor {
	if bytes.IndexByte(text, '\r') >= 0 {
		text = []byte(input.WithLF(string(text)))
	}
	return cursor{text, 1}
}

// take passes some bytes, which may hold line ends, and returns them.
func (c *cursor) take(size int) []byte {
	text := c.rest[:size:size]
	c.rest, c.line = c.rest[size:], c.line+bytes.Count(text, []byte{'\n'})
	return text
}

// span passes the first byte and those after it that are within a word, and returns them.
func (c *cursor) span(within func(byte) bool) []byte {
	size := 1
	for size < len(c.rest) && within(c.rest[size]) {
		size++
	}
	return c.take(size)
}

func (c *cursor) at(prefix string) bool {
	return len(c.rest) >= len(prefix) && string(c.rest[:len(prefix)]) == prefix
}

// skip passes blanks, and comments from # to the end of the line.
func (c *cursor) skip() {
	for len(c.rest) > 0 {
		b := c.rest[0]
		switch {
		case b == '#':
			c.skipLine()
			continue
		case b == '\n':
			c.line++
		case !input.IsBlankRune(rune(b)):
			return
		}
		c.rest = c.rest[1:]
	}
}

func (c *cursor) skipLine() { c.span(func(b byte) bool { return b != '\n' }) }

func isWord(text []byte, word string) bool {
	return len(text) == len(word) && bytes.EqualFold(text, []byte(word))
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }
