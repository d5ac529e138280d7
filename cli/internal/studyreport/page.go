package studyreport

import (
	_ "embed"
	"io"
	"slices"
	"strconv"

	"github.com/lop/lop/cli/internal/pagestyle"
	"github.com/lop/lop/cli/internal/study"
	"github.com/lop/lop/internal/base/textual"
)

//go:embed page.html
var pageTemplate string

// A page is what page.html shows.
type page struct {
	Study
	Graphs, Others        bool // whether the study has any
	Summaries, Deviations []captioned
	Sections              []section
	Sources, Legend       []string
	Pairs                 *captioned // nil if no tests are shown
}

// A captioned table says what it covers, if there is another.
type captioned struct {
	Caption string
	Rows    [][]string
}

// StudyHTML writes one page that needs no other file and runs no script.
func StudyHTML(w io.Writer, s Study) error {
	layout, err := pagestyle.Parse(pageTemplate)
	if err != nil {
		return err
	}
	p := page{Study: s, Sources: s.sources(), Sections: s.sections(), Legend: s.legend(plainMarks, verbatim)}
	views := s.views()
	for _, v := range views {
		caption := v.caption(len(views))
		if v.ofGraphs() {
			p.Graphs = true
		} else {
			p.Others = true
		}
		if worthShowing(v.tests) {
			p.Pairs = &captioned{Rows: s.pairCells(v.tests)}
		}
		p.Summaries = append(p.Summaries, captioned{caption, v.summaryCells()})
		p.Deviations = append(p.Deviations, captioned{caption, v.deviationCells()})
	}
	return layout.Execute(w, p)
}

// deviationCells has a row for each instance and a column for each contender.
func (v view) deviationCells() [][]string {
	rows := [][]string{{"n", "instance", "reference", "kind"}}
	if v.ofGraphs() {
		rows[0][2] = "reference removes"
	}
	for _, c := range v.contenders {
		rows[0] = append(rows[0], c.Name)
	}
	for _, trial := range slices.Concat(study.BySize(v.trials)...) {
		reference := &trial.Reference.Value
		if v.ofGraphs() {
			reference = trial.ReferenceRemoved()
		}
		row := []string{strconv.Itoa(trial.N), textual.Printable(trial.Instance), decimalCell(reference), string(trial.Reference.Kind)}
		for c := range v.contenders {
			row = append(row, fixed(v.measure.Mean(trial, c)))
		}
		rows = append(rows, row)
	}
	return rows
}
