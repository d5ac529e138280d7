package format_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models/format"
)

const (
	// sixVoters are 4 for A > B = C and 2 for C > A.
	sixVoters  = "A: 0 4 4 / B: 0 0 0 / C: 2 0 0"
	bltSample  = "3 1\n4 1 2=3 0\n2 3 1 0\n0\n\"A\"\n\"B\"\n\"C\"\n\"Title\"\n"
	abifSample = "{\"title\": \"T\"}\n=a:[A]\n=b:[B] # note\n4:a/5>b/2=[C]/2\n2:C>a\n"
)

func TestRankingsTakeCountsInEveryPlace(t *testing.T) {
	t.Parallel()
	checkReadings(t, alikeOffering(sixVoters, "--from rankings --unranked last",
		"4 * A > B = C\n2*C>A\n",
		"A > B = C * 4\nC > A*2\n",
		"A > B = C ^2 * 2\nC > A ^2 # two\n",
		"4: A > B = C # north > south\n2: C > A #south\n",
		"count,ranking\n4,A > B = C\n2,\"C > A\"\n",
		"Our vote\n\nBallot;Votes\r\nA>B=C;4\r\nC>A;2\r\n",
		"count,ranking\n4.0,A > B = C\n2.0,C > A\n",
		"4\tA > B = C\n2\tC > A\n",
		"A > B = C,4\nC > A,2\n",
		"id,ranking,weight\n1,A > B = C,4\n2,C > A,2\n",
	)...)
	checkReadings(t, alike(sixVoters,
		"#/Candidates: A;B;C\n#/Implicit Ranking: false\nx, y || A > B = C ^9 * 4\n/EMPTY_RANKING/\nC > A * 2\n",
	)...)
	checkReadings(t,
		reading{text: "voter,ranking\n7,A > B\n9,A > B\n", want: "A: 0 2 / B: 0 0", notice: `left out: "voter"`},
		reading{text: "1,A > B\n2,B > A\n", want: "f: column A could count the voters or number them", offers: "--from rankings --weight A | --from rankings --columns B"},
		reading{text: "1,A > B\n2,B > A\n", opt: format.Options{Weight: "A"}, want: "A: 0 1 / B: 2 0"},
		reading{text: "count,ranking\nNA,A > B\n2,B > A\n", want: `f:2: column 1: "NA" is not a number of voters`},
		reading{text: "1,200: A > B\n1,100: B > A\n", want: "A: 0 1200 / B: 1100 0"},
	)
}

func TestNamesThatOnlyResembleSyntaxAreKept(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{text: "C# > Team #1\n", want: "C#: 0 1 / Team #1: 0 0"},
		reading{text: "M*A*S*H > Steins;Gate\n", want: "M*A*S*H: 0 1 / Steins;Gate: 0 0"},
		reading{text: "5* > 4*\n", want: "5*: 0 1 / 4*: 0 0"},
		reading{text: "2: 9/11 > Rocky\n", want: "9/11: 0 2 / Rocky: 0 0"},
		reading{text: "Rocky > Rocky 5\n", want: "Rocky: 0 1 / Rocky 5: 0 0"},
		reading{text: "\"{a}\" > \"b # c * 2\"\n", want: "{a}: 0 1 / b # c * 2: 0 0"},
	)
}

func TestSyntaxNeverEndsUpInALabel(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{text: "A > B * many\n", want: `f:1: column 2: "B * many" has " * "`},
		reading{text: "A > B * 1.5\n", want: `f:1: column 1: "1.5" is not a number of voters`},
		reading{text: "A/5 > B/3\n", want: `f:1: column 2: "B/3" ends in a score`},
		reading{text: "A > {B, C}\n", want: `f:1: column 2: "{B, C}" has "{"`},
		reading{text: "A > B; C > D\n", want: `f:1: column 2: "B; C" has "; "`},
		reading{text: "A > B ~ C\nB > C\n", want: `f:1: column 2: "B ~ C" is several items`},
		reading{text: "5 A > B\n3 B > A\n", want: `f:1: column 1: "5 A" looks like "A" and a number`},
		reading{text: "A > B (5)\nB > A (3)\n", want: `f:1: column 2: "B (5)" looks like "B" and a number`},
	)
}

func TestOtherTextWithSignsIsNotRankings(t *testing.T) {
	t.Parallel()
	for _, text := range []string{
		"digraph {\nrankdir = LR\na -> b [weight = 2]\n}\n",
		"CC = gcc\nout: in\n\tsort in > out\n",
		"<a>\n<b x = \"1\">c</b>\n</a>\n",
		"[server]\nname = x\nport = y\n",
	} {
		_, _ = format.Read(strings.NewReader(text), "f", format.Options{Detail: func(topic, choice string) {
			if choice == string(format.Rankings) {
				t.Errorf("%q was taken for rankings", text)
			}
		}})
	}
}

func TestBLTIsReadInItsDialects(t *testing.T) {
	t.Parallel()
	checkReadings(t, alikeOffering(sixVoters, "--from blt --unranked last",
		bltSample,
		"3 1 4 1 2=3 0 2 3 1 0 0 \"A\" \"B\" \"C\" \"Title\"",
		"# a vote\n4 1\n-2\n(x 1) 4 1 - 2=3=4 0 # first\n/* two\nlines */ 2 4 4 2 1 0\n1 0\n0\n\"A\" # 1\n\"W\"\n\"B\"\n\"C\"\n\"T\"\n",
		"4 1\n[nick a b c w]\n[withdrawn w]\n4 a b=c 0\n2 w c a 0\n0\n\"A\"\n\"B\"\n\"C\"\n\"W\"\n\"T\"\n",
		strings.ReplaceAll(bltSample, `"`, ""),
	)...)
	checkReadings(t,
		reading{text: "2 1\n3 1 2 0\n0\n\"A\" \"Red\"\n\"B\" \"\"\n\"T\"\n", want: "A (Red): 0 3 / B: 0 0"},
		reading{text: "2 1\n3 1 2 0\n0\n" + `"A ""Red"""` + "\nB\nT\n", want: "A (Red): 0 3 / B: 0 0"},
		reading{text: "2 1\n3 1 2 0\n0\n\"A\"\n\"A\"\n\"T\"\n", want: "A (1): 0 3 / A (2): 0 0", notice: "given a number"},
		reading{text: "3 1\n4 1 2 0\n2 3 1 0\n1 2", want: "f:4: the file ends before the lone 0"},
		reading{text: strings.Split(bltSample, `"C"`)[0], want: "f:6: the file ends after 2 of the 3 candidates' names"},
		reading{text: strings.Replace(bltSample, "2 3 1", "2 7 1", 1), want: `f:3: column 2: unknown candidate "7"`},
		reading{text: "Ward\n" + bltSample, want: `f:1: column 1: a BLT file begins with the numbers`},
		reading{text: "99999999" + bltSample, want: "f:1: column 1: 999999993 items are over the limit"},
	)
}

func TestABLTBallotEndsWhereTheWholeFileShows(t *testing.T) {
	t.Parallel()
	const names = "\"A\"\n\"B\"\n\"C\"\n\"T\"\n"
	blt := format.Options{From: format.BLT}
	checkReadings(t, alikeOffering(sixVoters, "--from blt --unranked last",
		"3 1\n4 1 2=3 0\n0 2 1 0\n2 3 1 0\n0\n"+names, // a count of 0
		"3 1\n0 0\n4 1 2=3 0\n2 3 1 0 0\n"+names,
		"3 1\n4 1 2=3\n2 3 1\n0\n"+names, // no ballot has its 0
		"3 1\n4 1 2=3\n2 3 1\n0\nA\nB\nC\nT\n",
		"3 1\n4 1 2=3\n2 3 1 0\n0\n"+names, // wrapped, it would name all of them twice
		"3 1\n4 1 2=3 0 2 3 1\n0\n"+names,
		"3 1\n4 1\n2=3 0\n2 3 1 0\n0\n"+names, // a tie is no count
		"3 1\n4 1 2=3\n0\n2 3 1\n0\n0\n"+names,
		"3 1\n4 1 2=3 0\n2 3 1 0\n0\nA \"B\" C Title\n",
	)...)
	checkReadings(t,
		reading{text: "3 1\n" + strings.Repeat("1 3 1\n", 20_000) + "0\n" + names, opt: blt, want: "A: 0 0 0 / B: 0 0 0 / C: 20000 0 0", offers: "--from blt --unranked last"},
		reading{text: "3 1\n4 1\n2 3 0\n0\n" + names, want: "f:2: does this ballot end with its line, or go on in the next?"},
		reading{text: "3 1\n4 1 2 0\n0\n2 3 1 0\n0\n" + names, want: `f:4: "2 3 1 0" is not a name, yet the ballots ended with the 0 on line 3`},
		reading{text: "3 1\n1 0 0 1 0\n0\n" + names, want: `f:2: "1 0" is not a name`},
		reading{text: "3 1\n1 2 0 0\n0\n" + names, want: "f:2: a second 0 follows"},
		reading{text: "3 1\n(a) 1 3 1 0\n(b) 1 3 1 0\n0\n" + names, want: "A: 0 0 0 / B: 0 0 0 / C: 2 0 0", offers: "--from blt --unranked last"},
		reading{text: "3 1\n(a) 1 3 2 0\n(b) 2 3 1 0\n0\n" + names, want: "f:3: is the number after an identifier a count, or the first choice?"},
	)
}

func TestAParameterBringsInTheCondorcetElectionFormat(t *testing.T) {
	t.Parallel()
	const (
		declared = "#/Candidates: A; B ;C\n"
		explicit = declared + "#/implicit ranking: FALSE\n"
	)
	checkReadings(t, alike(sixVoters,
		explicit+"A > B = C ^9 * 4\nC > A ^3 * 2\n",
		explicit+"#/Weight Allowed: true\nA > B = C ^2 * 2\nC > A ^2\n",
		explicit+"A > B = C * 4#north\nC > A #2\nC > A #was B > C\n",
		explicit+"north; old || A > B = C * 4\nx; y, key=1 || C > A * 2\n",
		explicit+"X > A = X2 > B = Y = C * 4\nC > Z = A > b * 2\nX > Y\n",
		explicit+"A > B = C\u00a0*\u00a04\nC > A * 2\n",
		explicit+"4: A > B = C\n2 * C > A\n",
		"Our vote\n"+explicit+"A > B = C * 4\n"+explicit+"C > A * 2\n",
	)...)
	checkReadings(t,
		reading{text: declared + "A * 4\n/EMPTY_RANKING/\nC > A * 2\n", want: "A: 0 4 6 / C: 2 0 2 / B: 0 0 0"},
		reading{text: declared + "A\nB\nB\n", want: "A: 0 1 1 / B: 2 0 2 / C: 0 0 0"},
		reading{text: declared + "A > B\n", opt: format.Options{Unranked: format.Ignore}, want: "A: 0 1 0 / B: 0 0 0 / C: 0 0 0"},
		reading{text: explicit + "A > B\n", opt: format.Options{Unranked: format.Last}, want: "A: 0 1 1 / B: 0 0 1 / C: 0 0 0"},
		reading{text: explicit + "A > Yew > B = C\n", want: "A: 0 1 1 / B: 0 0 0 / C: 0 0 0", notice: `left out: "Yew"`},
		reading{text: "#/Number of Seats: 1\n1 * 5\n2 > 1 * 3\n2\n", want: "1: 0 5 / 2: 4 0"},
		reading{text: "#/Candidates: 2001: Odyssey; Up\n2001: Odyssey > Up\n", want: "2001: Odyssey: 0 1 / Up: 0 0"},
		reading{text: "#/Candidates: a; A\na > A\n", want: "a: 0 1 / A: 0 0"},
		reading{text: "#/usr/bin/vote: no parameter\nA > B ^3\n", want: "A: 0 3 / B: 0 0"},

		reading{text: declared + "A < B > C\n", want: `f:2: column 1: "A < B" is not a declared candidate, and has a sign`},
		reading{text: declared + "A > B * many\n", want: `f:2: column 2: "B * many" is not a declared candidate`},
		reading{text: declared + "A > B > A\n", want: `f:2: column 3: the ballot names "A" twice`},
		reading{text: declared + "A > /EMPTY_RANKING/\n", want: "f:2: column 2: /EMPTY_RANKING/ stands for a whole ballot"},
		reading{text: declared + "A > B\n#/Weight Allowed: true\n", want: `f:3: the parameter "weight allowed" comes after a ballot`},
		reading{text: declared + "#/Weight Allowed: yes\nA > B\n", want: `f:2: the parameter "weight allowed" is true or false, not "yes"`},
		reading{text: declared + "#/Candidates: D\nA > B\n", want: `f:2: the parameter "candidates" is given twice`},
		reading{text: "#/Candidates: C#; Go\nC# > Go\n", want: `f:1: no ballot can name the candidate "C#"`},
		reading{text: "#/Candidates: A, B\nA > B\n", want: "f: no ballot names a declared candidate"},
	)
}

func TestABIFIsOrderedByScoresOrSigns(t *testing.T) {
	t.Parallel()
	checkReadings(t, alikeOffering(sixVoters, "--from abif --unranked last",
		abifSample,
		"4: A/5, B/0, C/0\n2: A/1.5, C/3 # by score\n",
		"4: [A] > [B] = [C]\n2: [C] > [A] > [C]\n3:\n",
		"[A]: x\n4: x > B = C\n2: C > x\n",
		"4: x > B = C\n2: C > x\n=x:[A]\n",
	)...)
	checkReadings(t,
		reading{text: "=a:[A, #1]\n=b:[B]\n1: a\n", want: "A, #1: 0 0 / B: 0 0", offers: "--from abif --unranked last"},
		reading{text: "{ballotcount: 9}\n2: A > B\n", want: "A: 0 2 / B: 0 0", notice: "announce 9 voters"},
		reading{text: abifSample + "1: a, b\n", want: "f:6: column 2: a comma gives no order"},
		reading{text: abifSample + "1: a/1 > b/2\n", want: "f:6: column 2: the score rises"},
		reading{text: abifSample + "1: a/x\n", want: `f:6: column 1: "x" is not a score`},
		reading{text: abifSample + "1: a > [b\n", want: "f:6: column 2: a name is missing"},
		reading{text: abifSample + "=a:[Z]\n", want: `f:6: "a" stands for "A" already`},
	)
}

// electionFiles writes complete strict orders of the items c1 to cn, with their counts.
func electionFiles(n int, orders [][]int, counts []int) map[string]string {
	var blt, abif, before, after, table, preflib strings.Builder
	fmt.Fprintln(&blt, n, 1)
	fmt.Fprintln(&table, "count,ranking")
	fmt.Fprintln(&preflib, "# NUMBER ALTERNATIVES:", n)
	var names string
	for u := 1; u <= n; u++ {
		names += fmt.Sprintf("\"c%d\"\n", u)
		fmt.Fprintf(&abif, "=t%d:[c%d]\n", u, u)
		fmt.Fprintf(&preflib, "# ALTERNATIVE NAME %d: c%d\n", u, u)
	}
	for i, order := range orders {
		var numbers, scores []string
		for place, u := range order {
			numbers, scores = append(numbers, fmt.Sprint(u+1)), append(scores, fmt.Sprintf("t%d/%d", u+1, n-place))
		}
		ranking := "c" + strings.Join(numbers, " > c")
		fmt.Fprintln(&blt, counts[i], strings.Join(numbers, " "), 0)
		fmt.Fprintf(&abif, "%d:%s\n", counts[i], strings.Join(scores, ","))
		fmt.Fprintf(&preflib, "%d: %s\n", counts[i], strings.Join(numbers, ","))
		fmt.Fprintf(&before, "%d: %s\n", counts[i], ranking)
		fmt.Fprintf(&after, "%s * %d\n", ranking, counts[i])
		fmt.Fprintf(&table, "%d,%s\n", counts[i], ranking)
	}
	return map[string]string{"blt": blt.String() + "0\n" + names + "\"T\"\n", "abif": abif.String(), "preflib": preflib.String(),
		"before": before.String(), "after": after.String(), "table": table.String()}
}

func TestAnElectionIsTheSameInEveryFormat(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		items := []int{0, 1, 2, 3, 4}[:rapid.IntRange(2, 5).Draw(t, "n")]
		orders := rapid.SliceOfN(rapid.Permutation(items), 1, 6).Draw(t, "orders")
		counts := rapid.SliceOfN(rapid.IntRange(1, 2000), len(orders), len(orders)).Draw(t, "counts")
		want := map[string]int64{}
		for i, order := range orders {
			for place, u := range order {
				for _, v := range order[place+1:] {
					want[fmt.Sprintf("c%d c%d", u+1, v+1)] += int64(counts[i])
				}
			}
		}
		for kind, text := range electionFiles(len(items), orders, counts) {
			in, err := format.Read(strings.NewReader(text), kind, format.Options{})
			if err != nil || in.N() != len(items) {
				t.Fatalf("%s: %v", text, err)
			}
			for u := range items {
				for v := range items {
					if in.Weight(u, v) != want[in.Label(u)+" "+in.Label(v)] {
						t.Fatalf("%s: got %s, want %v", text, outline(in), want)
					}
				}
			}
		}
	})
}

func BenchmarkElectionFiles(b *testing.B) {
	const n, voters = 8, 1_000_000
	random, orders, counts := rand.New(rand.NewPCG(1, 2)), make([][]int, voters), make([]int, voters)
	for i := range orders {
		orders[i], counts[i] = random.Perm(n), 1
	}
	for kind, text := range electionFiles(n, orders, counts) {
		b.Run(kind, func(b *testing.B) {
			for b.Loop() {
				if _, err := format.Read(strings.NewReader(text), kind, format.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func FuzzBLT(f *testing.F)  { fuzzFormat(f, format.BLT, bltSample, "2 1\n3 1\n2 0\n0 1\n0\nA\nB\n") }
func FuzzABIF(f *testing.F) { fuzzFormat(f, format.ABIF, abifSample) }
func FuzzCountedRankings(f *testing.F) {
	fuzzFormat(f, format.Rankings, "t || \"A\" > B ^2 * 3 # c\n", "T\ncount,ranking\n4,A > B = C\n",
		"#/Candidates: A; B\n#/Weight Allowed: true\nt || A = X > B ^2 # c\n")
}
