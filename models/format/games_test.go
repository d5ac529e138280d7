package format_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// Ida beats Jon 3-1, Jon loses to Kim 0-1, and Kim draws with Ida.
const (
	threeGames   = "Ida: 0 1 0 / Jon: 0 0 0 / Kim: 0 1 0"
	threeMargins = "Ida: 0 2 0 / Jon: 0 0 0 / Kim: 0 1 0"
)

// played lays out the three games under a header, each with its outcome.
func played(header, won, lost, drawn string) string {
	return fmt.Sprintf("%s\nIda,Jon,%s\nJon,Kim,%s\nKim,Ida,%s\n", header, won, lost, drawn)
}

var scoredGames = []string{
	played("home_team,away_team,home_score,away_score", "3,1", "0,1", "2,2"),
	played("HOMETEAM,AWAYTEAM,HTHG,HTAG,HS,AS,FTHG,FTAG,FTR", "0,1,1,9,3,1,H", "0,0,9,1,0,1,A", "1,0,5,4,2,2,D"),
	played("Team 1,Team 2,HT,FT", "0-1,3–1", "0-0,0 - 1 (aet)", "1-0,2:2"),
	played("team1,team2,elo1,elo2,score2,score1", "1,2,1,3", "2,1,1,0", "1,2,2,2"),
	played("home,visitor,hgoal,vgoal", "3.5,1.5", "0,1.0", "2,2"),
	played("Ida,Jon,", "3-1", "0-1", "2-2")[len("Ida,Jon,\n"):],
	played("Hjemme,Ude,Resultat", "3-1", "0-1", "2-2"),
	"Season 1\n\nhome;away;score\nIda;Jon;3-1\n\nhome;away;score\nJon;Kim;0-1\nKim;Ida;2-2\nIda;Kim;P-P\nSource: invented\n",
	played("Sides,,Goals\nhome,away,score", "3-1", "0-1", "2-2"),
	played("PLAYER 1, PLAYER 2, GAME", "3-1", "0-1", "2-2"),
	played("Song1,Song2,Album1,Album2,Votes1,Votes2", "p,q,3,1", "q,r,0,1", "r,p,2,2"),
	"Visitor/Neutral,PTS,Home/Neutral,PTS\nJon,1,Ida,3\nKim,1,Jon,0\nIda,2,Kim,2\n",
	"Winner/tie,Loser/tie,PtsW,PtsL\nIda,Jon,3,1\nKim,Jon,1,0\nKim,Ida,2,2\n",
	`{"name": "Cup", "rounds": [{"name": "One", "matches": [
		{"team1": {"key": "i", "name": "Ida"}, "team2": {"key": "j", "name": "J\u006fn"}, "score": {"ht": [0, 1], "ft": [3, 1]}, "goals": [{"name": "x"}]},
		{"team1": {"name": "Jon"}, "team2": {"name": "Kim"}, "score": {"ft": [0, 1]}}]},
		{"matches": [{"team1": {"name": "Kim"}, "team2": {"name": "Ida"}, "score": {"ft": [2, 2]}}, {"team1": {"name": "Ida"}, "team2": {"name": "Kim"}, "score": null}]}]}`,
}

func TestGamesAreReadFromTheirScores(t *testing.T) {
	t.Parallel()
	checkReadings(t, alike(threeGames, scoredGames...)...)
	for _, text := range scoredGames {
		checkReadings(t, reading{text: text, opt: format.Options{By: format.ByMargin}, want: threeMargins})
	}
}

func TestGamesAreReadFromTheirWinners(t *testing.T) {
	t.Parallel()
	checkReadings(t, alike(threeGames,
		played("white,black,result", "1-0", "0-1", "1/2-1/2"),
		played("player1,player2,result", "1", "0", "0.5"),
		played("home,away,winner", "HOME_TEAM", "AWAY_TEAM", "DRAW"),
		played("home,away,winner", "ida", "Kim", "draw"),
		played("left,right,winner", "left", "right", "tie"),
		played("team,opponent,result", "W", "L", "D"),
		played("model_a,model_b,winner", "model_a", "model_b", "tie (bothbad)"),
		played("model_a,model_b,verdict", "A>>B", "B>A", "A=B"),
		played("model_a,model_b,winner_model_a,winner_model_b,winner_tie", "1,0,0", "0,1,0", "0,0,1"),
		"winner,loser,draw\nIda,Jon,false\nKim,Jon,0\nKim,Ida,TRUE\n",
		`{"model_a": "Ida", "model_b": "Jon", "winner": "model_a", "turns": [{"model_a": "x", "model_b": "y"}]}
		{"winner": "model_b", "model_b": "Kim", "model_a": "Jon"}
		{"model_a": "Kim", "model_b": "Ida", "winner": "tie"}`,
	)...)
	checkReadings(t, alikeOffering(threeGames, "--from matches --transpose",
		played("home,away,result", "1", "2", "X"),
	)...)
}

func TestFlagsSayWhereTheGamesAre(t *testing.T) {
	t.Parallel()
	none, two := 0, 2
	checkReadings(t,
		reading{text: played("p,q,r,s", "3,1", "0,1", "2,2"), opt: format.Options{Columns: "p,q,r,s"}, want: threeGames},
		reading{text: "Ida,3,Jon,1\nJon,0,Kim,1\nKim,2,Ida,2\n", opt: format.Options{Columns: "A,C,B,D"}, want: threeGames},
		reading{text: "Ida,Jon,3,1\nJon,Kim,0,1\nKim,Ida,2,2\n", opt: format.Options{From: format.Matches, Header: &none}, want: threeGames},
		reading{text: played("Sides,,Goals\nhome,away,score", "3-1", "0-1", "2-2"), opt: format.Options{Header: &two}, want: threeGames},
		reading{text: played("home,away,result", "H", "A", "D"), opt: format.Options{Columns: "away,home,result"}, want: "Jon: 0 0 0 / Ida: 1 0 0 / Kim: 1 0 0"},
		reading{text: played("home,away,score,k", "3-1,1.5", "0-1,2", "2-2,9"), opt: format.Options{Weight: "k", By: format.ByMargin}, want: "Ida: 0 3 0 / Jon: 0 0 0 / Kim: 0 2 0"},
		reading{text: played("left,right,winner,count", "left,2", "right,1", "tie,5"), want: threeMargins},
		reading{text: `[{"p": {"q": "x"}, "r": "y", "s": "y"}]`, opt: format.Options{Columns: "p.q,r,s"}, want: "x: 0 0 / y: 1 0"},
	)
}

func TestWhatCouldChangeAWinnerIsTold(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{text: played("home,away,score,winner", "3-1,Ida", "1-1,Kim", "2-2,"), want: threeGames, notice: `differs from "score" in the game on line 3`, offers: "--from matches --columns home,away,score"},
		reading{text: played("home,away,score", "3-1", "0-1", "2-2 (4-3 pen.)"), want: threeGames, notice: "level scores are a draw"},
		reading{text: played("team1,team2,score1,score2,pen1,pen2", "3,1,,", "0,1,,", "2,2,4,3"), want: threeGames, notice: `differs from "pen1", "pen2"`},
		reading{text: played("left,right,winner,weight", "left,2", "right,1", "tie,5"), want: threeGames, offers: "--from matches --weight weight"},
		reading{text: played("left,right,winner", "1", "0", "0.5"), want: threeGames, notice: "do not show which side they stand for", offers: "--from matches --transpose"},
		reading{text: played("home,away,score", "3-1", "0-1", "2-2") + "Ida,Jon", want: threeGames, notice: "ending before the outcome: the row on line 5"},
		reading{text: played("home,away,score,winner", "3-1,I.", "0-1,K.", "2-2,"), want: threeGames, notice: `"winner" was left out`},
		reading{text: "winner,opponent,winner_goals,opponent_goals\nx,y,2,1\nx,y,0,1\n", want: "x: 0 2 / y: 0 0", notice: "in the game on line 3", offers: "--from matches --columns winner:opponent_goals"},
		reading{text: "winner,loser,winner_score,loser_score\nx,y,2,1\nx,y,1,1\n", want: "x: 0 2 / y: 0 0", offers: "--from matches --columns winner:loser_score"},
	)
}

func TestFaultyGamesAreRefused(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{text: played("home,away,winner", "Ida", "Max", "Kim"), want: `f:3: column 3: "Max" in "winner" is not`},
		reading{text: played("home,away,score", "3-1", "4-6 6-3 6-2", "2-2"), want: `f:3: column 3: "4-6 6-3 6-2"`},
		reading{text: played("home,away,home_goals,away_goals", "3,1", "0,1", "2,"), want: `f:4: column 4: "" in "away_goals" is not a score`},
		reading{text: played("home,away,HTHG,HTAG", "3,1", "0,1", "2,2"), want: `f: the sides are "home", "away", but nothing shows who won`, offers: "--from ranks | --from matrix --columns home,away,HTAG"},
		reading{text: "home,away,score\nx,y,1-0\nx,,2-0\n", want: `f:3: column 2: the game has no side in "away"`, offers: "--from ratings --unranked last"},
		reading{text: "home,away,score\nx,y,\n", want: `f: no game has an outcome in "score"`, offers: "--from edges | --from ratings --unranked last"},
		reading{text: "left,right,winner\nx,y,left\n", opt: format.Options{By: format.ByMargin}, want: "f:2: --by margin needs two scores"},
		reading{text: `{"schema": 1, "order": ["a", "b"]}`, want: "f: this is a result that lop saved"},
		reading{text: `{"name": "x", "tags": [{"id": 1}]}`, want: "f: this JSON holds no list of games"},
		reading{text: "[{\"left\": \"x\", \"right\": \"y\", \"winner\": \"x\"},\n{\"left\": \"x\"", want: "f:2: the JSON is cut short"},
		reading{text: `[{"left": "x", "right": "y", "winner": "x"}`, want: "f:1: the JSON is cut short"},
		reading{text: "{\"left\": \"x\"}\n{\"left\": x}\n", want: "f:2: this is not valid JSON"},
		reading{text: "// saved\n{\"left\": \"x\"}\n", want: "f:1: this is not valid JSON"},
		reading{text: played("model_a,model_b,swapped,winner", "false,left", "true,left", "true,tie"), want: `f: "winner" gives the winner's position, but "swapped"`, offers: "--from matches"},
		reading{text: strings.Repeat("[", 1<<20), want: "f:1: the JSON is nested over 32 deep"},
	)
}

func TestGamesAreSummedUpAndAreNoGraph(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		scoredGames[0]: "Read 3 games among 3 teams; 1 draw counts for neither. Line 2 puts Ida above Jon.",
		played("model_a,model_b,winner", "tie", "", "tie"): "Read 2 votes among 3 models; 2 ties count for neither; 1 more row has no outcome. It puts no item above another.",
	} {
		var got string
		in, err := format.Read(strings.NewReader(text), "f", format.Options{Summary: func(s string) { got += s }})
		if err != nil || got != want || in.Kind() != models.Table {
			t.Errorf("%q: got %q, %v, want %q and a table", text, got, err, want)
		}
	}
}

func TestWinnersAndLosersAloneStayAnEdgeList(t *testing.T) {
	t.Parallel()
	for _, text := range []string{"winner,loser\nx,y\n", "round,winner,loser,count\n1,x,y,2\n", "winner,loser,score\nx,y,1\n", "player1,player2,score\nx,y,1\ny,x,3\n"} {
		if in, err := format.Read(strings.NewReader(text), "f", format.Options{}); err != nil || in.Kind() != models.Graph {
			t.Errorf("%q was not read as a graph: %v", text, err)
		}
	}
}

func TestGamesReadBackFromEveryForm(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(rt *rapid.T) {
		n := rapid.IntRange(2, 5).Draw(rt, "n")
		var rows []string
		scores, cells, lines := "home,away,home_goals,away_goals\n", "Team 1;FT;Team 2\n", ""
		book := excelize.NewFile()
		_ = book.SetSheetRow("Sheet1", "A1", &[]string{"home", "away", "home score", "away score"})
		for u, games := 0, 0; u < n; u++ {
			row := fmt.Sprintf("T%d:", u)
			for v := range n {
				if u == v {
					row += " 0"
					continue
				}
				w := rapid.IntRange(0, 9).Draw(rt, "weight")
				row, games = row+fmt.Sprint(" ", w), games+1
				scores += fmt.Sprintf("T%d,T%d,%d,1\n", u, v, w+1)
				cells += fmt.Sprintf("T%d;%d:0;T%d\n", u, w, v)
				lines += fmt.Sprintf(`{"team1": "T%d", "team2": "T%d", "score": [%d, 2]}`+"\n", u, v, w+2)
				_ = book.SetSheetRow("Sheet1", fmt.Sprint("A", games+1), &[]any{fmt.Sprint("T", u), fmt.Sprint("T", v), w, 0})
			}
			rows = append(rows, row)
		}
		packed, _ := book.WriteToBuffer()
		nested := `{"matches": [` + strings.ReplaceAll(strings.TrimSpace(lines), "\n", ",") + "]}"
		for _, text := range []string{scores, cells, lines, nested, packed.String()} {
			in, err := format.Read(strings.NewReader(text), "f", format.Options{By: format.ByMargin})
			if want := strings.Join(rows, " / "); err != nil || outline(in) != want {
				rt.Fatalf("%.300q is not read as %s: %v", text, want, err)
			}
		}
	})
}

func FuzzMatches(f *testing.F) { fuzzFormat(f, format.Matches, scoredGames...) }

func BenchmarkMillionGames(b *testing.B) {
	for name, form := range map[string][2]string{
		"scores": {"date,home,away,home_score,away_score\n", "2024-03-02,Team %d,Team %d,%d,1\n"},
		"cell":   {"date,home,away,score\n", "2024-03-02,Team %d,Team %d,%d-1\n"},
		"json":   {"", `{"date": "2024-03-02", "team1": "Team %d", "team2": "Team %d", "score1": %d, "score2": 1}` + "\n"},
	} {
		b.Run(name, func(b *testing.B) {
			text := []byte(form[0])
			for i := range 1_000_000 {
				text = fmt.Appendf(text, form[1], i%499, i%503, i%4)
			}
			for b.Loop() {
				if _, err := format.Read(bytes.NewReader(text), "f", format.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
