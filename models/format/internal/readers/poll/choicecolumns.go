package poll

import (
	"maps"
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// findChoices is sure of columns headed "1st choice", "2nd choice" and so on that share
// their names.
func findChoices(src *input.Source) (reading, error) {
	s := newSheet(src, 1)
	questions, claim := s.headedChoices()
	below := newSheet(src, 2)
	if questions == nil && len(below.Rows) == 2 { // the question has a row of its own
		headed, belowClaim := below.headedChoices()
		if belowClaim == input.Certain {
			s, questions, claim = below, headed, belowClaim
		}
	}
	if questions == nil {
		for _, column := range s.Where(s.holdsLists) {
			questions = append(questions, []int{column})
			claim = input.Certain
		}
	}
	bare := questions == nil
	if bare {
		s, questions, claim = bareChoices(src)
	}
	r, err := s.given()
	r.claim = claim
	if err != nil || r.data != nil {
		return r, err
	}
	if err := r.oneOf(questions, `no columns are headed as in "1st choice" or share their names`); err != nil {
		return r, err
	}
	if r.numbered(r.data) {
		src.Noticef("the numbers under %s were read as the names of items, best first", r.Quote(r.data...))
	}
	if bare && r.Rows != nil {
		src.Noticef("the choices were read from %s, best first, as those share their names; %s lists others", r.Quote(r.data...), input.Columns)
	}
	return r, nil
}

var (
	// placeInHeading matches "2nd", "second", "Rank 2", "choice_2" and "2".
	placeInHeading = textual.LazyRegexp(`(?i)(\d+)(?:st|nd|rd|th)|(?:^|[^a-z])(` + numeral.Ordinals +
		`)|(?:choice|rank|ranking|pref|preference|pick|place|position|priority|vote|wahl|choix|keuze|opci[oó]n)[\s_.#-]*(\d+)|^#?(\d+)\.?(?:$| (?:choice|pref|wahl))`)
)

// A placedColumn has a header that names a place on a ballot.
type placedColumn struct {
	column, place int
	stem          string // the header without the place
}

// placeOf reads a header. A question may mention places too, so the last one counts.
func placeOf(name string) (place int, stem string) {
	start := 0
	if m := questionAndItem().FindStringSubmatchIndex(name); m != nil {
		start, name = m[4], name[:m[5]]
	}
	all := placeInHeading().FindAllStringSubmatchIndex(name[start:], -1)
	if all == nil {
		return 0, ""
	}
	m := all[len(all)-1]
	group := 2 + slices.IndexFunc(m[2:], func(offset int) bool { return offset >= 0 })
	stem = name[:start+m[0]] + "\x00" + name[start+m[1]:]
	return numeral.Ordinal(name[start+m[group] : start+m[group+1]]), strings.ToLower(stem)
}

// headedChoices finds columns whose headers count the places from 1.
func (s sheet) headedChoices() (questions [][]int, claim input.Claim) {
	var placed []placedColumn
	for column, name := range s.Names {
		place, stem := placeOf(name)
		if place > 0 {
			placed = append(placed, placedColumn{column, place, stem})
		}
	}
	for _, columns := range byQuestion(placed) {
		worded := vocabulary.Choice.Matches(s.Names[columns[0]])
		shared, names := s.sharedNames(columns)
		strength := input.Conceivable
		switch {
		case names == 0, s.numbered(columns) && s.mirrored(), s.spellsRanks(columns):
			continue
		case s.numbered(columns):
			// Numbers are names if the rows draw on a few, and have none twice.
			drawn := 2*shared > names && names < 4*len(columns) && !s.repeats(columns)
			switch {
			case drawn && worded:
				strength = input.Certain
			case drawn && !s.IsLikeData(columns[0]): // as under "1st"
				strength = input.Plausible
			case !worded:
				continue
			}
		case worded && (shared > 0 || len(s.Sample) < 3 || len(columns) > 2), len(columns) > 2 && 2*shared >= names && !s.mirrored():
			strength = input.Certain
		}
		if strength > claim {
			questions, claim = nil, strength
		}
		if strength == claim {
			questions = append(questions, columns)
		}
	}
	return questions, claim
}

// byQuestion sorts columns by place: all together if they then count 1, 2, 3, and
// otherwise by the stems of their headers. A place that comes again begins a new question.
func byQuestion(placed []placedColumn) (questions [][]int) {
	counted := func(group []placedColumn) (columns []int) {
		for i, p := range slices.SortedStableFunc(slices.Values(group), func(a, b placedColumn) int { return a.place - b.place }) {
			columns = append(columns, p.column)
			if p.place != i+1 {
				return nil
			}
		}
		return columns
	}
	columns := counted(placed)
	if len(columns) > 1 {
		return [][]int{columns}
	}
	var groups [][]placedColumn
	open := map[string]int{}
	for _, p := range placed {
		i, ok := open[p.stem]
		if !ok || p.place == groups[i][0].place {
			i, groups = len(groups), append(groups, nil)
		}
		open[p.stem], groups[i] = i, append(groups[i], p)
	}
	for _, group := range groups {
		columns := counted(group)
		if len(columns) > 1 {
			questions = append(questions, columns)
		}
	}
	return questions
}

// numbered reports whether the cells under some columns are mostly numbers.
func (s sheet) numbered(columns []int) bool {
	lead := 0
	for _, column := range columns {
		p := s.Scores(column)
		lead += len(p.Numbers) - p.Texts
	}
	return lead > 0
}

// spellsRanks reports whether most names under some columns are like "1st choice". The
// header is then a voter's row in a table of ranks.
func (s sheet) spellsRanks(columns []int) bool {
	names := s.names(columns...)
	isRank := func(name string) bool {
		return numeral.ParseRank([]byte(name)).IsNumber() && !numeral.IsNumber([]byte(name))
	}
	return 2*input.Count(names, isRank) > len(names)
}

// repeats reports whether many rows have a name twice, as counts of votes would.
func (s sheet) repeats(columns []int) bool {
	hasRepeat := func(r input.Record) bool {
		names := slices.Sorted(slices.Values(namesIn(r, columns)))
		return len(slices.Compact(names)) < len(names)
	}
	return 5*input.Count(s.Sample, hasRepeat) > len(s.Sample)
}

func namesIn(r input.Record, columns []int) (names []string) {
	for _, column := range columns {
		cell := r.Cell(column)
		if !numeral.IsGap(cell) {
			names = append(names, build.Key(string(cell), false))
		}
	}
	return names
}

// homes lists, for each name in the sample, which of some columns it stands in.
func (s sheet) homes(columns []int) map[string][]int {
	homes := map[string][]int{}
	for _, column := range columns {
		for _, r := range s.Sample {
			for _, name := range namesIn(r, []int{column}) {
				seen := homes[name]
				if len(seen) == 0 || seen[len(seen)-1] != column {
					homes[name] = append(seen, column)
				}
			}
		}
	}
	return homes
}

// sharedNames counts the names that stand in several of some columns, and all names.
func (s sheet) sharedNames(columns []int) (shared, names int) {
	for _, homes := range s.homes(columns) {
		shared, names = shared+min(1, len(homes)-1), names+1
	}
	return shared, names
}

// holdsLists reports whether a column has the same names between semicolons in every
// cell, in different orders, as Microsoft Forms saves a ranking.
func (s sheet) holdsLists(column int) bool {
	var first, firstSorted []string
	reordered := false
	for _, r := range s.Sample {
		names := strings.FieldsFunc(string(r.Cell(column)), func(r rune) bool { return r == ';' })
		if len(names) == 0 {
			continue
		}
		sorted := slices.Sorted(slices.Values(names))
		if first == nil {
			first, firstSorted = names, sorted
		}
		if len(names) < 2 || !slices.Equal(sorted, firstSorted) {
			return false
		}
		reordered = reordered || !slices.Equal(names, first)
	}
	return reordered
}

// bareChoices finds, where no header tells, the columns that share their names. The first
// row is a ballot if its names come again.
func bareChoices(src *input.Source) (sheet, [][]int, input.Claim) {
	s := newSheet(src, 1)
	homes := s.homes(s.Where(func(int) bool { return true }))
	again := s.Where(func(column int) bool { return homes[build.Key(s.Names[column], false)] != nil })
	if 2*len(again) >= len(s.Where(func(column int) bool { return s.Names[column] != "" })) {
		s = newSheet(src, 0)
	}
	weight, _ := s.Column(input.Weight, src.Opt.Weight)
	all := s.Where(func(column int) bool {
		return column != weight && !vocabulary.AboutVoter.Matches(s.Names[column]) && !vocabulary.Voters.Matches(s.Names[column])
	})
	if !s.numbered(all) {
		all = slices.DeleteFunc(all, func(column int) bool { return s.numbered([]int{column}) })
	}
	first, last := len(s.Names), -1
	for _, columns := range s.homes(all) {
		if len(columns) > 1 {
			first = min(first, columns[0])
			last = max(last, columns[len(columns)-1])
		}
	}
	if len(s.Rows) == 0 && last >= 0 {
		last = len(s.Names) // the last places may be rare, or beyond the sample
	}
	columns := slices.DeleteFunc(all, func(column int) bool { return column < first || column > last })
	if len(columns) < 2 {
		return s, nil, input.Unfit
	}
	if len(s.Rows) == 0 {
		s.Width = len(s.Names)
	}
	shared, names := s.sharedNames(columns)
	ragged := slices.ContainsFunc(s.Sample, func(r input.Record) bool { return len(namesIn(r, columns)) == 1 })
	switch {
	case len(columns) < 3 && !ragged, s.numbered(columns), s.repeats(columns), s.spellsRanks(columns), 2*shared < names:
		return s, [][]int{columns}, input.Unfit
	case names == len(columns) && names > 2 && len(s.Sample) > 2 && src.Separator != input.Blanks:
		return s, [][]int{columns}, input.Likely
	}
	return s, [][]int{columns}, input.Conceivable
}

// names lists those that the sample has under some columns, in no order.
func (s sheet) names(columns ...int) []string { return slices.Collect(maps.Keys(s.homes(columns))) }
