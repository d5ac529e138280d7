package report

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/study"
)

// methodColumn is the one column of the summary that holds words.
const methodColumn = 1

// summaryCells is the summary as rows of text, under a header.
func summaryCells(summaries []study.Summary) [][]string {
	rows := [][]string{{"n", "method", "instances", "mean dev %", "std dev", "mean rank", "wins", "mean time s"}}
	for _, s := range summaries {
		rows = append(rows, []string{
			strconv.Itoa(s.N), s.Contender.Name, strconv.Itoa(s.Instances), fixed(s.Mean), fixed(s.StdDev),
			fmt.Sprintf("%.2f", s.Rank), strconv.Itoa(s.Wins), fmt.Sprintf("%.4f", s.Seconds),
		})
	}
	return rows
}

// SummaryText writes the summary as a table for a terminal.
func SummaryText(w io.Writer, summaries []study.Summary) error {
	rows := summaryCells(summaries)
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], len(cell))
		}
	}
	widths[methodColumn] *= -1 // which aligns it to the left
	for _, row := range rows {
		for i, cell := range row {
			row[i] = fmt.Sprintf("%*s", widths[i], cell)
		}
		if _, err := fmt.Fprintln(w, strings.Join(row, "  ")); err != nil {
			return err
		}
	}
	return nil
}
