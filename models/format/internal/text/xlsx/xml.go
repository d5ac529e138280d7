package xlsx

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/raw"
	"golang.org/x/text/encoding/htmlindex"
)

// maxDepth is several times the nesting of any spreadsheet's XML.
const maxDepth = 100

// An element is where a walk through a part stands. Names have no namespace, so that
// the strict and the transitional schemas read alike.
type element struct {
	name       string
	attributes []xml.Attr
	decoder    *xml.Decoder
	open       []string
}

// walk visits the start of each element of a part, but for those that a visit consumes.
// It fails unless the part is whole and well formed. Entities are never expanded.
func (b *Book) walk(ctx context.Context, part string, visit func(*element) error) error {
	file := b.parts[part]
	if file == nil {
		return fmt.Errorf("the part %q is missing", part)
	}
	r, err := file.Open()
	if err != nil {
		return fmt.Errorf("%s: %w", file.Name, err)
	}
	defer func() { _ = r.Close() }()
	e := &element{decoder: xml.NewDecoder(raw.Stoppable(ctx, r))}
	e.decoder.CharsetReader = func(name string, r io.Reader) (io.Reader, error) {
		encoding, err := htmlindex.Get(name)
		if err != nil {
			return nil, err
		}
		return encoding.NewDecoder().Reader(r), nil
	}
	for err == nil && len(e.open) == 0 {
		_, _, err = e.next()
	}
	if err == nil {
		err = e.within(visit)
	}
	if err == nil {
		_, err = io.Copy(io.Discard, raw.Stoppable(ctx, r)) // which compares the checksum
	}
	if err != nil {
		return fmt.Errorf("%s: %w", file.Name, err)
	}
	return nil
}

// next moves on by a token, which may start an element or be text.
func (e *element) next() (started bool, text []byte, err error) {
	token, err := e.decoder.RawToken()
	switch t := token.(type) {
	case xml.StartElement:
		e.name = t.Name.Local
		e.attributes = t.Attr
		e.open = append(e.open, t.Name.Local)
		if len(e.open) > maxDepth {
			return false, nil, fmt.Errorf("it is nested over %d deep", maxDepth)
		}
		return true, nil, nil
	case xml.EndElement:
		if len(e.open) == 0 || e.open[len(e.open)-1] != t.Name.Local {
			return false, nil, fmt.Errorf("</%.40s> closes no such element", t.Name.Local)
		}
		e.open = e.open[:len(e.open)-1]
	case xml.CharData:
		return false, t, nil
	}
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); errors.Is(err, io.EOF) || ok && syntax.Msg == "unexpected EOF" {
		err = errors.New("it is cut short")
	}
	return false, nil, err
}

// within consumes the current element, and visits those inside it.
func (e *element) within(visit func(*element) error) error {
	for depth := len(e.open); len(e.open) >= depth; {
		started, _, err := e.next()
		if started {
			err = visit(e)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// text consumes the current element, and appends its text to out.
func (e *element) text(out []byte) ([]byte, error) {
	for depth := len(e.open); len(e.open) >= depth; {
		_, text, err := e.next()
		if err != nil {
			return nil, err
		}
		out = append(out, text...)
	}
	return out, nil
}

// richText is text for a string that may be in several runs, and have a guide to its
// pronunciation, which is no part of it.
func (e *element) richText(out []byte) ([]byte, error) {
	err := e.within(func(e *element) (err error) {
		switch e.name {
		case "t":
			out, err = e.text(out)
		case "rPh":
			_, err = e.text(nil)
		}
		return err
	})
	return unescape(out), err
}

var escaped = textual.LazyRegexp(`_x[0-9A-Fa-f]{4}_`)

// unescape restores the characters that XML cannot hold, which are written as _x000D_.
func unescape(text []byte) []byte {
	if !bytes.Contains(text, []byte("_x")) {
		return text
	}
	return escaped().ReplaceAllFunc(text, func(code []byte) []byte {
		r, _ := strconv.ParseUint(string(code[2:6]), 16, 16)
		return []byte(string(rune(r)))
	})
}

func (e *element) attribute(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (e *element) flag(name string) bool {
	value := e.attribute(name)
	return value == "1" || value == "true"
}
