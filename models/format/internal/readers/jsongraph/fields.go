package jsongraph

import (
	"bytes"
	"math/bits"
	"slices"
	"strings"

	"github.com/lop/lop/models/format/internal/readers/graph"
	"github.com/lop/lop/models/format/internal/text/jsonwalk"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// A role is what the name of a field says that it holds.
type role uint8

const (
	attribute role = iota

	// Of a node. Where several could name it, the earlier role is preferred.
	nodeID
	nodeKey
	nodeName
	nodeLabel
	targetList

	// Of an edge or a graph.
	directedFlag
	undirectedFlag
	typeWord
	outcome // it could change who won
	score   // it is an outcome unless it is one number

	wrapper   // an object that holds more fields of its owner
	nodeList  // of a graph
	arcList   // of a graph
	adjacency // networkx's targets, by the position of their source
)

// roleWords are by role. Where a name has several meanings, the earlier role counts.
var roleWords = [...]*vocabulary.Meaning{
	nodeID: vocabulary.NodeID, nodeKey: vocabulary.NodeKey, nodeName: vocabulary.NodeName, nodeLabel: vocabulary.NodeLabel,
	targetList: vocabulary.Targets, directedFlag: vocabulary.Directed, undirectedFlag: vocabulary.Undirected, typeWord: vocabulary.EdgeType,
	outcome: vocabulary.Deciding, score: vocabulary.Score,
	wrapper: vocabulary.Attributes, nodeList: vocabulary.Nodes, arcList: vocabulary.Arcs, adjacency: vocabulary.Adjacency,
}

// endPairs name the two ends of an arc, as they are or with one of endSuffixes. The pairs
// from vaguePairs on could be anything, and count only in a list that is called one of arcs.
var (
	endPairs = [16][2]string{
		{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"src", "target"},
		{"source", "destination"}, {"source", "dest"}, {"origin", "destination"}, {"parent", "child"},
		{"caller", "callee"}, {"sender", "recipient"}, {"winner", "loser"},
		{"start", "end"}, {"u", "v"}, {"v", "w"},
	}
	endSuffixes = [4]string{"", "id", "node", "name"}
)

const vaguePairs = 13

// An endSet has a bit for each pair with each suffix, the preferred ones lowest.
type endSet uint64

const (
	anyEnds   = ^endSet(0)
	plainEnds = endSet(1<<vaguePairs-1) * 0x0001_0001_0001_0001
)

// A meaning is all that the name of a field may stand for.
type meaning struct {
	role
	ends [2]endSet // the pairs in which it is the source, and the target
	// exact is true of "source", which a format fixes, and false of "Source", which may be the user's.
	exact bool
}

func roleOf(name string) role {
	return role(1 + slices.IndexFunc(roleWords[1:], func(words *vocabulary.Meaning) bool { return words.Matches(name) }))
}

func meaningOf(name string) meaning {
	word := vocabulary.Squash(name)
	m := meaning{role: roleOf(name), exact: name == word}
	for s, suffix := range endSuffixes {
		stem, ok := strings.CutSuffix(word, suffix)
		for p, pair := range endPairs {
			side := slices.Index(pair[:], stem)
			if ok && side >= 0 {
				m.ends[side] |= 1 << (s*len(endPairs) + p)
			}
		}
	}
	return m
}

// A field is a member of an object, or of a wrapper in it such as Cytoscape's "data".
type field struct {
	jsonwalk.Value
	meaning
	wrapper jsonwalk.Value // null if there is none
}

func (f *field) isWrapped() bool { return f.wrapper.Kind() != jsonwalk.Null }

// isCalled accepts the field's name in any case, with or without its wrapper's before a dot.
func (f *field) isCalled(name string) bool {
	outer, inner, dotted := strings.Cut(name, ".")
	return strings.EqualFold(string(f.Name()), name) ||
		dotted && strings.EqualFold(string(f.wrapper.Name()), outer) && strings.EqualFold(string(f.Name()), inner)
}

// An entry is the fields of one object. It remembers the names that it has met.
type entry struct {
	fields   []field
	meanings map[string]meaning
	byID     bool // whether a target's id names it, whatever else it holds, as in networkx's adjacency
}

// mostMeanings bounds the names that are remembered, since a file may never repeat one.
const mostMeanings = 1000

// load takes the fields of a value, of which only an object has any.
func (e *entry) load(v jsonwalk.Value) {
	e.fields = e.fields[:0]
	if v.Kind() != jsonwalk.Object {
		return
	}
	for member := range v.Parts {
		e.fields = append(e.fields, field{Value: member, meaning: e.meaning(member.Name())})
	}
	for _, f := range e.fields {
		if f.role != wrapper || f.Kind() != jsonwalk.Object {
			continue
		}
		for member := range f.Parts {
			e.fields = append(e.fields, field{member, e.meaning(member.Name()), f.Value})
		}
	}
}

func (e *entry) meaning(name []byte) meaning {
	m, known := e.meanings[string(name)]
	if known {
		return m
	}
	if e.meanings == nil || len(e.meanings) == mostMeanings {
		e.meanings = map[string]meaning{}
	}
	m = meaningOf(string(name))
	e.meanings[string(name)] = m
	return m
}

// find is the first field that passes a test, or null. One whose name is exact goes before
// the others within the same object.
func (e *entry) find(test func(*field) bool) (found field) {
	for i := range e.fields {
		f := &e.fields[i]
		if test(f) && (found.Kind() == jsonwalk.Null || f.exact && !found.exact && f.wrapper == found.wrapper) {
			found = *f
		}
	}
	return found
}

// first is the value of the first of some roles that a field has, or null. An id among the
// attributes yields to a key beside them, by which graphology knows a node.
func (e *entry) first(wanted ...role) jsonwalk.Value {
	var found field
	for _, r := range wanted {
		f := e.find(func(f *field) bool { return f.role == r })
		if found.Kind() == jsonwalk.Null || r == nodeKey && f.Kind() != jsonwalk.Null && found.isWrapped() && !f.isWrapped() {
			found = f
		}
	}
	return found.Value
}

// identity is what an object calls a node by, or null.
func (e *entry) identity() jsonwalk.Value { return e.first(nodeID, nodeKey, nodeName, nodeLabel) }

// pair is the best of some pairs whose two ends the object has, or 0. Its own fields go
// before those in a wrapper.
func (e *entry) pair(among endSet) endSet {
	var sources, targets endSet
	for i := range e.fields {
		if sources&targets&among != 0 && e.fields[i].isWrapped() && !e.fields[i-1].isWrapped() {
			break
		}
		sources |= e.fields[i].ends[0]
		targets |= e.fields[i].ends[1]
	}
	return endSet(1) << bits.TrailingZeros64(uint64(sources&targets&among))
}

// end is the field that holds one side of a pair, or null.
func (e *entry) end(pair endSet, side int) jsonwalk.Value {
	return e.find(func(f *field) bool { return f.ends[side]&pair != 0 }).Value
}

// targets is the array in which a node lists them, or null.
func (e *entry) targets() jsonwalk.Value {
	return e.find(func(f *field) bool {
		return f.Kind() == jsonwalk.Array && (f.role == targetList || f.role == arcList || f.ends[1]&1 != 0)
	}).Value
}

// isElement reports whether the object is a node in Cytoscape's one list of nodes and edges.
func (e *entry) isElement() bool {
	return slices.ContainsFunc(e.fields, func(f field) bool { return f.role == nodeID && string(f.wrapper.Name()) == "data" })
}

// directionOf reads a field that may give one.
func directionOf(r role, text []byte) graph.Direction {
	is := func(word string) bool { return len(text) == len(word) && bytes.EqualFold(text, []byte(word)) }
	switch {
	case r == directedFlag && (is("true") || is("1")), r == undirectedFlag && is("false"), r == typeWord && is("directed"):
		return graph.Directed
	case r == directedFlag && (is("false") || is("0")), r == undirectedFlag && is("true"), r == typeWord && is("undirected"):
		return graph.Undirected
	}
	return graph.Unstated
}

// appendID writes a value as the id of a node. An array is written as Python writes the
// tuple that it came from, and a whole number without a fraction of zero.
func appendID(id []byte, v jsonwalk.Value) []byte {
	if v.Kind() == jsonwalk.Number {
		return append(id, bytes.TrimSuffix(v.Text(), []byte(".0"))...)
	}
	if v.Kind() != jsonwalk.Array {
		return append(id, v.Text()...)
	}
	id = append(id, '(')
	count := 0
	for part := range v.Parts {
		if count > 0 {
			id = append(id, ", "...)
		}
		count++
		if part.Kind() == jsonwalk.String {
			id = append(append(append(id, '\''), part.Text()...), '\'')
		} else {
			id = appendID(id, part)
		}
	}
	if count == 1 {
		id = append(id, ',')
	}
	return append(id, ')')
}
