package poll

import (
	"slices"
	"strings"

	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// mostStars is the top of the usual scales.
const mostStars = 10

// findRatings takes the columns of figures for the items. Nothing in a figure shows which
// way is better, so the layout is never taken unasked.
func findRatings(src *input.Source) (reading, error) {
	s := newSheet(src.AsBallots(), 1)
	parse := numeral.ParseScore
	figures := s.Where(s.isNumeric)
	if len(keeping(figures, func(column int) bool { return !vocabulary.Filler.Matches(s.Names[column]) })) < 2 { // ticks, stars or times
		parse = numeral.ParseStanding
		figures = s.Where(func(column int) bool { return s.Profile(column, parse).IsNumeric() })
	}
	r, err := s.reheaded(figures, parse).given()
	if err != nil {
		return r, err
	}
	if r.data == nil {
		err = r.oneOf(r.ratedQuestions(parse), "no two columns hold ratings")
	}
	if len(r.lower) > len(r.data) {
		r.data = r.lower
	}
	if len(r.data) < 2 || r.Rows == nil || r.pairwise() {
		return r, err
	}

	var all []float64
	for _, column := range r.data {
		all = append(all, r.Standings(column).Numbers...)
	}
	stars := input.Profile{Numbers: all}.IsWhole() && slices.Max(append(all, 0)) <= mostStars
	lower := input.Reading{LowerBetter: r.Spell(r.data...)}
	r.variants = []input.Reading{{}, lower}
	switch {
	case len(slices.Compact(all)) == 1: // ticks, beside blanks
		r.variants = []input.Reading{{Unranked: input.Last}}
	case len(keeping(r.data, r.headed(isLow))) == len(r.data):
		slices.Reverse(r.variants)
	case stars: // of which the reverse is a table of ranks
		r.variants[1] = input.Reading{From: "ranks"}
	}
	// On a leaderboard the rows are the items, and the columns are headed as figures.
	named := slices.ContainsFunc(r.free(r.isText), r.headed(vocabulary.Entrant.Matches))
	corner := r.Names[0]
	switch {
	case (headsContests(corner) || stars && r.isText(0)) && len(r.Sample) == len(r.data) && !r.hollow(r.data):
		r.claim = input.Possible
		r.variants = append(r.variants, lower) // as much as a matrix has for being square
	case r.areFigures() && slices.ContainsFunc(r.free(r.isText), r.headed(vocabulary.Item.Matches)):
	case (named || r.places() != nil || r.areFigures() || vocabulary.Name.Matches(corner) && !stars) && !headsContests(corner):
		r.claim = input.Conceivable
	default:
		r.claim = input.Plausible
	}
	return r, err
}

// areFigures reports whether many of the columns are headed as figures are, and not as items, or
// lie wholly above or below their neighbours, as figures in different units do.
func (r reading) areFigures() bool {
	const byChance = 9 // rows
	apart := 0
	for i := 1; i < len(r.data); i++ {
		a, b := r.Scores(r.data[i-1]).Numbers, r.Scores(r.data[i]).Numbers
		if min(len(a), len(b)) > byChance && (slices.Max(a) < slices.Min(b) || slices.Max(b) < slices.Min(a)) {
			apart++
		}
	}
	return 2*apart > len(r.data) || 3*len(keeping(r.data, r.headed(func(name string) bool { return vocabulary.Figure.Matches(name) || isAboutFigure(name) }))) > len(r.data)
}

// ratedQuestions are the columns of figures but for ids and totals, apart for each question
// of a form. An empty column among them is an item that nobody rated.
func (r reading) ratedQuestions(parse func([]byte) numeral.Cell) (questions [][]int) {
	weight, _ := r.Column(input.Weight, r.src.Opt.Weight)
	figures := r.Where(func(column int) bool {
		p, name := r.Profile(column, parse), r.Names[column]
		return p.IsNumeric() && column != weight && !r.Tested(column) && (r.Rows == nil || name != "" && !vocabulary.Filler.Fills(name) && !vocabulary.ID.Matches(name))
	})
	// A column is of another kind if it lies above what the usual one reaches.
	var peaks []float64
	for _, column := range figures {
		peaks = append(peaks, slices.Max(r.Profile(column, parse).Numbers))
	}
	slices.Sort(peaks)
	figures = keeping(figures, func(column int) bool {
		p := r.Profile(column, parse)
		usual := peaks[(len(peaks)-1)/2]
		// The first columns may number the rows, or give the settings by which they are sorted.
		setting := r.Distinct(column) < len(p.Numbers)/3 && (slices.Max(p.Numbers) > mostStars || !p.IsWhole())
		sorted := column < 3 && (p.IsSerial() && (column == 0 || vocabulary.Contest.Fills(r.Names[column])) || setting && len(slices.Compact(slices.Clone(p.Numbers))) == r.Distinct(column))
		return !sorted && (!vocabulary.Filler.Matches(r.Names[column]) || slices.Max(p.Numbers) <= 2*usual)
	})
	if figures == nil {
		return nil
	}
	unrated := r.Where(func(column int) bool {
		p := r.Profile(column, parse)
		return p.Texts+len(p.Numbers) == 0 && column > figures[0] && r.Names[column] != "" && !vocabulary.AboutVoter.Matches(r.Names[column])
	})
	items := slices.Sorted(slices.Values(append(figures, unrated...)))
	for rest := items; rest != nil; {
		asked := questionOf(r.Names[rest[0]])
		same := keeping(rest, func(column int) bool { return questionOf(r.Names[column]) == asked })
		if strings.HasSuffix(asked, "[") && len(same) > 1 {
			questions = append(questions, same)
		}
		rest = without(rest, same)
	}
	if questions == nil && len(items) > 1 {
		return [][]int{items}
	}
	return questions
}
