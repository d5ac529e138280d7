package build

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"

	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// Figures turns the cells of a table into standings, as they come. It takes the decimal
// mark from the sample, and checks it at the end.
type Figures struct {
	parse   func([]byte) numeral.Cell
	noun    string // what a cell should be
	scaler  Scaler
	comma   bool
	worded  map[string]numeral.Cell
	written map[float64]string // the first cells, by their values

	gap, duration input.Place // of a cell such as +0.7, and of one such as 1:32:03
}

func NewFigures(src *input.Source, parse func([]byte) numeral.Cell, noun string) *Figures {
	sampled := Scaler{Src: src.Quiet()}
	for _, r := range src.Sample {
		for _, cell := range r.Cells {
			c := numeral.Parse(cell)
			if c.Kind == numeral.Point || c.Kind == numeral.Comma {
				sampled.See(c, input.Place{Line: r.Line})
			}
		}
	}
	comma := src.HasDecimalComma()
	if mark, err := sampled.Mark(); err == nil && sampled.finest > 0 {
		comma = mark == input.Comma
	}
	return &Figures{parse: parse, noun: noun, scaler: Scaler{Src: src}, comma: comma, worded: map[string]numeral.Cell{}, written: map[float64]string{}}
}

// Standing reads a row's cell, so that less is better. A gap is [Unranked].
func (f *Figures) Standing(r input.Record, column int, lowerBetter bool) float64 {
	const mostWritten = 1 << 8
	text := r.Cell(column)
	at := input.Place{Line: r.Line, Column: column + 1}
	c, known := numeral.Cell{}, false
	if len(text) == 1 && '1' <= text[0] && text[0] <= '9' {
		c = numeral.Cell{Number: numeral.Number{Units: int64(text[0] - '0')}}
		known = true
	} else if len(text) > 0 && (text[0] > '9' || text[len(text)-1] > '9') {
		c, known = f.worded[string(text)]
	}
	if !known {
		c = f.parse(text)
		f.note(c, text, at)
	}
	switch c.Kind {
	case numeral.Blank, numeral.Nothing:
		return Unranked
	case numeral.Text, numeral.TooLarge:
		f.scaler.Src.Failf(at, "%s is not %s", input.Quote(text), f.noun)
	}
	value := c.Under(f.comma).Float()
	if !known && len(f.written) < mostWritten && f.scaler.Src.Report.Example == nil && numeral.Parse(text).Kind == numeral.Text {
		f.written[value] = string(text)
	}
	if lowerBetter {
		return value
	}
	return -value
}

// note remembers what a new cell shows.
func (f *Figures) note(c numeral.Cell, text []byte, at input.Place) {
	const mostWorded = 1 << 12
	f.scaler.See(c, at)
	switch {
	case len(text) == 0:
	case text[0] == '+':
		f.gap = at
	case text[0] > '9' || text[len(text)-1] > '9':
		if len(f.worded) < mostWorded {
			f.worded[string(text)] = c
		}
	case bytes.IndexByte(text, ':') >= 0:
		f.duration = at
	}
}

// Exemplify takes the ends of some sorted marks for the example, if it is the first that differ.
func (f *Figures) Exemplify(marks []Mark, lowerBetter bool, line int) {
	report := f.scaler.Src.Report
	if report.Example != nil || len(marks) == 0 || marks[0].Standing == marks[len(marks)-1].Standing {
		return
	}
	best := marks[0]
	worst := marks[slices.IndexFunc(marks, func(m Mark) bool { return m.Standing == marks[len(marks)-1].Standing })]
	spelled := [2]string{f.Spell(best.Standing, lowerBetter), f.Spell(worst.Standing, lowerBetter)}
	report.Example = &input.Example{Above: int(best.Item), Below: int(worst.Item), Figures: spelled, Line: line}
}

// Spell is a standing as the file has it, or nearly.
func (f *Figures) Spell(standing float64, lowerBetter bool) string {
	const longest = 16
	if standing == Unranked {
		return "none"
	}
	if !lowerBetter {
		standing = 0 - standing // which is never a negative zero
	}
	if text, ok := f.written[standing]; ok && len(text) <= longest {
		return text
	}
	return strconv.FormatFloat(standing, 'f', -1, 64)
}

// Err says, after the last cell, whether some were compared wrongly.
func (f *Figures) Err() error {
	src := f.scaler.Src
	if f.gap.Line > 0 && f.gap.Column == f.duration.Column {
		return src.Errorf(f.gap, "this is a gap to the leader, and line %d has a whole time: they cannot be compared", f.duration.Line)
	}
	mark, err := f.scaler.Mark()
	for _, unsure := range f.scaler.first[numeral.PointOrGroup:] {
		if err == nil && unsure.seen() && f.comma != (mark == input.Comma) {
			return WhichMark(src.Errorf(unsure.at, "this number depends on the decimal mark, which the first rows do not show"))
		}
	}
	return err
}

// A Mark is an item with its standing in a contest, of which less is better.
type Mark struct {
	Item     int32
	Standing float64
}

// InOrder sorts marks, and appends them to places. Equal ones tie.
func InOrder(places []Ranked, marks []Mark) []Ranked {
	const fewMarks = 24 // up to here, an insertion sort without calls is the faster
	if len(marks) > fewMarks {
		slices.SortStableFunc(marks, func(a, b Mark) int { return cmp.Compare(a.Standing, b.Standing) })
	}
	for i, m := range marks {
		for ; i > 0 && marks[i-1].Standing > m.Standing; i-- {
			marks[i] = marks[i-1]
		}
		marks[i] = m
	}
	for i, m := range marks {
		places = append(places, Ranked{Item: m.Item, Tied: i > 0 && m.Standing == marks[i-1].Standing})
	}
	return places
}
