package format_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models/format"
)

// threeVoters are Tea > Mate > Cocoa, Mate > Tea > Cocoa and Tea > Cocoa > Mate.
const threeVoters = "Tea: 0 2 3 / Mate: 1 0 2 / Cocoa: 0 1 0"

func TestRanksAreFoundAmongOtherColumns(t *testing.T) {
	t.Parallel()
	checkReadings(t, alikeOffering(threeVoters, "--from ratings --columns Tea,Mate,Cocoa",
		"voter,Tea,Mate,Cocoa\nv1,1,2,3\nv2,2,1,3\nv3,1,3,2\n",
		"Our vote\n\nid;Tea;Mate;Cocoa;Age\r\n1;1;2;3;40\r\n\r\n2;2;1;3;31\r\n3;1.0;3;2;2\r\nTotal;4;6;8;\r\n",
		"\"Tea\" \"Mate\" \"Cocoa\"\n\"1\" 1 2 3\n\"2\" 2 1 3\n\"3\" 1 3 2\n",
	)...)
	checkReadings(t, alikeOffering(threeVoters, "--from ratings --columns Tea,Mate,Cocoa | --from matrix | --from edges",
		"Tea,Mate,Cocoa\n1,2,3\n2,1,3\n1,3,2\n",
	)...)
	checkReadings(t, alikeOffering(threeVoters, "--from edges",
		"When,Rank [Tea],Rank [Mate],Rank [Cocoa],Why\nMon,1st choice,2nd choice,3rd choice,\nMon,Second,First,Third,hot\nTue,1 (best),#3,Rank 2,\n",
	)...)
	checkReadings(t, alikeOffering(threeVoters, "--from ratings --columns Tea,Mate,Cocoa --header 2",
		"Respondent,Rank these,,,Town\n,Tea,Mate,Cocoa,Response\n71,1,2,3,a\n72,2,1,3,b\n73,1,3,2,c\n",
	)...)
	checkReadings(t, alike(threeVoters,
		"Date,Q1_1,Q1_2,Q1_3\nDate,Rank - Tea,Rank - Mate,Rank - Cocoa\n"+strings.Repeat(`"{""ImportId"":""x""}",`, 3)+"x\na,1,2,3\nb,2,1,3\nc,1,3,2\n",
	)...)
}

func TestRanksMayTieBeMissingOrBeWeighed(t *testing.T) {
	t.Parallel()
	const gaps = "voter,A,B,C\nx,1,NA,2\ny,0,1,\nz,1,1,3\n"
	checkReadings(t,
		reading{text: gaps, want: "A: 0 0 2 / B: 0 0 1 / C: 0 0 0", notice: "2 of 3 voters omit", offers: "--from ratings --columns A,B,C | --from ranks --unranked last"},
		reading{text: gaps, opt: format.Options{Unranked: format.Last}, want: "A: 0 1 2 / B: 1 0 2 / C: 0 1 0", offers: "--from ratings --columns A,B,C --unranked last"},
		reading{text: "A,B,C,Count\n1,2,3,5\n3,2,1,2\n", want: "A: 0 5 5 / B: 2 0 5 / C: 2 2 0", offers: "--from ratings --columns A,B,C"},
		reading{text: "A,B,C,w\n1,2,3,2\n3,2,1,0.25\n", opt: format.Options{Weight: "w"}, want: "A: 0 2 2 / B: 0.25 0 2 / C: 0.25 0.25 0", offers: "--from ratings --columns A,B,C --weight w"},
		reading{text: "A,B,C,shares\n1,2,3,50\n3,2,1,20\n", want: "A: 0 1 1 / B: 1 0 1 / C: 1 1 0", notice: `left out: "shares"`, offers: "--from ratings --columns A,B,C"},
		reading{text: "Price,Looks,Weight\n1,2,3\n3,2,1\n", want: "Price: 0 1 1 / Looks: 1 0 1 / Weight: 1 1 0", offers: "--from ratings --columns Price,Looks,Weight | --from edges"},
		reading{text: "1,2,3\n3,2,1\n", opt: format.Options{From: format.Ranks}, want: "1: 0 1 1 / 2: 1 0 1 / 3: 1 1 0", notice: "the first row was read as a ballot", offers: "--from ranks --header 1"},
	)
}

func TestATitleMayCountAmongTheHeaderRows(t *testing.T) {
	t.Parallel()
	const text = "Members,,,\n№,A,B,C\n1,1,*,2\n2,2,1,3\n"
	for flag, rows := range map[string]*int{"": nil, " --header 1": new(1), " --header 2": new(2)} {
		offers := "--from ratings --columns A,B,C" + flag + " | --from ranks --unranked last" + flag
		checkReadings(t, reading{text: text, opt: format.Options{Header: rows}, want: "A: 0 0 2 / B: 1 0 1 / C: 0 0 0", offers: offers})
	}
}

func TestBareChoicesOfAnyLengthAreSuggested(t *testing.T) {
	t.Parallel()
	const text = "A\nA,B\nB,A\nB\nA,B\n"
	checkReadings(t,
		reading{text: text, opt: format.Options{From: format.Choices}, want: "A: 0 2 / B: 1 0", notice: "the first row was read as a ballot", offers: "--from choices --unranked last"},
		reading{text: "who,x,y\nAl,A,B\nBo,B,A\n", opt: format.Options{From: format.Choices}, want: "A: 0 1 / B: 1 0", notice: `the choices were read from "x", "y"`},
	)
	_, err := format.Read(strings.NewReader(text), "f", format.Options{})
	wantError(t, err, "--from choices")
}

func TestAMatrixOfSmallNumbersIsNoTableOfRanks(t *testing.T) {
	t.Parallel()
	checkReadings(t, alike("A: 0 1 2 3 / B: 1 0 2 3 / C: 3 1 0 2 / D: 1 2 3 0",
		",A,B,C,D\nA,0,1,2,3\nB,1,0,2,3\nC,3,1,0,2\nD,1,2,3,0\n",
		"A,B,C,D\n0,1,2,3\n1,0,2,3\n3,1,0,2\n1,2,3,0\n",
	)...)
}

func TestChoicesAreTheSameHoweverTheyAreHeaded(t *testing.T) {
	t.Parallel()
	checkReadings(t, alike(threeVoters,
		"First choice,Second choice,Third choice\nTea,Mate,Cocoa\nMate,Tea,Cocoa\nTea,Cocoa,Mate\n",
		"First name,Rank2,Rank1,Rank3\nAl,Mate,Tea,Cocoa\nBo,Tea,Mate,Cocoa\nCy,Cocoa,Tea,Mate\n",
		"Ballot #,1st,2nd,3rd,4th\n1,Tea,undervote,Mate,Cocoa\n2,Mate,Mate,Tea,Cocoa\n3,overvote,Tea,Cocoa,Mate\n",
		"Your top 3 [1],Your top 3 [2],Your top 3 [3]\nTea,Mate,Cocoa\nMate,Tea,Cocoa\nTea,Cocoa,Mate\n",
		"Tea,Mate,Cocoa\nMate,Tea,Cocoa\nTea,Cocoa,Mate\n",
		"ID,Name,Rank these\n1,Al,Tea;Mate;Cocoa;\n2,Bo,Mate;Tea;Cocoa;\n3,Cy,Tea;Cocoa;Mate;\n",
	)...)
}

func TestChoicesAreReadFromAWorkbook(t *testing.T) {
	t.Parallel()
	book := excelize.NewFile()
	for i, row := range [][]any{{"Ward", "1st Choice", "2nd Choice", "Count"}, {"N", "A", "B", 3}, {"S", "B", "A", 2}, {"S", "B", nil, 1}} {
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row); err != nil {
			t.Fatal(err)
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	checkReadings(t, reading{text: data.String(), want: "A: 0 3 / B: 2 0", offers: "--from choices --unranked last"})
}

func TestEachColumnOfScoresIsABallot(t *testing.T) {
	t.Parallel()
	scores := format.Options{From: format.Scores}
	checkReadings(t, alike(threeVoters,
		"model,a,b,c\nTea,9,5,0.7\nMate,8,6,0.5\nCocoa,7,-4,0.6\n",
	)...)
	checkReadings(t, alike(threeVoters,
		"Model;a;b;c\nTea;9,5 ± 0,1;50%;**7**\nMate;8,25 (0,3);60%;5*\nCocoa;7;4%;6\n",
		",Reading,,Sums\nmodel,a,b,c\nTea,9,5,7\nMate,8,6,5\nCocoa,7,4,6\nAverage,8,5,6\n",
	)...)
	checkReadings(t,
		reading{text: "Rank,Team,Year,a,b,c,Average\n1,Tea,2020,9,5,7,7\n2,Mate,2021,8,6,5,6.3\n3,Cocoa,2022,7,4,6,5.7\n", opt: scores, want: threeVoters,
			notice: `except "Rank", "Year", "Average"; --columns chooses others than a,b,c`},
		reading{text: "x,a,loss\nA,2,1\nB,1,2\n", opt: scores, want: "A: 0 1 / B: 1 0", offers: "--from scores --lower-better loss"},
		reading{text: "x,a,loss\nA,2,1\nB,1,2\n", opt: format.Options{From: format.Scores, LowerBetter: "loss"}, want: "A: 0 2 / B: 0 0"},
		reading{text: "x,J1,J2\nA,1,1\nB,2,3\nC,3,2\n", opt: scores, want: "A: 0 0 0 / B: 2 0 1 / C: 2 1 0", offers: "--from scores --lower-better J1,J2"},
		reading{text: "x,a,b\nA,2,-\nB,1,0\nC,1,3\n", opt: scores, want: "A: 0 1 1 / B: 0 0 0 / C: 0 1 0", notice: "1 of 2 columns omit", offers: "--from scores --unranked last"},
		reading{text: "team,model,a\nA,m,2\nB,m,1\n", opt: scores, want: "A: 0 1 / B: 0 0"},
		reading{text: "x,y,a\nA,s,1\nA,l,2\n", opt: format.Options{From: format.Scores, Labels: "x,y"}, want: "A / s: 0 0 / A / l: 1 0"},
	)
}

func TestABadTableOfBallotsIsRefusedAtItsCell(t *testing.T) {
	t.Parallel()
	const ranks = "voter,A,B,C\nx,1,2,3\ny,2,1,3\nz,3,2,1\n"
	checkReadings(t,
		reading{text: ranks + "w,1,2,x\n", want: `f:5: column 4: "x" is not a rank`, offers: "--from ratings"},
		reading{text: ranks + "w,1,2,3,1\n", want: "f:5: column 5: the row has 5 cells, and the header only 4"},
		reading{text: strings.Replace(ranks, "C", "A", 1), want: `f:1: column 4: "A" heads column 2 too`, offers: "--from matrix"},
		reading{text: "P [A],P [B],Q [C],Q [D]\n1,2,2,1\n2,1,2,1\n", want: "f: the table holds 2 rankings, and --columns must say which to read", offers: "--from ranks --columns A,B | --from ranks --columns C,D"},
		reading{text: "1st choice,2nd choice\nA,B\nB,A\nA|B,\n", want: `f:4: column 1: "A|B" names several items`, offers: "--from edges"},
		reading{text: "1st choice,2nd choice,count\nA,B,2\nB,A,-1\n", want: `f:3: column 3: "-1" is not a number of voters`, offers: "--from edges"},
		reading{text: "model,a,b,c\nA,1,2,3\nB,2,oom,4\nC,5,5,5\n", want: `f:3: column 3: "oom" is not a number`},
		reading{text: "model,size,x,y\nA,s,1,2\nA,l,2,3\nB,s,4,4\n", want: `f:3: column 1: "A" is on line 2 too, but an item has one row`, offers: "--from scores --labels model,size"},
	)
}

func TestTablesOfTheSameBallotsGiveTheSameWeights(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		n, voters := rapid.IntRange(2, 6).Draw(t, "n"), rapid.IntRange(1, 6).Draw(t, "voters")
		names := strings.Fields("Oak Elm Ash Yew Fir Box")[:n]
		ranks, choices, scores := strings.Join(names, ","), "", append([]string{"name"}, names...)
		for place := range n {
			choices += fmt.Sprintf("Choice %d,", place+1)
		}
		want := map[[2]string]int64{}
		for voter := range voters {
			order := rapid.Permutation(names).Draw(t, "order")[:rapid.IntRange(2, n).Draw(t, "ranked")]
			cells := map[string]string{}
			for place, name := range order {
				cells[name] = strconv.Itoa(place + 1)
				for _, below := range order[place+1:] {
					want[[2]string{name, below}]++
				}
			}
			ranks, choices, scores[0] = ranks+"\n", choices+"\n"+strings.Join(order, ","), scores[0]+fmt.Sprint(",J", voter)
			for item, name := range names {
				ranks, scores[item+1] = ranks+cells[name]+",", scores[item+1]+",-"+cells[name]
			}
		}
		for from, text := range map[format.Format]string{format.Ranks: ranks, format.Choices: choices, format.Scores: strings.Join(scores, "\n")} {
			in, err := format.Read(strings.NewReader(text), "f", format.Options{From: from})
			if err != nil {
				t.Fatalf("%q: %v", text, err)
			}
			got := map[[2]string]int64{}
			for arc := range in.Arcs() {
				got[[2]string{in.Label(arc.From), in.Label(arc.To)}] = arc.Weight
			}
			if fmt.Sprint(got) != fmt.Sprint(want) {
				t.Fatalf("%q: got %v, want %v", text, got, want)
			}
		}
	})
}

func TestManyDifferentBallotsAllCount(t *testing.T) {
	t.Parallel()
	const n, voters = 12, 80_000
	text, random := []byte("a,b,c,d,e,f,g,h,i,j,k,l,weight"), rand.New(rand.NewPCG(1, 2))
	var want [n][n]int64 // in tenths
	for voter := range voters {
		ranks, tenths := random.Perm(n), int64(10) // a rank of 0 is none
		if voter == voters-1 {
			tenths = 5
		}
		text = append(text, '\n')
		for u, rank := range ranks {
			text = fmt.Append(text, rank, ",")
			for v, other := range ranks {
				if rank > 0 && (other == 0 || rank < other) {
					want[u][v] += tenths
				}
			}
		}
		text = fmt.Appendf(text, "%d.%d", tenths/10, tenths%10)
	}
	in, err := format.Read(strings.NewReader(string(text)), "f", format.Options{Unranked: format.Last})
	if err != nil {
		t.Fatal(err)
	}
	for u := range n {
		if got := in.Row(u); !slices.Equal(got, want[u][:]) {
			t.Errorf("row %d is %v, want %v", u, got, want[u])
		}
	}
}

func FuzzRanks(f *testing.F) {
	fuzzFormat(f, format.Ranks, "id,Q [a],Q [b],Q [c],count\nx,1,2nd,,2\ny,3,1,2,0.5", "r,Q,,\n,a,b,c\n7,1,2,3\n8,2,1,NA", "1 2\n2 1")
}

func FuzzChoices(f *testing.F) {
	fuzzFormat(f, format.Choices, "1st choice,Rank 2,n\na,b,2\nb,undervote,1", "a,b,c\nc,b,a\nb,a", "id,r\n1,a;b;\n2,b;a;")
}

func FuzzScores(f *testing.F) {
	fuzzFormat(f, format.Scores, "model,a,loss,avg\nx,1.5 ± 1,2%,3\ny,-,1,2\nMean,1,1,1", ",G,\nname,a,b\nx,1,2\ny,2,1")
}

func BenchmarkAMillionBallots(b *testing.B) {
	names, random := strings.Fields("Alder Birch Cedar Elm Fir Hazel Larch Maple Oak Rowan"), rand.New(rand.NewPCG(1, 2))
	ranks, choices := []byte("voter,"+strings.Join(names, ",")), []byte("voter")
	for place := range names {
		choices = fmt.Appendf(choices, ",Choice %d", place+1)
	}
	for voter := range 1_000_000 {
		ranks, choices = fmt.Appendf(ranks, "\nv%d", voter), fmt.Appendf(choices, "\nv%d", voter)
		for _, i := range random.Perm(len(names)) {
			ranks, choices = strconv.AppendInt(append(ranks, ','), int64(i+1), 10), append(append(choices, ','), names[i]...)
		}
	}
	for name, text := range map[string]string{"ranks": string(ranks), "choices": string(choices)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if in, err := format.Read(strings.NewReader(text), "f", format.Options{}); err != nil || in.Total() != 45_000_000 {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestAColumnCountsThoughItBeginsLate(t *testing.T) {
	t.Parallel()
	ratings := "voter,Fig,Lime,Pear\n" + strings.Repeat("v,NA,2,1\n", 300) + "v,3,2,1\n"
	checkReadings(t,
		reading{text: ratings, opt: format.Options{From: format.Ratings, Unranked: format.Last}, want: "Fig: 0 1 1 / Lime: 300 0 301 / Pear: 300 0 0"},
		reading{text: strings.Repeat("Fig,Lime\nLime,Fig\nFig\n", 100) + "Fig,Lime,Pear\n", opt: format.Options{From: format.Choices, Header: new(0), Unranked: format.Ignore},
			want: "Fig: 0 101 1 / Lime: 100 0 1 / Pear: 0 0 0"},
	)
}

func TestResultsMayDescribeTheirContestsAndItems(t *testing.T) {
	t.Parallel()
	checkReadings(t, alike("Ida: 0 1 / Joe: 1 0",
		"race,date,driver,position\nSpa,2024-05-01,Ida,1\nSpa,2024-05-01,Joe,2\nPau,2024-06-01,Joe,1\nPau,2024-06-01,Ida,2\n",
		"race,driver,car,position\nSpa,Ida,red,1\nSpa,Joe,blue,2\nPau,Joe,blue,1\nPau,Ida,red,2\n",
	)...)
}

func TestRowsThatSumUpResultsAreLeftOut(t *testing.T) {
	t.Parallel()
	const results = "task,model,accuracy\nlaw,mean,0.5\nlaw,knn,0.7\ncode,mean,0.4\ncode,knn,0.6\n"
	for _, sums := range []string{"Total,,2.2\n", ",Sum,2.2\n", "law,Total,1.2\ncode,Total,1.0\n", "Average,mean,0.45\nAverage,knn,0.65\n"} {
		checkReadings(t, reading{text: results + sums, want: "mean: 0 0 / knn: 2 0", notice: "line 6"})
	}
}

func TestNumbersUnderPlacesAreOfferedAsChoices(t *testing.T) {
	t.Parallel()
	_, err := format.Read(strings.NewReader("Member,1st,2nd,3rd\nIda,5%,8%,2%\nJoe,8%,2%,5%\nKim,5%,2%,8%\nLou,2%,5%,8%\n"), "f", format.Options{})
	if !strings.HasPrefix(offered(fmt.Sprint(err)), "--from choices") {
		t.Errorf("got %v, want choices first", err)
	}
}

func TestARowThatIsAloneInItsContestIsToldOf(t *testing.T) {
	t.Parallel()
	const text = "race,driver,position\nSpa,Ida,1\nSpa,Joe,2\nSpa.,Kim,3\nPau,Kim,1\nPau,Ida,2\n"
	opt := format.Options{From: format.Results, Columns: "position", LowerBetter: "position"}
	checkReadings(t, reading{text: text, opt: opt, want: "Ida: 0 1 0 / Joe: 0 0 0 / Kim: 1 0 0", notice: "line 4 is alone in its contest"})
}

func TestAFaultyFirstScoreIsNoHeader(t *testing.T) {
	t.Parallel()
	checkReadings(t, reading{text: "model,law\nfir,about 3\noak,2\nyew,5\nelm,7\n", opt: format.Options{From: format.Scores}, want: `f:2: column 2: "about 3" is not a number`})
}
