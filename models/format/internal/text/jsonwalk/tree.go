package jsonwalk

import "github.com/lop/lop/models/format/internal/text/input"

// maxTree is the most bytes of text in a tree, and four times its most values.
const maxTree = maxToken

// A Tree holds one value with all that is in it. It keeps its memory for the next.
type Tree struct {
	text  []byte
	nodes []node // each before those within it
}

// A node has the name text[name:value] and, for a scalar, the text text[value:end].
type node struct {
	name, value, end int32
	next             int32 // the first node that is not within it
	kind             Kind
}

// A Value is a part of a tree. The zero Value is null.
type Value struct {
	tree *Tree
	at   int32
}

// Read fills a tree with the next value, and gives the line where that begins. After a
// fault the tree holds what came before it.
func (t *Tree) Read(w *Walker) (_ Value, line int) {
	t.text, t.nodes = t.text[:0], t.nodes[:0]
	line = t.add(w, nil)
	if line == 0 {
		line = w.Line()
	}
	return Value{t, 0}, line
}

// add reads a value that has a name, if it is a member of an object.
func (t *Tree) add(w *Walker, name []byte) (line int) {
	if len(t.text) > maxTree || len(t.nodes) > maxTree/4 {
		w.src.Failf(input.Place{Line: w.Line()}, "one entry of a list goes on for over %d MiB", maxTree>>20)
	}
	at := len(t.nodes)
	t.text = append(t.text, name...)
	kind := w.Kind()
	start := int32(len(t.text))
	t.nodes = append(t.nodes, node{name: start - int32(len(name)), value: start, end: start, kind: kind})
	if kind.IsScalar() {
		t.text = append(t.text, w.Scalar()...)
		t.nodes[at].end = int32(len(t.text))
		if w.src.Fault != nil {
			t.nodes[at].kind = Null
		}
	} else {
		line = w.parts(func(name []byte) { t.add(w, name) })
	}
	t.nodes[at].next = int32(len(t.nodes))
	return line
}

// node is the value's own, with the text that it points into.
func (v Value) node() (node, []byte) {
	if v.tree == nil {
		return node{kind: Null}, nil
	}
	return v.tree.nodes[v.at], v.tree.text
}

// Kind is what the value is.
func (v Value) Kind() Kind {
	n, _ := v.node()
	return n.kind
}

// Name is that of a member of an object.
func (v Value) Name() []byte {
	n, text := v.node()
	return text[n.name:n.value:n.value]
}

// Text is that of a scalar, as [Walker.Scalar] gives it.
func (v Value) Text() []byte {
	n, text := v.node()
	return text[n.value:n.end:n.end]
}

// Parts yields the members of an object, or the elements of an array.
func (v Value) Parts(yield func(Value) bool) {
	n, _ := v.node()
	for at := v.at + 1; at < n.next; at = v.tree.nodes[at].next {
		if !yield(Value{v.tree, at}) {
			return
		}
	}
}

// Part is the part at a position from 0, or null.
func (v Value) Part(position int) Value {
	for part := range v.Parts {
		if position == 0 {
			return part
		}
		position--
	}
	return Value{}
}

// Len counts the parts.
func (v Value) Len() (count int) {
	for range v.Parts {
		count++
	}
	return count
}
