package input

import (
	"cmp"
	"io"
)

// FrameMark begins a frame: a table from a program that knows its header and its types, such as
// the Python package. It is private to that package and to tests.
//
// To write one, put the mark before comma-separated UTF-8 with one row of header. No row is a
// comment, the decimal mark is a point, and a missing cell is empty. A text that only looks like
// a number is followed by [TextMark].
const FrameMark = "\x93LOPFRAME\n"

// TextMark ends a cell that package numeral reads as no number. It is left out of labels.
const TextMark = "\ufdd0text\ufdd0"

// openFrame takes the mark off a stream that begins with it.
func (s *Source) openFrame(r io.Reader) {
	s.Frame, s.Opt.Encoding = true, ""
	s.Adopt(s.Opt.Reading)
	_, _ = io.CopyN(io.Discard, r, int64(len(FrameMark))) // These bytes have been read once already.
}

// Adopt sets the reading to carry out. A frame always has a header, and knows its decimal mark.
func (s *Source) Adopt(reading Reading) {
	if s.Frame {
		if reading.Header == nil || *reading.Header == 0 {
			reading.Header = new(1)
		}
		reading.Decimal = cmp.Or(reading.Decimal, Point)
	}
	s.Opt.Reading = reading
}

// CheckWeight refuses a frame's missing cell in a column of weights, which is -1 if there is none.
// A file may leave a weight of 1 unwritten, but in a frame it is unknown.
func (s *Source) CheckWeight(r Record, column int) {
	if s.Frame && column >= 0 && column < len(r.Cells) && len(r.Cell(column)) == 0 {
		s.Failf(Place{r.Line, column + 1}, "the weight is missing; where there is no weight, give 0")
	}
}
