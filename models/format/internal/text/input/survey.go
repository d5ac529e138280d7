package input

import (
	"slices"
	"strings"
)

// SurveyHeader is [Source.Header], with allowance for what survey tools and R write. A row
// below it may have no more cells than it has.
func (s *Source) SurveyHeader(rows int) Header {
	h := s.Header(rows)
	given := s.Opt.Header
	if given != nil && len(h.Titles) > 0 && len(h.Rows) > 1 && h.endsInData() {
		s.Opt.Header = new(max(1, *given-len(h.Titles))) // whoever gave it counted the titles in
		h, s.Opt.Header = s.Header(rows), given
	}
	if last := len(h.Rows) - 1; last > 0 && strings.HasPrefix(h.Rows[last][0], `{"ImportId"`) {
		h.Names = h.Rows[last-1] // Qualtrics puts its own codes below the questions
	}
	if len(h.Rows) == 0 || s.Book != nil {
		return h
	}
	h.Width = len(s.Sample[len(h.Titles)].Cells)
	if len(h.Names) == h.Width+1 && !slices.ContainsFunc(h.Sample, func(r Record) bool { return len(r.Cells) != h.Width+1 }) {
		h.Names = append([]string{""}, h.Names[:h.Width]...)
		h.Width += 1 // R writes no corner
	}
	return h
}

// endsInData reports whether most cells of the header's last row are like those below.
func (h Header) endsInData() bool {
	h.Names = h.Rows[len(h.Rows)-1]
	return 2*len(h.Where(h.IsLikeData)) >= len(h.Where(func(column int) bool { return h.Names[column] != "" }))
}

// Widened is the header with a sample of all the head, in which a long table shows more of
// its contests. The rows that the reading leaves out are still in it.
func (h Header) Widened() Header {
	const mostRows, mostColumns = 1000, 100
	if len(h.Names) > mostColumns {
		return h
	}
	sample, reached := h.Sample, 0
	h.Sample = nil
	for r := range h.src.Quiet().HeadRecords() {
		if len(h.Sample) == mostRows {
			break
		}
		if r.Row >= h.first && len(r.Trimmed()) > 1 && !h.src.IsComment(r.Cells[0]) {
			h.Sample = append(h.Sample, r.Clone())
		}
		reached = r.Row
	}
	h.Sample = append(h.Sample, slices.DeleteFunc(slices.Clone(sample), func(r Record) bool { return r.Row <= reached })...)
	return h
}
