package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lop/lop/models/format"
)

// twelveRows puts a header above the rows 1 to 12.
func twelveRows(header string, row func(i int) string) string {
	lines := []string{header}
	for i := 1; i <= 12; i++ {
		lines = append(lines, row(i))
	}
	return strings.Join(lines, "\n") + "\n"
}

// solverRuns are the rows of three solvers on some instances, by one metric.
func solverRuns(metric string, instances int) (rows string) {
	for i := range 3 * instances {
		rows += fmt.Sprintf("solver %c,case %d,%s,0.%d\n", 'a'+i%3, i/3, metric, 100+i*37%800)
	}
	return rows
}

func TestTheFirstOfferIsWhatTheAuthorMeant(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		text, flags string
		items       int
	}{
		"every pair has a row, and an unknown word heads the weights": {
			"id,ego,alter,visits\n1,a,b,5\n2,b,a,1\n3,a,c,0\n4,c,a,7\n5,b,c,2\n6,c,b,4\n", "--from edges --weight visits", 3,
		},
		"the first rows show only one of the measures": {
			"solver,instance,metric,value\n" + solverRuns("error", 1000) + solverRuns("accuracy", 10),
			"--from results --group instance,metric --labels solver --columns value --lower-better value --where metric=error", 3,
		},
		"the second column numbers the rounds": {
			twelveRows("rownames,Round,Al,Bo,Cy", func(i int) string { return fmt.Sprintf("%d,%d,%d,%d,%d", i, i, 20+i*7%13, 20+i*5%11, 20+i*3%7) }),
			"--from ratings", 3,
		},
		"the columns differ in their units, and one runs against the total": {
			twelveRows("who,sprint,leap,throw,score", func(i int) string {
				return fmt.Sprintf("%c,%d.5,1.%d,%d,%d", 'a'+i, 11+i/2, 90-i, 60-i*7%5, 900-9*i)
			}),
			"--from scores --lower-better sprint", 12,
		},
	} {
		t.Run(name, func(t *testing.T) {
			first := asked(t, c.text).Readings[0]
			if flags := strings.Join(first.Flags, " "); flags != c.flags || first.N != c.items {
				t.Errorf("got %s with %d items, want %s with %d", flags, first.N, c.flags, c.items)
			}
		})
	}
}

func TestAnUndervoteWithARowOfItsOwnIsNoItem(t *testing.T) {
	t.Parallel()
	const ballots = "ballot,rank,candidate\nb1,1,Oak\nb1,2,Elm\nb2,1,$UNDERVOTE\nb2,2,Oak\nb2,3,Elm\nb3,1,Elm\nb3,2,overvote\nb3,3,Oak\n"
	in, err := format.Read(strings.NewReader(ballots), "f", format.Options{From: format.Results})
	if err != nil {
		t.Fatal(err)
	}
	if got := outline(in); got != "Oak: 0 2 / Elm: 1 0" {
		t.Errorf("got %s", got)
	}
}

func TestAMatrixIsFoundUnderNumberedHeaders(t *testing.T) {
	t.Parallel()
	const sectors = ",Sector,,,,,Homes\n,,1,2,3,Total,\n,1,5,7,9,21,40\n,2,6,8,4,18,50\n,3,2,3,6,11,60\n,Total,13,18,19,50,150\n,Wages,30,31,32,93,\n"
	const want = "1: 0 7 9 / 2: 6 0 4 / 3: 2 3 0"
	for name, c := range map[string]struct{ text, want string }{
		"the first two could be ends":    {"id1,id2,id3,id4\n0,1,0,1\n0,0,1,0\n1,0,0,1\n0,1,0,0\n", "id1: 0 1 0 1 / id2: 0 0 1 0 / id3: 1 0 0 1 / id4: 0 1 0 0"},
		"a ruler stands above it":        {"0,1,2,3,4,5,6\n" + sectors, want},
		"a second table stands below it": {sectors + ",Shares,,,,,\n,,1,2,3,,\n,1,.1,.2,.3,,\n,2,.2,.2,.1,,\n,3,.1,.1,.4,,\n", want},
	} {
		t.Run(name, func(t *testing.T) {
			in, err := format.Read(strings.NewReader(c.text), "f", format.Options{})
			if err != nil {
				in, err = format.Read(strings.NewReader(c.text), "f", asked(t, c.text).Readings[0].Options)
			}
			if err != nil {
				t.Fatal(err)
			}
			if got := outline(in); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestANumberedListIsNotOfferedAsScores(t *testing.T) {
	t.Parallel()
	list := twelveRows("Kode,Sektor,Kommentar", func(i int) string { return fmt.Sprintf("%d,Sektor %c,neu %d", i, 'A'+i, i%2) })
	if said := told(list, ""); strings.Contains(said, string(format.Scores)) {
		t.Errorf("got %q", said)
	}
}
