package jsonwalk

import (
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
	visit func(*Row)
	open  [MaxDepth + 2]Row // by depth
	path  []byte
}

// Rows walks the source's stream, and visits each row as it closes. The row is good until the visit ends.
func Rows(src *input.Source, visit func(*Row)) {
	f := &flattener{visit: visit}
	Walk(src, func(w *Walker) {
		f.Walker = w
		f.value(nil, 0, true)
	})
}

// value reads a value into the row that owns it, if any, under the name path[from:].
// A listed object is its own owner.
func (f *flattener) value(owner *Row, from int, listed bool) {
	switch kind := f.Kind(); {
	case kind.IsScalar():
		text := f.Scalar()
		if owner != nil {
			owner.add(f.path[from:], text)
		}
	case kind == Array || !listed:
		f.within(owner, from)
	default:
		depth := f.decoder.StackDepth()
		r := &f.open[depth]
		*r = Row{0, depth, r.text[:0], r.ends[:0]}
		r.Line = f.within(r, len(f.path))
		if f.src.Fault == nil {
			f.visit(r)
		}
	}
}

// within reads the parts of a value. Of an array, the owner keeps the first three: enough to
// tell a pair from a longer list.
func (f *flattener) within(owner *Row, from int) (line int) {
	isArray, end, position := f.Kind() == Array, len(f.path), int64(0)
	line = f.parts(func(name []byte) {
		f.path = f.path[:end]
		if isArray || end > from {
			f.path = append(f.path, '.')
		}
		if isArray {
			position++
			f.path = strconv.AppendInt(f.path, position, 10)
		}
		if position > 3 {
			owner = nil
		}
		f.path = append(f.path, name[:min(len(name), maxName+1)]...)
		f.value(owner, from, isArray)
	})
	f.path = f.path[:end]
	return line
}
