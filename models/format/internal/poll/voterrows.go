package poll

import (
	"slices"
	"strconv"

	"github.com/lop/lop/internal/lazy"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/input"
	"github.com/lop/lop/models/format/internal/numeral"
)

// weightColumn is the one that --weight names or that is headed as a count, or else -1.
// It points out the columns of numbers that are neither that nor the ballots.
func (s sheet) weightColumn(data []int) (int, error) {
	weight, err := s.Column("--weight", s.src.Opt.Weight)
	if err != nil {
		return 0, err
	}
	if slices.Contains(data, weight) {
		return 0, s.src.Errorf(input.Place{}, "--weight names column %s, which is a part of the ballots", s.Spell(weight))
	}
	var unused []int
	for column, name := range s.Names {
		switch numbers, texts := s.tally(column); {
		case numbers <= texts || column == weight || slices.Contains(data, column):
		case weight < 0 && countHeading().MatchString(name):
			weight = column
		case !aboutVoter().MatchString(name) && s.src.Opt.Columns == "":
			unused = append(unused, column)
		}
	}
	if unused != nil {
		s.src.Noticef("the numbers under %s were left out; --columns names the ballots' columns, and --weight one that counts voters", s.quote(unused))
	}
	if s.src.Detail("Columns", s.Spell(data...)); weight >= 0 {
		s.src.Detail("Weight", s.Spell(weight))
	}
	return weight, nil
}

// aboutVoter heads a column that describes a voter or a ballot.
var aboutVoter = lazy.Regexp(`^[#№]$|[a-z]I[Dd]$|(?i)^(no|nr|num|number)\.?$|(^|[^\pL\d])(id|voter|respondent|participant|subject|judge|rater|assessor|ballot|record|precinct|batch|ward|district|tabulator|timestamp|time|date|age|year|index|row|rownames|unnamed|duration|progress|comments?|notes|remarks|e-?mail)($|[^\pL\d])`)

// poll casts a ballot for each row. read gives a row's places, which it may overwrite
// for the next.
func (s sheet) poll(data []int, read func(input.Record) ([]build.Ranked, error)) (*build.BallotBox, error) {
	weight, err := s.weightColumn(data)
	if err != nil {
		return nil, err
	}
	box, needed := build.NewBallotBox(s.src), slices.Max(data)+1
	var shortRows, shortLine int // the line is that of the latest row, if it is short
	for r, err := range s.rows(data) {
		if err != nil {
			return nil, err
		}
		vote := build.Ballot{Count: 1, Line: r.Line}
		if vote.Places, err = read(r); err != nil {
			return nil, err
		}
		if weight >= 0 && (len(vote.Places) > 0 || len(r.Cell(weight)) > 0) {
			if vote.Count, err = s.count(box, r, weight); err != nil {
				return nil, err
			}
		} else if weight >= 0 {
			continue
		}
		if shortLine = 0; len(r.Cells) < needed {
			shortRows, shortLine = shortRows+1, r.Line
		}
		if err := box.Cast(vote, strconv.Itoa); err != nil {
			return nil, err
		}
	}
	if box.Lines == 0 {
		return nil, s.src.Errorf(input.Place{}, "there are no ballots below the header")
	}
	if shortRows == 1 && shortLine > 0 && s.src.Book == nil {
		s.src.Noticef("line %d, the last, has fewer cells than any other: the file may be cut short", shortLine)
	}
	return box, nil
}

// count reads how much a row weighs.
func (s sheet) count(box *build.BallotBox, r input.Record, column int) (int64, error) {
	text, at := r.Cell(column), input.Place{Line: r.Line, Column: column + 1}
	c, mark := numeral.Parse(text), s.src.Opt.Decimal
	switch {
	case c.Kind > numeral.CommaOrGroup || c.Units < 0:
		return 0, s.src.Errorf(at, "%s is not a number of voters", input.Quote(text))
	case mark == "" && (c.Kind == numeral.CommaOrGroup && s.src.Separator != ',' || c.Kind == numeral.PointOrGroup && s.src.Separator == ';'):
		return 0, s.src.Errorf(at, "%s could be a fraction or thousands%s", text, s.src.Advice(input.Flags{"--decimal", "point"}, input.Flags{"--decimal", "comma"}))
	case c.Kind == build.FractionUnder(mark):
		c.Places = 3
	}
	return box.Count(c.Number, r.Line)
}
