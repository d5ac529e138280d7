package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
)

// namedLabelColumns finds the columns of --labels, under any of the first header rows.
func namedLabelColumns(src *input.Source) (columns []int, fault error) {
	const mostHeaders = 6
	for rows := 1; rows <= mostHeaders; rows++ {
		columns, err := src.Header(rows).Columns(input.Labels, src.Opt.Labels)
		if err == nil {
			return columns, nil
		}
		fault = cmp.Or(fault, err)
	}
	return nil, fault
}

// levelMark joins the levels of a label, as in "North / farm".
const levelMark = " / "

// joined makes one label of several levels. A blank in an outer level repeats the label
// before it, as merged cells do.
func joined(levels [][]heading) []heading {
	if len(levels) == 1 {
		return levels[0]
	}
	headings := slices.Clone(levels[len(levels)-1])
	current := make([]string, len(levels))
	for i := range headings {
		var parts []string
		own := false
		for depth, level := range levels {
			label := build.Tidy(level[i].label)
			if label != "" || depth == len(levels)-1 {
				current[depth], own = label, own || label != ""
			}
			if current[depth] != "" {
				parts = append(parts, current[depth])
			}
		}
		if own {
			headings[i].label = strings.Join(parts, levelMark)
		}
	}
	return headings
}

// labelled gives rows the labels that some columns hold.
func (t *table) labelled(rows []heading, columns ...int) []heading {
	if len(rows) == 0 {
		return nil
	}
	first, last := span(rows)
	var levels [][]heading
	for _, column := range columns {
		levels = append(levels, t.rowHeadings(first, last+1, column))
	}
	all, chosen := joined(levels), make([]heading, len(rows))
	for i, h := range rows {
		chosen[i] = all[h.index-first]
	}
	return chosen
}

func areDistinct(headings []heading) bool { return overlap(headings, headings) == len(headings) }

// withNames prefers the names that stand between codes and numbers, if they tell the items apart.
func (t *table) withNames(l layout) layout {
	if len(l.rows) == 0 || strings.Contains(l.rows[0].label, levelMark) {
		return l
	}
	left, _ := span(l.columns)
	for column := min(left, spelledColumns) - 1; column >= l.rows[0].at.Column; column-- {
		rows := t.labelled(l.rows, column)
		if areLabels(rows) && areDistinct(rows) {
			return layout{rows, l.columns}
		}
	}
	return l
}

// withOuterLevel tells repeated labels apart by a column on their left, if one does.
func (t *table) withOuterLevel(rows []heading) []heading {
	if !hasLabels(rows) || rows[0].at.Column < 2 || areDistinct(rows) {
		return rows
	}
	inner := rows[0].at.Column - 1
	for outer := inner - 1; outer >= 0; outer-- {
		both := t.labelled(rows, outer, inner)
		if areDistinct(both) {
			return both
		}
	}
	return rows
}

// labels are those of the rows, else those of the columns, else nil.
func (t *table) labels(l layout) ([]string, error) {
	headings, side := t.withOuterLevel(l.rows), "left"
	if t.named != nil {
		headings = t.labelled(l.rows, t.named...)
		i := slices.IndexFunc(l.columns, func(h heading) bool { return slices.Contains(t.named, h.index) })
		if i >= 0 {
			return nil, t.src.Errorf(input.Place{Line: t.rows[l.rows[0].index].line, Column: l.columns[i].index + 1}, "%s names this column, which holds weights", input.Labels)
		}
	} else if !hasLabels(headings) {
		headings, side = l.columns, "top"
	}
	if !hasLabels(headings) && t.named == nil {
		t.src.Detail("Labels", "none")
		return nil, nil
	}
	t.src.Detail("Labels", side)
	groups := byKey(headings, exactly)
	for _, h := range headings {
		if build.Tidy(h.label) == "" {
			return nil, t.src.Errorf(h.at, "this item has no label, though others have")
		}
		if err := t.unique(groups[exactly(h.label)]); err != nil {
			return nil, err
		}
	}
	return labelsOf(headings), nil
}
