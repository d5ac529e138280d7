// Package poll reads tables of contests, in which each contest is a ballot.
//
// A row is a contest (ranks, ratings and choices), an item (scores), or one item's entry in
// one contest (results). Each layout has a recogniser, in a file named for its columns, which
// finds a reading from the flags, the header and the first rows. [Layout.Read] carries out any.
package poll

import (
	"cmp"
	"slices"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// A reading says what the columns of a table are.
type reading struct {
	sheet
	// data are the columns of the figures or the choices, and lower those of them in which
	// less is better. labels name a row's item, and group its contest.
	data, lower, labels, group []int
	// games says that each contest should have two sides.
	games bool

	// reverse, if it is set, reads the same figures the other way, and is offered.
	reverse *input.Reading

	claim input.Claim
	// variants, if there are any, are proposed in place of the layout's bare name.
	variants []input.Reading
}

// A Layout is one way to lay contests out in a table.
type Layout struct {
	recognise func(*input.Source) (reading, error)
	// parse reads a cell, which should be what noun says. It is nil if cells hold names.
	parse func([]byte) numeral.Cell
	noun  string
}

// The layouts.
var (
	Ranks   = Layout{findRanks, numeral.ParseRank, "a rank"}
	Ratings = Layout{findRatings, numeral.ParseStanding, "a rating"}
	Choices = Layout{recognise: findChoices}
	Scores  = Layout{findScores, numeral.ParseScore, "a number"}
	Results = Layout{findResults, numeral.ParseStanding, "a score, a place, a time, W, D or L, or a mark such as DNF"}
)

// widestRival is the most columns that are tried as items once the user has named the format, since
// that takes time as their square.
const widestRival = 300

// Propose lists the readings in this layout that the head of a source has evidence for.
func (l Layout) Propose(src *input.Source) []input.Proposal {
	if len(src.Sample) < 2 || isBareNumbers(src) && len(src.Sample) <= src.UsualWidth()+1 { // it may be square
		return nil
	}
	r, _ := l.recognise(src) // a fault is for reading to report, and may have a claim all the same
	switch {
	case r.labels != nil || r.claim == input.Unfit:
	case src.Opt.From != "" && len(r.data) > widestRival:
		return nil
	case len(r.variants) > 1: // They name all the items.
		late, _ := l.recognise(src.WithLateColumns())
		r.variants = late.variants
	}
	if r.variants == nil {
		return []input.Proposal{{Claim: r.claim}}
	}
	return input.Proposals(r.claim, r.variants...)
}

// Read reads a source in this layout. The columns are chosen anew, from the whole file.
func (l Layout) Read(src *input.Source) (*models.Instance, error) {
	r, err := l.recognise(src.WithLateColumns())
	if err != nil {
		return nil, err
	}
	strays := without(r.lower, r.data)
	if strays != nil {
		return nil, src.Refusef("%s names column %s, which is not among the figures", input.LowerBetter, r.Spell(strays[0]))
	}
	src.Detail("Columns", r.Spell(r.data...))
	figures := build.NewFigures(src, l.parse, l.noun)
	switch {
	case l.parse == nil:
		return r.readChoices()
	case r.labels == nil:
		return r.readRatings(figures)
	}
	return r.readEntries(figures)
}

// given is the reading that the flags make, with nil for the roles that they leave open.
func (s sheet) given() (reading, error) {
	r, opt := reading{sheet: s}, s.src.Opt
	var errs [4]error
	r.data, errs[0] = s.Columns(input.Columns, opt.Columns)
	r.lower, errs[1] = s.Columns(input.LowerBetter, opt.LowerBetter)
	r.labels, errs[2] = s.Columns(input.Labels, opt.Labels)
	r.group, errs[3] = s.Columns(input.Group, opt.Group)
	return r, cmp.Or(errs[:]...)
}

// free lists the columns that have no role yet, and pass a test.
func (r reading) free(test func(column int) bool) []int {
	taken := input.NewSet(slices.Concat(r.data, r.labels, r.group)...)
	return r.Where(func(column int) bool { return !taken[column] && test(column) })
}

// direction ends the sentence that says how a table was read.
func (r reading) direction() string {
	switch len(r.lower) {
	case 0:
		return ", higher first"
	case len(r.data):
		return ", lower first"
	}
	return ", higher first except in " + r.Quote(r.lower...)
}

// oneOf takes the only set of columns that could be the ballots, or asks which.
func (r *reading) oneOf(questions [][]int, lack string) error {
	var each []input.Reading
	for _, columns := range questions {
		r.data, each = columns, append(each, input.Reading{Columns: r.Spell(columns...)})
	}
	switch len(questions) {
	case 0:
		return r.src.Refusef("%s; %s says which to read", lack, input.Columns)
	case 1:
		return nil
	}
	return input.Suggest(r.src.Refusef("the table holds %d rankings, and %s must say which to read", len(questions), input.Columns), each...)
}
