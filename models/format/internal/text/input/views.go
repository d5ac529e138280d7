package input

import (
	"bytes"
	"slices"

	"github.com/lop/lop/models/format/internal/text/faults"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// Quiet is a copy of the source that tells the user nothing, and whose faults are its own.
func (s *Source) Quiet() *Source {
	quiet := *s
	quiet.Report, quiet.Keeper = &Report{}, &faults.Keeper{}
	return &quiet
}

// OnlyHead is a quiet copy whose stream is the head, which may be cut short.
func (s *Source) OnlyHead() *Source {
	head := s.Quiet()
	head.Stream = bytes.NewReader(s.Head)
	return head
}

// WithLateColumns is a copy of the source whose sample shows every column of the file: it also
// has the rows in which a column has its first few cells. It reads on only while a column lacks
// those, or rows differ in length. What a long pipe or a vast table hides is left to the [Ledger].
func (s *Source) WithLateColumns() *Source {
	const enough = 5 // cells, with those of the header
	again := s.Quiet()
	if s.Book == nil && s.Reopen != nil {
		again, _ = s.Reopen() // Reading meets any fault again, and reports it.
	}
	if again == nil || s.Book == nil && s.Reopen == nil || len(s.Sample) == 0 {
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
	for r := range again.rows(again.Stream) {
		if shown == enough*len(filled) && !ragged || cells > widestSample {
			break
		}
		if r.Row > last.Row && len(r.Cells) > 0 && !s.IsComment(r.Cells[0]) && showsMore(r) {
			whole.Sample = append(whole.Sample, r.Clone())
			cells += len(r.Cells)
		}
	}
	return &whole
}
