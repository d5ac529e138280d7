package poll

import (
	"bytes"
	"cmp"
	"slices"
	"unicode"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// Columns hold ranks if their rows run 1, 2, 3 in some order, which other numbers
// seldom do. That is the evidence for the format, and tells the items from the columns
// around them.

// A question is some columns, and how well the sample's rows under them pass for rankings.
type question struct {
	columns []int
	rows    int  // that rank anything
	strict  int  // that run from 1 with no tie or gap
	tied    int  // that have ties or gaps, but stay within the number of items
	telling int  // of the strict ones, that rank two items or more
	placed  int  // that count places, with or without ties
	worded  bool // some cell can only be a rank, as "1st choice" can
}

// fit is 1 if every row is a strict ranking, and 0 if none is any.
func (q question) fit() float64 {
	return (float64(q.strict) + float64(q.tied)/2) / float64(max(q.rows, 1))
}

// goodFit leaves room for voters who misunderstood the form.
const goodFit = 0.8

func (q question) convincing() bool { return q.fit() >= goodFit && q.telling > 0 }

// findRanks is sure of named columns whose rows are nearly all strict rankings.
func findRanks(src *input.Source) (reading, error) {
	s := newSheet(src.AsBallots(), 1)
	questions := s.questions()
	if len(questions) > 0 {
		s = s.reheaded(questions[0].columns, parseRank)
	}
	if len(s.Rows) != 1 {
		questions = s.questions()
	}
	r, err := s.given()
	var sets [][]int
	for _, q := range questions {
		sets = append(sets, q.columns)
	}
	if len(questions) > 0 && !s.mirrored() && !slices.ContainsFunc(s.Names, vocabulary.ArcEnd.Matches) {
		r.claim = s.claimRanks(questions[0])
	}
	if err := cmp.Or(err, r.oneOf(sets, "no two columns side by side hold ranks such as 1 or 1st")); err != nil {
		return r, err
	}
	r.lower = r.data
	ratings := input.Reading{From: "ratings", Columns: r.Spell(r.data...)}
	if len(r.Rows) != 1 {
		ratings.Header = new(len(r.Rows))
	}
	q := questions[0]
	switch {
	case q.worded || r.Rows == nil:
	case 3*q.placed < 2*q.rows:
		src.Object("the numbers do not count places, as ranks do", input.Reading{From: "ratings"})
	case !vocabulary.Choice.Matches(r.Names[r.data[0]]):
		r.reverse = &ratings
	}
	return r, nil
}

// parseRank allows for the count that CIVS puts before a ballot.
func parseRank(cell []byte) numeral.Cell {
	_, rank := numeral.CutMultiplier(cell)
	return numeral.ParseRank(rank)
}

func (s sheet) claimRanks(q question) input.Claim {
	otherNumbers := len(without(s.Where(s.isNumeric), q.columns, s.Where(s.headed(vocabulary.AboutVoter.Matches))))
	square := len(s.Sample) == len(q.columns)
	ofVoters := slices.ContainsFunc(s.Names, vocabulary.Voter.Matches)
	asked := len(keeping(q.columns, s.headed(questionAndItem().MatchString))) == len(q.columns)
	switch {
	case len(s.Rows) == 0 && !q.convincing(), q.fit() < 0.4, q.fit() < 0.6 && otherNumbers > len(q.columns) && !q.worded:
		return input.Unfit
	case q.worded, asked && q.convincing():
		return input.Certain
	case len(s.Rows) == 0, square && s.hollow(q.columns) && !ofVoters, len(q.columns) == 2 && (!ofVoters || !q.convincing()),
		otherNumbers > len(q.columns) && q.telling < 5:
		return input.Conceivable
	case q.convincing() && (q.telling > 2 || ofVoters || q.telling == q.rows && q.rows > 1):
		return input.Certain
	case !square && q.telling > 1 && q.fit() > 0.6:
		return input.Likely
	case ofVoters && q.telling > 0, square && q.placed == q.rows:
		return input.Possible
	case q.placed == q.rows || slices.ContainsFunc(s.Names, vocabulary.Place.Matches):
		return input.Plausible
	}
	return input.Conceivable
}

// hollow reports whether the diagonal of a square block is empty, as a matrix's is.
func (s sheet) hollow(columns []int) bool {
	return slices.EqualFunc(s.Sample, columns, func(r input.Record, column int) bool { return numeral.Parse(r.Cell(column)).Units == 0 })
}

// questions lists the convincing ones or, failing those, the best.
func (s sheet) questions() []question {
	if columns, _ := s.Columns(input.Columns, s.src.Opt.Columns); columns != nil {
		return []question{s.assess(columns)}
	}
	weight, _ := s.Column(input.Weight, s.src.Opt.Weight)
	var all []question
	var run []int
	for column := range len(s.Names) + 1 {
		switch {
		case column == weight:
		case column < len(s.Names) && s.holdsRanks(column):
			run = append(run, column)
		default:
			all, run = append(all, s.questionsIn(run)...), nil
		}
	}
	all = slices.DeleteFunc(all, func(q question) bool { return len(q.columns) < 2 || q.rows == 0 })
	if slices.ContainsFunc(all, question.convincing) {
		return slices.DeleteFunc(all, func(q question) bool { return !q.convincing() })
	}
	slices.SortStableFunc(all, func(a, b question) int { return cmp.Compare(b.fit(), a.fit()) })
	return all[:min(len(all), 1)]
}

// holdsRanks lets some cells be faulty, so that they are refused and their column is not
// just left out. An empty column with a header may be an item that few voters rank.
func (s sheet) holdsRanks(column int) bool {
	const headers = 2 // the rows that may yet turn out to be some
	all := s.Profile(column, parseRank)
	head := s.Header
	head.Sample = s.Sample[:min(len(s.Sample), headers)]
	above := head.Profile(column, parseRank).Texts
	return len(all.Numbers) >= max(1, all.Texts-above) ||
		all.Texts == above && s.Names[column] != "" && (above == 0 || questionOf(string(s.Sample[0].Cell(column))) != "")
}

// questionsIn takes a run of columns for one question, or else parts it where the
// headers' question changes.
func (s sheet) questionsIn(run []int) (parts []question) {
	if len(run) < 2 {
		return nil
	}
	whole, start := s.trim(run), 0
	for end := 1; end <= len(run); end++ {
		if end == len(run) || s.askedAnew(run[end-1], run[end]) {
			parts, start = append(parts, s.trim(run[start:end])), end
		}
	}
	better := func(q question) bool {
		asked := questionOf(s.Names[q.columns[0]]) != ""
		return q.fit() > whole.fit() || asked && q.fit() == whole.fit() && q.rows == whole.rows
	}
	if slices.ContainsFunc(parts, func(q question) bool { return q.convincing() && better(q) }) {
		return parts
	}
	return []question{whole}
}

// numberedPart matches the code of a part of a question, as in Q3_1.
var numberedPart = textual.LazyRegexp(`^(.+)_\d+$`)

// askedAnew reports whether the headers of two neighbours belong to different questions.
func (s sheet) askedAnew(left, right int) bool {
	stem := func(name string) string {
		m := numberedPart().FindStringSubmatch(name)
		if m != nil {
			return m[1]
		}
		return questionOf(name)
	}
	spanned := len(s.Rows) > 1 && s.Rows[0][left] == "" && s.Rows[0][right] != ""
	return spanned || stem(s.Names[left]) != stem(s.Names[right])
}

// trim leaves out of a run the columns that describe the voter, unless the ranks need
// them, as when "Weight" is an item. It also drops those at the ends that spoil a ranking.
func (s sheet) trim(run []int) question {
	const mostDropped = 3 // at each end
	whole := s.assess(run)
	best := s.assess(slices.DeleteFunc(slices.Clone(run), func(column int) bool {
		name := s.Names[column]
		return len(s.Rows) == 1 && name == "" || questionOf(name) == "" && (vocabulary.AboutVoter.Matches(name) || vocabulary.Voters.Matches(name))
	}))
	if len(best.columns) < 2 || whole.convincing() && whole.fit() > best.fit() {
		best = whole
	}
	if best.convincing() {
		return best
	}
	run = best.columns
	for first := range mostDropped + 1 {
		for end := len(run); end >= len(run)-mostDropped && end-first > 2; end-- {
			q := s.assess(run[first:end])
			if q.convincing() && q.fit() > best.fit() {
				best = q
			}
		}
	}
	return best
}

func (s sheet) assess(columns []int) question {
	q := question{columns: columns}
	var ranks []float64
	for _, r := range s.Sample {
		ranks = ranks[:0]
		for _, column := range columns {
			cell := r.Cell(column)
			c := parseRank(cell)
			if c.IsNumber() {
				ranks = append(ranks, c.Float())
			}
			q.worded = q.worded || c.Kind != numeral.Text && bytes.ContainsFunc(cell, unicode.IsLetter) && len(cell) > 2 && onlyRank().Match(cell)
		}
		if len(ranks) == 0 {
			continue
		}
		q.rows++
		slices.Sort(ranks)
		// Ties may take the first of their places, the last, or leave no gap.
		strict, shared, dense := true, true, ranks[0] == 1
		for i, rank := range ranks {
			first, _ := slices.BinarySearch(ranks, rank)
			last, _ := slices.BinarySearch(ranks, rank+0.1)
			strict = strict && rank == float64(i+1)
			shared = shared && float64(first) < rank && (rank <= float64(last) || rank == float64(len(columns)))
			dense = dense && (i == 0 || rank-ranks[i-1] <= 1)
		}
		if shared || ranks[0] == 1 && ranks[len(ranks)-1] == float64(len(columns)) || dense && 2*ranks[len(ranks)-1] > float64(len(ranks)) {
			q.placed++
		}
		if strict {
			q.strict += 1
			q.telling += min(1, len(ranks)-1)
		} else if ranks[0] >= 1 && ranks[0] <= 2 && ranks[len(ranks)-1] <= float64(len(columns)) {
			q.tied++
		}
	}
	return q
}

// onlyRank tells a rank from a rating such as "1 (poor)". The last two are marks of CIVS.
var onlyRank = textual.LazyRegexp(`(?i)^(\d+(st|nd|rd|th)|rank|choice|pref|\w+ (choice|pref)|no opinion|\d+ *x)`)
