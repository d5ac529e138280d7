package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

func chessGame(white, black, result string) string {
	return fmt.Sprintf("[Event \"Club\"]\n[White \"%s\"]\n[Black \"%s\"]\n[Result \"%s\"]\n\n1. e4 e5 %[3]s\n\n", white, black, result)
}

// In twoGames, each of which is seven lines long, Ann beats Bob with either colour.
var twoGames = chessGame("Ann", "Bob", "1-0") + chessGame("Bob", "Ann", "0-1")

func TestPGNIsReadByItsTags(t *testing.T) {
	t.Parallel()
	const decoy = `[White "Bob"] [Black "Cy"] [Result "1-0"]`
	inMoves := func(text string) string { return strings.ReplaceAll(twoGames, "e5", text) }
	noResultTags := strings.NewReplacer("[Result \"1-0\"]\n", "", "[Result \"0-1\"]\n", "")
	checkReadings(t, alike("Ann: 0 2 / Bob: 0 0",
		twoGames,
		strings.ReplaceAll(twoGames, "\n", "\r"),
		strings.ReplaceAll(twoGames, "\n", " "),
		strings.NewReplacer("[", "[ ", "]", " ]", "White", "WHITE").Replace(twoGames),
		"Games of the club [spring], 1-0 and all\n\n"+twoGames+"The end\n",
		inMoves("{ ; 0-1\n"+decoy+"\n% } e5"),
		inMoves("; { "+decoy+"\n"),
		inMoves("\n% { "+decoy+"\n"),
		inMoves("e5 [%clk 0:01:00]"),
		strings.ReplaceAll(twoGames, "Club", `a {b; \"c\"] d`),
		strings.ReplaceAll(twoGames, "Club", `C:\`),
		strings.NewReplacer("1. e4 e5 1-0", "", "1. e4 e5 0-1", "").Replace(twoGames),
		noResultTags.Replace(inMoves("(1... c5 1/2-1/2\n) {0-1} e5")),
		strings.Replace(twoGames, `"1-0"`, `"*"`, 1),
		chessGame("Ann", "Bob", "+/-")+chessGame("Bob", "Ann", "0 - 1")+chessGame("Bob", "Ann", "\xbd-\xbd"),
	)...)
	checkReadings(t,
		reading{text: chessGame(`Ann \"A\\B\"`, `Bob "B" Lee`, "1-0"), want: `Ann "A\B": 0 1 / Bob "B" Lee: 0 0`},
		reading{text: chessGame("R\xe9ti, R", "Bob", "0-1"), want: "Réti, R: 0 0 / Bob: 1 0", notice: "Windows-1252"},
		reading{text: strings.Replace(twoGames, "e5 1-0", "e5 0-1", 1), want: "Ann: 0 2 / Bob: 0 0", notice: "line 4 differs"},
		reading{text: strings.Replace(twoGames, "e5", "{", 1) + "}", want: "Ann: 0 1 / Bob: 0 0", notice: "the tags on line 8 were passed over"},
	)
}

func TestFaultyPGNIsRefused(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{text: twoGames + "{ note", want: "f:15: the comment that begins with { is never closed"},
		reading{text: twoGames + `[White "An`, want: `f:15: "[White \"An" is not a whole tag`},
		reading{text: twoGames + "[White Ann]", want: `f:15: "[White Ann]" is not a whole tag`},
		reading{text: twoGames + chessGame("Ann", "Bob", "2-1"), want: `f:18: the result "2-1" is not 1-0`},
		reading{text: chessGame("Ann", "Bob", "*"), want: "f: no game has two players and a result"},
		reading{text: "[Event \"x\"]\n" + strings.Repeat("[Note \"y\"]\n", 2000), want: "f:1: the game has over 1000 tags"},
	)
}

func TestPGNTellsOfTheGamesThatAddNothing(t *testing.T) {
	t.Parallel()
	text := twoGames + chessGame("Ann", "Bob", "1/2-1/2") + chessGame("Ann", "Cy", "*") +
		chessGame("?", "Di", "1-0") + chessGame("Ann", "", "1-0") + chessGame("Ann", "Ann", "1-0")
	const want = "Read 4 games among 3 players; 1 draw counts for neither; 1 game has one player twice; " +
		"1 more game has no result; 2 more games have an unknown player."
	var summary string
	in, err := format.Read(strings.NewReader(text), "f", format.Options{Summary: func(s string) { summary = s }})
	if err != nil {
		t.Fatal(err)
	}
	if !strings.HasPrefix(summary, want) || in.Kind() != models.Table || outline(in) != "Ann: 0 2 0 / Bob: 0 0 0 / Cy: 0 0 0" {
		t.Errorf("got %s, and %q", outline(in), summary)
	}
}

func TestWhereTestsTheTagsOfAGame(t *testing.T) {
	t.Parallel()
	text := twoGames + "[WhiteElo \"900\"]\n" + chessGame("Cy", "Ann", "1-0") + "[WhiteElo \"2100\"]\n" + chessGame("Di", "Bob", "1-0")
	where := func(tests ...string) format.Options { return format.Options{Where: tests} }
	checkReadings(t,
		reading{text: text, opt: where("whiteelo>=1000"), want: "Di: 0 1 / Bob: 0 0"},
		reading{text: text, opt: where("Black=Ann", "White!=Bob"), want: "Cy: 0 1 / Ann: 0 0"},
		reading{text: text, opt: where("Event=Cup"), want: `f: --where Event=Cup keeps no row: "Event" holds "Club"`},
		reading{text: text, opt: where("Evnt!=Cup"), want: `f: --where: no game has the tag "Evnt"`},
	)
}

func FuzzPGN(f *testing.F) {
	fuzzFormat(f, format.PGN, twoGames, "% x\n[White \"a\\\"\"][Black \"?\"] 1. e4 {[a\n} (1. d4 ; b\n) 0-1")
}

func TestATagMaySpanLines(t *testing.T) {
	t.Parallel()
	second := chessGame("Bob", "Ann", "0-1")
	split := func(old, broken string) string {
		return chessGame("Ann", "Bob", "1-0") + strings.ReplaceAll(second, old, broken)
	}
	checkReadings(t, alike("Ann: 0 2 / Bob: 0 0", split(` "`, "\n\""), split("[", "[\n\n"), split("]", "\n]"))...)
	checkReadings(t, reading{text: twoGames + "[White", want: `f:15: "[White" is not a whole tag`})
}

func TestDatesAndRoundsAreTestedPartByPart(t *testing.T) {
	t.Parallel()
	game := func(winner, date, round string) string {
		return fmt.Sprintf("[Date %q]\n[Round %q]\n", date, round) + chessGame(winner, "Z", "1-0")
	}
	text := game("A", "????.??.??", "1.10") + game("B", "2020.??.??", "1.1") + game("C", "2020.03.09", "?") + game("D", "2021.??.??", "10")
	keeps := func(test, winner string) reading {
		return reading{text: text, opt: format.Options{Where: strings.Fields(test)}, want: winner + ": 0 1 / Z: 0 0"}
	}
	checkReadings(t,
		keeps("Date>=2020.06.01", "D"), keeps("Date<2020-06-01", "C"), keeps("Date>2020", "D"), keeps("Date=????.??.??", "A"),
		keeps("Round=1.1", "B"), keeps("Round=1 Round>1.9", "A"), keeps("Round>=2", "D"),
	)
}
