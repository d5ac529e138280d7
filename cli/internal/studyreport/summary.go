package studyreport

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/cli/internal/report"
)

// methodColumn is the one column of the summary that holds words.
const methodColumn = 1

// summaryCells is the summary as rows of text, under a header.
func (v view) summaryCells() [][]string {
	const removedColumn = 3
	rows := [][]string{{"n", "method", "instances", "mean dev %", "std dev", "mean rank", "wins", "mean time s"}}
	if v.ofGraphs() {
		rows[0] = slices.Replace(rows[0], removedColumn, removedColumn+1, "mean removed", "removed dev %")
	}
	for _, row := range v.measure.Summaries(v.trials) {
		cells := []string{
			strconv.Itoa(row.N), row.Contender.Name, strconv.Itoa(row.Instances), fixed(row.Mean), fixed(row.StdDev),
			fmt.Sprintf("%.3f", row.Rank), strconv.Itoa(row.Wins), secondsCell(row.Seconds, 4, "-"),
		}
		if v.ofGraphs() {
			cells = slices.Insert(cells, removedColumn, strings.TrimSuffix(fixed(row.Removed), ".000"))
		}
		rows = append(rows, cells)
	}
	v.addTargetCells(rows)
	v.addMarks(rows)
	return rows
}

// tables lays out the summary of each view, with a blank line between them.
func (s Study) tables(layout func(rows [][]string) []string) (lines []string) {
	for i, v := range s.views() {
		if i > 0 {
			lines = append(lines, "")
		}
		lines = append(lines, layout(v.summaryCells())...)
	}
	return lines
}

// SummaryText writes the summary for a terminal.
func SummaryText(w io.Writer, s Study) error {
	lines := s.tables(func(rows [][]string) []string { return report.Columns(rows, methodColumn) })
	notes := append(s.legend(plainMarks, verbatim), s.Notes()...)
	if len(notes) > 0 {
		lines = slices.Concat(lines, []string{""}, notes)
	}
	return report.WriteLines(w, lines)
}

// SummaryCSV writes the summary with every digit. With a graph in the study, columns
// on the weight removed come last.
func SummaryCSV(w io.Writer, s Study) error {
	rows := [][]string{{"n", "method", "max_size", "instances", "mean_rel_dev", "std_dev", "mean_rank", "wins", "mean_seconds"}}
	graphs := s.hasGraphs()
	if graphs {
		rows[0] = append(rows[0], "graphs", "mean_removed", "mean_removed_rel_dev", "removed_std_dev")
	}
	for _, row := range s.summaryRows() {
		cells := []string{
			strconv.Itoa(row.N), methodCell(row.Contender), leafSize(row.Contender), strconv.Itoa(row.Instances),
			inFull(row.Mean), inFull(row.StdDev), inFull(row.Rank), strconv.Itoa(row.Wins), secondsCell(row.Seconds, 6, ""),
		}
		g := row.graphs
		if graphs {
			cells = append(cells, strconv.Itoa(g.Instances), inFull(g.Removed), inFull(g.Mean), inFull(g.StdDev))
		}
		rows = append(rows, cells)
	}
	s.addTargetToSummaryCSV(rows)
	return csv.NewWriter(w).WriteAll(rows)
}

// SummaryMarkdown writes the summary in GitHub's Markdown.
func SummaryMarkdown(w io.Writer, s Study) error {
	lines := s.tables(markdownTable)
	for _, line := range s.legend(plainMarks, verbatim) {
		lines = append(lines, "", escapeMarkdown(line))
	}
	for _, note := range s.Notes() {
		lines = append(lines, "", escapeMarkdown(note))
	}
	return report.WriteLines(w, lines)
}

func markdownTable(rows [][]string) (lines []string) {
	rule := slices.Repeat([]string{"--:"}, len(rows[0]))
	rule[methodColumn] = ":--"
	for _, row := range rows {
		row[methodColumn] = escapeMarkdown(row[methodColumn])
	}
	for _, row := range report.Padded(slices.Insert(rows, 1, rule), methodColumn) {
		lines = append(lines, "| "+strings.Join(row, " | ")+" |")
	}
	return lines
}

func escapeMarkdown(text string) string {
	var safe strings.Builder
	for _, r := range text {
		if strings.ContainsRune("\\`*_[]<>&|~$#!@", r) {
			safe.WriteByte('\\')
		}
		safe.WriteRune(r)
	}
	return safe.String()
}

// fixed writes x to three places, or in exponent form if that would show it as
// zero when it is not. NaN is a dash.
func fixed(x float64) string {
	switch {
	case math.IsNaN(x):
		return "-"
	case x != 0 && math.Abs(x) < 0.0005:
		return fmt.Sprintf("%.1e", x)
	}
	return fmt.Sprintf("%.3f", x)
}
