// Package pgn reads chess games in the Portable Game Notation, by their tags.
package pgn

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// An outcome is how a game ended.
type outcome int

const (
	unfinished outcome = iota
	whiteWon
	blackWon
	drawn
)

var (
	// markers are the results that may end the moves, and stand in a Result tag.
	markers = map[string]outcome{"1-0": whiteWon, "0-1": blackWon, "1/2-1/2": drawn, "½-½": drawn, "*": unfinished}
	// otherResults are those that are found only in the tag, as for forfeits.
	otherResults = map[string]outcome{
		"1:0": whiteWon, "+/-": whiteWon, "+--": whiteWon, "+:-": whiteWon,
		"0:1": blackWon, "-/+": blackWon, "--+": blackWon, "-:+": blackWon,
		"1/2": drawn, "0.5-0.5": drawn, "½:½": drawn, "=-=": drawn,
		"": unfinished, "?": unfinished, "0-0": unfinished, "-/-": unfinished, "-:-": unfinished,
	}
)

// commonTag does not match within a cell of CSV or a string of JSON, where the quotes are escaped.
var commonTag = textual.LazyRegexp(`(?i)(^|[\r\n\]])[ \t]*\[ *(Event|Variant|FEN|White|Black)[ \t]*"([^"\r\n].*)?" *\]`)

// IsPGN looks for a tag that begins a game or names a player.
func IsPGN(src *input.Source) bool {
	return bytes.Contains(src.Head, []byte("[")) && (bytes.Contains(src.Head, []byte(`"]`)) || bytes.Contains(src.Head, []byte(`" ]`))) &&
		commonTag().Match(src.Head[:min(len(src.Head), telling)])
}

// telling is how many bytes are searched for the first tag.
const telling = 16 << 10

// Read gives each game's winner 1 over its loser. It streams.
func Read(src *input.Source) (*models.Instance, error) {
	t := &tally{src: src, graph: build.NewGraph(src, 0), filter: src.Filter()}
	for i, test := range t.filter.Tests {
		name := strings.ToLower(test.Name)
		t.filter.Tests[i].Dotted = name == "round" || strings.HasSuffix(name, "date")
	}
	t.graph.Games = true
	eachGame(src, t.add)
	if name, ok := t.filter.Unknown(); ok {
		src.Failf(input.Place{}, "%s: no game has the tag %q", input.Where, name)
	}
	src.Check(t.filter.Err())
	if t.games == 0 {
		src.Failf(input.Place{}, "no game has two players and a result in its White, Black and Result tags")
	}
	t.summarize(len(t.graph.Items.Labels))
	return t.graph.Instance()
}

// A tally turns games into arcs, and counts those that add nothing.
type tally struct {
	src    *input.Source
	graph  *build.Graph
	filter *input.Filter

	games, draws, alone, unfinished, anonymous int
}

func (t *tally) add(g *game) {
	tested := func(test int) ([]byte, bool) {
		tag := g.tag(t.filter.Tests[test].Name)
		return tag.value, tag.name != nil
	}
	if !t.filter.Keeps(g.line, tested) {
		return
	}
	sides := [2]tag{g.tag("White"), g.tag("Black")}
	if isUnknown(sides[0]) || isUnknown(sides[1]) {
		t.anonymous++
		return
	}
	var players [2]int
	for i, side := range sides {
		players[i] = t.graph.Items.Item(side.value, input.Place{Line: side.line})
	}
	result := t.outcome(g)
	if result == unfinished {
		t.unfinished++
		return
	}
	t.games++
	winner, loser := players[0], players[1]
	switch {
	case result == drawn:
		t.draws++
		loser = winner
	case winner == loser:
		t.alone++
	case result != whiteWon:
		winner, loser = loser, winner
	}
	if o := t.src.Report.Observer; o.Grouped() {
		o.EnterRow(g.tag(t.src.Opt.ResampleBy).value)
	}
	t.graph.ObserveGame(winner, loser, numeral.One, numeral.One, g.line)
	t.graph.Add(winner, loser, numeral.One, g.line)
}

func isUnknown(player tag) bool { return len(bytes.Trim(player.value, "?, ")) == 0 }

// outcome goes by the Result tag or, if that gives none, by the end of the moves.
func (t *tally) outcome(g *game) outcome {
	stated := g.tag("Result")
	result, known := markers[string(stated.value)]
	if !known {
		text := strings.NewReplacer(" ", "", "–", "-").Replace(t.src.Text(stated.value))
		result, known = markers[text]
		if !known {
			result, known = otherResults[text]
		}
	}
	if !known {
		t.src.Failf(input.Place{Line: stated.line}, "the result %s is not 1-0, 0-1, 1/2-1/2 or *", input.Quote(stated.value))
	}
	if result != unfinished && g.marker != unfinished && result != g.marker {
		t.src.NoticeOnce("disputed", "the Result tag on line %d differs from the result after the moves; in all such games the tag counts", stated.line)
	}
	return cmp.Or(result, g.marker)
}

func (t *tally) summarize(players int) {
	text := "Read " + textual.Count(t.games, "game") + " among " + textual.Count(players, "player")
	text += input.Clause(t.draws, "draw", "counts for neither", "count for neither")
	text += input.Clause(t.alone, "game", "has one player twice", "have one player twice")
	text += input.Clause(t.unfinished, "more game", "has no result", "have no result")
	text += input.Clause(t.anonymous, "more game", "has an unknown player", "have an unknown player")
	t.src.Summarize("%s.", text)
}
