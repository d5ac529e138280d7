package poll

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lop/lop/models/format/internal/input"
	"github.com/lop/lop/models/format/internal/numeral"
)

// findResults looks for a column of standings, one of items, and the columns that tell an
// item's rows apart. It is taken unasked only if the headers name all three, and the direction.
func findResults(src *input.Source) (reading, error) {
	s := sheet{src.SurveyHeader(1).Widened(), src}
	r, err := s.given()
	if err != nil {
		return r, err
	}
	named, standings := r.data != nil, [][]int{r.data}
	if !named {
		standings = r.findStandings()
	}
	if standings == nil {
		return r, src.Errorf(input.Place{}, "no column holds scores, places or outcomes; %s says which does", input.Columns)
	}
	r.data = standings[0]
	if r.labels == nil {
		r.labels = r.findEntrants()
	}
	if r.labels == nil {
		return r, src.Errorf(input.Place{}, "no column names items that come again; %s says which does", input.Labels)
	}
	if r.group == nil {
		r.group = r.findContests()
	}
	if r.group == nil {
		return r, src.Errorf(input.Place{}, "no column names the contests; %s says which do", input.Group)
	}

	const mostStandings = 3
	for _, columns := range standings[:min(len(standings), mostStandings)] {
		r.variants = append(r.variants, r.directions(columns)...)
	}
	switch likeliest := r.variants[0]; {
	case r.lower != nil || likeliest.LowerBetter == "":
	case named:
		src.Object("less may be better under "+r.Quote(r.data...), likeliest)
	default:
		r.lower = r.data
	}
	if !named {
		src.Offer("the standings could also be read otherwise", r.variants[1:]...)
	}

	itemWorded, contestWorded := itemWords.Heads(r.Names[r.labels[0]]), contestWords.Heads(r.Names[r.group[0]])
	switch {
	case r.mirrored():
	case src.Opt.Group != "" || itemWorded && contestWorded && len(r.Names) <= len(r.group)+2:
		r.claim = input.Likely
	case r.distinct(r.labels...) == len(r.Sample): // no item comes again
	case itemWorded || contestWorded || len(standings) == 1:
		r.claim = input.Plausible
	default:
		r.claim = input.Conceivable
	}
	if named {
		r.variants = []input.Reading{{}}
	}
	return r, nil
}

// directions are the readings by some columns: one if their headers or cells show which way
// is better, and otherwise both.
func (r reading) directions(columns []int) []input.Reading {
	higher := input.Reading{Group: r.Spell(r.group...), Labels: r.Spell(r.labels...), Columns: r.Spell(columns...)}
	lower := higher
	lower.LowerBetter = higher.Columns
	switch name := r.Names[columns[0]]; {
	case r.lower != nil || r.holdsOutcomes(columns[0]) || highWords.Heads(name) && !lowWords.Heads(name):
		return []input.Reading{higher}
	case isLow(name):
		return []input.Reading{lower}
	case !r.isNumeric(columns[0]) || r.holdsPlaces(columns[0]): // times, or places
		return []input.Reading{lower, higher}
	}
	return []input.Reading{higher, lower}
}

func (r reading) holdsOutcomes(column int) bool {
	names := r.homes([]int{column})
	for name := range names {
		if numeral.ParseOutcome([]byte(name)) < 0 {
			return false
		}
	}
	return len(names) > 1
}

// holdsPlaces reports whether a column's numbers are whole, and seldom tie within a contest.
func (r reading) holdsPlaces(column int) bool {
	p := r.scores(column)
	return p.IsWhole() && slices.Min(p.Numbers) == 1 && 10*r.distinct(append(r.group, column)...) > 8*len(p.Numbers)
}

// findStandings lists the columns that could say how an entry did, the likeliest first:
// outcomes, places, scores, times, and then any other figures from the right.
func (r reading) findStandings() (standings [][]int) {
	figures := r.free(func(column int) bool {
		p, name := r.Profile(column, numeral.ParseStanding), r.Names[column]
		return p.IsNumeric() && !p.IsSerial() && r.distinct(column) > 1 && !idWords.Heads(name) && !contestWords.Fills(name)
	})
	const outcomeWords input.Lexicon = "result res outcome wl w win won winner"
	columns := slices.Concat(
		r.lower,
		keeping(figures, r.headed(outcomeWords.Fills)),
		keeping(figures, r.headed(placeWords.Fills)),
		keeping(figures, r.headed(placeWords.Heads)),
		keeping(figures, r.headed(highWords.Heads)),
		keeping(figures, r.headed(lowWords.Heads)))
	if len(columns) == 0 {
		columns = figures
		slices.Reverse(columns)
	}
	for _, column := range columns {
		if !slices.ContainsFunc(standings, func(known []int) bool { return known[0] == column }) {
			standings = append(standings, []int{column})
		}
	}
	return standings
}

// isKey reports whether a column could name an item or a contest.
func (r reading) isKey(column int) bool {
	p, name := r.scores(column), r.Names[column]
	return p.IsText() && !r.Profile(column, numeral.ParseStanding).IsNumeric() ||
		p.IsNumeric() && p.IsWhole() && (itemWords+" "+contestWords+" id date").Heads(name) && !figureWords.Heads(name)
}

// findEntrants takes the column whose header most looks like that of items, and names
// before numbers. Without such a header, it takes the text with the fewest different cells.
func (r reading) findEntrants() []int {
	keys := r.free(func(column int) bool { return r.isKey(column) && !contestWords.Heads(r.Names[column]) })
	points := func(column int) (sum int) {
		name := r.Names[column]
		worded := itemWords.Heads(name)
		for _, sign := range []bool{
			r.distinct(column) > 1 && (worded || r.isText(column)), worded, r.isText(column),
			(itemWords + " id").Fills(name), entrantWords.Heads(name), strings.Contains(strings.ToLower(name), "name"),
		} {
			sum *= 2 // so that each sign outweighs those after it
			if sign {
				sum++
			}
		}
		return sum
	}
	slices.SortStableFunc(keys, func(a, b int) int { return cmp.Or(points(b)-points(a), r.distinct(a)-r.distinct(b)) })
	return keeping(keys, func(column int) bool { return column == keys[0] })
}

// findContests takes the columns that are headed as contests, and then those that best tell
// an item's rows apart, but none that would leave each row a contest of its own.
func (r reading) findContests() (group []int) {
	rows := len(r.Sample)
	shatters := func(column int) bool {
		return r.distinct(append(group, column)...) == rows && r.distinct(r.labels...) > 1
	}
	for _, column := range r.free(r.isKey) {
		// What is the same in the first rows, such as a season, may change in later ones.
		telling := r.distinct(append(group, column)...) > r.distinct(group...) || r.distinct(column) == 1 && !r.src.Complete
		if contestWords.Heads(r.Names[column]) && !r.Tested(column) && telling && !shatters(column) {
			group = append(group, column)
		}
	}
	// clashes counts the rows that repeat an item, or that a game of two sides has no room for.
	clashes := func(group []int) int {
		count := rows - r.distinct(slices.Concat(group, r.labels)...)
		if r.holdsOutcomes(r.data[0]) {
			count += max(0, rows-2*r.distinct(group...))
		}
		return count
	}
	for clashes(group) > 0 {
		best := group
		for _, column := range r.free(r.isKey) {
			wider := append(slices.Clone(group), column)
			if clashes(wider) < clashes(best) && !shatters(column) {
				best = wider
			}
		}
		if len(best) == len(group) {
			break
		}
		group = best
	}
	return group
}
