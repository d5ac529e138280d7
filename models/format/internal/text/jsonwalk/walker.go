// Package jsonwalk streams JSON and JSON Lines, with the line of each value. On its one
// walker stand flat objects, which serve as the rows of a table, and small trees.
package jsonwalk

import (
	"bytes"
	"errors"
	"io"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/input"
	"golang.org/x/text/transform"
)

const (
	// MaxDepth is how deep values may nest.
	MaxDepth = 32
	// maxToken is the most text that is held for one string.
	maxToken = 64 << 20
)

// WayOut ends the refusal of JSON that is not read.
const WayOut = "save the comparisons as three columns from,to,weight"

// ErrCutShort is the cause of the error for JSON that ends too soon, as the head of a file may.
var ErrCutShort = errors.New("the JSON is cut short")

// opening does not match ballots such as {"A", "B"} > "C", nor a label in brackets. It
// allows for a comment or a Markdown fence, so that the error is about those.
var opening = textual.LazyRegexp(`^\s*(?:(?://|#|\x60{3}).*\n\s*)*(?:(?:\[\s*)*\{\s*(?:"(?:[^"\\]|\\.)*"\s*:|\})|(?:\[\s*){2}|\[\s*\]\s*$)`)

// Opens reports whether a source begins as only JSON does.
func Opens(src *input.Source) bool { return src.Book == nil && opening().Match(src.Head) }

// A Kind is what a value is.
type Kind byte

// The kinds.
const (
	Null   Kind = 'n'
	False  Kind = 'f'
	True   Kind = 't'
	String Kind = '"'
	Number Kind = '0'
	Object Kind = '{'
	Array  Kind = '['
)

// IsScalar reports whether values of a kind hold no others.
func (k Kind) IsScalar() bool { return k != Object && k != Array }

// A Walker stands before a value.
type Walker struct {
	src     *input.Source
	lines   *lineCounter
	decoder *jsontext.Decoder
	scratch []byte
}

// Walk calls read for each value at the top of the source's stream.
func Walk(src *input.Source, read func(*Walker)) {
	w := &Walker{src: src, lines: &lineCounter{text: transform.NewReader(src.Stream, &pythonWords{}), line: 1}}
	w.decoder = jsontext.NewDecoder(w.lines, jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
	for src.Fault == nil && w.decoder.PeekKind() != 0 {
		read(w)
	}
	if src.Fault == nil {
		w.token() // It says why no value follows.
	}
}

// token passes a bracket.
func (w *Walker) token() jsontext.Token {
	token, err := w.decoder.ReadToken()
	w.check(err)
	return token
}

// check places an error of the decoder.
func (w *Walker) check(err error) {
	if err == nil {
		return
	}
	syntax, malformed := errors.AsType[*jsontext.SyntacticError](err)
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF) && malformed:
		w.src.Failf(input.Place{Line: w.Line()}, "%w", ErrCutShort)
	case malformed:
		w.src.Failf(input.Place{Line: w.lines.at(syntax.ByteOffset)}, "this is not valid JSON: %w", syntax.Err)
	case !errors.Is(err, io.EOF):
		w.src.Check(input.Unreadable(w.src.Path, err))
	}
}

// Kind is that of the next value. If that is faulty, it passes for a scalar, and reading it fails.
func (w *Walker) Kind() Kind { return Kind(w.decoder.PeekKind()) }

// Line is that of what was read last.
func (w *Walker) Line() int { return w.lines.at(w.decoder.InputOffset()) }

// Scalar reads a name or a string without its quotes, a number or a truth as written, or
// nothing for null. The text is good until the walker is used again.
func (w *Walker) Scalar() []byte {
	text, err := w.decoder.ReadValue()
	w.check(err)
	if len(w.lines.ahead) > maxToken/64 {
		w.Line() // lets go of the text so far
	}
	switch {
	case err != nil || text[0] == 'n':
		return nil
	case text[0] != '"':
		return asWritten(text)
	case len(text) > 6*maxValue || bytes.IndexByte(text, '\\') < 0: // Prose is not worth unescaping.
		return text[1 : len(text)-1]
	}
	w.scratch, _ = jsontext.AppendUnquote(w.scratch[:0], text) // it mends what it reports, such as half a surrogate pair
	return w.scratch
}

// parts enters an object or an array, and calls read before each value in it, which read must
// pass. The name is good until the walker is used again. line is that of the opening bracket.
func (w *Walker) parts(read func(name []byte)) (line int) {
	named := w.token().Kind() == '{'
	line = w.Line()
	if w.decoder.StackDepth() > MaxDepth+1 {
		w.src.Failf(input.Place{Line: line}, "the JSON is nested over %d deep", MaxDepth)
	}
	for w.src.Fault == nil {
		if next := w.Kind(); next == '}' || next == ']' {
			w.token()
			break
		}
		var name []byte
		if named {
			name = w.Scalar()
		}
		if w.src.Fault == nil {
			read(name)
		}
	}
	return line
}

// Each enters an object or an array, and calls read before each value in it, which read
// must pass. In an array, the name is blank.
func (w *Walker) Each(read func(name string)) { w.parts(func(name []byte) { read(string(name)) }) }

// Skip passes a value.
func (w *Walker) Skip() {
	if w.Kind().IsScalar() {
		w.Scalar()
	} else {
		w.parts(func([]byte) { w.Skip() })
	}
}

// A lineCounter finds the lines of offsets in the text that passes through it.
type lineCounter struct {
	text   io.Reader
	ahead  []byte // what has been read from offset on
	offset int64
	line   int
}

func (c *lineCounter) Read(p []byte) (int, error) {
	if len(c.ahead) > maxToken {
		return 0, errors.New("its JSON goes on for over 64 MiB without the end of a value")
	}
	n, err := c.text.Read(p)
	c.ahead = append(c.ahead, p[:n]...)
	return n, err
}

// at is the line of an offset, or of the greatest so far.
func (c *lineCounter) at(offset int64) int {
	passed := int(min(max(offset-c.offset, 0), int64(len(c.ahead))))
	c.line += bytes.Count(c.ahead[:passed], []byte{'\n'})
	c.ahead = c.ahead[passed:]
	c.offset += int64(passed)
	return c.line
}
