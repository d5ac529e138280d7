package format_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

func TestATableIsTheSameHoweverItIsSaved(t *testing.T) {
	t.Parallel()
	checkReadings(t, alike("A: 0 1234.5 0 / Bé: 2 0 -3 / C c: 4000 5 0",
		",A,Bé,C c\nA,0,1234.5,0\nBé,2,0,-3\nC c,4000,5,0\n",
		"\ufeffsector,A,Bé,C c\rA,9,1234.5,\rBé,2,NA,-3\rC c,4e3,5,x",
		";A;B\xe9;C c;\r\nA;-;1.234,5;---;\r\n;;;;\r\nB\xe9;2;;(3);\r\nC c;4.000;5,00;0;\r\n\r\n",
		"sep=;\n;A;Bé;C c\nA;0;1 234,5;0\nBé;2;0;3-\nC c;4\u00a0000;5;0\n",
		`"A","Bé","C c"`+"\n"+`"A","0","1,234.5","0"`+"\n"+`"Bé","2","0","−3"`+"\n"+`"C c","4,000","5","0"`,
		"Table 1, 2020\nSource:,invented,,\n\n,C c,A,Bé\nA,0,0,1234.5\nBé,-3,2,0\nC c,0,4000,5\n\nNote: in millions, at basic prices\n",
		"\tA\tBé\tC c\tTotal\nA\t0\t1234.5\t0\t1234.5\nBé\t2\t0\t-3\t-1\nC c\t4000\t5\t0\t4005\nTotal\t4002\t1239.5\t-3\t5238.5\n",
		"Some flows\n     A  Bé \"C c\"\nA    0  1234,5 0\nBé 2 0 -3\n\"C c\" 4000 5 0\n",
		"C c,Bé,A,\n0,1234.5,0,A\n-3,0,2,Bé\n0,5,4000,C c\n",
		"A,0,1234.5,0\nBé,2,0,-3\nC c,4000,5,0\n",
		", a , BÉ, c C\nA, 0, 1234.5, 0\nBé, 2, 0, -3\nC c, 4000, 5, 0\n",
		",,A,Bé,C c\n,,m,m,m\n1x,A,0,1234.5,0\n2x,Bé,2,0,-3\n3x,C c,4000,5,0\n",
		"| | A | Bé | C c |\n|---|---|---|---|\n| A | 0 | 1234.5 | 0 |\n| Bé | 2 | 0 | -3 |\n| C c | 4000 | 5 | 0 |\n",
	)...)
}

func TestLabelsMayBeNumbersOrAbsent(t *testing.T) {
	t.Parallel()
	checkReadings(t, alike("1: 0 1 2 3 / 2: 4 0 5 6 / 3: 7 8 0 9 / 4: 1 1 1 0",
		"0 1 2 3\n4 0 5 6\n7 8 0 9\n1 1 1 0\n",
		"A title of four words\n0 1 2 3\n4 0 5 6\n7 8 0 9\n1 1 1 0\nand a note\n",
		",1,2,3\n4,,5,6\n7,8,,9\n1,1,1,\n",
		",1,2,3,4\n1,0,1,2,3\n2,4,0,5,6\n3,7,8,0,9\n4,1,1,1,0\n",
		"id,2,1,3,4\n1,1,0,2,3\n2,0,4,5,6\n3,8,7,0,9\n4,1,1,1,0\n",
		"1,2,3,4\n0,1,2,3\n4,0,5,6\n7,8,0,9\n1,1,1,0\n",
		"1,0,1,2,3\n2,4,0,5,6\n3,7,8,0,9\n4,1,1,1,0\n",
		"\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",0,1,2,3\n\"2\",4,0,5,6\n\"3\",7,8,0,9\n\"4\",1,1,1,0\n",
	)...)
}

func TestWhatIsLeftOutOrMergedIsSaid(t *testing.T) {
	t.Parallel()
	const table = ",A,B,Exports\nA,0,1,7\nB,2,0,8\nWages,5,6,\n"
	checkReadings(t,
		reading{text: table, want: "A: 0 1 / B: 2 0", notice: `columns are not items, and were left out: "Exports"`},
		reading{text: ",a,B\nA,0,1\nB,2,0", want: "A: 0 1 / B: 2 0", notice: `"A" and "a" were read as one item`},
		reading{text: ",a,A\nA,1,0\na,0,2", want: "A: 0 1 / a: 2 0"},
		reading{text: ",B.b,A.a\nA a,1,0\nB b,0,2", want: "A a: 0 1 / B b: 2 0", notice: `row "A a" and column "A.a"`},
		reading{text: ",x,y,Total,z\nA,0,1,1,5\nB,2,0,2,5\nTotal,2,1,3,0\nC,1,1,2,0", want: "f:5: column 5: the table goes on past its totals", offers: "--from matrix --range B2:C3"},
		reading{text: ",x,y\nA,0,1\nB,2,0", want: "A: 0 1 / B: 2 0", notice: "matched by position"},
		reading{text: table, opt: format.Options{Range: "b2:$C$3", Transpose: true}, want: "A: 0 2 / B: 1 0"},
		reading{text: "x,y,z\n0,1,9\n2,0,9\n", opt: format.Options{Range: "A2:B3"}, want: "x: 0 1 / y: 2 0"},
		reading{text: ",\xc0,\xc1\n\xc0,0,1\n\xc1,2,0", opt: format.Options{Encoding: "windows-1251"}, want: "А: 0 1 / Б: 2 0"},
	)
}

func TestABadTableIsRefusedAtItsCell(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{text: ",A,B,C\nA,0,1,2\nB,3,0\nC,5,6,0", want: "f:3: column 4: the table is ragged"},
		reading{text: ",A,B,C\nA,0,1,2\nB,3,0,4,9\nC,5,6,0", want: "f:3: column 5: the table is ragged"},
		reading{text: "0,1,2,3\n4,0,5\n7,8,0,9\n1,1,1,0", want: "f:2: column 4: the table is ragged", offers: "--from adjacency"},
		reading{text: "0,1,2\n3,0\n5,6,0", want: "f:2: column 3: the table is ragged", offers: "--from edges"},
		reading{text: "0,1,2\n3,0\n5,6,0", opt: format.Options{From: format.Matrix}, want: "f:2: column 3: the table is ragged"},
		reading{text: "0,1,2,3\n4,0,5,6\n7,8,0,9\n", want: "f:3: column 4: the table is not square"},
		reading{text: ",D1,D2,Use\nT_1,0,1,5\nT_2,2,0,5\nTax,1,1,0\nPay,3,3,0", want: "f:5: column 4: the table is not square: it has 4 rows and 3 columns of numbers, and its labels do not say which are the items, so it needs --range", offers: "--from matrix --range B2:C3"},
		reading{text: ",A,B,A\nA,0,1,2\nB,3,0,4\nA,5,6,0", want: `f:4: column 1: the label "A" is repeated`},
		reading{text: ",A,B,B\nA,0,1,2\nB,3,0,4\nC,5,6,0", want: `f:1: column 4: the label "B" is repeated`},
		reading{text: ",A,B,C\nA,0,one,2\nB,3,0,4\nC,5,6,0", want: `f:2: column 3: "one" is not a number`},
		reading{text: ",A,B\nA,0,1\nB,Inf,0", want: `f:3: column 2: "Inf" is not a number`},
		reading{text: ",A,B\nA,0,5\x80\nB,1,0", want: `f:2: column 3: "5€" is not a number`},
		reading{text: ",A,B\nA,0,1e30\nB,1,0", want: `f:2: column 3: "1e30" is too large`},
		reading{text: ",A,B,C\nA,0,\"1,2\nB,1,0,3", want: "f:2: column 3: the quote that opens here is never closed"},
		reading{text: ",A,B\nA,0,1\nB,2,0", opt: format.Options{Range: "B2:D4"}, want: "f:2: column 4: --range B2:D4 runs past"},
		reading{text: ",A,B\nA,0,1\nB,2,0", opt: format.Options{Range: "B2:C4"}, want: "f: --range \"B2:C4\": it has 3 rows and 2 columns"},
	)
}

func TestOurCSVReadsBackWithAnyLabels(t *testing.T) {
	t.Parallel()
	label := rapid.SampledFrom([]string{
		"=1+1", "-2", "@a", "+", "'=x", "Total", "total", " a", "a", "1", "2", "NA", "a,b", "a;b", `"`, "x\ny", "# z", "A > B", "from", "to", "é", "",
	})
	testkit.Check(t, func(t *rapid.T) {
		plain := testkit.Draw(t, 0, 5)
		weights := make([][]int64, plain.N())
		for u := range weights {
			weights[u] = slices.Clone(plain.Row(u))
		}
		in, err := models.New(weights, models.Meta{
			Labels: rapid.SliceOfNDistinct(label, plain.N(), plain.N(), rapid.ID).Draw(t, "labels"), Places: rapid.IntRange(0, 3).Draw(t, "places"),
		})
		var text strings.Builder
		if err != nil || format.WriteCSV(&text, in) != nil {
			t.Fatal(err)
		}
		if strings.Contains(text.String(), ",=") || strings.Contains(text.String(), "\n@") {
			t.Fatalf("a formula in %q", text.String())
		}
		again, err := format.Read(strings.NewReader(text.String()), "f", format.Options{})
		if err != nil || outline(again) != outline(in) {
			t.Fatalf("%q does not read back: %v", text.String(), err)
		}
	})
}

func BenchmarkReadCSV(b *testing.B) {
	var text bytes.Buffer
	if err := format.WriteCSV(&text, generated(b, 2000)); err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	for b.Loop() {
		if _, err := format.Read(bytes.NewReader(text.Bytes()), "f", format.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

func TestASmallMatrixWithTextForWeightsIsNoEdgeListUnderTitles(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{text: "name,A,B\nA,x1,y1\nB,z1,0\n", want: "f:2: column"},
		reading{text: "x,A,B\nA,,oops\nB,oops,\n", want: "f:2: column", offers: "--from choices"},
	)
}

func TestTheWinsOfARecordCount(t *testing.T) {
	t.Parallel()
	const want = "Ida: 0 10 3 / Jon: 12 0 0 / Kim: 1 4 0"
	checkReadings(t, alike(want,
		",Ida,Jon,Kim\nIda,-,10-12,3-1\nJon,12-10,-,0-4\nKim,1-3,4-0,-\n",
		",Ida,Jon,Kim\nIda,,10–12,3–1\nJon,,,0–4\nKim,,,\n",
		",Ida,Jon,Kim\nIda,,10-12-0,3-1-2\nJon,12-10-0,,0-4-1\nKim,1-3-2,4-0-1,\n", // draws last
		",Ida,Jon,Kim\nIda,,10-0-12,3-2-1\nJon,12-0-10,,0-1-4\nKim,1-2-3,4-1-0,\n", // draws between
	)...)
	checkReadings(t, reading{text: ",Ida,Jon,Kim\nIda,,2-1,3-1\nJon,0-0,,0-4\nKim,1-3,4-0,\n", want: `f:2: column 3: the record "2-1" does not mirror "0-0"`})
}

func TestTotalsMayBeNamedSigma(t *testing.T) {
	t.Parallel()
	checkReadings(t, alike("A: 0 1 2 / B: 3 0 4 / C: 5 6 0",
		",A,B,C,Σ\nA,0,1,2,3\nB,3,0,4,7\nC,5,6,0,11\nΣ,8,7,6,21\n",
		",A,B,C,∑\nA,0,1,2,3\nB,3,0,4,7\nC,5,6,0,11\n∑,8,7,6,21\n",
		",A,B,C,Σ\nA,0,1,2,3\nB,3,0,4,7\nC,5,6,0,11\n",
	)...)
}
