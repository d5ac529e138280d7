package format_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

func TestAnEdgeListIsTheSameHoweverItIsSaved(t *testing.T) {
	t.Parallel()
	checkReadings(t, alike("a: 0 3 0 / b: 1 0 1 / c: 0 0 0",
		"a b 2\nb a\na b\nb c\nc c 9\n",
		"# a comment\na\tb\t3\n\nb\ta\t1\nb\tc\t1\n",
		"from,to,weight\na,b,3\nb,a,1\nb,c,1\n",
		"Results of 2020\n\nLoser;Year;Winner;Count\nb;2020;a;2,5\nb;2020;a;0,5\na;2020;b;1\nc;2020;b;1\n\nSource: invented\n",
		"winner,loser\na,b\na,b\nA, b\nb,a\nb,c,\n",
		"one,other,strength\na,b,3\nb,a,1\nb,c,1\nb,c,0\n",
	)...)
	checkReadings(t, alikeOffering("a: 0 3 0 / b: 1 0 1 / c: 0 0 0", "--from adjacency",
		"a -> b 3 # heavy\nb -> a\nb -> c\n",
	)...)
}

func TestOddGraphsAreRead(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{text: "from,to\n", want: ""},
		reading{text: "x x\n", want: "x: 0"},
		reading{text: "0 7\n7 1000000\n7 07\n", want: "0: 0 1 0 0 / 7: 0 0 1 1 / 1000000: 0 0 0 0 / 07: 0 0 0 0"},
		reading{text: "a b\nA b\nb b", opt: format.Options{KeepCase: true}, want: "a: 0 1 0 / b: 0 0 0 / A: 0 1 0"},
		reading{text: "a b\nA b\nb b", want: "a: 0 2 / b: 0 0", notice: "--keep-case"},
	)
}

func TestABadArcIsRefusedAtItsCell(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{text: "a,b,1\nb,c,x\nc,a,1\na,c,1", want: `f:2: column 3: "x" is not a number`, offers: "--from matches"},
		reading{text: "a b 1\nb c 1\nc a 1\nd e inf", want: `f:4: column 3: "inf" is not a number`},
		reading{text: "a,b\nb,c\nz\nc,a\n", want: `f:3: column 2: "z" is alone`, offers: "--from adjacency"},
		reading{text: "a,b\nb,c\nc,a\nb", want: `f:4: column 2: "b" is alone`, offers: "--from choices"},
		reading{text: "a,b\nb,c\nc,a,1,2\na,c", want: `f:3: column 4: "2" is surplus`, offers: "--from matches | --from ranks"},
		reading{text: "from,to\na,b\n,c\n", want: "f:3: column 1: the arc has no first item"},
		reading{text: "a b 9e18\nb a 1\nb a 1\na b 9e18", want: "f:1: column 3: weights would overflow"},
	)
}

func TestRepeatsAddUpBeforeTheyAreRoundedOrOverflow(t *testing.T) {
	t.Parallel()
	const third = "a,b,0.3333333333333333\n"
	checkReadings(t,
		reading{text: "from,to,weight\n" + third + third + third, want: "a: 0 1 / b: 0 0", notice: "rounded"},
		reading{text: "from,to,weight\na,b,2e18\na,b,-2e18\nb,a,1\n", want: "a: 0 0 / b: 1 0"},
		reading{text: "from,to\n" + strings.Repeat("a,b\nb,a,0.5\n", 100_000), want: "a: 0 100000 / b: 50000 0"},
	)
}

func TestALabelWithAFullStopIsPointedOutWhicheverComesFirst(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{text: "from,to\nInc,inc.\n", want: "Inc: 0 1 / inc.: 0 0", notice: `"Inc" and "inc." were read as different`},
		reading{text: "from,to\nInc.,inc\n", want: "Inc.: 0 1 / inc: 0 0", notice: `"Inc." and "inc" were read as different`},
		reading{text: "from,to\n a,K\na,\u212a\n", want: "a: 0 2 / K: 0 0", notice: `" a" and "a" were read as one item`},
	)
}

func TestAnEdgeListAddsUpItsLines(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		n, transpose := rapid.IntRange(1, 150).Draw(t, "n"), rapid.Bool().Draw(t, "transpose")
		text, want := "from,to,weight\n", map[[2]string]int64{}
		label := rapid.Custom(func(t *rapid.T) string {
			u := rapid.IntRange(0, n-1).Draw(t, "item")
			return fmt.Sprint(strings.Repeat("v", u%12), u)
		})
		for range rapid.IntRange(0, 300).Draw(t, "arcs") {
			from, to, weight := label.Draw(t, "from"), label.Draw(t, "to"), rapid.Int64Range(-2, 5).Draw(t, "weight")
			if text += fmt.Sprintf("%s,%s,%d\n", from, strings.ToUpper(to), weight); transpose {
				from, to = to, from
			}
			if from != to {
				want[[2]string{from, to}] += weight
			}
		}
		in, err := format.Read(strings.NewReader(text), "f", format.Options{Transpose: transpose})
		if err != nil {
			t.Fatal(err)
		}
		for arc := range in.Arcs() {
			want[[2]string{strings.ToLower(in.Label(arc.From)), strings.ToLower(in.Label(arc.To))}] -= arc.Weight
		}
		for ends, left := range want {
			if left != 0 {
				t.Fatalf("the weight of %v is off by %d", ends, left)
			}
		}
	})
}

func TestOnlyALimitThatIsGivenHoldsAGraphToTheSizeOfAMatrix(t *testing.T) {
	t.Parallel()
	const n = 2 * format.DefaultMaxItems
	var chain strings.Builder
	for u := range n - 1 {
		fmt.Fprintln(&chain, u, u+1)
	}
	if in, err := format.Read(strings.NewReader(chain.String()), "f", format.Options{}); err != nil || in.N() != n || in.Total() != n-1 {
		t.Errorf("a chain of %d items was not read: %v", n, err)
	}
	checkReadings(t, reading{text: chain.String(), opt: format.Options{MaxItems: format.DefaultMaxItems}, want: "f:20000: column 2: 20001 items are over the limit of 20000"})
}

func BenchmarkTwoMillionArcs(b *testing.B) {
	in, _, err := models.GenerateGraph(300_000, 2_000_000, 1)
	if err != nil {
		b.Fatal(err)
	}
	var text bytes.Buffer
	if err := format.WriteArcsCSV(&text, in, in.Arcs()); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		if _, err := format.Read(bytes.NewReader(text.Bytes()), "f", format.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

func TestListsThatWereJoinedKeepTheirHeaderOut(t *testing.T) {
	t.Parallel()
	checkReadings(t, alike("a: 0 1 / b: 1 0", "from,to\na,b\nfrom,to\nb,a\n", "from,to,weight\na,b,1\nfrom,to,weight\nb,a,1\n")...)
}

func TestAMissingWeightIsTold(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{text: "from,to,weight\na,b,n/a\nb,a,2\n", want: "a: 0 0 / b: 2 0", notice: `line 2 has the weight "n/a", which was read as 0`},
		reading{text: "from,to,weight\na,b,\nb,a,2\n", want: "a: 0 1 / b: 2 0", notice: "line 2 has a blank weight, which was read as 1"},
	)
}
