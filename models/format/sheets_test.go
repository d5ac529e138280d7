package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lop/lop/models/format"
)

func TestAGrossTotalIsKnownByItsSumsWhateverItIsCalled(t *testing.T) {
	t.Parallel()
	const table = ",Farms,Mills,Shops,Homes,X\nFarms,9,6,1,14,30\nMills,2,8,3,12,25\nShops,5,4,7,4,20\nWages,14,7,9,0,30\nX,30,25,20,30,0\n"
	checkReadings(t,
		reading{text: table, want: threeSectors, notice: `rows are not items, and were left out: "Wages", "X"`},
		reading{text: strings.Replace(table, "X,30,25", "X,3,25", 1), want: "Farms: 0 6 1 30 / Mills: 2 0 3 25 / Shops: 5 4 0 20 / X: 3 25 20 0"},
		reading{text: ",a,b,c,Alle\nFarms,9,6,1,16\nMills,2,8,3,13\nShops,5,4,7,16\nKaikki,16,18,11,45\n", opt: format.Options{From: format.Matrix}, want: threeSectors, notice: `left out: "Alle"`},
		reading{text: ",X,Homes,Shops,Mills,Farms\nFarms,30,14,1,6,9\nMills,25,12,3,8,2\nShops,20,4,7,4,5\nWages,30,0,9,7,14\nX,0,30,20,25,30\n", want: threeSectors},
		// Wins may add up by chance.
		reading{text: ",A,B,C\nA,0,1,1\nB,1,0,1\nC,1,1,0\n", want: "A: 0 1 1 / B: 1 0 1 / C: 1 1 0"},
	)
}

func TestStackedTablesAreOfferedOneByOne(t *testing.T) {
	t.Parallel()
	const years = "year,name,A,B,Homes\n1990,A,0,1,5\n1990,B,2,0,5\n1991,A,0,3,5\n1991,B,4,0,5\n"
	checkReadings(t,
		reading{text: years, want: `f:4: column 2: the label "A" is repeated`, offers: "--from matrix --where year=1990 | --from matrix --where year=1991"},
		reading{text: years, opt: format.Options{Where: []string{"year=1991"}}, want: "A: 0 3 / B: 4 0"},
	)
}

func TestASquareWhoseCodesStopShortIsDoubted(t *testing.T) {
	t.Parallel()
	const table = ",D01,D03,D07,Homes\nT01,9,6,1,5\nT03,2,8,3,5\nT07,5,4,7,5\nWages,1,1,1,0\n"
	_, err := format.Read(strings.NewReader(table), "f", format.Options{})
	wantError(t, err, "only the first 3 rows and columns have the same codes")
	wantError(t, err, "--from matrix --range B2:D4")
}

func TestNumbersAroundAMatrixAreNamedAtAnyWidth(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{text: "id,name,A,B\n7,A,0,1\n9,B,2,0\n", want: "A: 0 1 / B: 2 0", notice: `left out: "column A"`},
		reading{text: "Prices,3,4,5\n,A,B,C\nA,0,1,2\nB,3,0,4\nC,5,6,0\n", want: "A: 0 1 2 / B: 3 0 4 / C: 5 6 0", notice: `left out: "line 1"`},
	)
	header := ",A,B"
	for column := range 3000 {
		header += fmt.Sprint(",use ", column)
	}
	uses := strings.Repeat(",1", 3000)
	checkReadings(t, reading{text: header + "\nA,0,1" + uses + "\nB,2,0" + uses, opt: format.Options{From: format.Matrix}, want: "A: 0 1 / B: 2 0", notice: `"use 11", and 2988 more`})
}

func TestAnItemWhoseCellsAreTextIsNoHeader(t *testing.T) {
	t.Parallel()
	checkReadings(t, reading{text: ",A,B\nA,,2024-02-01\nB,3,\n", opt: format.Options{From: format.Matrix}, want: `f:2: column 3: "2024-02-01" is not a number`})
}

func TestCodesMayHaveBecomeFractions(t *testing.T) {
	t.Parallel()
	checkReadings(t, reading{text: ",,11.0,21.0,31.0,Homes\n11,Farms,9,6,1,2\n21,Mills,2,8,3,2\n31,Shops,5,4,7,2\n", want: threeSectors})
}

func TestNumberedItemsAreFoundWithoutACornerOrPastAMargin(t *testing.T) {
	t.Parallel()
	checkReadings(t, alike("1: 0 6 1 7 / 2: 2 0 3 7 / 3: 5 4 0 7 / 4: 8 8 9 0",
		"1 2 3 4\n1 0 6 1 7\n2 2 0 3 7\n3 5 4 0 7\n4 8 8 9 0\n",
		",,1,2,3,4,Homes\n,,a,b,c,d,e\n,1,0,6,1,7,5\n,2,2,0,3,7,5\n,3,5,4,0,7,5\n,4,8,8,9,0,5\n",
	)...)
}

func TestARowOfTotalsWithoutALabelIsNoItem(t *testing.T) {
	t.Parallel()
	_, err := format.Read(strings.NewReader("sector,A,B,C,Total\n,0,6,1,7\n,2,0,3,5\n,5,4,0,9\n,7,10,4,21\n"), "f", format.Options{From: format.Matrix})
	wantError(t, err, "the last row adds up the others")
}

func TestARangeMatchesItsColumnsByCode(t *testing.T) {
	t.Parallel()
	const table = ",,c,a,b\n,,Retail,Farming,Milling\na,Farms,1,9,6\nb,Mills,3,2,8\nc,Shops,7,5,4\n"
	checkReadings(t, reading{text: table, opt: format.Options{Range: "C3:E5"}, want: threeSectors})
}
