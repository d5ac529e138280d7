package outputs

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
)

const (
	// The dashes mark a removed arc in grey print too. It has no say in the layout.
	removedStyle    = `class=removed, constraint=false, style=dashed, penwidth=2, color="#d55e00", fontcolor="#d55e00"`
	constraintStyle = `class=constraint, style=dotted, dir=none, penwidth=2, color="#0072b2"`
	// longestLabel keeps a box readable, and a string well within what Graphviz accepts.
	longestLabel = 200
	// mostRoutedArcs is what Graphviz lays out in seconds. A larger graph comes with the places of its items.
	mostRoutedArcs = 500
	// In points: the height of a row, the width of a letter, and the room around a label.
	rowHeight, letterWidth, labelMargin = 110, 9, 50
)

// dotText escapes what Graphviz would take for the end of a string, for a code such as \N, or for an entity.
var dotText = strings.NewReplacer(`"`, `\"`, `\`, `\\`, `&`, `&amp;`)

// A layeredGraph is a graph to be written for Graphviz.
type layeredGraph struct {
	in          *models.Instance
	order       models.Order
	constraints []models.Constraint
	// transposed says that the user's file has each arc the other way round, as the drawing will.
	transposed bool
}

// writeDOT puts each layer in a row, the first at the top. As an arc or a constraint joins
// each layer to the next, Graphviz keeps the rows apart and in order.
func (g layeredGraph) writeDOT(w io.Writer) error {
	layers, removed := lop.Layers(g.in, g.order, g.constraints)
	out := bufio.NewWriter(w) // Flush reports any error.
	fmt.Fprintln(out, "digraph layers {")
	placed := isLarge(g.in)
	if placed {
		fmt.Fprintln(out, "  layout=nop; outputorder=edgesfirst;")
	} else if g.transposed {
		fmt.Fprintln(out, "  rankdir=BT;")
	}
	fmt.Fprintf(out, "  graph [fontname=Helvetica, labelloc=t, label=\"%s\"];\n", g.caption(len(layers), len(removed)))
	fmt.Fprintln(out, `  node [fontname=Helvetica, shape=box, style="rounded,filled", fillcolor="#f2f2f2"];`)
	fmt.Fprintln(out, `  edge [fontname=Helvetica, fontsize=11, color="#777777"];`)

	names, nodes := g.nodes()
	for i, layer := range layers {
		fmt.Fprintf(out, "  subgraph layer%d {\n    rank=same;\n", i+1)
		centres := centresInRow(layer)
		for j, label := range layer {
			fmt.Fprintf(out, "    %s", nodes[label])
			if placed {
				fmt.Fprintf(out, ` [pos="%d,%d"]`, centres[j], -i*rowHeight)
			}
			fmt.Fprintln(out, ";")
		}
		fmt.Fprintln(out, "  }")
	}
	g.writeArcs(out, names)
	fmt.Fprintln(out, "}")
	return out.Flush()
}

func isLarge(in *models.Instance) bool {
	arcs := 0
	for range in.Arcs() {
		arcs++
	}
	return arcs > mostRoutedArcs
}

// centresInRow puts labels side by side, about the middle of the drawing.
func centresInRow(labels []string) (centres []int) {
	rowWidth := 0
	for _, label := range labels {
		width := labelMargin + letterWidth*uniseg.StringWidth(textual.Shorten(label, longestLabel))
		centres = append(centres, rowWidth+width/2)
		rowWidth += width
	}
	for i := range centres {
		centres[i] -= rowWidth / 2
	}
	return centres
}

func (g layeredGraph) caption(layers, removed int) string {
	caption := textual.Count(layers, "layer") + ". No arc is removed."
	if removed > 0 {
		weight := g.in.Decimal(g.in.Total() - g.in.Value(g.order))
		caption = fmt.Sprintf("%s. Dashed: %s, of weight %s.", textual.Count(layers, "layer"), textual.Count(removed, "removed arc"), weight)
	}
	if len(g.constraints) > 0 {
		caption += " Dotted: " + textual.Count(len(g.constraints), "constraint") + "."
	}
	return caption
}

// nodes gives each item's name in the file, and by label the statement that declares it. An item is
// named by its label where Graphviz shows that as it is, and else by its number.
func (g layeredGraph) nodes() (names []string, statements map[string]string) {
	names, statements = make([]string, g.in.N()), make(map[string]string, g.in.N())
	for u := range names {
		label := g.in.Label(u)
		shown := dotText.Replace(textual.Shorten(label, longestLabel))
		reserved := strings.HasPrefix(label, "%") || strings.HasPrefix(label, "#") // by Graphviz, and for the numbers
		if shown == label && !reserved {
			names[u] = `"` + label + `"`
			statements[label] = names[u]
		} else {
			names[u] = fmt.Sprintf(`"#%d"`, u+1)
			statements[label] = fmt.Sprintf(`%s [label="%s"]`, names[u], shown)
		}
	}
	return names, statements
}

// writeArcs writes the arcs, each with its weight unless that is 1, and then the constraints.
func (g layeredGraph) writeArcs(out *bufio.Writer, names []string) {
	write := func(from, to int, attributes ...string) {
		if g.transposed {
			from, to = to, from
		}
		fmt.Fprintf(out, "  %s -> %s", names[from], names[to])
		if len(attributes) > 0 {
			fmt.Fprintf(out, " [%s]", strings.Join(attributes, ", "))
		}
		fmt.Fprintln(out, ";")
	}

	position := g.order.Positions()
	for arc := range g.in.Arcs() {
		var attributes []string
		weight := g.in.Decimal(arc.Weight).String()
		if weight != "1" {
			attributes = append(attributes, fmt.Sprintf(`label=" %s"`, weight))
		}
		if position[arc.From] > position[arc.To] {
			attributes = append(attributes, removedStyle)
		}
		write(arc.From, arc.To, attributes...)
	}
	for _, c := range g.constraints {
		write(c.Before, c.After, constraintStyle)
	}
}
