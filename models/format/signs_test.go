package format_test

import (
	"strings"
	"testing"

	"github.com/lop/lop/models/format"
)

// told is all that reading a text says, in notices or in its error.
func told(text string, from format.Format) (said string) {
	_, err := format.Read(strings.NewReader(text), "f", format.Options{From: from, Notice: func(n string) { said += n + "\n" }})
	if err != nil {
		said += err.Error()
	}
	return said
}

func TestEachSignAmongTheItemsIsToldAndItsHarmlessTwinIsNot(t *testing.T) {
	t.Parallel()
	const doubles = "home,away,home_score,away_score,mate\nIda,Jon,2,1,Kim\nJon,Kim,0,1,Lev\nKim,Lev,3,1,Ida\nLev,Ida,1,2,Jon\n"
	const spellings = "team,opponent,result\nElm Park,Fir,W\nElm Park,Oak,L\nElm Park,Yew,W\nFir,Elm,W\nOak,Elm,L\nYew,Elm,W\n"
	for name, c := range map[string]struct {
		from       format.Format
		text, sign string
		old, new   string // The twin has new in place of old.
	}{
		"a column adds up the others": {format.Ratings, "voter,Tea,Mate,Brews\nAl,1,2,3\nBo,4,1,5\nCy,2,2,4\nDi,5,3,8\n", `"Brews" would be an item, but is the sum`, ",8", ",7"},
		"a row adds up the others":    {format.Scores, "name,w,x,y,z\nowl,1,4,2,5\nfox,2,1,2,3\nboth,3,5,4,8\n", `"both" would be an item, but is the sum`, ",8", ",7"},
		"an origin adds up the others": {
			format.Edges, "from,to,weight\na,x,1\nb,x,2\nWorld,x,3\na,y,4\nb,y,1\nWorld,y,5\na,z,2\nb,z,2\nWorld,z,4\na,w,5\nb,w,3\nWorld,w,8\n", `"World" would be`, ",8", ",7",
		},
		"the items are places":      {format.Ratings, "voter,1st,2nd,3rd\nAl,20,30,10\nBo,10,20,35\n", "would be places", "3rd", "Tea"},
		"two races":                 {format.Ratings, "voter,Chair: Al,Chair: Bo,Meal: Figs,Meal: Nuts\nv1,5,2,0,1\nv2,1,4,3,3\n", "--columns B,C", "Meal", "Chair"},
		"a list in a cell":          {"", "from,to\na,b\nb,c\na,\"b; c\"\n", `"b; c" would be one item`, "; c", "; d"},
		"two spellings":             {"", spellings, `"Elm Park" and "Elm" are each on one side`, "Yew,Elm,", "Elm,Yew,"},
		"a pair in a cell":          {"", "winner,loser\nAl,Bo\nBo,Cy\nAl & Bo,Cy\n", `"Al & Bo" would be one item`, "& Bo", "& Sons"},
		"an abridged name":          {"", strings.ReplaceAll(spellings, "Elm,", "Elm Pk,"), `and "Elm Pk" are each on one side`, "Elm Pk", "Elm City"},
		"a name with a prefix":      {"", strings.ReplaceAll(spellings, "Elm Park", "FC Elm"), `"FC Elm" and "Elm" are each on one side`, "FC Elm", "Elmlib"},
		"partners who win":          {"", "winner1,winner2,loser1,loser2\nAl,Bo,Cy,Di\nBo,Cy,Di,Al\nDi,Bo,Al,Cy\nCy,Di,Al,Bo\n", `also stand under "winner2"`, "winner2", "stadium"},
		"lines where a call starts": {"", "caller,callee,start_line\na,b,3\nb,c,90\nc,a,7\n", "which is meant?", "start_line", "calls"},
		"partners":                  {"", doubles, `also stand under "mate"`, "mate", "referee"},
		"a game for a header":       {format.Matches, "Home,Away,result\nAway,Home,W\nHome,Away,L\n", "would be a header", "Home,Away,result", "team,opponent,result"},
		"lines for weights":         {"", "user,used,line\na,b,3\nb,c,90\nc,a,7\n", "which is meant?\n  --from edges --columns user,used", "line", "count"},
		"unknown weights":           {"", "user,used,gizmo\na,b,3\nb,c,90\nc,a,7\n", `"gizmo" were taken for weights`, "gizmo", "strength"},
		"a square of other columns": {format.Matrix, ",law,code,chat\nelm,6,5,4\nfir,7,9,5\noak,8,1,6\n", "share no label", "law,code,chat", "elm,fir,oak"},
		"a column of a matrix":      {format.Scores, "name,elm,fir,oak,size\nelm,a,b,c,4\nfir,b,c,a,5\noak,c,c,a,6\n", "also head columns", "name,elm,fir,oak", "name,p,q,r"},
		"a name without quotes":     {"", "Ng,Al,Bo,Cy\n1,2,3\n1,3,2\n2,1,3\n", `none reaches "Cy"`, "Ng,Al", `"Ng,Al"`},
		"games without a header":    {"", "Ida,Jon,7,3,1,1\nJon,Kim,5,9,2,4\nKim,Ida,4,6,3,3\nJon,Ida,8,3,5,1\n", "--columns A:D --header 0", "Ida,Jon,7,3,1,1", "p,q,r,s,t,u"},
		"some games are mirrored": {
			"", "date,team,opponent,result\nMay,a,b,W\nMay,b,a,L\nJune,a,c,W\nJuly,c,b,L\nAugust,b,c,W\n", "count twice", "May,b", "April,b",
		},
		"a column without a header": {"", "from,to,weight\na,b,1\nb,c,2\nc,a,3,late\n", "left out", ",late", ""},
	} {
		t.Run(name, func(t *testing.T) {
			if said := told(c.text, c.from); !strings.Contains(said, c.sign) {
				t.Errorf("%q is missing from %q", c.sign, said)
			}
			if said := told(strings.ReplaceAll(c.text, c.old, c.new), c.from); strings.Contains(said, c.sign) {
				t.Errorf("the twin gets %q", said)
			}
		})
	}
}

func TestOrdinaryTablesOfPairsAreReadWithoutAWord(t *testing.T) {
	t.Parallel()
	for _, text := range []string{
		"home,away,score\nElm City,Elm United,1-0\nFir,Elm United,2-0\nElm City,Fir,0-1\nElm City,Oak,3-1\nOak,Elm United,1-2\n",
		"home,away,score,stadium\nElm,Fir,1-0,Oak\nFir,Oak,2-0,Elm\nOak,Elm,0-1,Fir\nFir,Elm,1-2,Oak\n",
		"from,to\nhttptest,io\nhttptest,net\nhttptest,os\nio,http\nnet,http\nos,http\nnet/http,net\n",
		"from,to\nWest Elm,Fir\nWest Elm,Oak\nWest Elm,Yew\nFir,Elm\nOak,Elm\nYew,Elm\n",
		"from,to,weight\n\"Ng, Al\",Bo,1\nBo,Cy,2\nCy,\"Ng, Al\",3\n",
	} {
		if said := told(text, ""); said != "" {
			t.Errorf("%q gets %q", text, said)
		}
	}
}

func TestRivalColumnsAreOfferedAsWholeReadings(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{
			text: "home_team,away_team,home_player,away_player,home_score,away_score\nA,B,Al,Bo,1,0\nB,A,Cy,Di,2,0\nA,B,Ed,Cy,0,1\n",
			want: "A: 0 1 / B: 2 0", offers: "--from matches --columns home_player:away_score",
		},
		reading{text: "user,used,line,file\napp,core,3,a.c\ncore,log,118,b.c\nlog,app,7,c.c\napp,core,4,a.c\n", want: "f: nothing in it shows", offers: "--from edges --columns user,used"},
	)
}

func TestAHeaderAloneIsNoArc(t *testing.T) {
	t.Parallel()
	for _, text := range []string{"count,ranking\n", "Voter ID;Choice\n", "model\tscore"} {
		_, err := format.Read(strings.NewReader(text), "f", format.Options{})
		wantError(t, err, "its only row looks like a header")
	}
	checkReadings(t, reading{text: "Frank,Ann\n", want: "Frank: 0 1 / Ann: 0 0"})
}

func TestAnEmptyColumnOfNamesIsNoItem(t *testing.T) {
	t.Parallel()
	const scores = "model,a,b,c\n,1.5,2,3\n,4,5,6\n,7,8,9\n,3,4,5\n"
	_, err := format.Read(strings.NewReader(scores), "f", format.Options{})
	wantError(t, err, "--from ratings")
	if said := told(scores, format.Matrix); !strings.Contains(said, "its first column is empty") {
		t.Errorf("as a matrix, it got only %q", said)
	}
	if _, err := format.Read(strings.NewReader("a,b,c,d\n,1,2,3\n,,5,6\n,7,,9\n,3,4,\n"), "f", format.Options{}); err != nil {
		t.Errorf("an item that nothing beats was refused: %v", err)
	}
}

func TestOnlyAColumnThatEveryRowFillsAlikeIsCalledTheSame(t *testing.T) {
	t.Parallel()
	details := map[string]string{}
	opt := format.Options{Detail: func(topic, choice string) { details[topic] = choice }}
	_, err := format.Read(strings.NewReader("unit,row,column,value,flag\nt,A,B,4,\nt,B,A,1,e\n"), "f", opt)
	if want := `"unit" (the same in every row); "flag" (no part in the reading)`; err != nil || details["Left out"] != want {
		t.Errorf("got %q and %v, want %q", details["Left out"], err, want)
	}
}

func TestJSONThatIsCutWithinItsFirstLineIsRefused(t *testing.T) {
	t.Parallel()
	_, err := format.Read(strings.NewReader(`{"a": 1, "b`), "f", format.Options{})
	wantError(t, err, "the JSON is cut short")
}
