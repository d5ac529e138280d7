package chart

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lop/lop/internal/base/textual"
)

// Sizes in a diagram of ranks, in points.
const (
	axisDepth = 48 // of the axis below the top
	joinRow   = 9
	elbow     = 14 // of a method's line beyond the axis
)

// Ranks is the diagram of Demšar (2006): two or more methods on an axis of mean ranks, and
// joined where they cannot be told apart.
type Ranks struct {
	Label string
	Names []string
	Means []float64
	// Differ reports whether two methods, given by their indices, can be told apart.
	Differ func(a, b int) bool
}

// A join is some methods, by rank, of which no two differ. Tests of pairs need not agree
// with the order of ranks, so a dashed one has two methods that have others between them.
type join struct {
	methods []int
	dashed  bool
}

// joins covers every pair that does not differ, and no other. order has the methods by rank.
func (r Ranks) joins(order []int) (joins []join) {
	covered := 0 // the last place that a solid join has reached
	for first, method := range order {
		last := max(first, covered)
		for last+1 < len(order) && !slices.ContainsFunc(order[first:last+1], func(m int) bool { return r.Differ(m, order[last+1]) }) {
			last++
		}
		if last > max(first, covered) {
			joins = append(joins, join{methods: order[first : last+1]})
			covered = last
		}
		for _, other := range order[last+1:] {
			if !r.Differ(method, other) {
				joins = append(joins, join{methods: []int{method, other}, dashed: true})
			}
		}
	}
	return joins
}

// Write draws the diagram.
func (r Ranks) Write(w io.Writer, format Format) error {
	words := Text(sans.Size + 1)
	order := make([]int, len(r.Names))
	labels := make([]string, len(r.Names))
	var margin vg.Length
	for method, name := range r.Names {
		order[method] = method
		labels[method] = fmt.Sprintf("%s (%.2f)", textual.Shorten(name, longestLegend), r.Means[method])
		margin = max(margin, words.Width(labels[method])+2*elbow)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(r.Means[a], r.Means[b]) })
	joins := r.joins(order)
	onLeft := (len(order) + 1) / 2
	joinsDepth := vg.Length(joinRow * (len(joins) + 1))
	tall := axisDepth + joinsDepth + vg.Length(legendRow*(onLeft+1))
	wide := max(width, 2*margin+width/2)
	axis := rankAxis{left: margin, right: wide - margin, y: tall - axisDepth, last: len(order)}
	xOf := func(method int) vg.Length { return axis.x(r.Means[method]) }

	return format(w, wide, tall, func(c draw.Canvas) {
		axis.draw(c, r.Label, words)
		for place, method := range order {
			// The outermost methods have the highest rows, so that no lines cross.
			row, end, gap, style := place, axis.left-elbow, vg.Length(-4), words
			style.XAlign = text.XRight
			if place >= onLeft {
				row, end, gap, style = len(order)-1-place, axis.right+elbow, 4, words
			}
			x, y := xOf(method), axis.y-joinsDepth-vg.Length(legendRow*row+joinRow)
			c.StrokeLines(thin, []vg.Point{{X: x, Y: axis.y}, {X: x, Y: y}, {X: end, Y: y}})
			c.FillText(style, vg.Point{X: end + gap, Y: y}, labels[method])
		}
		for row, j := range joins {
			j.draw(c, xOf, axis.y-vg.Length(joinRow*(row+1)))
		}
	})
}

var thin = draw.LineStyle{Color: Ink, Width: 0.8}

// draw puts a dot on each method, so that it is clear where a join ends among close ranks.
func (j join) draw(c draw.Canvas, xOf func(method int) vg.Length, y vg.Length) {
	from, to := xOf(j.methods[0]), xOf(j.methods[len(j.methods)-1])
	if j.dashed {
		c.StrokeLine2(draw.LineStyle{Color: colours[0], Width: 1.3, Dashes: dashes[2]}, from, y, to, y)
	} else {
		c.StrokeLine2(draw.LineStyle{Color: colours[0], Width: 3}, from, y, to, y)
	}
	for _, method := range j.methods {
		c.DrawGlyph(draw.GlyphStyle{Color: colours[0], Radius: markRadius, Shape: draw.CircleGlyph{}}, vg.Point{X: xOf(method), Y: y})
	}
}

// A rankAxis runs from rank 1 on the left to the last on the right.
type rankAxis struct {
	left, right, y vg.Length
	last           int
}

func (a rankAxis) x(rank float64) vg.Length {
	return a.left + (a.right-a.left)*vg.Length((rank-1)/float64(a.last-1))
}

func (a rankAxis) draw(c draw.Canvas, label string, words text.Style) {
	const mostNumbers = 20
	words.XAlign = text.XCenter
	c.FillText(words, vg.Point{X: (a.left + a.right) / 2, Y: a.y + 34}, label)
	c.StrokeLine2(thin, a.left, a.y, a.right, a.y)
	for rank := 1; rank <= a.last; rank += 1 + (a.last-1)/mostNumbers {
		x := a.x(float64(rank))
		c.StrokeLine2(thin, x, a.y, x, a.y+5)
		c.FillText(words, vg.Point{X: x, Y: a.y + 14}, strconv.Itoa(rank))
	}
}
