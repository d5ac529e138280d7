package poll

import (
	"fmt"
	"slices"

	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// A sheet is a table of contests, as far as its header and its first rows show.
type sheet struct {
	*input.Census
	src *input.Source
}

// newSheet takes so many rows for the header, unless the user has said how many.
func newSheet(src *input.Source, headerRows int) sheet {
	return sheet{input.NewCensus(src.SurveyHeader(headerRows)), src}
}

// reheaded counts the rows of the header anew, by the columns of figures: they end where
// those begin. A first row of figures is a header only if its corner says so.
func (s sheet) reheaded(columns []int, parse func([]byte) numeral.Cell) sheet {
	const mostRows = 3 // as many as a survey tool writes
	rows := 0
	for _, r := range s.src.Sample[len(s.Titles):] {
		figures := input.Count(columns, func(column int) bool { return parse(r.Cell(column)).IsNumber() })
		texts := input.Count(columns, func(column int) bool { return parse(r.Cell(column)).Kind == numeral.Text })
		numbered := rows == 0 && len(s.Names) > len(columns) && (s.Names[0] == "" || vocabulary.VoterOrID.Fills(s.Names[0]))
		// One faulty figure does not make a header of an item's row.
		named := rows > 0 && texts < 2 && s.Names[0] != "" && len(r.Cell(0)) > 0
		if rows == mostRows || named || !numbered && (texts == 0 || rows > 0 && (figures > 0 || 2*texts < len(columns))) {
			break
		}
		rows++
	}
	return newSheet(s.src, rows)
}

// isBareNumbers reports whether a sample has no text to name an item.
func isBareNumbers(src *input.Source) bool {
	return !slices.ContainsFunc(src.Sample, func(r input.Record) bool {
		return slices.ContainsFunc(r.Cells, func(cell []byte) bool { return numeral.Parse(cell).Kind == numeral.Text })
	})
}

func (s sheet) isNumeric(column int) bool { return s.Scores(column).IsNumeric() }

func (s sheet) isText(column int) bool { return s.Scores(column).IsText() }

// headed makes a test of columns from a test of their names.
func (s sheet) headed(test func(name string) bool) func(column int) bool {
	return func(column int) bool { return test(s.Names[column]) }
}

// pairwise reports whether the table compares items two at a time, as games and matrices do.
func (r reading) pairwise() bool {
	_, meet := r.Meeting(true, func(column int) bool { return !r.Standings(column).IsNumeric() })
	return meet || r.mirrored()
}

// mirrored reports whether the rows bear the labels of the columns, as a matrix's do.
func (s sheet) mirrored() bool {
	names := map[string]bool{}
	for _, name := range s.Names[min(1, len(s.Names)):] {
		names[build.Key(name, false)] = name != ""
	}
	for column := range min(2, len(s.Names)) {
		shared := input.Count(s.names(column), func(name string) bool { return names[name] })
		if shared > 1 && 2*shared >= min(len(s.Sample), len(names)) {
			return true
		}
	}
	return false
}

// rows streams the rows below the header, but for those that sum up the others. The
// column of weights is -1 if there is none.
func (r reading) rows(weight int) input.Records {
	use := input.Use{Columns: slices.Concat(r.data, r.labels, r.group, []int{weight}), Reason: r.whyLeftOut}
	if r.labels == nil {
		use.Advice = fmt.Sprintf("; %s names the ballots' columns, and %s one that counts voters", input.Columns, input.Weight)
	}
	names := slices.Concat(r.group, r.labels)
	if r.group == nil && !slices.Contains(r.data, 0) {
		names = []int{0}
	}
	return func(yield func(input.Record) bool) {
		for row := range r.Read(use) {
			label := r.summaryLabel(row, names)
			if label != nil {
				r.src.LeaveRow(row.Line, "summary")
				r.src.NoticeOnce("summary", "line %d, %s, was left out, as is any row that sums up the others", row.Line, input.Quote(label))
			} else if !yield(row) {
				return
			}
		}
	}
}

// whyLeftOut explains a column. It has no excuse for numbers that could be ballots or counts, or
// that the sample did not show.
func (r reading) whyLeftOut(o input.Omission) string {
	switch {
	case r.src.Opt.Columns != "":
		return "not among " + string(input.Columns)
	case o.Column >= len(r.Names):
		return ""
	case r.labels == nil && vocabulary.AboutVoter.Matches(r.Names[o.Column]):
		return "about the voter"
	case r.isText(o.Column) && (!o.HasNumbers || r.Scores(o.Column).Numbers != nil):
		return "text"
	case r.group != nil:
		return "not the result"
	case r.labels != nil && r.isNumeric(o.Column):
		return "no score"
	}
	return ""
}

// summaryLabel is the one of a row's names that shows it to sum up others, or nil. Among results,
// "mean" or "wins" may also name a method or a measure, unless the row lacks its other name.
func (r reading) summaryLabel(row input.Record, names []int) []byte {
	const longest = len("average score:")
	for _, column := range names {
		cell := row.Cell(column)
		if len(cell) == 0 || len(cell) > longest || cell[len(cell)-1] <= '9' || !vocabulary.Summary.Matches(string(cell)) {
			continue
		}
		incomplete := slices.ContainsFunc(names, func(other int) bool { return len(row.Cell(other)) == 0 })
		ofContest := slices.Contains(r.group, column) && !vocabulary.Metric.Matches(r.Names[column])
		if r.group == nil || incomplete || !r.Tested(column) && (ofContest || vocabulary.Total.Matches(string(cell))) {
			return cell
		}
	}
	return nil
}

// keeping lists those of some columns that pass a test.
func keeping(columns []int, test func(column int) bool) (kept []int) {
	for _, column := range columns {
		if test(column) {
			kept = append(kept, column)
		}
	}
	return kept
}

// without lists those of some columns that are in none of the other lists.
func without(columns []int, others ...[]int) []int {
	taken := input.NewSet(slices.Concat(others...)...)
	return keeping(columns, func(column int) bool { return !taken[column] })
}
