package xmlscan

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/lop/lop/internal/base/textual"
)

// maxDepth is how deep elements may nest.
const maxDepth = 200

var declaration = textual.LazyRegexp(`^\s*<\?xml[^>]*encoding=["']([^"']+)`)

// Encoding is the one that the head of a document declares, or blank for none and for Unicode.
func Encoding(head []byte) string {
	m := declaration().FindSubmatch(head)
	if m == nil || strings.HasPrefix(strings.ToLower(string(m[1])), "utf") {
		return ""
	}
	return string(m[1])
}

// An Element is the one at whose start a walk stands. Its tag is good until the walk moves on.
type Element struct {
	*Scanner
	open []opening
}

type opening struct {
	name xml.Name
	line int
}

// Walk visits the start of each element, but for those that a visit consumes. A document that
// is not whole and well formed gives a [*Fault]. Entities are never expanded.
func Walk(r io.Reader, visit func(*Element) error) error {
	e := &Element{Scanner: New(r)}
	if err := e.Within(visit); !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}

// step moves on by a token, and keeps track of the elements that are open.
func (e *Element) step() error {
	err, depth := e.Next(), len(e.open)
	syntax, faulty := errors.AsType[*xml.SyntaxError](err)
	switch {
	case depth > 0 && (errors.Is(err, io.EOF) || faulty && syntax.Msg == "unexpected EOF"):
		return fault(e.open[depth-1].line, "it is cut short within <%.40s>", e.open[depth-1].name.Local)
	case faulty:
		return fault(syntax.Line, "the XML is faulty: %s", syntax.Msg)
	case err != nil:
		return err
	case e.Kind == Start && depth == maxDepth:
		return fault(e.Line, "elements nest deeper than the limit of %d", maxDepth)
	case e.Kind == Start:
		e.open = append(e.open, opening{e.Tag.Name, e.Line})
	case e.Kind == End && (depth == 0 || e.open[depth-1].name != e.Tag.Name):
		return fault(e.Line, "the XML is faulty: </%.40s> closes no element", e.Name())
	case e.Kind == End:
		e.open = e.open[:depth-1]
	}
	return nil
}

// A Fault is an error of the XML itself.
type Fault struct {
	error
	Line int
}

func fault(line int, message string, args ...any) error {
	return &Fault{fmt.Errorf(message, args...), line}
}

// Within consumes the element, and visits those inside it.
func (e *Element) Within(visit func(*Element) error) (err error) {
	for depth := len(e.open); err == nil && len(e.open) >= depth; {
		err = e.step()
		if err == nil && e.Kind == Start {
			err = visit(e)
		}
	}
	return err
}

// Content consumes the element, and appends its text to out.
func (e *Element) Content(out []byte) (_ []byte, err error) {
	for depth := len(e.open); err == nil && len(e.open) >= depth; {
		err = e.step()
		if err == nil && e.Kind == Text {
			out = append(out, e.Text...)
		}
	}
	return out, err
}

// Name has no namespace.
func (e *Element) Name() string { return e.Tag.Name.Local }

// IsIn reports whether the element's parent has a name.
func (e *Element) IsIn(parent string) bool {
	return len(e.open) > 1 && e.open[len(e.open)-2].name.Local == parent
}

// Attr is the value of an attribute by its exact name, or else in any letter case or namespace.
func (e *Element) Attr(name string) (value string) {
	for _, a := range e.Tag.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value
		}
		if len(a.Name.Local) == len(name) && strings.EqualFold(a.Name.Local, name) {
			value = a.Value
		}
	}
	return value
}
