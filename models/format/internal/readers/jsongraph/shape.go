// Package jsongraph reads graphs in JSON: nodes and links, a list of arcs, or each node
// with its targets.
//
// The head of the file shows its shape. The nodes and arcs are then held in a draft until
// all are known, since only then is it clear whether arcs name nodes by id or by position,
// and whether the file is a graph at all.
package jsongraph

import (
	"bytes"
	"errors"

	"github.com/lop/lop/models/format/internal/readers/game"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/jsonwalk"
)

// A shape is what the top level of a file is.
type shape int

const (
	noGraph  shape = iota
	document       // an object that holds a list of arcs, and perhaps one of nodes
	array          // a list of arcs, or of nodes with their targets
	lines          // the same, as JSON Lines
	mapping        // an object with the targets of each node under its name
	unseen         // an object that goes on past the head, which shows no graph
)

// fewKeys are too few for a mapping that fills the head.
const fewKeys = 8

// A survey is what the head of a file shows.
type survey struct {
	entry
	top    jsonwalk.Value // the first value, as far as the head has it
	cut    bool           // whether the file goes on within that value
	values int            // at the top level
	fault  error

	nodes, arcs bool // whether a document has lists that are so called
	elements    bool // whether it has those of Cytoscape
}

func surveyHead(src *input.Source) *survey {
	s := &survey{}
	head := src.OnlyHead()
	jsonwalk.Walk(head, func(w *jsonwalk.Walker) {
		s.values++
		if s.values > 1 {
			head.Check(errSeen)
			return
		}
		s.top, _ = new(jsonwalk.Tree).Read(w)
	})
	s.fault = head.Fault
	s.cut = errors.Is(s.fault, jsonwalk.ErrCutShort) && !src.Complete
	if s.cut || errors.Is(s.fault, errSeen) {
		s.fault = nil
	}
	return s
}

// errSeen ends a survey at the second value.
var errSeen = errors.New("enough has been seen")

// Claims is sure of JSON in the shape of a graph, unless it holds games. A long object may
// have its graph past the head.
func Claims(src *input.Source) input.Claim {
	opens := jsonwalk.Opens(src)
	bracket := bytes.HasPrefix(bytes.TrimSpace(src.Head), []byte("["))
	if !opens && !bracket || src.Opt.Columns != "" || src.Opt.By != "" {
		return input.Unfit
	}
	s := surveyHead(src)
	found := s.shape()
	switch {
	case found == unseen:
		return input.Plausible
	case found == noGraph, found == mapping && !s.namesOwnKeys(), !opens && !s.isRowOfLines(src), !s.isNodeLink() && game.InJSON(src):
		return input.Unfit
	}
	return input.Certain
}

// isNodeLink reports whether a document has the marks of a graph, and no outcome in its first arc.
func (s *survey) isNodeLink() bool {
	return (s.nodes && s.arcs || s.elements) && s.first(outcome, score).Kind() == jsonwalk.Null
}

// isRowOfLines tells JSON Lines of arrays from other text that begins with a bracket.
func (s *survey) isRowOfLines(src *input.Source) bool {
	head := src.OnlyHead()
	jsonwalk.Walk(head, (*jsonwalk.Walker).Skip)
	return s.values > 1 && s.top.Kind() == jsonwalk.Array && s.top.Len() > 1 && (head.Fault == nil || errors.Is(head.Fault, jsonwalk.ErrCutShort))
}

func (s *survey) shape() shape {
	switch {
	case s.values > 1 && s.isRecord(s.top):
		return lines
	case s.top.Kind() == jsonwalk.Array && s.isRecord(s.top.Part(0)):
		return array
	case s.top.Kind() != jsonwalk.Object:
		return noGraph
	case s.holdsGraph(s.top):
		return document
	case s.isMapping() && (!s.cut || s.top.Len() > fewKeys):
		return mapping
	case s.cut:
		return unseen
	}
	return noGraph
}

// isRecord reports whether a value could be in a list of arcs, or of nodes with their targets.
func (s *survey) isRecord(v jsonwalk.Value) bool {
	if v.Kind() == jsonwalk.Array {
		return v.Len() > 0 && v.Part(0).Kind().IsScalar()
	}
	s.load(v)
	return s.pair(plainEnds) != 0 || s.isElement() || s.identity().Kind() != jsonwalk.Null && s.targets().Kind() != jsonwalk.Null
}

// holdsGraph looks through an object for lists, as [reader.readDocument] will. It leaves the
// first arc of a list that is called one of arcs in the entry.
func (s *survey) holdsGraph(v jsonwalk.Value) (found bool) {
	var arc jsonwalk.Value
	var search func(jsonwalk.Value)
	search = func(v jsonwalk.Value) {
		for member := range v.Parts {
			first, r := member.Part(0), roleOf(string(member.Name()))
			s.load(first)
			s.elements = s.elements || s.isElement() && string(v.Name()) == "elements"
			switch {
			case r == nodeList && (!first.Kind().IsScalar() || s.cut && member.Len() > 0):
				s.nodes, found = true, true
			case r == arcList && (s.pair(anyEnds) != 0 || first.Kind() == jsonwalk.Array), r == adjacency && first.Kind() == jsonwalk.Array:
				s.arcs, found, arc = true, true, first
			case member.Kind() == jsonwalk.Object:
				search(member)
			case string(member.Name()) == graphsName:
				search(first)
			default:
				found = found || s.pair(plainEnds) != 0 || s.isElement()
			}
		}
	}
	search(v)
	s.load(arc)
	return found
}

// isMapping reports whether every member of the top object is a list of targets, or an
// object that gives each target a weight or attributes.
func (s *survey) isMapping() bool {
	for member := range s.top.Parts {
		if member.Kind().IsScalar() && member.Kind() != jsonwalk.Null {
			return false
		}
		for part := range member.Parts {
			if member.Kind() == jsonwalk.Object && part.Kind() != jsonwalk.Number && part.Kind() != jsonwalk.Object && part.Kind() != jsonwalk.Null {
				return false
			}
		}
	}
	return s.top.Len() > 0
}

// namesOwnKeys reports whether some target of a mapping has an entry of its own, or may
// have one past the head.
func (s *survey) namesOwnKeys() bool {
	keys, plain := map[string]bool{}, true
	for member := range s.top.Parts {
		keys[string(member.Name())] = true
	}
	for member := range s.top.Parts {
		for part := range member.Parts {
			name := part.Name()
			if member.Kind() == jsonwalk.Array {
				name = appendID(nil, s.target(part).end)
			}
			if keys[string(name)] {
				return true
			}
			plain = plain && part.Kind().IsScalar()
		}
	}
	return s.cut && plain
}
