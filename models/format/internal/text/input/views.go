package input

import (
	"bytes"
	"slices"

	"github.com/lop/lop/models/format/internal/text/numeral"
)

// Quiet is a copy of the source that tells the user nothing.
func (s *Source) Quiet() *Source {
	quiet := *s
	quiet.Report = &Report{}
	return &quiet
}

// WithLateColumns is a copy of the source whose sample shows every column of the file: it also
// has the rows in which a column has its first few cells. It reads on only while a column lacks
// those, or rows differ in length. What a long pipe or a vast table hides is left to the [Ledger].
func (s *Source) WithLateColumns() *Source {
	const enough = 5 // cells, with those of the header
	if s.Reopen == nil && s.Book == nil || len(s.Sample) == 0 {
		return s
	}
	var filled []int // by column
	shown, cells := 0, 0
	showsMore := func(r Record) (more bool) {
		filled = append(filled, make([]int, max(0, len(r.Cells)-len(filled)))...)
		for column := range r.Cells {
			if filled[column] < enough && !numeral.IsGap(r.Cell(column)) {
				filled[column]++
				shown, more = shown+1, true
			}
		}
		return more
	}
	ragged := false
	for _, r := range s.Sample {
		showsMore(r)
		ragged = ragged || len(r.Cells) != len(filled)
	}
	whole, last := *s, s.Sample[len(s.Sample)-1]
	whole.Sample = slices.Clone(s.Sample)
	for r, err := range s.reread() {
		if err != nil || shown == enough*len(filled) && !ragged || cells > widestSample {
			break // Reading meets any fault again, and reports it.
		}
		if r.Row > last.Row && len(r.Cells) > 0 && !s.IsComment(r.Cells[0]) && showsMore(r) {
			whole.Sample = append(whole.Sample, r.clone())
			cells += len(r.Cells)
		}
	}
	return &whole
}

// reread streams all the rows, and leaves the source unread.
func (s *Source) reread() Records {
	if s.Book != nil {
		return s.Book.records()
	}
	again, err := s.Reopen()
	if err != nil {
		return failing(err)
	}
	return splitRecords(again, again.Stream)
}

func failing(err error) Records {
	return func(yield func(Record, error) bool) { yield(Record{}, err) }
}

// HeadRecords streams the whole lines of the head, which for a wide table are many more
// than the sample's. Of a workbook, it streams the sheet.
func (s *Source) HeadRecords() Records {
	if s.Book != nil {
		return s.Book.records()
	}
	return splitRecords(s, bytes.NewReader(s.firstText))
}
