// Package poll reads tables of ballots: ranks, choices and scores.
package poll

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/lop/lop/internal/lazy"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/input"
	"github.com/lop/lop/models/format/internal/numeral"
)

// A sheet is a table of ballots, as far as its header and its first rows show.
type sheet struct {
	input.Header
	src *input.Source
	// width is the most cells that a row may fill.
	width int
}

// newSheet takes so many rows for the header, unless --header says otherwise.
func newSheet(src *input.Source, headerRows int) sheet {
	s := sheet{Header: src.Header(headerRows), src: src, width: math.MaxInt}
	if given := src.Opt.Header; given != nil && len(s.Titles) > 0 && len(s.Rows) > 1 && s.endsInData() {
		src.Opt.Header = new(max(1, *given-len(s.Titles))) // whoever gave it counted the titles in
		s.Header, src.Opt.Header = src.Header(headerRows), given
	}
	if last := len(s.Sample) - 1; last > 0 && src.Book == nil && !endsWith(src, s.Sample[last]) {
		s.Sample = s.Sample[:last] // it may be cut short
	}
	if len(s.Rows) == 0 {
		return s
	}
	if last := len(s.Rows) - 1; last > 0 && strings.HasPrefix(s.Rows[last][0], `{"ImportId"`) {
		s.Names = s.Rows[last-1] // Qualtrics puts its own codes below the questions
	}
	if src.Book != nil {
		return s
	}
	s.width = len(src.Sample[len(s.Titles)].Cells)
	if len(s.Names) == s.width+1 && !slices.ContainsFunc(s.Sample, func(r input.Record) bool { return len(r.Cells) != s.width+1 }) {
		s.Names, s.width = append([]string{""}, s.Names[:s.width]...), s.width+1 // R writes no corner
	}
	return s
}

// endsInData reports whether the header's last row is like those below: most of its cells
// are numbers, or come again in their columns.
func (s sheet) endsInData() bool {
	lead := 0
	for column, name := range s.Rows[len(s.Rows)-1] {
		again := func(r input.Record) bool { return string(r.Cell(column)) == name }
		switch {
		case name == "":
		case numeral.IsNumber([]byte(name)) || slices.ContainsFunc(s.Sample, again):
			lead++
		default:
			lead--
		}
	}
	return lead >= 0
}

// isBareNumbers reports whether a sample has no text to name an item.
func isBareNumbers(src *input.Source) bool {
	return !slices.ContainsFunc(src.Sample, func(r input.Record) bool {
		return slices.ContainsFunc(r.Cells, func(cell []byte) bool { return numeral.Parse(cell).Kind == numeral.Text })
	})
}

// endsWith reports whether a row is on the last line of a text.
func endsWith(src *input.Source, r input.Record) bool {
	if !src.Complete {
		return false
	}
	text := bytes.TrimRight(src.Head, ",;| \t\r\n")
	return r.Line > max(bytes.Count(text, []byte{'\n'}), bytes.Count(text, []byte{'\r'}))
}

var (
	// countHeading heads the number of voters who cast a row.
	countHeading = lazy.Regexp(`(?i)^((ballot|vote|voter|survey|sample)[ _]?)?(counts?|weights?)$|^(freq|frequency|(number|num|no\.?|n|#)[ _]?(of[ _])?(voters|votes|ballots)|voters|votes|ballots|n)$`)
	// summaryLabel begins a row that sums up the others.
	summaryLabel = lazy.Regexp(`(?i)^(totals?|sum|average|avg\.?|mean|median)( rank| score)?:?$`)
	// questionAndItem is how a form heads a column of a grid.
	questionAndItem = lazy.Regexp(`(?s)^(.*?)\s*\[((?:[^\[\]]|\[[^\[\]]*\])+)\]$`)
)

// isGap reports whether a cell stands for no choice.
func isGap(cell []byte) bool {
	switch strings.ToLower(string(cell)) {
	case "*", ".", "undervote", "overvote", "under vote", "over vote", "skipped", "blank", "(blank)", "nan", "null", "#n/a",
		"unranked", "not ranked", "no preference", "no choice", "no selection", "no answer", "abstain":
		return true
	}
	kind := numeral.Parse(cell).Kind
	return kind == numeral.Blank || kind == numeral.Nothing
}

// tally counts the cells of a column of the sample that hold numbers, and other text.
func (s sheet) tally(column int) (numbers, texts int) {
	for _, r := range s.Sample {
		if cell := r.Cell(column); numeral.Parse(cell).IsNumber() {
			numbers++
		} else if !isGap(cell) {
			texts++
		}
	}
	return numbers, texts
}

// where lists the columns that pass a test.
func (s sheet) where(test func(column int) bool) (columns []int) {
	for column := range s.Names {
		if test(column) {
			columns = append(columns, column)
		}
	}
	return columns
}

// quote lists columns for a message.
func (s sheet) quote(columns []int) string {
	var names []string
	for _, column := range columns {
		names = append(names, cmp.Or(s.Names[column], s.Spell(column)))
	}
	return input.QuoteAll(names)
}

// mirrored reports whether the rows bear the labels of the columns, as a matrix's do.
func (s sheet) mirrored() bool {
	names := map[string]bool{}
	for _, name := range s.Names[min(1, len(s.Names)):] {
		names[build.Key(name, false)] = name != ""
	}
	for column := range min(2, len(s.Names)) {
		shared := map[string]bool{}
		for _, r := range s.Sample {
			if key := build.Key(string(r.Cell(column)), false); names[key] {
				shared[key] = true
			}
		}
		if len(shared) > 1 && 2*len(shared) >= min(len(s.Sample), len(names)) {
			return true
		}
	}
	return false
}

// whichQuestion refuses a table with several sets of columns that could be the ballots.
func (s sheet) whichQuestion(from string, questions [][]int) error {
	const mostTried = 6
	var tries []input.Flags
	for _, columns := range questions[:min(len(questions), mostTried)] {
		tries = append(tries, input.Flags{"--from", from, "--columns", s.Spell(columns...)})
	}
	return s.src.Errorf(input.Place{}, "the table holds %d rankings, and --columns must say which to read%s", len(questions), s.src.Advice(tries...))
}

// rows streams the rows below the header, but for those that sum up the others. The
// first cell shows those, unless it is one of the data.
func (s sheet) rows(data []int) input.Records {
	const longestSummaryLabel = len("average score:")
	labelled := !slices.Contains(data, 0)
	return func(yield func(input.Record, error) bool) {
		for r, err := range s.Records() {
			if err == nil && len(r.Cells) > s.width && len(r.Trimmed()) > s.width {
				err = s.src.Errorf(input.Place{Line: r.Line, Column: s.width + 1}, "the row has %d cells, and the header only %d", len(r.Trimmed()), s.width)
			}
			if first := r.Cell(0); err == nil && labelled && len(first) > 0 && len(first) <= longestSummaryLabel && first[len(first)-1] > '9' && summaryLabel().Match(first) {
				s.src.NoticeOnce("summary", "line %d, %s, was left out, as is any row that sums up the others", r.Line, input.Quote(first))
			} else if !yield(r, err) {
				return
			}
		}
	}
}
