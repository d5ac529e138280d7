package format

import (
	"github.com/lop/lop/models/format/internal/judge"
	"github.com/lop/lop/models/format/internal/text/input"
)

// An Example is one comparison that a file holds, by which a person can tell at a glance
// whether it was read as meant.
type Example struct {
	// Above and Below are labels.
	Above, Below string
	// Line counts from 1. It is 0 if no one line holds the comparison.
	Line int
}

// A Reading is another way to read a file, which was tried on all of it and works.
type Reading struct {
	// Options read the file in this way, and Flags are the command's arguments for them.
	Options Options
	Flags   []string
	// N is the number of items.
	N int
	// Example is nil if the reading compares nothing.
	Example *Example
}

// mostReadings is how many a caller is given.
const mostReadings = 3

func exampleOf(t *judge.Trial) *Example {
	e := t.Shown()
	if e == nil {
		return nil
	}
	return &Example{t.Instance.Label(e.Above), t.Instance.Label(e.Below), e.Line}
}

func (opt Options) readingsOf(trials []*judge.Trial) (readings []Reading) {
	for _, t := range trials[:min(len(trials), mostReadings)] {
		readings = append(readings, Reading{opt.with(t.Reading), t.Reading.Arguments(), t.Instance.N(), exampleOf(t)})
	}
	return readings
}

// tell passes on what there is to say of the chosen reading.
func (opt Options) tell(j *judge.Judge, chosen *judge.Trial) {
	if opt.Detail != nil {
		for _, d := range chosen.Details {
			opt.Detail(d.Topic, d.Choice)
		}
	}
	if opt.Notice != nil {
		for _, text := range j.Notices(chosen) {
			opt.Notice(text)
		}
	}
	if opt.Summary != nil {
		opt.Summary(chosen.Sentences())
	}
	if opt.Flags != nil {
		opt.Flags(chosen.Reading.Arguments())
	}
	if opt.UnrankedLast != nil && chosen.UnrankedLast != nil {
		opt.UnrankedLast(chosen.UnrankedLast)
	}
	e := exampleOf(chosen)
	if e != nil && opt.Example != nil {
		opt.Example(*e)
	}
	if opt.OtherReadings != nil {
		opt.OtherReadings(opt.readingsOf(j.Others(chosen)))
	}
}

func (opt Options) reading() input.Reading {
	return input.Reading{
		From: string(opt.From), Sheet: opt.Sheet, Range: opt.Range, Group: opt.Group, Labels: opt.Labels, Columns: opt.Columns,
		LowerBetter: opt.LowerBetter, Weight: opt.Weight, Header: opt.Header, By: string(opt.By), Unranked: string(opt.Unranked),
		Decimal: input.DecimalMark(opt.Decimal), Where: opt.Where, Transpose: opt.Transpose,
	}
}

// with is opt with another reading.
func (opt Options) with(r input.Reading) Options {
	opt.From = Format(r.From)
	opt.Sheet = r.Sheet
	opt.Range = r.Range
	opt.Header = r.Header
	opt.Group = r.Group
	opt.Labels = r.Labels
	opt.Columns = r.Columns
	opt.Weight = r.Weight
	opt.LowerBetter = r.LowerBetter
	opt.Transpose = r.Transpose
	opt.Where = r.Where
	opt.By = Scoring(r.By)
	opt.Unranked = Unranked(r.Unranked)
	opt.Decimal = DecimalMark(r.Decimal)
	return opt
}
