package poll

import (
	"math"
	"slices"
	"strings"

	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// findScores takes a header such as "model" over names that differ for evidence. Any other
// table of numbers by name could be scores, but only the user can tell.
func findScores(src *input.Source) (reading, error) {
	s := newSheet(src, 1)
	second := s.reheaded(s.Where(s.isNumeric), numeral.ParseScore)
	if len(second.Rows) > 1 {
		s = second
	}
	r, err := s.given()
	if err != nil {
		return r, err
	}
	if r.labels == nil {
		r.labels = r.findNames()
	}
	if r.data == nil {
		r.chooseScores()
	}
	switch {
	case r.data == nil:
		return r, src.Refusef("no column holds scores")
	case r.labels == nil:
		return r, src.Refusef("no column holds the items' names; %s says which does", input.Labels)
	}
	low := r.lowScores(r.data)
	if low != nil && r.lower == nil {
		readings := []input.Reading{{LowerBetter: r.Spell(low...)}}
		if 4*len(low) > 3*len(r.data) && len(low) < len(r.data) { // The few others are rather facts than scores.
			readings = slices.Insert(readings, 0, input.Reading{Columns: r.Spell(low...), LowerBetter: r.Spell(low...)})
		}
		src.Object("less may be better under "+r.Quote(low...), readings...)
	} else if r.lower == nil && slices.ContainsFunc(r.free(r.headed(vocabulary.Mean.Matches)), r.rises) {
		src.Offer("the rows are sorted from the lowest mean up, so less may be better", input.Reading{LowerBetter: r.Spell(r.data...)})
	}
	heading := r.Names[r.labels[0]]
	if headsContests(heading) && src.Opt.Labels == "" {
		src.Object(r.Quote(r.labels...)+" names contests, not items", input.Reading{From: "ratings"})
	}

	if !vocabulary.Item.Matches(heading) && heading != "" && r.Rows != nil && len(keeping(r.data, r.IsLikeData)) == len(r.data) {
		r.variants = []input.Reading{{Header: new(0)}, {}}
	}

	const mostColumns = 30 // a wider table is far more often a matrix with extra rows
	switch {
	case len(r.Sample) < 2 || r.mirrored() || r.isNumeric(r.labels[0]) || !r.IsLettered(r.labels[0]):
	case len(r.data) == 1 && r.Scores(r.data[0]).IsSerial() && !vocabulary.Figure.Matches(r.Names[r.data[0]]): // a numbered list
	case len(r.data) > 1 && (vocabulary.Listed.Matches(heading) && 2*r.Distinct(r.labels[0]) > len(r.Sample) || r.lower != nil):
		r.claim = input.Likely
	case r.pairwise():
	case vocabulary.Item.Matches(heading), r.areFigures():
		r.claim = input.Plausible
	case len(r.data) <= mostColumns && !vocabulary.Voter.Matches(heading):
		r.claim = input.Conceivable
	}
	return r, nil
}

// sortedByChance is the most rows that may be in order for no reason.
const sortedByChance = 4

func (r reading) rises(column int) bool {
	figures := r.Scores(column).Numbers
	return len(figures) > sortedByChance && slices.IsSorted(figures)
}

func (r reading) falls(column int) bool {
	figures := slices.Clone(r.Scores(column).Numbers)
	slices.Reverse(figures)
	return len(figures) > sortedByChance && slices.IsSorted(figures) && r.Distinct(column) > 1
}

// places are the columns that give each row's place, from the first down.
func (r reading) places() []int {
	return r.Where(func(column int) bool { return vocabulary.Place.Matches(r.Names[column]) && r.rises(column) })
}

// finest is a column of points, or the places if many rows earn none, as in a race.
func (r reading) finest(points int) []int {
	figures, places := r.Scores(points).Numbers, r.places()
	if places != nil && figures[len(figures)*3/4] == 0 {
		return places[:1]
	}
	return []int{points}
}

// findNames takes the column with the most different names, of those headed as in "model"
// or "name", or else of those that hold text.
func (r reading) findNames() []int {
	candidates := slices.Concat(r.free(r.headed(vocabulary.Listed.Matches)), r.free(r.headed(vocabulary.MaybeListed.Matches)))
	if len(candidates) == 0 {
		candidates = r.free(r.isText)
	}
	slices.SortStableFunc(candidates, func(a, b int) int { return len(r.names(b)) - len(r.names(a)) })
	return candidates[:min(len(candidates), 1)]
}

// chooseScores takes every column of numbers but those that are headed as no scores. It
// objects where that makes judges of one figure's bounds and counts, or leaves the figure out.
func (r *reading) chooseScores() {
	numeric := r.free(r.isNumeric)
	lower := input.NewSet(r.lower...)
	leftOut := keeping(numeric, func(column int) bool {
		return r.Rows != nil && (vocabulary.NoScore.Matches(r.Names[column]) || strings.HasPrefix(r.Names[column], "#")) && !lower[column] || r.Tested(column)
	})
	if len(leftOut) == len(numeric) { // it is one of those after all
		leftOut = keeping(numeric, r.headed(vocabulary.Serial.Matches))
	}
	r.data = without(numeric, leftOut)
	text := "every column of numbers counts as a score"
	if leftOut != nil {
		text += ", except " + r.Quote(leftOut...)
	}
	mixed := r.free(func(column int) bool { return r.isText(column) && r.Scores(column).Numbers != nil })
	if mixed != nil {
		text += "; " + r.Quote(mixed...) + " had more text than numbers"
	}
	r.src.Noticef("%s; %s chooses others than %s", text, input.Columns, r.Spell(r.data...))

	isAside := func(column int) bool {
		return isAboutFigure(r.Names[column]) || len(r.data) < 5 && r.isBound(column, numeric)
	}
	asides := keeping(r.data, isAside)
	judges := without(r.data, asides)
	main := keeping(numeric, func(column int) bool {
		// Few items lack the main figure.
		return !isAside(column) && vocabulary.MainScore.Matches(r.Names[column]) && 4*len(r.Scores(column).Numbers) > 3*len(r.Sample)
	})
	// A table of standings is sorted by its main figure. That of a leaderboard may be one judge of several.
	standings := r.labels != nil && !vocabulary.Listed.Matches(r.Names[r.labels[0]])
	sorted := keeping(main, func(column int) bool { return standings && r.falls(column) && slices.Contains(r.data, column) })
	if sorted != nil {
		main = r.finest(sorted[0])
	}
	if len(main) != 1 && len(judges) == 0 {
		main = keeping(leftOut, r.headed(vocabulary.Mean.Matches))
	}
	choices := [][]int{keeping(main, func(int) bool { return len(main) == 1 }), judges}
	const manyJudges = 5 // Among so many, one that is headed as a score is seldom the sum of the others.
	if asides != nil && len(judges) >= manyJudges && sorted == nil {
		slices.Reverse(choices)
	}
	var readings []input.Reading
	for _, columns := range choices {
		if columns != nil {
			readings = append(readings, input.Reading{Columns: r.Spell(columns...), LowerBetter: r.Spell(r.lowScores(columns)...)})
		}
	}
	switch {
	case asides != nil && readings != nil:
		r.src.Object("the numbers under "+r.Quote(asides...)+" look like bounds, errors or counts, which are no judges", readings...)
	case len(main) == 1 && !slices.Contains(r.data, main[0]) && len(judges) < 3:
		r.src.Object(r.Quote(main...)+" looks like the main figure, and would be left out", readings...)
	case sorted != nil && !slices.Equal(r.data, main):
		r.src.Object("the rows are sorted by "+r.Quote(main...)+", so the other columns may be no judges", readings...)
	case len(main) == 1 && len(r.data) > 1:
		r.src.Offer(r.Quote(main...)+" alone could be meant", readings[0])
	}
}

// isBound reports whether a column and another have a third about midway between them in
// every row, as an interval has its estimate.
func (r reading) isBound(column int, numeric []int) bool {
	const byChance, reach = 4, 2
	near := keeping(numeric, func(other int) bool { return other != column && max(other-column, column-other) <= reach })
	for _, middle := range near {
		for _, far := range near {
			a := r.Scores(column).Numbers
			m := r.Scores(middle).Numbers
			b := r.Scores(far).Numbers
			midway := len(a) > byChance && len(a) == len(m) && len(a) == len(b) && 2*math.Abs(a[0]-b[0]) < slices.Max(m)-slices.Min(m)
			for i := 0; midway && i < len(a); i++ {
				midway = (a[i]-b[i])*(a[0]-b[0]) >= 0 && a[0] != b[0] && 4*math.Abs(a[i]+b[i]-2*m[i]) <= 3*math.Abs(a[i]-b[i])
			}
			if midway {
				return true
			}
		}
	}
	return false
}

// lowScores are those of some columns in which less may be better: by their headers or by
// running against the total score, or all of them if most run from 1 to the number of their items, as judges' ranks do.
func (r reading) lowScores(columns []int) []int {
	ranked := keeping(columns, func(column int) bool {
		figures := r.Scores(column).Numbers
		return len(figures) > 2 && slices.Min(figures) == 1 && slices.Max(figures) == float64(len(figures))
	})
	if 2*len(ranked) > len(columns) {
		return columns
	}
	sorted := slices.ContainsFunc(r.free(r.headed(vocabulary.MainScore.Fills)), r.falls)
	return keeping(columns, func(column int) bool { return isLow(r.Names[column]) || sorted && r.mostlyRises(column) })
}

// mostlyRises reports whether the lower of two rows has the larger figure two times in three.
func (r reading) mostlyRises(column int) bool {
	figures, rises := r.Scores(column).Numbers, 0
	for i, figure := range figures {
		rises += input.Count(figures[:i], func(above float64) bool { return figure > above })
	}
	return len(figures) > 2*sortedByChance && 3*rises > len(figures)*(len(figures)-1)
}
