package game

import (
	"bytes"
	"errors"
	"io"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/lop/lop/models/format/internal/input"
)

const (
	maxDepth = 32
	// Longer names and values are prose, such as a prompt, and are not kept.
	maxName, maxValue = 128, 1 << 10
	// maxToken is the most text that is held for one string.
	maxToken = 64 << 20
)

// An object is one that could be a game: at the top level, or in an array. Its fields
// are flat, so that {"score": {"ft": [2, 1]}} has score.ft.1 and score.ft.2.
type object struct {
	line, depth int
	text        []byte // each field's name and value, end to end
	ends        []int
}

func (o *object) fields(yield func(name, value []byte) bool) {
	for i, start := 0, 0; i < len(o.ends); i, start = i+2, o.ends[i+1] {
		if !yield(o.text[start:o.ends[i]], o.text[o.ends[i]:o.ends[i+1]]) {
			return
		}
	}
}

func (o *object) add(name, value []byte) {
	if len(name) <= maxName && len(value) <= maxValue && len(o.ends) < 2*maxColumns {
		o.text = append(append(o.text, name...), value...)
		o.ends = append(o.ends, len(o.text)-len(value), len(o.text))
	}
}

// A walker streams JSON or JSON Lines, and visits each object as it closes. The object
// is good until the visit ends.
type walker struct {
	src     *input.Source
	lines   *lineCounter
	decoder *jsontext.Decoder
	visit   func(*object) error
	open    [maxDepth + 1]object // by depth
	path    []byte
	scratch []byte
}

func walk(src *input.Source, visit func(*object) error) error {
	w := &walker{src: src, lines: &lineCounter{text: src.Stream, line: 1}, visit: visit}
	w.decoder = jsontext.NewDecoder(w.lines, jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
	var err error
	for err == nil {
		err = w.value(nil, 0, true)
	}
	syntax, malformed := errors.AsType[*jsontext.SyntacticError](err)
	_, placed := errors.AsType[*input.Error](err)
	switch {
	case placed:
		return err
	case errors.Is(err, io.ErrUnexpectedEOF) && malformed:
		return src.Errorf(input.Place{Line: w.lines.at(w.decoder.InputOffset())}, "the JSON is cut short")
	case malformed:
		return src.Errorf(input.Place{Line: w.lines.at(syntax.ByteOffset)}, "this is not valid JSON: %w", syntax.Err)
	case errors.Is(err, io.EOF):
		return nil
	}
	return input.Unreadable(src.Path, err)
}

// value reads a value into the object that owns it, if any, under the name path[from:].
// A listed object is its own owner.
func (w *walker) value(owner *object, from int, listed bool) error {
	kind := w.decoder.PeekKind()
	if kind != '{' && kind != '[' {
		text, err := w.scalar()
		if err == nil && owner != nil {
			owner.add(w.path[from:], text)
		}
		return err
	}
	depth := w.decoder.StackDepth()
	if _, err := w.decoder.ReadToken(); err != nil {
		return err
	}
	line := w.lines.at(w.decoder.InputOffset())
	switch {
	case depth > maxDepth:
		return w.src.Errorf(input.Place{Line: line}, "the JSON is nested over %d deep", maxDepth)
	case kind == '[':
		return w.elements(owner, from)
	case !listed:
		return w.members(owner, from)
	}
	o := &w.open[depth]
	*o = object{line, depth, o.text[:0], o.ends[:0]}
	if err := w.members(o, len(w.path)); err != nil {
		return err
	}
	return w.visit(o)
}

func (w *walker) members(owner *object, from int) error {
	for end := len(w.path); w.decoder.PeekKind() != '}'; w.path = w.path[:end] {
		name, err := w.scalar()
		if err != nil {
			return err
		}
		if end > from {
			w.path = append(w.path, '.')
		}
		w.path = append(w.path, name[:min(len(name), maxName+1)]...)
		if err := w.value(owner, from, false); err != nil {
			return err
		}
	}
	_, err := w.decoder.ReadToken()
	return err
}

// elements keeps the first three: enough to tell a pair from a longer list.
func (w *walker) elements(owner *object, from int) error {
	for i, end := int64(1), len(w.path); w.decoder.PeekKind() != ']'; i, w.path = i+1, w.path[:end] {
		if i > 3 {
			owner = nil
		}
		w.path = strconv.AppendInt(append(w.path, '.'), i, 10)
		if err := w.value(owner, from, true); err != nil {
			return err
		}
	}
	_, err := w.decoder.ReadToken()
	return err
}

// scalar is a string without its quotes, a number or a truth as written, or nothing for null.
func (w *walker) scalar() ([]byte, error) {
	text, err := w.decoder.ReadValue()
	if len(w.lines.ahead) > maxToken/64 {
		w.lines.at(w.decoder.InputOffset()) // lets go of the text so far
	}
	switch {
	case err != nil || text[0] == 'n':
		return nil, err
	case text[0] != '"':
		return text, nil
	case len(text) > 6*maxValue || bytes.IndexByte(text, '\\') < 0:
		return text[1 : len(text)-1], nil
	}
	w.scratch, _ = jsontext.AppendUnquote(w.scratch[:0], text) // it mends what it reports, such as half a surrogate pair
	return w.scratch, nil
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
	c.ahead, c.offset = c.ahead[passed:], c.offset+int64(passed)
	return c.line
}
