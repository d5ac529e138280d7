package ballot

import (
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// A ballotFile is what the readers of all the formats share.
type ballotFile struct {
	build.Faults
	src     *input.Source
	box     *build.BallotBox
	roster  *build.Roster // of the formats whose ballots spell out names
	scratch []byte
}

func newBallotFile(src *input.Source) ballotFile {
	return ballotFile{src: src, box: build.NewBallotBox(src), roster: build.NewRoster(src, src.Admit)}
}

func (f *ballotFile) failf(at input.Place, message string, args ...any) {
	f.Check(f.src.Errorf(at, message, args...))
}

// eachLine hands on the lines that are not blank, until there is a fault. It returns the last line.
func (f *ballotFile) eachLine(take func(line string, number int)) (last input.Place) {
	lines := input.NewLines(f.src, f.src.Stream)
	for number, line := range lines.Filled() {
		take(line, number)
		if f.Fault != nil {
			break
		}
	}
	f.Check(lines.Err)
	return input.Place{Line: lines.Number - 1}
}

// admit numbers the item with a name, even if it is new.
func (f *ballotFile) admit(name string, at input.Place) int {
	f.scratch = append(f.scratch[:0], name...)
	u, err := f.roster.Item(f.scratch, at)
	f.Check(err)
	return u
}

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
		f.failf(input.Place{Line: line, Column: 1}, "%s is not a number of voters", quote(text))
	}
	return count
}

// vote casts a ballot, unless there has been a fault. label names an item that is on it twice.
func (f *ballotFile) vote(places []build.Ranked, count int64, line int, label func(item int) string) {
	if f.Fault == nil {
		f.Check(f.box.Cast(build.Ballot{Places: places, Count: count, Line: line}, label))
	}
}

func (f *ballotFile) instance(labels []string) (*models.Instance, error) {
	if f.Fault != nil {
		return nil, f.Fault
	}
	return f.box.Instance(labels)
}

func quote(text string) string { return input.Quote([]byte(text)) }
