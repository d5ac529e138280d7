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

// Walk calls read for each value at the top of a text, which is the source's stream or its
// head. It places the faults of the JSON.
func Walk(src *input.Source, text io.Reader, read func(*Walker) error) error {
	w := &Walker{src: src, lines: &lineCounter{text: transform.NewReader(text, &pythonWords{}), line: 1}}
	w.decoder = jsontext.NewDecoder(w.lines, jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
	var err error
	for err == nil && w.decoder.PeekKind() != 0 {
		err = read(w)
	}
	if err == nil {
		_, err = w.decoder.ReadToken() // It says why no value follows.
	}
	syntax, malformed := errors.AsType[*jsontext.SyntacticError](err)
	_, placed := errors.AsType[*input.Error](err)
	switch {
	case placed:
		return err
	case errors.Is(err, io.ErrUnexpectedEOF) && malformed:
		return src.Errorf(input.Place{Line: w.Line()}, "%w", ErrCutShort)
	case malformed:
		return src.Errorf(input.Place{Line: w.lines.at(syntax.ByteOffset)}, "this is not valid JSON: %w", syntax.Err)
	case errors.Is(err, io.EOF):
		return nil
	}
	return input.Unreadable(src.Path, err)
}

// Kind is that of the next value. If that is faulty, it passes for a scalar, and reading it fails.
func (w *Walker) Kind() Kind { return Kind(w.decoder.PeekKind()) }

// Line is that of what was read last.
func (w *Walker) Line() int { return w.lines.at(w.decoder.InputOffset()) }

// Scalar reads a name or a string without its quotes, a number or a truth as written, or
// nothing for null. The text is good until the walker is used again.
func (w *Walker) Scalar() ([]byte, error) {
	text, err := w.decoder.ReadValue()
	if len(w.lines.ahead) > maxToken/64 {
		w.Line() // lets go of the text so far
	}
	switch {
	case err != nil || text[0] == 'n':
		return nil, err
	case text[0] != '"':
		return asWritten(text), nil
	case len(text) > 6*maxValue || bytes.IndexByte(text, '\\') < 0: // Prose is not worth unescaping.
		return text[1 : len(text)-1], nil
	}
	w.scratch, _ = jsontext.AppendUnquote(w.scratch[:0], text) // it mends what it reports, such as half a surrogate pair
	return w.scratch, nil
}

// parts enters an object or an array, and calls read before each value in it, which read must
// pass. The name is good until the walker is used again. line is that of the opening bracket.
func (w *Walker) parts(read func(name []byte) error) (line int, _ error) {
	opening, err := w.decoder.ReadToken()
	if err != nil {
		return 0, err
	}
	line, named := w.Line(), opening.Kind() == '{'
	if w.decoder.StackDepth() > MaxDepth+1 {
		return line, w.src.Errorf(input.Place{Line: line}, "the JSON is nested over %d deep", MaxDepth)
	}
	for next := w.Kind(); next != '}' && next != ']'; next = w.Kind() {
		var name []byte
		if named {
			name, err = w.Scalar()
		}
		if err == nil {
			err = read(name)
		}
		if err != nil {
			return line, err
		}
	}
	_, err = w.decoder.ReadToken()
	return line, err
}

// Each enters an object or an array, and calls read before each value in it, which read
// must pass. In an array, the name is blank.
func (w *Walker) Each(read func(name string) error) error {
	_, err := w.parts(func(name []byte) error { return read(string(name)) })
	return err
}

// Skip passes a value.
func (w *Walker) Skip() error {
	if w.Kind().IsScalar() {
		_, err := w.Scalar()
		return err
	}
	return w.Each(func(string) error { return w.Skip() })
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
