package poll

import (
	"bytes"
	"cmp"
	"errors"
	"slices"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// readEntries reads an item's entry in a contest a row. A table of scores is one contest.
// Each column of figures makes a ballot of each contest.
func (r reading) readEntries(figures *build.Figures) (*models.Instance, error) {
	contests := build.NewContests(r.src, len(r.data))
	standings := make([]float64, len(r.data))
	lower := input.NewSet(r.lower...)
	var contest, label []byte
	for row := range r.rows(-1) {
		if len(row.Trimmed()) == 1 && (len(row.Cells) == 1 || r.group != nil || !slices.Contains(r.labels, 0)) {
			r.src.LeaveRow(row.Line, "note")
			r.src.NoticeOnce("note", "line %d, %s, was read as a note, as is any row of one cell", row.Line, input.Quote(row.Cell(0)))
			continue
		}
		for measure, column := range r.data {
			standings[measure] = figures.Standing(row, column, lower[column])
		}
		contest = row.Join(contest[:0], r.group)
		label = row.Join(label[:0], r.labels)
		if bytes.EqualFold(label[max(0, len(label)-len("vote")):], []byte("vote")) && numeral.IsGap(label) {
			r.src.LeaveRow(row.Line, "gap")
			r.src.NoticeOnce("gap", "line %d, %s, was read as a gap, as is any undervote or overvote", row.Line, input.Quote(label))
			continue
		}
		at := input.Place{Line: row.Line, Column: r.labels[0] + 1}
		if len(label) == 0 || len(contest) == 0 && r.group != nil {
			r.src.Failf(at, "the row has no name under %s", r.Quote(keeping(slices.Concat(r.labels, r.group), func(column int) bool { return len(row.Cell(column)) == 0 })...))
		}
		contests.Enter(contest, label, standings, at)
	}
	r.src.Detail("Labels", r.Spell(r.labels...))
	ballot := "column"
	if r.group != nil {
		ballot = "contest"
		r.src.Detail("Group", r.Spell(r.group...))
	}
	in, err := contests.Instance(ballot, func(measure int, standing float64) string { return figures.Spell(standing, lower[r.data[measure]]) })
	if err := cmp.Or(err, figures.Err()); err != nil {
		return nil, r.toldApart(err)
	}
	items := textual.Count(in.N(), "item")
	sizes := contests.Sizes
	if r.group == nil {
		r.src.Summarize("Read the scores of %s in %s%s.", items, textual.Count(len(r.data), ballot), r.direction())
		return in, nil
	}
	r.src.Summarize("Read %s among %s, by %s%s.", textual.Count(sizes.All, ballot), items, r.Quote(r.data...), r.direction())
	if 2*sizes.Lone > sizes.All {
		r.src.Object("most contests have a single entry")
	} else if r.games && sizes.Lone+sizes.Pairs < sizes.All {
		r.src.Object("the rows look like the sides of games, but a contest has over two")
	}
	return in, nil
}

// toldApart suggests, where an item has two rows, the columns that may tell them apart: as
// two items in a table of scores, or as two contests. A column that has the same values for
// every item names contests.
func (r reading) toldApart(err error) error {
	var readings []input.Reading
	for _, column := range r.free(func(int) bool { return errors.As(err, new(build.Repeat)) && len(r.labels) == 1 }) {
		if r.group == nil {
			if r.isFactor(column) {
				readings = append(readings, input.Reading{From: "results", Group: r.Spell(column), Labels: r.Spell(r.labels...)})
			}
			readings = append(readings, input.Reading{Labels: r.Spell(append(r.labels, column)...)})
		} else if r.isKey(column) && 2*r.Distinct(append(r.group, column)...) <= len(r.Sample) && !vocabulary.Item.Matches(r.Names[column]) {
			readings = append(readings, input.Reading{Group: r.Spell(append(r.group, column)...)})
		}
	}
	return input.Suggest(err, readings[:min(len(readings), 3)]...)
}
