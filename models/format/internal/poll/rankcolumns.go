package poll

import (
	"cmp"
	"slices"

	"github.com/lop/lop/internal/lazy"
	"github.com/lop/lop/models/format/internal/input"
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
	worded  bool // some rank is spelled as in "1st choice"
}

// fit is 1 if every row is a strict ranking, and 0 if none is any.
func (q question) fit() float64 {
	return (float64(q.strict) + float64(q.tied)/2) / float64(max(q.rows, 1))
}

// goodFit leaves room for voters who misunderstood the form.
const goodFit = 0.8

func (q question) convincing() bool { return q.fit() >= goodFit && q.telling > 0 }

func columnsOf(questions []question) (columns [][]int) {
	for _, q := range questions {
		columns = append(columns, q.columns)
	}
	return columns
}

var (
	arcEnd       = lazy.Regexp(`(?i)^(from|to|source|target|src|dst|winner|loser|head|tail)$`)
	voterCorner  = lazy.Regexp(`(?i)^(voter|respondent|judge|ballot|timestamp|id)?$`)
	voterHeading = lazy.Regexp(`(?i)^(voter|respondent|judge|ballot|timestamp)`)
)

// ClaimsRanks is sure of named columns whose rows are nearly all strict rankings.
func ClaimsRanks(src *input.Source) input.Claim {
	if len(src.Sample) < 2 || isBareNumbers(src) && len(src.Sample) <= src.UsualWidth()+1 { // it may be square
		return input.Unfit
	}
	s, questions, err := findRanks(src)
	if err != nil || len(questions) == 0 || s.mirrored() {
		return input.Unfit
	}
	q := questions[0]
	heads := func(pattern lazy.Pattern) bool {
		return !slices.ContainsFunc(q.columns, func(column int) bool { return !pattern().MatchString(s.Names[column]) })
	}
	otherNumbers := s.where(func(column int) bool {
		numbers, texts := s.tally(column)
		return numbers > texts && !slices.Contains(q.columns, column) && !aboutVoter().MatchString(s.Names[column])
	})
	square, ofVoters := len(s.Sample) == len(q.columns), slices.ContainsFunc(s.Names, voterHeading().MatchString)
	switch {
	case q.fit() < 0.4 || q.telling == 0 && !q.worded && !ofVoters || slices.ContainsFunc(s.Names, arcEnd().MatchString),
		len(s.Rows) == 0 && !q.convincing(), q.fit() < 0.6 && len(otherNumbers) > len(q.columns) && !q.worded:
		return input.Unfit
	case q.worded, heads(questionAndItem) && q.convincing():
		return input.Certain
	case len(s.Rows) == 0, square && s.hollow(q.columns) && !ofVoters, len(q.columns) == 2 && (!ofVoters || !q.convincing()),
		len(otherNumbers) > len(q.columns) && q.telling < 5:
		return input.Conceivable
	case q.convincing() && (q.telling > 2 || ofVoters || q.telling == q.rows && q.rows > 1):
		return input.Certain
	case !square && q.telling > 1 && q.fit() > 0.6:
		return input.Likely
	case ofVoters && q.telling > 0:
		return input.Possible
	}
	return input.Conceivable
}

// hollow reports whether the diagonal of a square block is empty, as a matrix's is.
func (s sheet) hollow(columns []int) bool {
	known := rankCache{}
	for i, column := range columns {
		if rank, _ := known.parse(s.Sample[i].Cell(column)); rank > 0 {
			return false
		}
	}
	return true
}

// maxHeaderRows is as many as a survey tool writes.
const maxHeaderRows = 3

// findRanks settles the rows of the header, and lists the convincing questions or,
// failing those, the best.
func findRanks(src *input.Source) (sheet, []question, error) {
	s := newSheet(src, 1)
	questions, err := s.questions()
	if err != nil || len(questions) == 0 || src.Opt.Header != nil || len(s.Rows) == 0 {
		return s, questions, err
	}
	known, rows := rankCache{}, 0
	for _, r := range src.Sample[len(s.Titles):] {
		ranks, texts := 0, 0
		for _, column := range questions[0].columns {
			if rank, ok := known.parse(r.Cell(column)); !ok {
				texts++
			} else if rank > 0 {
				ranks++
			}
		}
		if rows == maxHeaderRows || rows == 0 && texts == 0 && ranks > 0 || rows > 0 && texts < len(questions[0].columns) {
			break
		}
		rows++
	}
	if rows == 0 && len(s.Names) > len(questions[0].columns) && voterCorner().MatchString(s.Names[0]) {
		rows = 1 // the items are numbered
	}
	if rows != 1 {
		s = newSheet(src, rows)
		questions, err = s.questions()
	}
	return s, questions, err
}

func (s sheet) questions() ([]question, error) {
	known := rankCache{}
	if columns, err := s.Columns("--columns", s.src.Opt.Columns); columns != nil || err != nil {
		return []question{s.judge(columns, known)}, err
	}
	weight, _ := s.Column("--weight", s.src.Opt.Weight)
	var all []question
	var run []int
	for column := range len(s.Names) + 1 {
		if column < len(s.Names) && (column == weight || s.holdsRanks(column, known)) {
			if column != weight {
				run = append(run, column)
			}
			continue
		}
		all, run = append(all, s.questionsIn(run, known)...), nil
	}
	all = slices.DeleteFunc(all, func(q question) bool { return len(q.columns) < 2 || q.rows == 0 })
	slices.SortStableFunc(all, func(a, b question) int { return cmp.Compare(b.fit(), a.fit()) })
	if convincing := slices.DeleteFunc(slices.Clone(all), func(q question) bool { return !q.convincing() }); len(convincing) > 0 {
		slices.SortFunc(convincing, func(a, b question) int { return a.columns[0] - b.columns[0] })
		return convincing, nil
	}
	return all[:min(len(all), 1)], nil
}

// holdsRanks lets some cells be faulty, so that they are refused and their column is not
// just left out. An empty column with a header may be an item that few voters rank.
func (s sheet) holdsRanks(column int, known rankCache) bool {
	ranks, texts, headers := 0, 0, 0
	for i, r := range s.Sample {
		switch rank, ok := known.parse(r.Cell(column)); {
		case !ok && i < maxHeaderRows-1:
			headers++
		case !ok:
			texts++
		case rank > 0:
			ranks++
		}
	}
	return ranks > 0 && ranks >= texts || texts == 0 && s.Names[column] != "" && (headers == 0 || questionOf(string(s.Sample[0].Cell(column))) != "")
}

// questionsIn takes a run of columns for one question, or else parts it where the
// headers' question changes.
func (s sheet) questionsIn(run []int, known rankCache) (parts []question) {
	if len(run) < 2 {
		return nil
	}
	whole, start := s.trim(run, known), 0
	for end := 1; end <= len(run); end++ {
		if end == len(run) || s.askedAnew(run[end-1], run[end]) {
			parts, start = append(parts, s.trim(run[start:end], known)), end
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
var numberedPart = lazy.Regexp(`^(.+)_\d+$`)

// askedAnew reports whether the headers of two neighbours belong to different questions.
func (s sheet) askedAnew(left, right int) bool {
	stem := func(name string) string {
		if m := numberedPart().FindStringSubmatch(name); m != nil {
			return m[1]
		}
		return questionOf(name)
	}
	spanned := len(s.Rows) > 1 && s.Rows[0][left] == "" && s.Rows[0][right] != ""
	return spanned || stem(s.Names[left]) != stem(s.Names[right])
}

// trim leaves out of a run the columns that describe the voter, unless the ranks need
// them, as when "Weight" is an item. It also drops those at the ends that spoil a ranking.
func (s sheet) trim(run []int, known rankCache) question {
	const mostDropped = 3 // at each end
	whole := s.judge(run, known)
	best := s.judge(slices.DeleteFunc(slices.Clone(run), func(column int) bool {
		name := s.Names[column]
		return len(s.Rows) == 1 && name == "" || questionOf(name) == "" && (aboutVoter().MatchString(name) || countHeading().MatchString(name))
	}), known)
	if len(best.columns) < 2 || whole.convincing() && whole.fit() > best.fit() {
		best = whole
	}
	if best.convincing() {
		return best
	}
	run = best.columns
	for first := range mostDropped + 1 {
		for end := len(run); end >= len(run)-mostDropped && end-first > 2; end-- {
			if q := s.judge(run[first:end], known); q.convincing() && q.fit() > best.fit() {
				best = q
			}
		}
	}
	return best
}

func (s sheet) judge(columns []int, known rankCache) question {
	q := question{columns: columns}
	var ranks []float64
	for _, r := range s.Sample {
		ranks = ranks[:0]
		for _, column := range columns {
			if rank, ok := known.parse(r.Cell(column)); ok && rank > 0 {
				ranks = append(ranks, rank)
				q.worded = q.worded || len(r.Cell(column)) > 2 && spelledRank().Match(r.Cell(column))
			}
		}
		if len(ranks) == 0 {
			continue
		}
		slices.Sort(ranks)
		strict := true
		for i, rank := range ranks {
			strict = strict && rank == float64(i+1)
		}
		switch q.rows++; {
		case strict:
			q.strict, q.telling = q.strict+1, q.telling+min(1, len(ranks)-1)
		case ranks[0] >= 1 && ranks[0] <= 2 && ranks[len(ranks)-1] <= float64(len(columns)):
			q.tied++
		}
	}
	return q
}

// spelledRank tells a wordedRank from a rating such as "1 (poor)".
var spelledRank = lazy.Regexp(`(?i)^(\d+(st|nd|rd|th)|rank|choice|pref|\w+ (choice|pref))`)
