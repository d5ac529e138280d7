package format_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/lop/lop/models/format"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func TestZeroIsARatingAndABlankIsNone(t *testing.T) {
	t.Parallel()
	const text = "voter,Tea,Mate,Cocoa\nAl,5,0,\nBo,,2,0\n"
	checkReadings(t,
		reading{text: text, opt: format.Options{From: format.Ratings}, want: "Tea: 0 1 0 / Mate: 0 0 1 / Cocoa: 0 0 0", notice: "omit", offers: "--from ratings --unranked last"},
		reading{text: text, opt: format.Options{From: format.Ratings, Unranked: format.Last}, want: "Tea: 0 1 1 / Mate: 1 0 2 / Cocoa: 1 0 0"},
		reading{text: text, opt: format.Options{From: format.Ratings, LowerBetter: "Tea:Cocoa"}, want: "Tea: 0 0 0 / Mate: 1 0 0 / Cocoa: 0 1 0", offers: "--from ratings --lower-better Tea:Cocoa --unranked last"},
		reading{text: text, opt: format.Options{From: format.Ranks, Columns: "Tea:Cocoa"}, want: "Tea: 0 0 0 / Mate: 0 0 0 / Cocoa: 0 0 0", offers: "--from ratings --columns Tea:Cocoa | --from ranks --columns Tea:Cocoa --unranked last"},
	)
}

func TestRatingsTakeWeightsAndColumns(t *testing.T) {
	t.Parallel()
	const text = "voter,Tea,Mate,Cocoa,shares\nAl,5,3,3,2\nBo,1,4,2,0.5\n"
	checkReadings(t,
		reading{text: text, opt: format.Options{From: format.Ratings, Weight: "shares"}, want: "Tea: 0 2 2 / Mate: 0.5 0 0.5 / Cocoa: 0.5 0 0"},
		reading{text: text, opt: format.Options{From: format.Ratings, Columns: "Mate,Cocoa"}, want: "Mate: 0 1 / Cocoa: 0 0"},
		reading{text: text + "Cy,1,good,2,1\n", opt: format.Options{From: format.Ratings, Columns: "B:D"}, want: `f:4: column 3: "good"`},
		reading{text: text + "Cy,1,3,2,-1\n", opt: format.Options{From: format.Ratings, Weight: "shares"}, want: `f:4: column 5: "-1"`},
	)
}

func TestResultsMayBeWinsDrawsAndLosses(t *testing.T) {
	t.Parallel()
	const text = "game,team,result\n1,Ida,W\n1,Jon,L\n2,Jon,L\n2,Kim,W\n3,Kim,D\n3,Ida,D\n"
	checkReadings(t,
		reading{text: text, want: threeGames},
		reading{text: text, opt: format.Options{From: format.Results, Group: "A", Labels: "B", Columns: "C"}, want: threeGames},
	)
}

func TestAMarkIsUnrankedAndAnAbsentItemIsNeverCompared(t *testing.T) {
	t.Parallel()
	for _, mark := range []string{"DNF", "DNS", "DQ", "NC", "dnf", ""} {
		text := "race,driver,place\nSpa,Ida,1\nSpa,Jon,2\nSpa,Kim," + mark + "\nPau,Kim,1\nPau,Jon,2\n"
		checkReadings(t,
			reading{text: text, want: threeGames, offers: "--from results --group race --labels driver --columns place --lower-better place --unranked last"},
			reading{text: text, opt: format.Options{Unranked: format.Last}, want: "Ida: 0 1 1 / Jon: 0 0 1 / Kim: 0 1 0"},
		)
	}
}

func TestSeveralColumnsMayNameAContest(t *testing.T) {
	t.Parallel()
	const text = "year,heat,runner,points\n2023,a,Ida,9\n2023,a,Jon,4\n2024,a,Ida,2\n2024,a,Jon,3\n2024,b,Ida,7\n2024,b,Jon,5\n"
	grouped := func(group string) format.Options {
		return format.Options{From: format.Results, Group: group, Labels: "runner", Columns: "points"}
	}
	checkReadings(t,
		reading{text: text, opt: grouped("year,heat"), want: "Ida: 0 2 / Jon: 1 0"},
		reading{text: text, opt: grouped("A,B"), want: "Ida: 0 2 / Jon: 1 0"},
		reading{text: text, opt: grouped("heat"), want: `f:4: column 3: "Ida" is on line 2 too`, offers: "--from results --group heat,year --labels runner --columns points"},
		reading{text: text, opt: grouped("month"), want: `f: --group: "month" is no column`},
		reading{text: text + "2024,b,,5\n", opt: grouped("A,B"), want: `f:8: column 3: the row has no name under "runner"`},
		reading{text: text + "2024,b,Kim,1.2.3\n", opt: grouped("A,B"), want: `f:8: column 4: "1.2.3"`},
	)
}

// savings are the ways in which people save a table. Upper case changes its labels.
func savings(t *testing.T, text string) map[string]string {
	encoded := func(e encoding.Encoding) string {
		saved, err := e.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		return saved
	}
	emptyRow := strings.Repeat(",", strings.Count(text, ",")/strings.Count(text, "\n"))
	return map[string]string{
		"as it is":     text,
		"semicolons":   strings.NewReplacer(",", ";", ".", ",").Replace(text),
		"tabs":         strings.ReplaceAll(text, ",", "\t"),
		"quotes":       strings.TrimSuffix(`"`+strings.NewReplacer(",", `","`, "\n", "\"\n\"").Replace(text), `"`),
		"CRLF":         strings.ReplaceAll(text, "\n", "\r\n"),
		"UTF-8 marked": encoded(unicode.UTF8BOM),
		"UTF-16":       encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"Windows-1252": encoded(charmap.Windows1252),
		"upper case":   strings.ToUpper(text),
		"empty lines":  strings.ReplaceAll(text, "\n", "\n\n"),
		"empty rows":   strings.ReplaceAll(text, "\n", "\n"+emptyRow+"\n"),
		"title":        "Our tasting\n\n" + text,
		"title in row": "Our tasting" + emptyRow + "\n" + text,
	}
}

func TestRatingsAndResultsAreTheSameHoweverTheyAreSaved(t *testing.T) {
	t.Parallel()
	const (
		ratings = "voter,Tea,Maté,Cocoa\nAl,4.5,3,0\nBo,2,5,1\nCy,5,0,2.5\n"
		results = "round,team,score\nMay,Tea,4.5\nMay,Maté,3\nMay,Cocoa,0\nJune,Tea,2\nJune,Maté,5\nJune,Cocoa,1\nJuly,Tea,5\nJuly,Maté,0\nJuly,Cocoa,2.5\n"
		want    = "Tea: 0 2 3 / Maté: 1 0 2 / Cocoa: 0 1 0"
	)
	for _, l := range []layout{
		{ratings, format.Options{From: format.Ratings}},
		{results, format.Options{}},
		{results, format.Options{From: format.Results, Group: "round", Labels: "team", Columns: "score"}},
	} {
		for name, text := range savings(t, l.text) {
			in, err := format.Read(strings.NewReader(text), "f", l.opt)
			if err != nil {
				t.Errorf("%s, %q: %v", name, text, err)
			} else if !strings.EqualFold(outline(in), want) {
				t.Errorf("%s, %q: got %s, want %s", name, text, outline(in), want)
			}
		}
	}
}

func TestCIVSBallotsHaveCountsAndNoOpinions(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{text: "Oak,Elm,Ash\n31X2,1,3\n2X1,2,3\n3,2,1\n", want: "Oak: 0 2 33 / Elm: 32 0 33 / Ash: 1 1 0"},
		reading{text: "Oak,Elm,Ash\n1,2,No opinion\nNo opinion,2,1\n1,2,3\n", want: "Oak: 0 2 1 / Elm: 0 0 1 / Ash: 0 1 0", offers: "--from ranks --unranked last"},
	)
}

func TestCIVSAllowsBlanksAroundACountAndCommasInAName(t *testing.T) {
	t.Parallel()
	ranks := format.Options{From: format.Ranks}
	for _, text := range []string{"8X 1 2 3\n3X 3 1 2\n2 3 1\n", "1X1 2 3\n7 x 1 2 3\n3 X3 1 2\n2 3 1\n", "8 X 1, 2, 3\n3x 3, 1, 2\n2, 3, 1\n"} {
		checkReadings(t, reading{text: text, opt: ranks, want: "1: 0 9 8 / 2: 3 0 11 / 3: 4 1 0", offers: "--from ranks --header 1"})
	}
	checkReadings(t,
		reading{text: "Poll\nLee, Ann,Bo,Cy\n1,2,3\n1,2,3\n", opt: ranks, want: "Lee, Ann: 0 2 2 / Bo: 0 0 2 / Cy: 0 0 0", offers: "--from ratings --columns A,Bo,Cy"},
		reading{text: "Lee, Ann,Bo,Roe, Cy\n1,2,3\n1,3,2\n2,1,3\n", want: "Lee, Ann: 0 2 3 / Bo: 1 0 2 / Roe, Cy: 0 1 0", offers: "--from ratings --columns A,Bo,C | --from edges"},
		reading{
			text: "1,000 ways,Bo,Cy\n1,2,3\n1,2,3\n", opt: format.Options{From: format.Ranks, Unranked: "ignore"},
			want: "1: 0 2 2 0 / 000 ways: 0 0 2 0 / Bo: 0 0 0 0 / Cy: 0 0 0 0", notice: "a name may hold the separator", offers: "--from ratings --columns A:Cy --unranked ignore",
		},
		reading{text: "voter a b c\n8X 1 2 3\n9X 1 3 2\n", opt: ranks, want: "a: 0 2 2 / b: 0 0 1 / c: 0 1 0", offers: "--from ratings --columns a,b,c"},
	)
}

func FuzzRatings(f *testing.F) {
	fuzzFormat(f, format.Ratings, "voter,a,b,c\nx,5,0,\ny,2.5,3,3\nMean,1,1,1", "Title\nid;Q [a];Q [b];count\n1;4,5;3;2\n2;NA;0;1", "who,a,b\nx,✓,\ny,,x")
}

func FuzzResults(f *testing.F) {
	fuzzFormat(f, format.Results, "race,driver,place\nr,a,1\nr,b,DNF\ns,b,1\ns,a,2", "game,team,result\n1,a,W\n1,b,L\n2,a,D\n2,b,D",
		"Title\nyear;heat;name;time\n2024;x;a;1:02,5\n2024;x;b;59,1\n2023;x;a;\n2023;x;b;58")
}

func BenchmarkResults(b *testing.B) {
	const field, drivers = 20, 499
	for _, rows := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint(rows, " rows"), func(b *testing.B) {
			text := []byte("race,driver,place\n")
			for row := range rows {
				text = fmt.Appendf(text, "Race %d,Driver %d,%d\n", row/field, row%drivers, row%field+1)
			}
			b.ReportAllocs()
			for b.Loop() {
				in, err := format.Read(bytes.NewReader(text), "f", format.Options{})
				if err != nil || in.Total() != int64(rows)*(field-1)/2 {
					b.Fatalf("it was misread (error: %v)", err)
				}
			}
		})
	}
}
