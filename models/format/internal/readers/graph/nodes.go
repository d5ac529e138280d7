package graph

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// rename labels items by their names in place of their ids. A name that would be
// the label of several is followed by the id.
func (n *network) rename(names map[int]string) {
	if len(names) == 0 {
		return
	}
	ids := n.Items.Labels
	labels := slices.Clone(ids)
	uses := make(map[string]int, len(ids))
	for u := range labels {
		name := strings.Join(strings.Fields(names[u]), " ")
		if name != "" {
			labels[u] = name
		}
		uses[build.Key(labels[u], true)]++
	}
	for u, label := range labels {
		if uses[build.Key(label, true)] > 1 {
			n.src.NoticeOnce("namesakes", "several nodes are called %q, so their labels end in their ids", label)
			labels[u] += " (" + ids[u] + ")"
			for uses[build.Key(labels[u], true)] > 0 {
				labels[u] += "'"
			}
			uses[build.Key(labels[u], true)] = 1
		}
	}
	n.Items.Labels = labels
}

// Declared is a network whose nodes are declared by id, before or after their arcs. The
// readers of XML and JSON fill one too, so that all graph files follow the same rules.
type Declared struct {
	*network
	wanted []int // for each node, the first line that names it, or 0 once it is declared
	names  map[int]string
}

// NewDeclared begins a graph, whose names are case-sensitive.
func NewDeclared(src *input.Source) *Declared {
	return &Declared{network: newNetwork(src), names: map[int]string{}}
}

// mention finds a node by an id, which is the value of the given field.
func (d *Declared) mention(field string, id []byte, line int) int {
	if len(id) == 0 {
		d.Failf(line, "the %s is missing", field)
	}
	u := d.Node(id, line)
	if u == len(d.wanted) {
		d.wanted = append(d.wanted, line)
	}
	return u
}

// Declare numbers a node, which must be new to the declarations.
func (d *Declared) Declare(id []byte, line int) int {
	u := d.mention("node's id", id, line)
	if d.wanted[u] == 0 {
		d.Failf(line, "node %s is declared twice", input.Quote(id))
	}
	d.wanted[u] = 0
	return u
}

// Name gives a node a label in place of its id. A blank name changes nothing, and a later
// name replaces an earlier one only if it is preferred.
func (d *Declared) Name(u int, name string, preferred bool) {
	if strings.TrimSpace(name) != "" && (preferred || d.names[u] == "") {
		d.names[u] = name
	}
}

// Ends finds the two nodes of an edge by their ids.
func (d *Declared) Ends(source, target []byte, line int) (from, to int) {
	return d.mention("edge's source", source, line), d.mention("edge's target", target, line)
}

// Finish checks that every node was declared, labels them, and builds the instance. what
// names the kind of file, for the summary.
func (d *Declared) Finish(what string) (*models.Instance, error) {
	u := slices.IndexFunc(d.wanted, func(line int) bool { return line > 0 })
	if u >= 0 && d.Fault == nil {
		d.Failf(d.wanted[u], "the edge names node %q, which is never declared", d.Items.Labels[u])
	}
	d.rename(d.names)
	return d.instance(what)
}

// A file may announce spareNodes, and nodesPerEntry for each arc or name that it holds.
const spareNodes, nodesPerEntry = 100_000, 20

// numbered is a network whose nodes are 1 to a size that it announces. Their labels
// take memory only as the data bear that size out.
type numbered struct {
	*network
	size     int
	sizeLine int // 0 until the size is known
}

func (n *numbered) announce(size []byte, line int) {
	n.size, n.sizeLine = n.amount(size, line), line
	n.src.AdmitToGraph(int64(n.size), input.Place{Line: line})
}

func (n *numbered) amount(text []byte, line int) int {
	count, err := strconv.Atoi(string(text))
	if err != nil || count < 0 {
		n.Failf(line, "%s is not a count", input.Quote(text))
	}
	return count
}

// index is the item that a node's number stands for.
func (n *numbered) index(text []byte, line int) int {
	u, err := strconv.Atoi(string(text))
	if err != nil || u < 1 || u > n.size {
		n.Failf(line, "%s is not one of the nodes 1 to %d that line %d announces", input.Quote(text), n.size, n.sizeLine)
	}
	return u - 1
}

func (n *numbered) weight(text []byte, line int) numeral.Cell {
	weight, err := n.number(text, line)
	n.Check(err)
	return weight
}

// entry adds an edge, given as two nodes and, if a third word follows, a weight.
func (n *numbered) entry(words [][]byte, directed bool, line int) (from, to int, weight numeral.Cell) {
	if len(words) < 2 {
		n.Failf(line, "an arc needs two nodes")
		return 0, 0, weight
	}
	n.label(min(n.size, n.Arcs))
	from, to, weight = n.index(words[0], line), n.index(words[1], line), numeral.One
	if len(words) > 2 {
		weight = n.weight(words[2], line)
	}
	n.Join(from, to, directed, weight, line)
	return from, to, weight
}

func (n *numbered) label(count int) {
	for u := len(n.Items.Labels); u < count; u++ {
		n.Items.Labels = append(n.Items.Labels, strconv.Itoa(u+1))
	}
}

// settle labels every node, and builds the instance.
func (n *numbered) settle(names map[int]string, what string) (*models.Instance, error) {
	entries := n.Arcs + n.undirected + len(names)
	if n.size > max(spareNodes, n.src.Opt.MaxItems)+nodesPerEntry*entries {
		n.Failf(n.sizeLine, "%d nodes are far more than the file has data for: --max-items lifts the limit", n.size)
	}
	if n.Fault != nil {
		return nil, n.Fault
	}
	n.label(n.size)
	n.rename(names)
	return n.instance(what)
}

// expect checks that as many entries were found as were announced.
func (n *numbered) expect(announced, found int, things string) {
	switch {
	case found < announced:
		n.Failf(n.sizeLine, "the file ends after %d of the %d %s that this line announces", found, announced, things)
	case found > announced:
		n.Failf(n.sizeLine, "the file has %d %s, but this line announces %d", found, things, announced)
	}
}

// cell takes an entry of a full matrix, in which zero is no arc.
func (n *numbered) cell(from, to int, weight numeral.Cell, line int) {
	if weight.Units != 0 {
		n.label(min(n.size, n.Arcs))
		n.Join(from, to, true, weight, line)
	}
}
