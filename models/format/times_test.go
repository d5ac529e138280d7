package format_test

import (
	"fmt"
	"html"
	"strconv"
	"strings"
	"testing"

	"github.com/lop/lop/models/format"
)

// packStyled makes a workbook whose style 1 is a built-in format's id, or else a format code.
func packStyled(t testing.TB, sheet, style string) string {
	custom := ""
	if _, err := strconv.Atoi(style); err != nil {
		custom = `<numFmts><numFmt numFmtId="164" formatCode="` + html.EscapeString(style) + `"/></numFmts>`
		style = "164"
	}
	styles := `<styleSheet>` + custom + `<cellXfs><xf numFmtId="0"/><xf numFmtId="` + style + `"/></cellXfs></styleSheet>`
	return packSheet(t, sheet, "xl/styles.xml", styles)
}

// scoreSheet has the three games of [played]. Their scores are given from within their tags.
func scoreSheet(won, lost, drawn string) string {
	row := func(home, away, score string) string {
		return `<row><c t="str"><v>` + home + `</v></c><c t="str"><v>` + away + `</v></c><c ` + score + `</c></row>`
	}
	return `<worksheet><sheetData>` + row("home", "away", `t="str"><v>score</v>`) +
		row("Ida", "Jon", won) + row("Jon", "Kim", lost) + row("Kim", "Ida", drawn) + `</sheetData></worksheet>`
}

// timeCell is a cell of style 1 that holds a time.
func timeCell(hours, minutes, seconds float64) string {
	return fmt.Sprintf(`s="1"><v>%v</v>`, (3600*hours+60*minutes+seconds)/86400)
}

var (
	hourStyles = []string{
		"18", "19", "20", "21", "32", "33", "46", "75", "76", "79",
		"h:mm", "[h]:mm:ss", "[HH]:MM", `[$-409]h:mm\ AM/PM;@`, `h"時"mm"分"`, "ช:นน",
	}
	minuteStyles = []string{"45", "47", "78", "80", "mm:ss", "[m]:ss", "mm:ss.00"}
	byMargin     = format.Options{By: format.ByMargin}
)

func TestAScoreThatBecameATimeIsReadAsTyped(t *testing.T) {
	t.Parallel()
	check := func(sheet, offers string, styles ...string) {
		t.Helper()
		for _, style := range styles {
			book := packStyled(t, sheet, style)
			checkReadings(t, reading{text: book, want: threeGames, offers: offers}, reading{text: book, opt: byMargin, want: threeMargins})
		}
	}
	const edges = "--from edges"
	hours := scoreSheet(timeCell(3, 1, 0), timeCell(0, 1, 0), timeCell(0, 0, 0))
	check(hours, edges, hourStyles...)
	check(hours, edges, minuteStyles...)
	check(scoreSheet(timeCell(25, 23, 0), timeCell(47, 48, 0), timeCell(24, 24, 0)), edges, hourStyles...)
	check(scoreSheet(timeCell(0, 3, 1), timeCell(0, 0, 1), timeCell(0, 2, 2)), edges, minuteStyles...)
	check(scoreSheet(timeCell(3, 1, 0), timeCell(0, 1, 0), timeCell(2, 2, 0)), edges, "34", "35", "55", "56")
	check(scoreSheet(timeCell(3, 1, 0), `t="str"><v>98:99</v>`, timeCell(2, 2, 0)), "", "20")
	check(scoreSheet(`t="d"><v>03:01:00</v>`, `t="d"><v>1899-12-30T00:01:00Z</v>`, `t="d"><v>PT26H26M</v>`), edges, "20")
}

func TestAScoreThatASpreadsheetLostIsNoResult(t *testing.T) {
	t.Parallel()
	fraction := func(home, away float64) string { return strings.TrimPrefix(timeCell(home, away, 0), `s="1"`) }
	mixed := packStyled(t, scoreSheet(timeCell(3, 1, 0), fraction(98, 102), timeCell(2, 2, 0)), "20")
	lost := packStyled(t, scoreSheet(fraction(102, 99), fraction(98, 103), fraction(90, 90)), "20")
	checkReadings(t, reading{text: mixed, want: `f:3: column 3: "4.154166666666667" in "score" is not a score`, offers: "--from edges"})

	for book, want := range map[string]bool{lost: true, packSheet(t, twoByTwo(`><v>0.3333333333333333</v>`, `><v>1.25</v>`)): false} {
		warned := false
		notice := func(text string) { warned = warned || strings.Contains(text, "scores such as 102:99") }
		_, _ = format.Read(strings.NewReader(book), "f", format.Options{Notice: notice})
		if warned != want {
			t.Errorf("a notice of lost scores: got %v, want %v", warned, want)
		}
	}
}

func TestADurationIsItsNumberOfDays(t *testing.T) {
	t.Parallel()
	const want = "a: 0 0.125 / b: 1.5 0"
	sheet := twoByTwo(timeCell(3, 0, 0), timeCell(36, 0, 0))
	for _, style := range append(hourStyles, minuteStyles...) {
		book := packStyled(t, sheet, style)
		checkReadings(t,
			reading{text: book, want: want, notice: "a number of days: 2 cells, from C2 on"},
			reading{text: book, opt: format.Options{Decimal: format.Comma}, want: want},
		)
	}
	checkReadings(t,
		reading{text: packSheet(t, twoByTwo(`t="d"><v>03:00:00</v>`, `t="d"><v>PT36H</v>`)), want: want},
		reading{
			text: packStyled(t, scoreSheet(timeCell(3, 0, 0), timeCell(6, 0, 0), timeCell(36, 0, 0)), "46"),
			opt:  format.Options{From: format.Edges}, want: "Ida: 0 0.125 0 / Jon: 0 0 0.25 / Kim: 1.5 0 0",
		},
	)
}

func TestATimeIsALabelAsTyped(t *testing.T) {
	t.Parallel()
	labels := strings.NewReplacer(`t="s"><v>0</v>`, timeCell(9, 30, 0), `t="s"><v>1</v>`, timeCell(9, 30, 1.5))
	book := packStyled(t, labels.Replace(twoByTwo(`><v>1</v>`, fiveInACell)), "21")
	checkReadings(t, reading{text: book, want: "9:30: 0 1 / 9:30:01.5: 5 0"})
}

func TestADateIsNoWeightInAnyLocale(t *testing.T) {
	t.Parallel()
	const refused = `f:2: column 3: "2024-02-01" is not a number`
	sheet := twoByTwo(`s="1"><v>45323</v>`, fiveInACell)
	dates := strings.Fields(`14 15 16 17 22 27 28 29 30 31 34 35 36 50 51 52 53 54 55 56 57 58 71 72 73 74 77 81
		yyyy-mm-dd;@ d/m;#;# [$-411]ggge"年"m"月" m"月" [$-404]e/m bbbb aaa ว/ด/ปปปป [=0]"";mmm`)
	for _, style := range dates {
		checkReadings(t, reading{text: packStyled(t, sheet, style), want: refused})
	}
	numbers := strings.Fields(`1 4 11 37 44 48 49 59 62 67 70 General G/標準 Standard 0.00E+00 0.0"days" 0\h [Red]#,##0 [$€-407]0.0 ;;; @`)
	for _, style := range numbers {
		checkReadings(t, reading{text: packStyled(t, sheet, style), want: "a: 0 45323 / b: 5 0"})
	}
	checkReadings(t, reading{text: packSheet(t, twoByTwo(`t="d"><v>2024-02-01</v>`, fiveInACell)), want: refused})
}
