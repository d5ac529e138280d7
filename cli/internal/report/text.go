// Package report writes results out, for people and for programs.
package report

import (
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"
)

// Padded makes the cells of each column equally wide. Those of the columns named
// go to the left, and the others to the right.
func Padded(rows [][]string, left ...int) [][]string {
	for column := range rows[0] {
		width := 0
		for _, row := range rows {
			width = max(width, uniseg.StringWidth(row[column]))
		}
		for _, row := range rows {
			blanks := strings.Repeat(" ", width-uniseg.StringWidth(row[column]))
			if slices.Contains(left, column) {
				row[column] += blanks
			} else {
				row[column] = blanks + row[column]
			}
		}
	}
	return rows
}

// Columns lays out a table for a terminal.
func Columns(rows [][]string, left ...int) (lines []string) {
	for _, row := range Padded(rows, left...) {
		lines = append(lines, strings.TrimRight(strings.Join(row, "  "), " "))
	}
	return lines
}

func WriteLines(w io.Writer, lines []string) error {
	_, err := io.WriteString(w, strings.Join(lines, "\n")+"\n")
	return err
}

// gapPercent writes a gap to three digits. It rounds up, so that "at most" stays
// true and a gap above zero never reads as zero.
func gapPercent(gap float64) string {
	if gap <= 0 {
		return "0%"
	}
	const noise = 1e-9 // lest 0.07, which is a hair more as a double, become 7.01%
	places := max(0, 2-int(math.Floor(math.Log10(100*gap))))
	scale := math.Pow10(places)
	digits := strconv.FormatFloat(math.Ceil(100*gap*scale-noise)/scale, 'f', places, 64)
	if places > 0 {
		digits = strings.TrimSuffix(strings.TrimRight(digits, "0"), ".")
	}
	return digits + "%"
}
