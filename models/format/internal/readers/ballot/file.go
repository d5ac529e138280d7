package ballot

import (
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// A ballotFile is what the readers of all the formats share.
type ballotFile struct {
	src    *input.Source
	box    *build.BallotBox
	roster *build.Roster // of the formats whose ballots spell out names
	paper  build.Paper   // the ballot that is being read
}

func newBallotFile(src *input.Source) ballotFile {
	return ballotFile{src: src, box: build.NewBallotBox(src), roster: build.NewRoster(src, src.Admit)}
}

// eachLine hands on the lines that are not blank, and returns the last.
func (f *ballotFile) eachLine(take func(line string, number int)) (last input.Place) {
	for number, line := range f.src.FilledLines {
		take(line, number)
		last.Line = number
	}
	return last
}

// admit numbers the item with a name, even if it is new.
func (f *ballotFile) admit(name string, at input.Place) int { return f.roster.Item([]byte(name), at) }

// asCount reads a number of voters, which may be written 1,200 or, as programs write a weight, 12.0.
func asCount(text string) (count int64, ok bool) {
	c := numeral.Parse([]byte(text))
	whole := (c.Kind == numeral.Plain || c.Kind == numeral.Point) && c.Places == 0 && !c.Inexact
	return c.Units, (whole || c.Kind == numeral.CommaOrGroup) && c.Units >= 0
}

// count is asCount for the start of a line.
func (f *ballotFile) count(text string, line int) int64 {
	count, ok := asCount(text)
	if !ok {
		f.src.Failf(input.Place{Line: line, Column: 1}, "%s is not a number of voters", quote(text))
	}
	return count
}

// vote casts the paper.
func (f *ballotFile) vote(count int64, line int) {
	f.box.Cast(build.Ballot{Places: f.paper.Places, Count: count, Line: line})
}

// refuseRepeat is for the formats in which the paper may not name an item again.
func (f *ballotFile) refuseRepeat(label string, line int) {
	f.src.Failf(input.Place{Line: line, Column: len(f.paper.Places) + 1}, "the ballot names %s twice", quote(label))
}

func quote(text string) string { return input.Quote([]byte(text)) }
