package format_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models/format"
)

const header = "# DATA TYPE: toi\n# NUMBER ALTERNATIVES: 3\n# NUMBER VOTERS: 4\n# NUMBER UNIQUE ORDERS: 2\n" +
	"# ALTERNATIVE NAME 1: A, a\n# ALTERNATIVE NAME 2: B\n# ALTERNATIVE NAME 3: C\n"

func TestBallotsAreTheSameInEveryLayout(t *testing.T) {
	t.Parallel()
	checkReadings(t, alikeOffering("A, a: 0 3 3 / B: 0 0 0 / C: 0 1 0", "--from preflib --unranked last",
		header+"3: 1, {2, 3}\n1: 3,2\n",
		"3\r\n1,A, a \r\n2,B\r\n3,C\r\n4,4,2\r\n3,1,{2,3}\r\n1,3,2\r\n",
	)...)
	checkReadings(t, alikeOffering("A, a: 0 3 3 / B: 0 0 0 / C: 0 1 0", "--from rankings --unranked last",
		"3: A, a > B = C\nC > B\n",
		"Our vote\n\n# a comment\n2 : \"A, a\">B=C\nA, a > b = C;;\n\"C > B\"\nB\nCounted twice\n",
	)...)
}

func TestBallotsCountAsTheirDefinitionSays(t *testing.T) {
	t.Parallel()
	const n = 4
	testkit.Check(t, func(t *rapid.T) {
		rule := rapid.SampledFrom([]format.Unranked{format.Ignore, format.Last}).Draw(t, "rule")
		text := fmt.Sprintln("# NUMBER ALTERNATIVES:", n)
		var want [n][n]int64
		for range rapid.IntRange(0, 5).Draw(t, "ballots") {
			count, ranks := rapid.Int64Range(0, 3).Draw(t, "count"), rapid.SliceOfN(rapid.IntRange(0, n), n, n).Draw(t, "ranks") // n is unranked
			groups := make([][]string, n+1)
			for u, rank := range ranks {
				groups[rank] = append(groups[rank], fmt.Sprint(u+1))
				for v, other := range ranks {
					if rank < other && (other < n || rule == format.Last) {
						want[u][v] += count
					}
				}
			}
			var order []string
			for _, group := range groups[:n] {
				order = append(order, "{"+strings.Join(group, ",")+"}")
			}
			text += fmt.Sprintf("%d: %s\n", count, strings.Join(order, ","))
		}
		in, err := format.Read(strings.NewReader(text), "f", format.Options{Unranked: rule})
		for u := range n {
			if err != nil || !slices.Equal(in.Row(u), want[u][:]) {
				t.Fatalf("%s: want %v: %v", text, want, err)
			}
		}
	})
}

func TestABadBallotIsRefusedAtItsPlace(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{text: header + "3: 1,4\n", want: `f:8: column 2: unknown item "4"`},
		reading{text: header + "3: 1,{2,1}\n", want: `f:8: column 3: the ballot names "A, a" twice`},
		reading{text: header + "3: 1,{2,3\n", want: "f:8: column 3: a brace is never closed"},
		reading{text: header + "3: 1,2\n", want: "f:8: the file ends after 1 of the 2 orders"},
		reading{text: strings.Replace(header, "toi", "soc", 1) + "4: 1,2\n", want: "f:8: column 3: the ballot ranks 2 of 3 items"},
		reading{text: strings.Replace(header, "toi", "wmd", 1), want: `f:1: the data type is "wmd"`},
		reading{text: strings.Replace(header, ": C", ": B", 1), want: `f:7: column 2: the name "B" is repeated`},
		reading{text: "# NUMBER ALTERNATIVES: 99999999\n", want: "f:1: 99999999 items are over the limit"},
		reading{text: "A > B\nB > C > b\n", want: `f:2: column 3: the ballot names "B" twice`},
		reading{text: "A > B\nB > > C\n", want: "f:2: column 2: a name is missing"},
		reading{text: "A > B\n-2: B > A\n", want: `f:2: column 1: "-2" is not a number of voters`},
		reading{text: "one: A > B\ntwo: B > A\n", want: `f:1: column 1: "one" is not a number of voters`},
		reading{text: "A > B\nC > A\n", want: "A: 0 1 0 / B: 0 0 0 / C: 1 0 0", notice: "--unranked last", offers: "--from rankings --unranked last"},
	)
}
