package jsonwalk

import (
	"io"
	"slices"
	"strconv"

	"github.com/lop/lop/models/format/internal/text/input"
)

const (
	// MaxFields is the most fields that a row keeps.
	MaxFields = 500
	// Longer names and values are prose, such as a prompt, and are not kept in a row.
	maxName, maxValue = 128, 1 << 10
)

// A Row is an object at the top level, or in an array. Its fields are flat, so that
// {"score": {"ft": [2, 1]}} has score.ft.1 and score.ft.2.
type Row struct {
	Line, Depth int
	text        []byte // each field's name and value, end to end
	ends        []int
}

// Fields yields the name and the value of each field.
func (r *Row) Fields(yield func(name, value []byte) bool) {
	for i, start := 0, 0; i < len(r.ends); i, start = i+2, r.ends[i+1] {
		if !yield(r.text[start:r.ends[i]], r.text[r.ends[i]:r.ends[i+1]]) {
			return
		}
	}
}

// Clone is a copy that outlasts the visit.
func (r *Row) Clone() *Row { return &Row{r.Line, r.Depth, slices.Clone(r.text), slices.Clone(r.ends)} }

func (r *Row) add(name, value []byte) {
	if len(name) <= maxName && len(value) <= maxValue && len(r.ends) < 2*MaxFields {
		r.text = append(append(r.text, name...), value...)
		r.ends = append(r.ends, len(r.text)-len(value), len(r.text))
	}
}

// A flattener makes rows of what a walker passes.
type flattener struct {
	*Walker
	visit func(*Row) error
	open  [MaxDepth + 1]Row // by depth
	path  []byte
}

// Rows walks a text, and visits each row as it closes. The row is good until the visit ends.
func Rows(src *input.Source, text io.Reader, visit func(*Row) error) error {
	f := &flattener{visit: visit}
	return Walk(src, text, func(w *Walker) error {
		f.Walker = w
		return f.value(nil, 0, true)
	})
}

// value reads a value into the row that owns it, if any, under the name path[from:].
// A listed object is its own owner.
func (f *flattener) value(owner *Row, from int, listed bool) error {
	kind := f.Kind()
	if kind.IsScalar() {
		text, err := f.Scalar()
		if err == nil && owner != nil {
			owner.add(f.path[from:], text)
		}
		return err
	}
	depth := f.decoder.StackDepth()
	line, err := f.Enter()
	switch {
	case err != nil:
		return err
	case kind == Array:
		return f.elements(owner, from)
	case !listed:
		return f.members(owner, from)
	}
	r := &f.open[depth]
	*r = Row{line, depth, r.text[:0], r.ends[:0]}
	if err := f.members(r, len(f.path)); err != nil {
		return err
	}
	return f.visit(r)
}

func (f *flattener) members(owner *Row, from int) error {
	for end := len(f.path); f.More(); f.path = f.path[:end] {
		name, err := f.Scalar()
		if err != nil {
			return err
		}
		if end > from {
			f.path = append(f.path, '.')
		}
		f.path = append(f.path, name[:min(len(name), maxName+1)]...)
		if err := f.value(owner, from, false); err != nil {
			return err
		}
	}
	return f.Leave()
}

// elements keeps the first three: enough to tell a pair from a longer list.
func (f *flattener) elements(owner *Row, from int) error {
	for i, end := int64(1), len(f.path); f.More(); i, f.path = i+1, f.path[:end] {
		if i > 3 {
			owner = nil
		}
		f.path = strconv.AppendInt(append(f.path, '.'), i, 10)
		if err := f.value(owner, from, true); err != nil {
			return err
		}
	}
	return f.Leave()
}
