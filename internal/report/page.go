package report

import (
	_ "embed"
	"html/template"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/printable"
	"github.com/lop/lop/internal/study"
)

//go:embed page.html
var pageTemplate string

// A page is what page.html shows.
type page struct {
	Study
	Summary, Deviations [][]string
	Sections            []section
	Sources             []string
}

// StudyHTML writes one page that needs no other file and runs no script.
func StudyHTML(w io.Writer, s Study) error {
	layout, err := template.New("page").Funcs(template.FuncMap{"text": printable.Text, "join": strings.Join}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	sections, err := s.figures()
	if err != nil {
		return err
	}
	return layout.Execute(w, page{s, s.summaryCells(), s.deviationCells(), sections, s.sources()})
}

// deviationCells has a row for each instance and a column for each contender.
func (s Study) deviationCells() [][]string {
	rows := [][]string{{"n", "instance", "reference", "kind"}}
	for _, c := range s.Contenders {
		rows[0] = append(rows[0], c.Name)
	}
	for _, trial := range slices.Concat(study.BySize(s.Trials)...) {
		row := []string{strconv.Itoa(trial.N), printable.Text(trial.Instance), trial.Reference.Value.String(), string(trial.Reference.Kind)}
		for c := range s.Contenders {
			row = append(row, fixed(trial.Deviation(c)))
		}
		rows = append(rows, row)
	}
	return rows
}
