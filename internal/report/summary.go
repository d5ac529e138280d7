package report

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// methodColumn is the one column of the summary that holds words.
const methodColumn = 1

// summaryCells is the summary as rows of text, under a header.
func (s Study) summaryCells() [][]string {
	rows := [][]string{{"n", "method", "instances", "mean dev %", "std dev", "mean rank", "wins", "mean time s"}}
	for _, row := range s.Summaries() {
		rows = append(rows, []string{
			strconv.Itoa(row.N), row.Contender.Name, strconv.Itoa(row.Instances), fixed(row.Mean), fixed(row.StdDev),
			fmt.Sprintf("%.3f", row.Rank), strconv.Itoa(row.Wins), fmt.Sprintf("%.4f", row.Seconds),
		})
	}
	return rows
}

// SummaryText writes the summary as a table for a terminal.
func SummaryText(w io.Writer, s Study) error {
	lines := columns(s.summaryCells(), methodColumn)
	if notes := s.Notes(); len(notes) > 0 {
		lines = slices.Concat(lines, []string{""}, notes)
	}
	return writeLines(w, lines)
}

// SummaryCSV writes the summary with every digit.
func SummaryCSV(w io.Writer, s Study) error {
	rows := [][]string{{"n", "method", "max_size", "instances", "mean_rel_dev", "std_dev", "mean_rank", "wins", "mean_seconds"}}
	for _, row := range s.Summaries() {
		rows = append(rows, []string{
			strconv.Itoa(row.N), row.Contender.Method, leafSize(row.Contender), strconv.Itoa(row.Instances),
			inFull(row.Mean), inFull(row.StdDev), inFull(row.Rank), strconv.Itoa(row.Wins), fmt.Sprintf("%.6f", row.Seconds),
		})
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// SummaryMarkdown writes the summary as a table in GitHub's Markdown.
func SummaryMarkdown(w io.Writer, s Study) error {
	var lines []string
	rows := s.summaryCells()
	rule := slices.Repeat([]string{"--:"}, len(rows[0]))
	rule[methodColumn] = ":--"
	for _, row := range padded(slices.Insert(rows, 1, rule), methodColumn) {
		lines = append(lines, "| "+strings.Join(row, " | ")+" |")
	}
	for _, note := range s.Notes() {
		lines = append(lines, "", escapeMarkdown(note))
	}
	return writeLines(w, lines)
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

// SummaryLaTeX writes the summary as a tabular that needs no package.
func SummaryLaTeX(w io.Writer, s Study) error {
	lines := []string{`\begin{tabular}{rlrrrrrr}`}
	rows := s.summaryCells()
	for i, row := range rows {
		if i == 0 || row[0] != rows[i-1][0] {
			lines = append(lines, `\hline`)
		}
		cells := make([]string, len(row))
		for column, cell := range row {
			if cells[column] = latex.Replace(cell); column != methodColumn {
				cells[column] = strings.ReplaceAll(cells[column], "-", "$-$")
			}
		}
		lines = append(lines, strings.Join(cells, " & ")+` \\`)
	}
	lines = append(lines, `\hline`, `\end{tabular}`)
	for _, note := range s.Notes() {
		lines = append(lines, "", `\noindent `+latex.Replace(note))
	}
	return writeLines(w, lines)
}

var latex = strings.NewReplacer(
	`\`, `\textbackslash{}`, `{`, `\{`, `}`, `\}`, `$`, `\$`, `&`, `\&`, `#`, `\#`, `%`, `\%`, `_`, `\_`,
	`^`, `\textasciicircum{}`, `~`, `\textasciitilde{}`, `<`, `\textless{}`, `>`, `\textgreater{}`, `|`, `\textbar{}`,
	`"`, `\texttt{"}`, "`", "\\`{}", `--`, `-{}-`)
