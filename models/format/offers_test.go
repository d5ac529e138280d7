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

func TestTheFirstOfferIsWhatTheAuthorMeant(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		text, flags string
		items       int
	}{
		"every pair has a row, and an unknown word heads the weights": {
			"id,ego,alter,visits\n1,a,b,5\n2,b,a,1\n3,a,c,0\n4,c,a,7\n5,b,c,2\n6,c,b,4\n", "--from edges --weight visits", 3,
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

func TestANumberedListIsNotOfferedAsScores(t *testing.T) {
	t.Parallel()
	list := twelveRows("Kode,Sektor,Kommentar", func(i int) string { return fmt.Sprintf("%d,Sektor %c,neu %d", i, 'A'+i, i%2) })
	if said := told(list, ""); strings.Contains(said, string(format.Scores)) {
		t.Errorf("got %q", said)
	}
}
