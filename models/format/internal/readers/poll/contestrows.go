package poll

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// readRatings reads a contest a row, with a figure under each item.
func (r reading) readRatings(figures *build.Figures) (*models.Instance, error) {
	labels, lower := r.itemLabels(), r.lower != nil
	if lower && len(r.lower) < len(r.data) {
		r.src.Failf(input.Place{}, "%s must name all the items or none, since they are compared with each other", input.LowerBetter)
	}
	var marks []build.Mark
	var places []build.Ranked
	box := r.poll(func(row input.Record) []build.Ranked {
		marks = marks[:0]
		for item, column := range r.data {
			standing := figures.Standing(row, column, lower)
			if standing != build.Unranked {
				marks = append(marks, build.Mark{Item: int32(item), Standing: standing})
			}
		}
		places = build.InOrder(places[:0], marks)
		figures.Exemplify(marks, lower, row.Line)
		return places
	})
	r.src.Check(figures.Err())
	example := r.src.Report.Example
	if r.reverse != nil && example != nil {
		r.src.Tell(input.Notice{Text: "the numbers were read as ranks, but could be points", Readings: []input.Reading{*r.reverse}, Example: example.Reversed()})
	}
	box.Direction = r.direction()
	return box.Instance(labels)
}

// itemLabels takes the items' names from their headers, less the question that a form
// puts in front of each.
func (r reading) itemLabels() []string {
	items := build.NewRoster(r.src, r.src.Admit)
	question := questionOf(r.Names[r.data[0]])
	if slices.ContainsFunc(r.data, func(column int) bool { return questionOf(r.Names[column]) != question }) {
		question = ""
	}
	for i, column := range r.data {
		name := strings.TrimPrefix(r.Names[column], question)
		if r.Rows == nil {
			name = strconv.Itoa(i + 1)
		} else if strings.HasSuffix(question, "[") {
			name = strings.TrimSuffix(name, "]")
		}
		at := input.Place{Line: r.Line, Column: column + 1}
		item := items.Item([]byte(name), at)
		switch {
		case strings.TrimSpace(name) == "":
			r.src.Failf(at, "the column has no header to name its item")
		case item != i:
			r.src.Failf(at, "%s heads column %d too", input.Quote([]byte(name)), r.data[item]+1)
		}
	}
	return items.Labels
}

// poll casts a ballot for each row. read gives a row's places, which it may overwrite
// for the next.
func (r reading) poll(read func(input.Record) []build.Ranked) *build.BallotBox {
	weight := r.weightColumn()
	if r.Rows == nil && r.src.Opt.Header == nil {
		r.src.Advise("the first row was read as a ballot", input.Reading{Header: new(1)})
	}
	box := build.NewBallotBox(r.src)
	needed := slices.Max(r.data) + 1
	var shortRows, shortLine int // the line is that of the latest row, if it is short
	for row := range r.rows(weight) {
		vote := build.Ballot{Count: 1, Line: row.Line}
		if weight < 0 && r.data[0] == 0 {
			vote.Count, row.Cells[0] = numeral.CutMultiplier(row.Cells[0])
		}
		vote.Places = read(row)
		if weight >= 0 && len(vote.Places) == 0 && len(row.Cell(weight)) == 0 {
			r.src.LeaveRow(row.Line, "neither a ballot nor a count")
			continue
		}
		if weight >= 0 {
			vote.Count = box.Weigh(row, weight)
		}
		shortLine = 0
		if len(row.Cells) < needed {
			shortRows, shortLine = shortRows+1, row.Line
		}
		box.Cast(vote)
	}
	if box.Lines == 0 {
		r.src.Failf(input.Place{}, "there are no ballots below the header")
	}
	if shortRows == 1 && shortLine > 0 && r.src.Book == nil {
		r.src.Noticef("line %d, the last, has fewer cells than any other: the file may be cut short", shortLine)
	}
	return box
}

// weightColumn is the one that the user names or that is headed as a count, or else -1.
func (r reading) weightColumn() int {
	weight, err := r.Column(input.Weight, r.src.Opt.Weight)
	r.src.Check(err)
	if slices.Contains(r.data, weight) {
		r.src.Failf(input.Place{}, "%s names column %s, which is a part of the ballots", input.Weight, r.Spell(weight))
	}
	counts := r.free(func(column int) bool { return vocabulary.Voters.Matches(r.Names[column]) && r.isNumeric(column) })
	if weight < 0 && counts != nil {
		weight = counts[0]
	}
	if weight >= 0 {
		r.src.Detail("Weight", r.Spell(weight))
	}
	return weight
}
