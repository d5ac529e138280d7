package xmlscan

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/faults"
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
	*faults.Keeper
	open []opening
}

type opening struct {
	name xml.Name
	line int
}

// Walk visits the start of each element, but for those that a visit consumes, until there is a fault. That
// of a document that cannot be read whole and well formed is a [*Fault]. Entities are never expanded.
func Walk(r io.Reader, keeper *faults.Keeper, visit func(*Element)) {
	(&Element{Scanner: New(r), Keeper: keeper}).Within(visit)
}

// step moves on by a token if it can, and keeps track of the elements that are open.
func (e *Element) step() bool {
	err, depth := e.Next(), len(e.open)
	syntax, faulty := errors.AsType[*xml.SyntaxError](err)
	switch {
	case depth > 0 && (errors.Is(err, io.EOF) || faulty && syntax.Msg == "unexpected EOF"):
		e.failf(e.open[depth-1].line, "it is cut short within <%.40s>", e.open[depth-1].name.Local)
	case faulty:
		e.failf(syntax.Line, "the XML is faulty: %s", syntax.Msg)
	case errors.Is(err, io.EOF):
		return false
	case err != nil:
		e.failf(0, "%w", err)
	case e.Kind == Start && depth == maxDepth:
		e.failf(e.Line, "elements nest deeper than the limit of %d", maxDepth)
	case e.Kind == Start:
		e.open = append(e.open, opening{e.Tag.Name, e.Line})
	case e.Kind == End && (depth == 0 || e.open[depth-1].name != e.Tag.Name):
		e.failf(e.Line, "the XML is faulty: </%.40s> closes no element", e.Name())
	case e.Kind == End:
		e.open = e.open[:depth-1]
	}
	return e.Fault == nil
}

// A Fault is an error of the XML itself.
type Fault struct {
	error
	Line int
}

func (f *Fault) Unwrap() error { return f.error }

func (e *Element) failf(line int, message string, args ...any) {
	e.Check(&Fault{fmt.Errorf(message, args...), line})
}

// Within consumes the element, and visits those inside it.
func (e *Element) Within(visit func(*Element)) {
	for depth := len(e.open); len(e.open) >= depth && e.step(); {
		if e.Kind == Start {
			visit(e)
		}
	}
}

// Content consumes the element, and appends its text to out.
func (e *Element) Content(out []byte) []byte {
	for depth := len(e.open); len(e.open) >= depth && e.step(); {
		if e.Kind == Text {
			out = append(out, e.Text...)
		}
	}
	return out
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
