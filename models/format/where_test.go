package format_test

import (
	"strings"
	"testing"

	"github.com/lop/lop/models/format"
)

// keptArcs gives each row a weight of its own, so that the total shows which were kept.
const keptArcs = "from,to,weight,size,kind,day\n" +
	"a,b,1,9,cup,2019-12-31\n" +
	"a,b,2,10,League,2020-01-01\n" +
	"b,a,4,10.0,league,2020-06-30\n" +
	"b,a,8,100,test,2021-01-01\n" +
	"a,b,16,,,\n"

func TestWhereComparesNumbersAsNumbersAndTheRestAsText(t *testing.T) {
	t.Parallel()
	for tests, want := range map[string]int64{
		"size=10": 2 + 4, "size!=10": 1 + 8 + 16, "size<10": 1, "size<=10": 1 + 2 + 4, "size>10": 8, "size>=10": 2 + 4 + 8,
		"size > 9.5": 2 + 4 + 8, "D=100": 8,
		"kind=league": 2 + 4, "kind!=league": 1 + 8 + 16, "kind<league": 1, "kind>league": 8, "kind=": 16,
		"day>=2020-01-01": 2 + 4 + 8, "day<2020-02-01": 1 + 2,
		"size>=10&kind!=test": 2 + 4,
	} {
		in, err := format.Read(strings.NewReader(keptArcs), "f", format.Options{Where: strings.Split(tests, "&")})
		if err != nil {
			t.Errorf("%s: %v", tests, err)
		} else if in.Total() != want {
			t.Errorf("%s keeps a weight of %d, want %d", tests, in.Total(), want)
		}
	}
}

func where(tests ...string) format.Options { return format.Options{Where: tests} }

func TestWhereSaysWhyItKeepsNothing(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{text: keptArcs, opt: where("kind=friendly"), want: `f: --where kind=friendly keeps no row: "kind" holds "cup", "League", "league", "test"`},
		reading{text: keptArcs, opt: where("kind=cup", "size>9"), want: "f: no row passes all the tests of --where"},
		reading{text: keptArcs, opt: where("colour=red"), want: `f: --where: "colour" is no column`},
		reading{text: keptArcs, opt: where("kind"), want: `f: --where "kind": need a column`},
		reading{text: "digraph { a -> b }", opt: where("kind=cup"), want: "f: --where is not for a DOT graph"},
	)
}

func TestWhereKeepsRowsInEveryLayout(t *testing.T) {
	t.Parallel()
	offers := map[format.Format]string{
		format.Ranks: "--from ratings --columns Ida,Jon --where year=2024",
		format.JSON:  "--from json --weight year --where year=2024",
	}
	for from, text := range map[format.Format]string{
		format.Ratings: "year,Ida,Jon\n2023,1,5\n2024,4,2\n",
		format.Ranks:   "year,Ida,Jon\n2023,2,1\n2024,1,2\n",
		format.Choices: "year,1st choice,2nd choice\n2023,Jon,Ida\n2024,Ida,Jon\n",
		format.Scores:  "name,year,points\nKim,2023,9\nIda,2024,5\nJon,2024,3\n",
		format.Results: "year,race,driver,place\n2023,Spa,Jon,1\n2023,Spa,Ida,2\n2024,Spa,Ida,1\n2024,Spa,Jon,2\n",
		format.Matches: "year,home,away,score\n2023,Ida,Kim,0-1\n2024,Ida,Jon,2-0\n",
		format.Matrix:  "year,row,col,value\n2023,Ida,Jon,7\n2024,Ida,Jon,1\n2024,Jon,Ida,0\n",
		format.JSON:    `[{"source": "Kim", "target": "Ida", "year": 2023}, {"source": "Ida", "target": "Jon", "year": 2024}]`,
	} {
		checkReadings(t, reading{text: text, opt: format.Options{From: from, Where: []string{"year=2024"}}, want: "Ida: 0 1 / Jon: 0 0", offers: offers[from]})
	}
}
