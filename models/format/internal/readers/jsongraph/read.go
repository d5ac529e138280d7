package jsongraph

import (
	"cmp"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/readers/graph"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/jsonwalk"
)

// graphsName is where the JSON Graph Format keeps a list of graphs.
const graphsName = "graphs"

// A reader streams the lists of a file into a draft, an entry at a time.
type reader struct {
	draft
	entry
	walker *jsonwalk.Walker
	tree   jsonwalk.Tree
	copied entry  // a node that stands for an end
	id     []byte // room to spell one in

	ends     endSet // the fields that the first arc has its ends in
	filter   *input.Filter
	lists    int // of nodes and of arcs, so far
	nodeLine int // where the list of nodes begins, or 0

	namesakes       map[string]bool // the ids that one node has as a number, and another as a text
	weighed, valued bool            // whether some arc is weighed by its "weight", and some by its "value"
	textValue       error           // about the first "value" that would weigh an arc, but is no number
}

// Read reads one graph. Items are labelled by their label or name, or else their id. It takes
// time and memory in proportion to the nodes and arcs.
func Read(src *input.Source) (*models.Instance, error) {
	src.Separator = ',' // so that a point is the decimal mark
	s := surveyHead(src)
	asGiven := *src // A graph keeps the case of its names, but the tests need not.
	r := &reader{filter: asGiven.Filter()}
	r.draft = draft{Declared: graph.NewDeclared(src), src: src, shape: s.shape()}
	if r.shape == noGraph {
		s.load(s.top)
		if s.pair(plainEnds) == 0 {
			r.refuse(0, "this JSON has no nodes and links, no list of arcs and no lists of targets")
			return nil, cmp.Or(s.fault, r.Fault)
		}
		r.shape = lines // of which there is only one
	}
	jsonwalk.Walk(src, r.readTop)
	r.Check(cmp.Or(r.filterFault(), r.settleWeights()))
	return r.instance()
}

func (r *reader) readTop(w *jsonwalk.Walker) {
	second := r.walker != nil
	r.walker = w
	switch {
	case r.shape == lines:
		r.readEntry(r.addRecord)
	case second:
		w.Skip()
		r.Failf(w.Line(), "a second graph ends here, but a file may hold only one")
	case r.shape == array:
		w.Each(func(string) { r.readEntry(r.addRecord) })
	case r.shape == mapping:
		r.readList(r.addKeyedTargets)
	default:
		r.readDocument()
		if r.listLine == 0 {
			r.Check(input.Suggest(r.Errorf(0, "this JSON has no list of links or edges: "+jsonwalk.WayOut), input.Reading{From: "matches"}))
		}
	}
}

// readEntry reads a value whole, and hands it on with its line.
func (r *reader) readEntry(add func(v jsonwalk.Value, line int)) {
	v, line := r.tree.Read(r.walker)
	if r.Fault == nil {
		add(v, line)
	}
}

// readList hands on each entry of an array, or of an object with its name.
func (r *reader) readList(add func(name string, v jsonwalk.Value, line int)) {
	r.walker.Each(func(name string) { r.readEntry(func(v jsonwalk.Value, line int) { add(name, v, line) }) })
}

// readDocument reads the lists in an object and in the objects within it. What it says of
// direction counts only if it holds a list: a layout's settings may say anything.
func (r *reader) readDocument() {
	before, stated := r.lists, graph.Unstated
	r.walker.Each(func(name string) {
		if !r.walker.Kind().IsScalar() && name != "options" {
			r.readMember(name)
			return
		}
		r.readEntry(func(v jsonwalk.Value, _ int) {
			r.networkX = r.networkX || name == "multigraph"
			stated = cmp.Or(stated, directionOf(roleOf(name), v.Text()))
			for option := range v.Parts {
				stated = cmp.Or(stated, directionOf(roleOf(string(option.Name())), option.Text()))
			}
		})
	})
	if r.lists > before {
		r.direction = cmp.Or(r.direction, stated)
	}
}

// readMember reads an array or an object of a document.
func (r *reader) readMember(name string) {
	role := roleOf(name)
	isArray := r.walker.Kind() == jsonwalk.Array
	switch {
	case role == nodeList:
		r.readNodes()
	case role == arcList, role == adjacency && isArray:
		r.readArcs(name)
	case !isArray:
		r.readDocument()
	case name == graphsName:
		r.walker.Each(func(string) {
			if r.walker.Kind() != jsonwalk.Object {
				r.walker.Skip()
			} else {
				r.readDocument()
			}
		})
	default:
		r.readOtherList(name)
	}
}

func (r *reader) readNodes() {
	line := r.walker.Line()
	if r.nodeLine > 0 {
		r.Failf(line, "a second list of nodes begins here, but a file may hold only one graph")
	}
	r.nodeLine = line
	r.lists++
	r.readList(r.addNode)
	r.namesakes = r.quoteNamesakes()
	if len(r.namesakes) > 0 && r.arcs.Count > 0 {
		r.Failf(line, "some ids differ only in their quotes, so the nodes must come before the arcs")
	}
}

// readArcs reads a list whose name says that it holds arcs.
func (r *reader) readArcs(listName string) {
	r.beginArcs(listName, r.walker.Line())
	r.called = true
	r.byID = roleOf(listName) == adjacency
	position := 0
	r.readList(func(name string, v jsonwalk.Value, line int) {
		position++
		switch {
		case r.byID:
			r.addTargets(nodeAt(position-1), v, line)
		case name != "" && v.Kind() == jsonwalk.Array:
			r.addTargets(r.mention([]byte(name), line), v, line)
		default:
			r.addRecord(v, line)
		}
	})
}

func (r *reader) beginArcs(name string, line int) {
	if r.listLine > 0 {
		r.Failf(line, "%q is a second list of arcs, after %q, but a file may hold only one graph", name, r.listName)
	}
	r.listName, r.listLine = name, line
	r.lists++
}

// readOtherList reads an array of any name, if its first entry is an arc or one of
// Cytoscape's elements. Lists that are named after the source of their arcs count as one.
func (r *reader) readOtherList(name string) {
	first, taken := true, false
	r.walker.Each(func(string) {
		if !first && !taken {
			r.walker.Skip()
			return
		}
		r.readEntry(func(v jsonwalk.Value, line int) {
			if first {
				first = false
				taken = r.opensArcs(name, v, line)
			}
			if taken {
				r.addRecord(v, line)
			}
		})
	})
}

func (r *reader) opensArcs(name string, first jsonwalk.Value, line int) bool {
	r.load(first)
	pair := r.pair(plainEnds)
	switch {
	case pair == 0 && !r.isElement():
		return false
	case r.called:
		r.src.Noticef("the list %q on line %d was left out, since %q holds the arcs", name, line, r.listName)
		return false
	case r.listLine == 0 || string(r.end(pair, 0).Text()) != name:
		r.beginArcs(name, line)
	}
	return true
}
