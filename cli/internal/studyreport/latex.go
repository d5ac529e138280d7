package studyreport

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lop/lop/cli/internal/report"
	"github.com/lop/lop/cli/internal/study"
	"github.com/lop/lop/internal/base/textual"
)

// SummaryLaTeX writes the summary in LaTeX that needs no package.
func SummaryLaTeX(w io.Writer, s Study) error {
	var lines []string
	for i, v := range s.views() {
		if i > 0 {
			lines = append(lines, "", `\bigskip`)
		}
		targetRows := v.targetCells()
		v.target = nil // Its columns would run off the paper, so they have a table of their own.
		rows := v.summaryCells()
		header := rows[:1]
		if v.ofGraphs() || worthShowing(v.tests) { // on one line, its header would run off the paper
			header = inTwoLines(rows[0])
		}
		lines = append(lines, tabular(header, rows[1:])...)
		if targetRows != nil {
			lines = append(lines, "", `\bigskip`)
			lines = append(lines, tabular(targetRows[:1], targetRows[1:])...)
		}
	}
	legend := s.legend(latexMarks, escapeLaTeX)
	if len(legend) > 0 {
		lines = append(lines, "", `\smallskip\noindent`)
		lines = append(lines, legend...)
	}
	for _, note := range s.Notes() {
		lines = append(lines, "", `\smallskip\noindent `+escapeLaTeX(note))
	}
	return report.WriteLines(w, lines)
}

// inTwoLines breaks each heading after its first word.
func inTwoLines(headings []string) [][]string {
	above := make([]string, len(headings))
	below := slices.Clone(headings)
	for i, heading := range headings {
		first, rest, ok := strings.Cut(heading, " ")
		if ok {
			above[i], below[i] = first, rest
		}
	}
	return [][]string{above, below}
}

// tabular rules off the header, and each size from the next.
func tabular(header, body [][]string) []string {
	lines := []string{`\begin{tabular}{rl` + strings.Repeat("r", len(header[0])-2) + `}`, `\hline`}
	for _, row := range header {
		lines = append(lines, tabularRow(row))
	}
	for i, row := range body {
		if i == 0 || row[0] != body[i-1][0] {
			lines = append(lines, `\hline`)
		}
		lines = append(lines, tabularRow(row))
	}
	return append(lines, `\hline`, `\end{tabular}`)
}

func tabularRow(row []string) string {
	cells := make([]string, len(row))
	for column, cell := range row {
		cells[column] = escapeLaTeX(cell)
		if column != methodColumn {
			cells[column] = strings.ReplaceAll(cells[column], "-", "$-$")
		}
	}
	last := len(row) - 1
	for standing, mark := range plainMarks {
		if row[last] == mark {
			cells[last] = latexMarks[standing]
		}
	}
	if row[last] == plainMarks[study.Best] {
		cells[methodColumn] = `\textbf{` + cells[methodColumn] + `}`
	}
	return strings.Join(cells, " & ") + ` \\`
}

// latexPiece matches a run of characters beyond ASCII, a run that would join in a
// ligature, or else one character.
var latexPiece = textual.LazyRegexp(`[^[:ascii:]]+|-+|'+|,+|[[:ascii:]]`)

// escapeLaTeX makes text print as it reads, in any engine and font encoding.
func escapeLaTeX(text string) string {
	return latexPiece().ReplaceAllStringFunc(norm.NFC.String(text), func(piece string) string {
		var spelt []string
		complete := true
		for _, r := range piece {
			spelling, ok := latexSpelling(r)
			spelt, complete = append(spelt, spelling), complete && ok
		}
		if complete {
			return strings.Join(spelt, "{}")
		}
		// pdfTeX stops at a character that its fonts lack. Engines that know Unicode do not.
		return `\ifdefined\Umathchar{}` + piece + `\else{}` + strings.Join(spelt, `\hskip0pt plus1em{}`) + `\fi{}`
	})
}

// latexSpelling writes r in ASCII. If LaTeX's default fonts lack it, the spelling
// is its code point and ok is false.
func latexSpelling(r rune) (spelling string, ok bool) {
	if command, ok := latexSymbols[r]; ok {
		return command, true
	}
	if r <= '~' {
		return string(r), true
	}
	parts := []rune(norm.NFD.String(string(r)))
	if len(parts) == 2 && parts[0] <= 'z' && latexAccents[parts[1]] != "" {
		letter := string(parts[0])
		if letter == "i" && parts[1] != dotBelow {
			letter = `\i` // the accent takes the place of the dot
		}
		return latexAccents[parts[1]] + "{" + letter + "}", true
	}
	return fmt.Sprintf("[U+%04X]", r), false
}

const dotBelow = '\u0323'

// latexAccents are the combining marks that the default font encoding, OT1, has.
var latexAccents = map[rune]string{
	'\u0300': "\\`", '\u0301': `\'`, '\u0302': `\^`, '\u0303': `\~`, '\u0304': `\=`, '\u0306': `\u`, '\u0307': `\.`,
	'\u0308': `\"`, '\u030a': `\r`, '\u030b': `\H`, '\u030c': `\v`, dotBelow: `\d`, '\u0327': `\c`,
}

var latexSymbols = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'"': `\texttt{"}`, '`': "\\`{}",
	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'ł': `\l{}`, 'Ł': `\L{}`,
	'ı': `\i{}`, '–': `\textendash{}`, '—': `\textemdash{}`, '‘': `\textquoteleft{}`, '’': `\textquoteright{}`,
	'“': `\textquotedblleft{}`, '”': `\textquotedblright{}`, '…': `\dots{}`, '×': `$\times$`, '\u00a0': `~`,
}
