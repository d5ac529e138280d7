package format_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models/format"
)

const threeSectors = "Farms: 0 6 1 / Mills: 2 0 3 / Shops: 5 4 0"

func TestTheSquareIsFoundAmongCodesNamesAndTotals(t *testing.T) {
	t.Parallel()
	checkReadings(t, alike(threeSectors,
		"Use table,,,,,,\n2020,,,,,,\n,Products/Industries,11,21,31,,F1\nCode,Name,Farming,Milling,Retail,Sum,Exports\n"+
			"11,Farms,9,6,1,16,...\n21,Mills,2,8,3,13,4\n31,Shops,5,4,7,16,1\nV1,Wages,3,3,3,9,...\nNote: rounded,,,,,,\n",
		",,,,,Total\n,FOR USE,0101,0102,0201,\n,,Farms,Mills,Stores,\nFROM,,,,,T4\n,,m,m,m,m\n"+
			"101,Farms,9,6,1,16\n102,Mills,2,8,3,13\n201,Shops,5,4,7,16\n,,,,,\nT1,Total,16,18,11,45\n",
		// A total is known by its sums, whatever its name.
		",Farms,Mills,Shops,Yhteensä\nFarms,9,6,1,16\nMills,2,8,3,13\nShops,5,4,7,16\nYhteensä,16,18,11,45\n",
		// Imports are both a final use and a primary input.
		",Farms,Mills,Shops,Total,Imports\nFarms,9,6,1,16,-2\nMills,2,8,3,13,-1\nShops,5,4,7,16,0\nTotal,16,18,11,45,-3\nImports,1,1,1,3,\n",
	)...)
	checkReadings(t,
		reading{text: ",Farms,Milling,Shops\nFarms,9,6,1\nMills,2,8,3\nShops,5,4,7\n", want: threeSectors, notice: `rows "Mills" and columns "Milling"`},
		reading{text: ",A,B,C\nA,0,..,1\nB,2,0,:\nC,3,4,0\n", want: "A: 0 0 1 / B: 2 0 0 / C: 3 4 0", notice: "read as zero in 2 cells"},
		reading{text: "Title,,,,,,\nActivity,,,,,Homes,Exports\n,1,2,3,Total,,\n,,,,,,\n1,9,6,1,16,1,1\n2,2,8,3,13,1,1\n3,5,4,7,16,1,1\nWages,1,1,1,3,,\n", want: "1: 0 6 1 / 2: 2 0 3 / 3: 5 4 0"},
		// The first row and column of a symmetric matrix are not codes.
		reading{text: "A,,1,2,3\nB,1,,4,5\nC,2,4,,6\nD,3,5,6,\n", want: "A: 0 1 2 3 / B: 1 0 4 5 / C: 2 4 0 6 / D: 3 5 6 0"},
	)
}

func TestLabelsOfTwoLevelsAreJoined(t *testing.T) {
	t.Parallel()
	const want = "N / a: 0 6 1 4 / N / b: 2 0 3 0 / S / a: 5 1 0 6 / S / b: 0 2 1 0"
	const plain = "region,,N,N,S,S\nsector,,a,b,a,b\nN,a,9,6,1,4\nN,b,2,8,3,0\nS,a,5,1,7,6\nS,b,0,2,1,9\n"
	checkReadings(t, alike(want,
		plain,
		",,N,,S,\n,,a,b,a,b\nregion,sector,,,,\nN,a,9,6,1,4\n,b,2,8,3,0\nS,a,5,1,7,6\n,b,0,2,1,9\n",
		",,,b,a,b,a,Homes\n,,,S,S,N,N,N\nN,a,EUR,4,1,6,9,1\nN,b,EUR,0,3,8,2,1\nS,a,EUR,6,7,1,5,1\nS,b,EUR,9,1,2,0,1\n",
	)...)
	checkReadings(t, alikeOffering(want, "--from results --group B --labels A --columns F | --from results --group A --labels B --columns F | --from results --group B --labels A --columns F --lower-better F | --from results --group B --labels A --columns E --lower-better E",
		"N,a,9,6,1,4\nN,b,2,8,3,0\nS,a,5,1,7,6\nS,b,0,2,1,9\n",
	)...)
	checkReadings(t, reading{text: plain, opt: format.Options{Range: "C3:F6"}, want: want})
}

func TestFlagsNameTheLabelsAndHeaders(t *testing.T) {
	t.Parallel()
	const table = "code,name,x,y,z\n1,Farms,9,6,1\n2,Mills,2,8,3\n4,Shops,5,4,7\n"
	checkReadings(t,
		reading{text: table, opt: format.Options{From: format.Matrix, Labels: "name"}, want: threeSectors},
		reading{text: table, opt: format.Options{From: format.Matrix, Labels: "A,B"}, want: "1 / Farms: 0 6 1 / 2 / Mills: 2 0 3 / 4 / Shops: 5 4 0"},
		reading{text: table, opt: format.Options{Range: "C2:E4", Labels: "code"}, want: "1: 0 6 1 / 2: 2 0 3 / 4: 5 4 0"},
		reading{text: table, opt: format.Options{Range: "C2:E4", Labels: "x"}, want: "f:2: column 3: --labels names this column, which holds weights"},
		reading{text: table, opt: format.Options{From: format.Matrix, Labels: "nom"}, want: `f: --labels: "nom" is no column`},
		reading{text: "Title\n10,20,40\n9,6,1\n2,8,3\n5,4,7\n", opt: format.Options{From: format.Matrix, Header: new(1)}, want: "10: 0 6 1 / 20: 2 0 3 / 40: 5 4 0"},
		reading{text: ",1,2\n1,,3\n2,4,\n", opt: format.Options{From: format.Matrix, Header: new(0)}, want: "1: 0 1 2 / 2: 1 0 3 / 3: 2 4 0"},
	)
}

func TestAMatrixMayHaveACellARow(t *testing.T) {
	t.Parallel()
	const cells = "X,A,B,4.5\nX,B,A,1\nX,A,A,7\nX,A,TOTAL,11.5\nX,TOTAL,A,8\nX,B,P6,:\n"
	const want = "A: 0 4.5 / B: 1 0"
	named := format.Options{From: format.Matrix, Columns: "B:D"}
	checkReadings(t,
		reading{text: "geo,prod_na,induse,OBS_VALUE\n" + cells, want: want, notice: `left out: "TOTAL", "P6"`},
		reading{text: "geo,seller,buyer,euros\n" + cells, opt: named, want: want},
		reading{text: cells, opt: format.Options{From: format.Matrix, Columns: "B:D", Header: new(0)}, want: want},
		reading{text: "geo,s,b,v\n" + cells + "Y,A,B,2\n", opt: named, want: `f:8: the cell in row "A" and column "B" is on line 2 too; if the file holds several tables, --where keeps the rows of one: they differ in "geo"`},
		reading{text: "geo,seller,buyer,euros\n" + cells, opt: format.Options{From: format.Matrix}, want: "f:7: column 4: the table is not square: it has 5 rows and 1 column of numbers, and its labels do not say which are the items, so it needs --range", offers: "--from matrix --columns seller,buyer,euros"},
		reading{text: "geo,s,b,v\nX,A,B,much\n", opt: named, want: `f:2: column 4: "much" is not a number`},
		reading{text: "geo,s,b,v\nX,A,B,1\nX,B,A", opt: named, want: "f:3: column 4: the row ends before its value"},
		reading{text: "geo,s,b,v\nX,A,B,1\n", opt: named, want: "f: no label names both a row and a column"},
		reading{text: "geo,s,b,v\n" + cells, opt: format.Options{From: format.Matrix, Columns: "s,b"}, want: "f: --columns names three columns"},
	)
}

func TestAWideTableIsNoMatrixWithoutEvidence(t *testing.T) {
	t.Parallel()
	checkReadings(t, reading{text: "a,b,c,d\nw,x,y,1\nx,w,?,?\nq,,,\n", want: "f: nothing in it shows how to read it", offers: "--from matches --columns a,b,d"})
}

func TestAnEndlessMatrixIsRefused(t *testing.T) {
	t.Parallel()
	_, err := format.Read(endless("1,2,3,4\n"), "f", format.Options{From: format.Matrix})
	wantError(t, err, "items are over the limit of 20000")
}

func TestEachSheetsBlockIsSuggested(t *testing.T) {
	t.Parallel()
	book := excelize.NewFile()
	for name, rows := range map[string][][]any{
		"Sheet1":   {{nil, "Table", "Contents"}, {nil, "1", "Flows"}, {nil, "2", "Coefficients"}},
		"Use 2020": {{"Title"}, {nil, "D01", "D05", "D10", "Exports"}, {"T_01", 9, 6, 1, 2}, {"T_05", 2, 8, 3, 2}, {"T_10", 5, 4, 7, 2}},
	} {
		if _, err := book.NewSheet(name); err != nil {
			t.Fatal(err)
		}
		for i, row := range rows {
			if err := book.SetSheetRow(name, fmt.Sprint("A", i+1), &row); err != nil {
				t.Fatal(err)
			}
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	for _, from := range []format.Format{"", format.Matrix} {
		_, err = format.Read(bytes.NewReader(data.Bytes()), "f", format.Options{From: from})
		wantError(t, err, "--from matrix --sheet 'Use 2020' --range B3:D5   3 items; line 3 puts T_01 (6) above T_05 (2)")
	}
}

func TestAMatrixSaysHowItWasRead(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		",A,B\nA,0,1\nB,2,0\n":                  "Read a matrix of 2 items from B2:C3. Line 3 puts B (2) above A (1).",
		"3\n0 1 2 3 0 4 5 6 0\n":                "Read a LOLIB matrix of 3 items. It puts 2 (3) above 1 (1).",
		"geo,row,col,value\nX,A,B,1\nX,B,A,2\n": "Read a matrix of 2 items from 2 cells, one a row. It puts B (2) above A (1).",
	} {
		got := ""
		if _, err := format.Read(strings.NewReader(text), "f", format.Options{Summary: func(s string) { got += s }}); err != nil || got != want {
			t.Errorf("%q: got %q and %v, want %q", text, got, err, want)
		}
	}
}

func TestEveryShapeOfMatrixHoldsTheSameWeights(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(4, 7).Draw(t, "n")
		label := func(u int) string { return fmt.Sprintf("r%d / s%d", u/2, u%2) }
		plain, outer, inner, long := "", ",", ",", "geo,row,column,value\n"
		var plainRows, levelRows string
		var want []string
		for u := range n {
			plain, outer, inner = plain+","+label(u), outer+fmt.Sprint(",r", u/2), inner+fmt.Sprint(",s", u%2)
			cells := ""
			for v, weight := range rapid.SliceOfN(rapid.IntRange(-9, 999), n, n).Draw(t, "row") {
				if u == v {
					weight = 0
				}
				cells, long = cells+fmt.Sprint(",", weight), long+fmt.Sprintf("X,%s,%s,%d\n", label(u), label(v), weight)
			}
			plainRows, levelRows = plainRows+"\n"+label(u)+cells, levelRows+fmt.Sprintf("\nr%d,s%d%s", u/2, u%2, cells)
			want = append(want, label(u)+":"+strings.ReplaceAll(cells, ",", " "))
		}
		for _, text := range []string{plain + plainRows, outer + "\n" + inner + levelRows, long} {
			if in, err := format.Read(strings.NewReader(text), "f", format.Options{}); err != nil || outline(in) != strings.Join(want, " / ") {
				t.Fatalf("%q does not read back: %v", text, err)
			}
		}
	})
}

func FuzzOfficesTable(f *testing.F) {
	fuzzFormat(f, format.Matrix, "geo,row,col,value\nX,A,B,1.5\nX,B,A,:\nX,Total,A,2\n",
		",,N,,S\n,,a,b,a\nN,a,9,6,1\n,b,2,8,3\nS,a,5,1,7\n", ",x,1,2,\nc,n,A,B,Sum\n1,A,1,2,3\n2,B,3,..,3\n,Sum,4,2,6\nV,W,1,1,\n")
}

func BenchmarkReadLongMatrix(b *testing.B) {
	text := []byte("geo,prod_na,induse,OBS_VALUE\n")
	for cell := range 1_000_000 {
		text = fmt.Appendf(text, "XX,S%d,S%d,%d.5\n", cell/1000, cell%1000, cell%977)
	}
	b.ReportAllocs()
	for b.Loop() {
		if _, err := format.Read(bytes.NewReader(text), "f", format.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
