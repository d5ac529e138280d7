package jsongraph

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/readers/graph"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/jsonwalk"
)

// addRecord takes an entry of a list: an arc, or a node that stands among arcs or has targets.
func (r *reader) addRecord(v jsonwalk.Value, line int) {
	if v.Kind() == jsonwalk.Array {
		r.addRow(v, line)
		return
	}
	r.load(v)
	allowed := plainEnds
	if r.called {
		allowed = anyEnds
	}
	pair := r.pair(cmp.Or(r.ends, allowed))
	isEnd := func(f field) bool { return (f.ends[0]|f.ends[1])&cmp.Or(r.ends, 1) != 0 }
	switch {
	case pair != 0:
		r.ends = pair
		r.addArc(r.end(pair, 0), r.end(pair, 1), link{}, line)
	case r.isElement() && !slices.ContainsFunc(r.fields, isEnd):
		r.addNode("", v, line)
	case r.called || r.ends != 0 || r.identity().Kind() == jsonwalk.Null || !r.open && r.targets().Kind() == jsonwalk.Null:
		r.refuse(line, "this entry is not an arc with a source and a target")
	default:
		r.open = true
		r.addNode("", v, line)
		r.addTargets(nodeAt(len(r.nodes)-1), r.targets(), line)
	}
}

// addRow takes an arc written as its two ends, and perhaps a weight or an object of attributes.
func (r *reader) addRow(v jsonwalk.Value, line int) {
	width := v.Len()
	source := v.Part(0)
	target := v.Part(1)
	third := v.Part(2)
	if width < 2 || width > 3 {
		r.refuse(line, "this row has %s, where an arc has two ends and perhaps a weight", textual.Count(width, "value"))
		return
	}
	r.rows.count++
	if r.rows.count == 1 && meaningOf(string(source.Text())).ends[0]&meaningOf(string(target.Text())).ends[1]&plainEnds != 0 {
		r.called, r.rows.count = true, 0
		return // a header
	}
	for _, end := range [2]jsonwalk.Value{source, target} {
		if end.Kind() == jsonwalk.Number && !r.called && strings.ContainsAny(string(end.Text()), ".-eE") {
			r.refuse(line, "the row holds figures such as %s, where an arc has names", end.Text())
		}
	}
	r.rows.take(source, target, third)
	r.load(third)
	if third.Kind() == jsonwalk.Object {
		third = jsonwalk.Value{} // It holds attributes, and is no weight.
	}
	r.addArc(source, target, link{weight: third}, line)
}

// addNode takes an entry of a list of nodes, under its name if the list is an object.
func (r *reader) addNode(key string, v jsonwalk.Value, line int) {
	id := v
	if v.Kind() == jsonwalk.Array && v.Len() == 2 && v.Part(1).Kind() == jsonwalk.Object { // networkx's (id, attributes)
		id, v = v.Part(0), v.Part(1)
	}
	r.load(v)
	if id.Kind() == jsonwalk.Object {
		id = r.first(nodeID, nodeKey)
	}
	n := node{id: key, quoted: key != "" || id.Kind() == jsonwalk.String, name: r.word(nodeName), label: r.word(nodeLabel), line: line}
	if key == "" {
		r.id = appendID(r.id[:0], id)
		n.id = r.src.Text(r.id)
	}
	r.textIDs = r.textIDs || n.quoted
	r.holdNode(n)
}

// word is the text of a field of a node, or blank unless that is a scalar.
func (r *reader) word(wanted role) string { return r.src.Text(r.first(wanted).Text()) }

// addKeyedTargets takes an entry of a mapping.
func (r *reader) addKeyedTargets(name string, v jsonwalk.Value, line int) {
	r.open, r.textIDs = true, true
	r.holdNode(node{id: r.src.Text([]byte(name)), line: line})
	r.addTargets(nodeAt(len(r.nodes)-1), v, line)
}

// A link is what an entry of a list of targets says. Its attributes are the loaded fields.
type link struct {
	end, weight jsonwalk.Value
}

// target reads a name, a name with its weight or attributes, or an object that names its node.
func (e *entry) target(v jsonwalk.Value) link {
	e.load(v)
	if v.Kind() == jsonwalk.Object {
		end := e.end(plainEnds, 1)
		if end.Kind() == jsonwalk.Null || e.byID && e.first(nodeID).Kind() != jsonwalk.Null {
			end = e.identity()
		}
		return link{end: end}
	}
	if v.Len() != 2 {
		return link{end: v}
	}
	e.load(v.Part(1))
	if v.Part(1).Kind() == jsonwalk.Object {
		return link{end: v.Part(0)}
	}
	return link{end: v.Part(0), weight: v.Part(1)}
}

// addTargets adds an arc from a source to each target in an array, or among an object's names.
func (r *reader) addTargets(source reference, list jsonwalk.Value, line int) {
	if list.Kind().IsScalar() && list.Kind() != jsonwalk.Null {
		r.refuse(line, "%s stands where a list of targets should be", input.Quote(list.Text()))
	}
	r.targetLists.take(list)
	for part := range list.Parts {
		var l link
		var target reference
		if list.Kind() == jsonwalk.Array {
			l = r.target(part)
			target = r.refer(l.end, "target", line)
		} else {
			l = r.keyed(part, line)
			target = r.mention(part.Name(), line)
		}
		if r.Fault != nil {
			return
		}
		if part.Kind() != jsonwalk.Null {
			r.addLink(source, target, l, line)
		}
	}
}

// keyed reads what stands under the name of a target: its weight, or its attributes.
func (r *reader) keyed(v jsonwalk.Value, line int) link {
	r.load(v)
	if v.Kind() != jsonwalk.Object {
		return link{weight: v}
	}
	if len(r.fields) > 0 && r.fields[0].Kind() == jsonwalk.Object && r.fields[0].role != wrapper {
		r.refuse(line, "under %s stand more objects, and not a weight or attributes", input.Quote(v.Name()))
	}
	return link{}
}

func (r *reader) addArc(source, target jsonwalk.Value, l link, line int) {
	r.addLink(r.refer(source, "source", line), r.refer(target, "target", line), l, line)
}

// refer notes how an arc names one of its ends. After d3 has laid a graph out, an end is a
// copy of its node.
func (r *reader) refer(end jsonwalk.Value, side string, line int) reference {
	if end.Kind() == jsonwalk.Object {
		r.copied.load(end)
		end = r.copied.identity()
	}
	r.id = appendID(r.id[:0], end)
	if end.Kind() == jsonwalk.String && r.namesakes[string(r.id)] {
		r.id = []byte(inQuotes(string(r.id)))
	}
	notNumber := end.Kind() == jsonwalk.Number && string(r.id) == "NaN"
	if len(r.id) == 0 || notNumber || end.Kind() == jsonwalk.True || end.Kind() == jsonwalk.False {
		r.Failf(line, "the arc's %s is missing", side)
	}
	r.textEnds = r.textEnds || end.Kind() != jsonwalk.Number
	return reference(r.Node(r.id, line))
}

// mention is refer for an end that is the name of a member.
func (r *reader) mention(name []byte, line int) reference {
	r.textEnds = true
	return reference(r.Node(name, line))
}

var weightName = []byte("weight")

// addLink holds an arc, whose attributes are the loaded fields, if it passes the tests.
func (r *reader) addLink(from, to reference, l link, line int) {
	if !r.filter.Keeps(line, r.testedField) {
		return
	}
	r.chooseWeight(l, line)
	var weight graph.Weight
	if !l.weight.Kind().IsScalar() || l.weight.Kind() == jsonwalk.String && !isNumber(l.weight) {
		r.refuse(line, "%s stands where the weight of an arc should be", input.Quote(appendID(nil, l.weight)))
	}
	if l.weight.Kind() != jsonwalk.Null {
		r.Weigh(&weight, weightName, l.weight.Text(), line)
	}
	stated := graph.Unstated
	for i := range r.fields {
		f := &r.fields[i]
		if (f.ends[0]|f.ends[1])&r.ends != 0 || f.Value == l.end {
			continue
		}
		r.takeAttribute(f, &weight, line)
		if f.role != attribute {
			stated = cmp.Or(stated, directionOf(f.role, f.Text()))
		}
	}
	r.holdArc(arc{r.ValueOf(weight).Number, from, to, int32(line), stated})
}

// chooseWeight takes an arc's "value" for its weight, as d3 does, if it has no other.
func (r *reader) chooseWeight(l link, line int) {
	r.WeighBy("weight")
	if r.src.Opt.Weight != "" {
		return
	}
	if l.weight.Kind() != jsonwalk.Null || r.find(func(f *field) bool { return bytes.EqualFold(f.Name(), weightName) }).Kind() != jsonwalk.Null {
		r.weighed = true
		return
	}
	value := r.find(func(f *field) bool { return f.role == wrapper && string(f.Name()) == "value" && f.Kind().IsScalar() })
	switch {
	case isNumber(value.Value):
		r.valued = true
		r.WeighBy("value")
	case len(value.Text()) > 0 && r.textValue == nil:
		r.textValue = r.Errorf(line, "the weight %s is not a number", input.Quote(value.Text()))
	}
}

// settleWeights tells which fields have weighed the arcs.
func (r *reader) settleWeights() error {
	if !r.valued {
		return nil
	}
	r.WeighBy("value")
	if r.weighed {
		r.WeighBy("weight")
		r.src.Noticef(`the arcs that have no "weight" were weighed by their "value"`)
	}
	return r.textValue
}

// takeAttribute refuses an outcome, unless the user has given it a use.
func (r *reader) takeAttribute(f *field, weight *graph.Weight, line int) {
	decides := f.role == outcome && f.Kind() != jsonwalk.Null || f.role == score && f.Kind() != jsonwalk.Null && !isNumber(f.Value)
	chosen := r.src.Opt.Weight != "" && f.isCalled(r.src.Opt.Weight)
	if decides && !chosen && !slices.ContainsFunc(r.filter.Tests, func(t input.Test) bool { return f.isCalled(t.Name) }) {
		r.Check(r.outcomeFault(f, line))
	}
	if f.Kind() == jsonwalk.Null && f.isCalled(cmp.Or(r.src.Opt.Weight, "weight")) {
		r.src.NoticeOnce("null", "arcs whose weight is null, as on line %d, were read as having none", line)
	}
	name, text := f.Name(), f.Text()
	if chosen && f.isWrapped() && strings.Contains(r.src.Opt.Weight, ".") {
		name = []byte(r.src.Opt.Weight)
	}
	if !f.Kind().IsScalar() { // It is an error only as the weight.
		text = []byte{byte(f.Kind())}
	}
	if f.role != wrapper || f.Kind() != jsonwalk.Object {
		r.Weigh(weight, name, text, line)
	}
}

// outcomeFault suggests reading arcs as games.
func (r *reader) outcomeFault(f *field, line int) error {
	err := r.Errorf(line, "%s could change who won, so these are games and not arcs: %s can name their sides and outcome", input.Quote(f.Name()), input.Columns)
	sides := string(r.end(r.ends, 0).Name()) + "," + string(r.end(r.ends, 1).Name())
	return input.Suggest(err, input.Reading{From: "matches", Columns: sides + "," + string(f.Name())})
}

// testedField is the loaded field that a test of the filter names.
func (r *reader) testedField(test int) (text []byte, found bool) {
	name := r.filter.Tests[test].Name
	i := slices.IndexFunc(r.fields, func(f field) bool { return string(f.Name()) == name })
	if i < 0 {
		i = slices.IndexFunc(r.fields, func(f field) bool { return f.isCalled(name) })
	}
	if i < 0 {
		return nil, false
	}
	return r.fields[i].Text(), true
}

// filterFault says why a test was in vain, if one was.
func (r *reader) filterFault() error {
	name, unknown := r.filter.Unknown()
	if !unknown {
		return r.filter.Err()
	}
	var names []string
	for _, f := range r.fields {
		names = append(names, string(f.Name()))
	}
	return r.Errorf(0, "%s: no arc has the field %q; the last entry has %s", input.Where, name, cmp.Or(input.QuoteAll(names), "none"))
}
