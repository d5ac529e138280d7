package format_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/lop/lop/models/format"
)

const starRatings = "voter,Tea,Mate,Cocoa\nAl,5,3,0\nBo,4,5,0\nCy,5,2,3\nDi,5,5,5\n"

// asked wants a file to be refused with a question, and returns that.
func asked(t *testing.T, text string) *format.Question {
	t.Helper()
	in, err := format.Read(strings.NewReader(text), "f", format.Options{})
	if err == nil {
		t.Fatalf("%q was read unasked, as %s", text, outline(in))
	}
	question, ok := errors.AsType[*format.Question](err)
	if !ok {
		t.Fatalf("%q: %v is no question", text, err)
	}
	return question
}

// tried reads a file in a way that was offered, checks the offer, and gives the outline.
func tried(t *testing.T, text string, offer format.Reading) string {
	t.Helper()
	var example *format.Example
	offer.Options.Example = func(e format.Example) { example = &e }
	offer.Options.OtherReadings = nil
	in, err := format.Read(strings.NewReader(text), "f", offer.Options)
	if err != nil {
		t.Fatalf("%q with %s: %v", text, offer.Flags, err)
	}
	if in.N() != offer.N || example == nil || offer.Example == nil || *example != *offer.Example {
		t.Errorf("%q with %s: got %d items and %+v, but %d and %+v were offered", text, offer.Flags, in.N(), example, offer.N, offer.Example)
	}
	return outline(in)
}

func TestADoubtfulFileIsAskedAboutAndTheRightReadingComesFirst(t *testing.T) {
	t.Parallel()
	for name, r := range map[string]reading{
		"no item is on both sides": {
			text: "model,task,value\nowl,sums,61.5\nfox,sums,58.5\nowl,code,70.1\nfox,code,72.4\nowl,chat,9.5\nfox,chat,7.5\n",
			want: "owl: 0 2 / fox: 1 0",
		},
		"the second side's wins are dropped": {
			text: "p,q,r\nIda,Jon,1\nJon,Kim,0\nKim,Ida,0.5\nIda,Jon,1\n",
			want: "Ida: 0 2 0 / Jon: 0 0 0 / Kim: 0 1 0",
		},
		"every arc has the same odd weight": {
			text: "a,b,2019\nb,c,2019\nc,a,2019\na,b,2019\nb,c,2019\n",
			want: "a: 0 2 0 / b: 0 0 2 / c: 1 0 0",
		},
		"ranks do not count places": {text: starRatings, want: threeVoters},
		"judges are one figure with its bounds": {
			text: "model,rating,lower,upper,votes\nowl,1250,1240,1260,300\nfox,1200,1195,1205,900\nelk,1100,1080,1120,500\n",
			want: "owl: 0 1 1 / fox: 0 0 1 / elk: 0 0 0",
		},
		"the main figure is left out": {
			text: "model,overall score,speed,context\nowl,91.5,20,8\nfox,85.2,70,32\nelk,70.1,90,128\n",
			want: "owl: 0 1 1 / fox: 0 0 1 / elk: 0 0 0",
		},
		"a column of whole numbers tells the contests apart": {
			text: ",task,method,value,case\n1,sums,owl,0.9,1\n2,sums,owl,0.8,2\n3,sums,fox,0.7,1\n4,sums,fox,0.85,2\n" +
				"5,code,owl,0.6,1\n6,code,owl,0.5,2\n7,code,fox,0.4,1\n8,code,fox,0.3,2\n",
			want: "owl: 0 3 / fox: 1 0",
		},
		"the items are numbers, beside those of the rows and of the start": {
			text: "id,driver_id,race_id,starting_position,finishing_position\n1,7,1,2,1\n2,8,1,1,2\n3,7,2,2,1\n4,8,2,1,2\n5,8,3,2,1\n6,7,3,1,2\n",
			want: "7: 0 2 / 8: 1 0",
		},
		"most items lack the figure that is headed as a score": {
			text: "model,count,sums,code,bonus score\nowl,40,9.5,7.5,\nfox,38,8.5,8.5,1.5\nelk,40,7.5,6.5,2.5\n",
			want: "owl: 0 1 2 / fox: 1 0 2 / elk: 0 1 0",
		},
		"numbered ends have numbered scores": {
			text: "day,id1,id2,k1,k2\nMon,Ida,Jon,3,1\nTue,Jon,Kim,2,3\nWed,Kim,Ida,0,3\n",
			want: "Ida: 0 1 1 / Jon: 0 0 0 / Kim: 0 1 0",
		},
		"every model has a row for each paper": {
			text: "paper,model,latency,bleu\nOn Tea,owl,9.5,0.4\nOn Tea,fox,7.5,0.3\nOn Mate,owl,8.5,0.2\nOn Mate,fox,6.5,0.1\n",
			want: "owl: 0 2 / fox: 0 0",
		},
		"each game has a mirror row": {
			text: "team,opponent,result\nIda,Jon,W\nJon,Ida,L\nKim,Jon,W\nJon,Kim,L\n",
			want: threeGames,
		},
	} {
		t.Run(name, func(t *testing.T) {
			question := asked(t, r.text)
			for i, offer := range question.Readings {
				got := tried(t, r.text, offer)
				if i == 0 && got != r.want {
					t.Errorf("the first reading gives %s, want %s: %v", got, r.want, question)
				}
			}
		})
	}
}

func TestBareOrNamedEndsStayArcsThoughNoItemIsOnBothSides(t *testing.T) {
	t.Parallel()
	checkReadings(t, alike("a: 0 1 1 0 / x: 0 0 0 0 / y: 0 0 0 0 / b: 0 1 1 0",
		"a,x\na,y\nb,x\nb,y\n",
		"source,target,weight\na,x,1\na,y,1\nb,x,1\nb,y,1\n",
	)...)
}

func TestRecordsAtHomeAndAwayAreNoSides(t *testing.T) {
	t.Parallel()
	text := "club,home,away,shootouts,share,strength\n"
	for i := range 10 {
		text += fmt.Sprintf("club %c,%d-%d-1,%d-%d-1,%d-1,0.%d,%d\n", 'A'+i, 20-i, i, 19-i, i+1, i%3, 90-i, 1600-7*i)
	}
	offers := asked(t, text).Readings
	if !slices.ContainsFunc(offers, func(offer format.Reading) bool { return offer.Options.From == format.Scores }) {
		t.Errorf("scores are not among %v", offers)
	}
}

func TestATableOfUndirectedEdgesIsReadOnlyIfItsColumnsAreNamed(t *testing.T) {
	t.Parallel()
	const text = "Source,Target,Type,Weight\na,b,Undirected,3\nb,c,Undirected,1\n"
	const arcs = "a: 0 3 0 / b: 0 0 1 / c: 0 0 0"
	question := asked(t, text)
	if !strings.Contains(question.Error(), "undirected") || tried(t, text, question.Readings[0]) != arcs {
		t.Errorf("got %v", question)
	}
	checkReadings(t, reading{text: strings.ReplaceAll(text, "Undirected", "Directed"), want: arcs, notice: "left out"})
}

func TestAFaultyScoreIsNoReasonToOfferGamesAsArcs(t *testing.T) {
	t.Parallel()
	text := "first_team,second_team,first_team_score,second_team_score\n" + strings.Repeat("Ida,Jon,0,2\nJon,Kim,1,3\n", 10) + "Kim,Ida,one,1\n"
	_, err := format.Read(strings.NewReader(text), "f", format.Options{})
	if err == nil || !strings.Contains(err.Error(), "is not a score") || strings.Contains(err.Error(), "--from edges") {
		t.Errorf("got %v", err)
	}
}

func TestIdsAndTotalsAreNotRanked(t *testing.T) {
	t.Parallel()
	const text = "id,Tea,Mate,Cocoa,Total\n1,5,3,0,8\n2,4,5,0,9\n3,5,2,3,10\n"
	checkReadings(t, reading{text: text, opt: format.Options{From: format.Ratings}, want: threeVoters})
}

func TestAReadingThatIsNamedStandsWithItsObjection(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{text: starRatings, opt: format.Options{From: format.Ranks, Columns: "B:D"}, want: "Tea: 0 1 0 / Mate: 2 0 1 / Cocoa: 1 0 0", notice: "do not count places", offers: "--from ratings --columns B:D | --from ranks --columns B:D --unranked last"},
		reading{text: "team,opponent,result\nIda,Jon,W\nJon,Ida,L\nKim,Jon,W\nJon,Kim,L\n", opt: format.Options{From: format.Matches},
			want: "Ida: 0 2 0 / Jon: 0 0 0 / Kim: 0 2 0", notice: "would count twice", offers: "--from matches --where result=W"},
	)
}

func TestAMainFigureBesideManyJudgesIsOffered(t *testing.T) {
	t.Parallel()
	checkReadings(t, reading{
		text: "model,overall score,a,b,c\nTea,91,9,5,7\nMate,85,8,6,5\nCocoa,70,7,4,6\n",
		want: threeVoters, notice: `"overall score" alone could be meant`, offers: "--from scores --columns B | --from ratings | --from ratings --lower-better a,b,c",
	})
}

func TestColumnsThatShareTheirLabelsAreOfferedAsAMatrixFirst(t *testing.T) {
	t.Parallel()
	for _, text := range []string{
		"unit,prod,use,period,OBS\nEUR,a,b,2020,1.5\nEUR,b,a,2020,2\nEUR,a,a,2020,4\nEUR,b,b,2020,3\n",
		"geo,seller,buyer,euros\nX,a,b,1.5\nX,b,a,2\nX,a,a,7\n",
	} {
		question := asked(t, text)
		if tried(t, text, question.Readings[0]) != "a: 0 1.5 / b: 2 0" {
			t.Errorf("%q: %v", text, question)
		}
	}
}

func TestShapeNeverDecidesADirection(t *testing.T) {
	t.Parallel()
	question := asked(t, starRatings)
	if !strings.HasPrefix(question.Error(), "is a larger number better or worse?\n") || len(question.Readings) < 2 {
		t.Fatalf("it asks: %v", question)
	}
	higher, lower := question.Readings[0], question.Readings[1]
	if !slices.Equal(higher.Flags, []string{"--from", "ratings"}) || higher.Options.From != format.Ratings {
		t.Errorf("the first reading is %+v", higher)
	}
	if higher.Example.Above != "Tea" || lower.Example.Above == "Tea" {
		t.Errorf("the examples are %+v and %+v", higher.Example, lower.Example)
	}
}

func TestTheSummaryAndTheExampleShowTheSameComparison(t *testing.T) {
	t.Parallel()
	const text = "voter,Tea,Mate\nAl,4,4\nBo,3,5\n"
	var summary string
	var examples []format.Example
	_, err := format.Read(strings.NewReader(text), "f", format.Options{
		From:    format.Ratings,
		Summary: func(s string) { summary += s },
		Example: func(e format.Example) { examples = append(examples, e) },
	})
	if want := "Read 2 ballots on 2 items, higher first. Line 3 puts Mate (5) above Tea (3)."; err != nil || summary != want {
		t.Errorf("got %q and %v, want %q", summary, err, want)
	}
	if want := []format.Example{{Above: "Mate", Below: "Tea", Line: 3}}; !slices.Equal(examples, want) {
		t.Errorf("got %v, want %v", examples, want)
	}
}

func TestAFileThatComparesNothingHasNoExample(t *testing.T) {
	t.Parallel()
	opt := format.Options{From: format.Ratings, Example: func(e format.Example) { t.Errorf("got the example %+v", e) }}
	checkReadings(t, reading{text: "voter,Tea,Mate\nAl,4,4\n", opt: opt, want: "Tea: 0 0 / Mate: 0 0"})
}

func TestOtherReadingsWorkAndDiffer(t *testing.T) {
	t.Parallel()
	const topFour = "A,B,C,D,E,F\n4,3,2,1,0,0\n0,1,2,3,4,0\n1,0,0,2,3,4\n"
	var others []format.Reading
	var notices string
	in, err := format.Read(strings.NewReader(topFour), "f", format.Options{
		OtherReadings: func(readings []format.Reading) { others = readings },
		Notice:        func(s string) { notices += s + "\n" },
	})
	if err != nil {
		t.Fatal(err)
	}
	if len(others) == 0 || len(others) > 3 || others[0].Options.From != format.Ratings || !strings.Contains(offered(notices), "--from ratings") {
		t.Fatalf("ratings are not offered first in %+v and %s", others, notices)
	}
	seen := []string{outline(in)}
	for _, other := range others {
		got := tried(t, topFour, other)
		if slices.Contains(seen, got) {
			t.Errorf("%s gives %s again", other.Flags, got)
		}
		seen = append(seen, got)
	}
}

// cancelling is a file that cancels a context once so many bytes have been read.
type cancelling struct {
	*strings.Reader
	after  int
	cancel context.CancelFunc
}

func (c *cancelling) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.after -= n
	if c.after <= 0 {
		c.cancel()
	}
	return n, err
}

func TestCancellingEndsAReadEarly(t *testing.T) {
	t.Parallel()
	for _, l := range []layout{
		{"from,to\n" + strings.Repeat("a,b\n", 1<<21), format.Options{}},
		{"Tea,Mate\n" + strings.Repeat("5,3\n", 1<<21), format.Options{From: format.Ratings}},
	} {
		for _, isStream := range []bool{false, true} {
			ctx, cancel := context.WithCancel(t.Context())
			file := &cancelling{strings.NewReader(l.text), len(l.text) / 4, cancel}
			var r io.Reader = file
			if isStream {
				r = io.MultiReader(file)
			}
			in, err := format.ReadContext(ctx, r, "f", l.opt)
			wantError(t, err, "f:")
			if in != nil || !errors.Is(err, context.Canceled) || file.Len() == 0 {
				t.Errorf("%.20q: got %v, with %d bytes left", l.text, err, file.Len())
			}
		}
	}
}

func TestFilesThatInviteAWrongReading(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		// A record in one triangle of a matrix holds the other side's wins too.
		reading{text: ",A,B,C\nA,-,10-12,3-1\nB,,-,2-2\nC,,,-\n", want: "A: 0 10 3 / B: 12 0 2 / C: 1 2 0"},
		reading{text: ",A,B\nA,mirror,3-1-0 (75%)\nB,1-3-0 (25%),mirror\n", want: "A: 0 3 / B: 1 0"},
		reading{text: "old;new;voters\nRed;Blue;71000\nBlue;Red;9000\nBlue;Green;\nGreen;Red;500\n", want: "Red: 0 71000 0 / Blue: 9000 0 0 / Green: 500 0 0", notice: "blank weight"},
		reading{text: "from,to,weight\nRed,Blue,2\nBlue,Green,\n", want: "Red: 0 2 0 / Blue: 0 0 1 / Green: 0 0 0"},
		reading{text: "group,actor,target,number.wins\nG1,a,b,2\nG1,b,a,5\n", want: "a: 0 2 / b: 5 0"},
		reading{text: "first\\second,vote1\nvote1,0\n", want: "vote1: 0"},
		reading{text: "Model,Acc,Loss\nHeron,88.1,0.3\nOtter,86.4,0.5\n", want: "f: less may be better", offers: "--from scores --lower-better Loss | --from scores | --from matrix | --from edges"},
	)
}

func TestATableOfStandingsIsOfferedByTheFigureThatSortsIt(t *testing.T) {
	t.Parallel()
	const league = "Pos,Team,W,D,L,GA,Pts\n1,Owls,9,1,0,4,28\n2,Bats,6,2,2,9,20\n3,Elks,5,0,5,8,15\n4,Rams,2,3,5,20,9\n5,Eels,1,0,9,31,3\n"
	const race = "Position,Driver,Grid,Points\n1,Ida,2,10\n2,Jon,5,6\n3,Kim,1,4\n4,Lea,3,0\n5,Mo,4,0\n"
	const stars = "critic,movie,rating\nIda,Up,4\nIda,Jaws,-1\nIda,Rio,2\nJon,Up,5\nJon,Jaws,3\nJon,Rio,-1\n"
	for text, want := range map[string]string{
		league: "--from scores --columns Pts",
		race:   "--from scores --columns Position --lower-better Position",
		stars:  "--from results --group critic --labels movie --columns rating --where 'rating!=-1'",
	} {
		_, err := format.Read(strings.NewReader(text), "f", format.Options{})
		first, _, _ := strings.Cut(offered(fmt.Sprint(err)), " | ")
		if first != want {
			t.Errorf("%q: got %v, want %s first", text, err, want)
		}
	}
}

func TestWhatGroupsOrNumbersTheGamesIsNoWeight(t *testing.T) {
	t.Parallel()
	const games, want = "\na,b,1\nb,a,7\na,b,2\n", "a: 0 2 / b: 1 0"
	checkReadings(t,
		reading{text: "winner,loser,prompt_id" + games, want: want, notice: "left out"},
		reading{text: "winner,loser,panel" + games, opt: format.Options{ResampleBy: "panel"}, want: want, notice: "left out"},
		reading{text: "winner,loser,panel" + games, opt: format.Options{ResampleBy: "panel", Weight: "panel"}, want: "a: 0 3 / b: 7 0"},
	)
}

func TestARowOfHeadToHeadTotalsCountsEveryWin(t *testing.T) {
	t.Parallel()
	const want = "Ida: 0 20 0 / Jon: 18 0 3 / Kim: 0 3 0"
	checkReadings(t,
		reading{text: "team1,team2,played,team1_wins,team2_wins\nIda,Jon,38,20,18\nJon,Kim,7,3,3\n", want: want},
		reading{text: "deck,versus,won,lost\nIda,Jon,20,18\nJon,Kim,3,3\n", opt: format.Options{From: format.Matches, Columns: "deck:lost"}, want: want},
		reading{text: "team1,team2,team1_sets,team2_sets\nIda,Jon,3,2\n", want: "Ida: 0 1 / Jon: 0 0"},
	)
}

func TestNoCopyOfASideIsOfferedAsTheWinnerAndNoDateAsAnItem(t *testing.T) {
	t.Parallel()
	votes, songs := "year,from_country_id,to_country_id,from_country,to_country,total_points\n", "Song URI,Voter ID,Created,Points,Round ID\n"
	for i := range 24 {
		from, to := 'a'+i/6, 'a'+(i/6+1+i%3)%4
		votes += fmt.Sprintf("%d,%c,%c,%c,%c,%d\n", 2000+i/3%2, from, to, from, to, 3+i*7%10)
		songs += fmt.Sprintf("uri:%c,v%d,2024-08-%02dT10:00:00Z,%d,r%d\n", 'a'+i%4+i/12*4, i/4%3, 1+i/4, i*7%5, i/12)
	}
	_, err := format.Read(strings.NewReader(votes), "f", format.Options{})
	if !strings.HasPrefix(offered(fmt.Sprint(err)), "--from results") {
		t.Errorf("the votes: got %v", err)
	}
	in, err := format.Read(strings.NewReader(songs), "f", format.Options{})
	if err != nil || in.N() != 8 || in.Label(0) != "uri:a" {
		t.Errorf("the songs: got %v, want them as the eight items", err)
	}
}

func TestWhatDescribesAnItemIsNoContest(t *testing.T) {
	t.Parallel()
	text := "model,year,task,score\n"
	for i, task := range []string{"sums", "maps", "code"} {
		text += fmt.Sprintf("owl,2019,%s,7%d\nfox,2017,%s,6%d\n", task, i, task, i)
	}
	checkReadings(t, reading{text: text, opt: format.Options{From: format.Results}, want: "owl: 0 3 / fox: 0 0"})
	// But a heat keeps its items apart from those of another.
	text = "skater,heat,judge,score\n"
	for _, judge := range []string{"Ida", "Jon", "Kim"} {
		text += fmt.Sprintf("owl,A,%[1]s,9\nfox,A,%[1]s,8\nelk,B,%[1]s,7\nram,B,%[1]s,6\n", judge)
	}
	checkReadings(t, reading{text: text, opt: format.Options{From: format.Results}, want: "owl: 0 3 0 0 / fox: 0 0 0 0 / elk: 0 0 0 3 / ram: 0 0 0 0"})
}
