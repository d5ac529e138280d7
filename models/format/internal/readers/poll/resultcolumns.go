package poll

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// findResults looks for a column of standings, one of items, and the columns that tell an
// item's rows apart. It is taken unasked only if the headers name all three, and the direction.
func findResults(src *input.Source) (reading, error) {
	s := newSheet(src, 1)
	if slices.ContainsFunc(s.Where(s.isNumeric), s.IsLikeData) {
		s = newSheet(src, 0)
	}
	s.Census = input.NewCensus(s.Widened())
	r, err := s.given()
	if err != nil {
		return r, err
	}
	named, standings := r.data != nil, [][]int{r.data}
	if !named {
		standings = r.findStandings()
	}
	if standings == nil {
		return r, src.Refusef("no column holds scores, places or outcomes; %s says which does", input.Columns)
	}
	r.data = standings[0]
	r.games = r.holdsOutcomes(r.data[0]) || slices.ContainsFunc(r.Names, vocabulary.Opponent.Matches)
	if !r.findKeys() {
		return r, src.Refusef("nothing shows which columns name the item and the contest; %s and %s do", input.Labels, input.Group)
	}

	const mostStandings = 3
	for _, columns := range standings[:min(len(standings), mostStandings)] {
		r.variants = append(r.variants, r.directions(columns)...)
	}
	itemWorded := vocabulary.Item.Matches(r.Names[r.labels[0]])
	contestWorded := vocabulary.Contest.Matches(r.Names[r.group[0]])
	if !itemWorded && !contestWorded && len(r.group) == 1 && src.Opt.Labels+src.Opt.Group == "" {
		swapped := r
		swapped.labels, swapped.group = r.group, r.labels
		r.variants = slices.Insert(r.variants, 1, swapped.directions(r.data)[0])
	}
	likeliest := r.variants[0]
	switch {
	case r.lower != nil || likeliest.LowerBetter == "":
	case named:
		src.Object("less may be better under "+r.Quote(r.data...), likeliest)
	default:
		r.lower = r.data
	}
	if !named {
		src.Offer("the standings could also be read otherwise", r.variants[1:]...)
	}

	// "from,to,points" may be the votes of juries, but "from,to,weight" is an edge list.
	ofArcs := vocabulary.ArcEnd.Matches(r.Names[r.group[0]]) && !vocabulary.High.Matches(r.Names[r.data[0]]) && !isLow(r.Names[r.data[0]])
	switch {
	case src.Opt.Group == "" && !r.games && !itemWorded && r.pairwise():
	case src.Opt.Group != "" || itemWorded && contestWorded && !ofArcs && r.free(r.describesEntry) == nil && likeliest.Where == nil:
		r.claim = input.Likely
	case r.Distinct(r.labels...) == len(r.Sample): // no item comes again
	case itemWorded || contestWorded || r.clashes(r.group) == 0:
		r.claim = input.Plausible
	default:
		r.claim = input.Conceivable
	}
	if named {
		r.variants = []input.Reading{{}}
	}
	return r, nil
}

// describesEntry reports whether a column says more than the contest or the item does, as a
// race's date and a driver's team do not. It may then be another result, or another name.
func (r reading) describesEntry(column int) bool {
	isSettledBy := func(key []int) bool {
		return r.Distinct(append(key, column)...) == r.Distinct(key...) && 2*r.Distinct(key...) <= len(r.Sample)
	}
	rivalName := vocabulary.Item.Matches(r.Names[column]) && r.Distinct(column) == r.Distinct(r.labels...)
	return rivalName || !isSettledBy(r.group) && (!isSettledBy(r.labels) || r.isNumeric(column))
}

// directions are the readings by some columns: one if their headers or cells show which way
// is better, and otherwise both.
func (r reading) directions(columns []int) []input.Reading {
	higher := input.Reading{Group: r.Spell(r.group...), Labels: r.Spell(r.labels...), Columns: r.Spell(columns...)}
	name := r.Names[columns[0]]
	// Where a column names each row's measure, one is read, since they differ in direction.
	for _, column := range keeping(r.group, r.headed(vocabulary.Metric.Matches)) {
		if (r.Distinct(column) > 1 || !r.src.Complete) && r.src.Opt.Group == "" {
			name = string(r.Sample[0].Cell(column))
			higher.Where = []string{r.Spell(column) + "=" + name}
		}
	}
	lower := higher
	lower.LowerBetter = higher.Columns
	switch {
	case r.lower == nil && r.marksUnrated(columns[0]):
		rated := higher
		rated.Where = append(rated.Where, higher.Columns+"!=-1")
		return []input.Reading{rated, higher}
	case r.lower != nil || r.holdsOutcomes(columns[0]) || vocabulary.High.Matches(name) && !vocabulary.Low.Matches(name):
		return []input.Reading{higher}
	case isLow(name):
		return []input.Reading{lower}
	case !r.isNumeric(columns[0]) || r.holdsPlaces(columns[0]): // times, or places
		return []input.Reading{lower, higher}
	}
	return []input.Reading{higher, lower}
}

// marksUnrated reports whether a column has stars, and -1, which often stands for none.
func (r reading) marksUnrated(column int) bool {
	const fewestStars = 4
	p := r.Scores(column)
	if !p.IsWhole() || !slices.Contains(p.Numbers, -1) {
		return false
	}
	most := slices.Max(p.Numbers)
	return slices.Min(p.Numbers) == -1 && most >= fewestStars && most <= mostStars
}

func (r reading) holdsOutcomes(column int) bool {
	names := r.names(column)
	return len(names) > 1 && !slices.ContainsFunc(names, func(name string) bool { return numeral.ParseOutcome([]byte(name)) < 0 })
}

// holdsPlaces reports whether a column's numbers are whole, and seldom tie within a contest.
func (r reading) holdsPlaces(column int) bool {
	p := r.Scores(column)
	return p.IsWhole() && slices.Min(p.Numbers) == 1 && 10*r.Distinct(append(r.group, column)...) > 8*len(p.Numbers)
}

// findStandings lists the columns that could say how an entry did, the likeliest first:
// outcomes, places, scores, times, and then any other figures from the right, of which whole
// numbers come last, since they may number the contests.
func (r reading) findStandings() (standings [][]int) {
	figures := r.free(func(column int) bool {
		p := r.Standings(column)
		name := r.Names[column]
		return p.IsNumeric() && !p.IsSerial() && r.Distinct(column) > 1 && !vocabulary.Serial.Matches(name) && !vocabulary.Contest.Fills(name)
	})
	columns := slices.Concat(
		r.lower,
		keeping(keeping(figures, r.headed(vocabulary.OwnResult.Fills)), r.holdsOutcomes),
		keeping(figures, r.headed(vocabulary.FinalPlace.Fills)),
		keeping(figures, r.headed(vocabulary.Place.Matches)),
		keeping(figures, r.headed(vocabulary.High.Matches)),
		keeping(figures, r.headed(vocabulary.Low.Matches)))
	if len(columns) == 0 {
		slices.Reverse(figures)
		columns = append(keeping(figures, func(column int) bool { return !r.Scores(column).IsWhole() }), figures...)
	}
	for i, column := range columns {
		if slices.Index(columns, column) == i {
			standings = append(standings, []int{column})
		}
	}
	return standings
}

// isKey reports whether a column could name an item or a contest.
func (r reading) isKey(column int) bool {
	p, name := r.Scores(column), r.Names[column]
	if p.IsNumeric() {
		return p.IsWhole() && !vocabulary.Figure.Matches(name) && vocabulary.Key.Matches(name) && !isAboutFigure(name)
	}
	return p.IsText() && !r.Standings(column).IsNumeric() && (!vocabulary.Low.Matches(name) || vocabulary.Serial.Matches(name))
}

// isFactor reports whether a column could name the contests, whatever its header: each of
// its values comes with most of several items.
func (r reading) isFactor(column int) bool {
	items := r.Distinct(r.labels...)
	return items > 1 && 4*r.Distinct(append(r.labels, column)...) > 3*r.Distinct(column)*items
}

// findKeys settles the item and the contest: of the likeliest items, the first that has no
// two rows in a contest. It reports whether it found both.
func (r *reading) findKeys() bool {
	const mostTried = 4
	given, fewest := *r, math.MaxInt
	entrants := r.findEntrants()
	for _, column := range entrants[:min(len(entrants), mostTried)] {
		try := given
		if try.labels == nil {
			try.labels = []int{column}
		}
		if try.group == nil {
			try.group = try.findContests()
		}
		clashes := try.clashes(try.group)
		// The numbers of the rows never clash, but are no better items for that.
		if try.group != nil && 2*clashes < fewest && (fewest == math.MaxInt || r.Distinct(column) < len(r.Sample)) {
			*r, fewest = try, clashes
		}
	}
	return r.labels != nil && r.group != nil
}

// clashes counts the rows that repeat an item in a contest, or that a game of two sides has no room for.
func (r reading) clashes(group []int) int {
	count := len(r.Sample) - r.Distinct(slices.Concat(group, r.labels)...)
	if r.games {
		count += max(0, len(r.Sample)-2*r.Distinct(group...))
	}
	return count
}

// findEntrants lists the columns by how much their headers look like those of items, names
// before numbers, and then by having few different cells.
func (r reading) findEntrants() []int {
	if r.labels != nil {
		return r.labels[:1]
	}
	keys := r.free(func(column int) bool {
		return r.isKey(column) && !vocabulary.Contest.Matches(r.Names[column]) && !dateOpening().Match(r.Sample[0].Cell(column))
	})
	points := func(column int) (sum int) {
		name := r.Names[column]
		worded := vocabulary.Item.Matches(name)
		for _, sign := range []bool{
			r.Distinct(column) > 1 && (worded || r.isText(column)), worded, r.isText(column),
			vocabulary.ItemOrID.Fills(name), vocabulary.Entrant.Matches(name), strings.Contains(strings.ToLower(name), "name"),
		} {
			sum *= 2 // so that each sign outweighs those after it
			if sign {
				sum++
			}
		}
		return sum
	}
	slices.SortStableFunc(keys, func(a, b int) int { return cmp.Or(points(b)-points(a), r.Distinct(a)-r.Distinct(b)) })
	return keys
}

// findContests takes the columns that are headed as contests, and then those that best tell
// an item's rows apart, but none that would leave each row a contest of its own.
func (r reading) findContests() (group []int) {
	rows := len(r.Sample)
	shatters := func(column int) bool {
		return r.Distinct(append(group, column)...) == rows && r.Distinct(r.labels...) > 1
	}
	keys := r.free(r.isKey)
	for _, column := range keeping(keys, r.headed(vocabulary.Contest.Matches)) {
		// What is the same in the first rows, such as a season, may change in later ones.
		telling := r.Distinct(append(group, column)...) > r.Distinct(group...) || r.Distinct(column) == 1 && !r.src.Complete
		// What never changes for an item, such as the year of a model, describes that and no contest.
		ofItem := r.Distinct(column) > 1 && r.Distinct(append(r.labels, column)...) == r.Distinct(r.labels...) && 2*r.Distinct(r.labels...) < rows
		ofItem = ofItem && !vocabulary.Pool.Matches(r.Names[column])
		if !r.Tested(column) && telling && !ofItem && !shatters(column) {
			group = append(group, column)
		}
	}
	keys = append(keys, r.free(r.isFactor)...)
	for fewest := r.clashes(group); fewest > 0; {
		best := group
		for _, column := range keys {
			wider := append(slices.Clone(group), column)
			clashes := r.clashes(wider)
			if clashes < fewest && !shatters(column) && (group == nil || !vocabulary.Item.Matches(r.Names[column])) {
				best, fewest = wider, clashes
			}
		}
		if len(best) == len(group) {
			break
		}
		group = best
	}
	return group
}
