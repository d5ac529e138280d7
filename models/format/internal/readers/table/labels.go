package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
)

// namedLabelColumns finds the columns of --labels, under any of the first header rows.
func namedLabelColumns(src *input.Source) []int {
	var first error
	for rows := 1; rows <= maxHeaders; rows++ {
		columns, err := src.Header(rows).Columns(input.Labels, src.Opt.Labels)
		if err == nil {
			return columns
		}
		first = cmp.Or(first, err)
	}
	src.Check(first)
	return nil
}

// levelMark joins the levels of a label, as in "North / farm".
const levelMark = " / "

// under puts an outer level before the labels of a side. A blank in it repeats the label before,
// as merged cells do.
func (d side) under(outer side) side {
	d, current := slices.Clone(d), ""
	for i, label := range outer.labels() {
		current = cmp.Or(label, current)
		if inner := build.Tidy(d[i].label); inner == "" && label != "" {
			d[i].label = label
		} else if inner != "" && current != "" {
			d[i].label = current + levelMark + inner
		}
	}
	return d
}

// labelled gives rows the labels that some columns hold, the outermost first.
func (s *sheet) labelled(rows side, columns ...int) (labelled side) {
	first, last := rows.span()
	all := s.rowHeadings(first, last+1, columns[len(columns)-1])
	for _, column := range slices.Backward(columns[:len(columns)-1]) {
		all = all.under(s.rowHeadings(first, last+1, column))
	}
	for _, h := range rows {
		labelled = append(labelled, all[h.index-first])
	}
	return labelled
}

// withLevels joins the labels of other candidates to those of the first, where that tells more items apart.
func (s *sheet) withLevels(all []candidate) candidate {
	best := all[0]
	for _, c := range all[1:] {
		if c.shared == 0 || c.column == best.column || c.header == best.header {
			continue
		}
		inner, outer := best.sharing(c.layout), c.sharing(best.layout)
		if c.column > best.column {
			inner, outer = outer, inner
		}
		l := layout{inner.rows.under(outer.rows), inner.columns.under(outer.columns)}
		if shared := overlap(l.rows, l.columns); shared > best.shared {
			best.layout, best.shared = l, shared
		}
	}
	return best
}

// sharing is the rows and columns of a layout that lie within the bounds of another.
func (l layout) sharing(other layout) layout {
	within := func(d, bounds side) side {
		first, last := bounds.span()
		return d.without(func(h heading) bool { return h.index < first || h.index > last })
	}
	return layout{within(l.rows, other.rows), within(l.columns, other.columns)}
}

// withNames prefers the names that stand between codes and numbers, if they tell the items apart.
func (s *sheet) withNames(l layout) layout {
	left, _ := l.columns.span()
	for column := left - 1; column >= l.rows[0].at.Column && !strings.Contains(l.rows[0].label, levelMark); column-- {
		if rows := s.labelled(l.rows, column); rows.isText() && rows.isDistinct() {
			return layout{rows, l.columns}
		}
	}
	return l
}

// labels are those of --labels, else those of the rows, else those of the columns, else nil.
func (s *sheet) labels(l layout) []string {
	if i := slices.IndexFunc(l.columns, func(h heading) bool { return slices.Contains(s.named, h.index) }); i >= 0 {
		s.src.Failf(s.place(l.rows[0], l.columns[i]), "%s names this column, which holds weights", input.Labels)
	}
	items, where := l.rows, "left"
	switch {
	case s.named != nil:
		items = s.labelled(l.rows, s.named...)
	case l.rows.hasLabels():
		// A column further left may tell repeated labels apart.
		for inner, outer := items[0].at.Column-1, items[0].at.Column-2; outer >= 0 && !items.isDistinct(); outer-- {
			if both := s.labelled(l.rows, outer, inner); both.isDistinct() {
				items = both
			}
		}
	case l.columns.hasLabels():
		items, where = l.columns, "top"
	default:
		s.src.Detail("Labels", "none")
		return nil
	}
	s.src.Detail("Labels", where)
	groups := items.byKey(exactly)
	for _, h := range items {
		s.unique(items, groups[exactly(h.label)])
		if build.Tidy(h.label) == "" {
			s.src.Failf(h.at, "this item has no label, though others have")
		}
	}
	return items.labels()
}

// unique refuses a label that a side has at several places.
func (s *sheet) unique(d side, places []int) {
	if len(places) > 1 {
		first, second := d[places[0]], d[places[1]]
		s.src.Failf(second.at, "the label %s is repeated: it is on line %d, column %d too", input.Quote([]byte(build.Tidy(second.label))), first.at.Line, first.at.Column)
	}
}
