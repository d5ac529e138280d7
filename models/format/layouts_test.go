package format_test

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// contests has the points of each item in each contest. More is better.
type contests struct {
	items  []string
	points [][]int
}

const absent, mostPoints = -1, 5

// drawContests gives ties, zeros and absences. The first contest has every item and no tie,
// since a list of pairs cannot name an item that is never compared.
func drawContests(t *rapid.T) contests {
	n := rapid.IntRange(2, 6).Draw(t, "items")
	first := rapid.Permutation([]int{0, 1, 2, 3, 4, mostPoints}).Draw(t, "first")[:n]
	contest := rapid.SliceOfN(rapid.IntRange(absent, mostPoints), n, n)
	others := rapid.SliceOfN(contest, 0, 7).Draw(t, "others")
	return contests{strings.Fields("Oak Elm Ash Yew Fir Box")[:n], append([][]int{first}, others...)}
}

// A notation writes down how an item did in a contest.
type notation func(contest []int, item int) int

func asPoints(contest []int, item int) int { return contest[item] }
func asErrors(contest []int, item int) int { return mostPoints - contest[item] }

func asPlace(contest []int, item int) int {
	place := 1
	for _, points := range contest {
		if points > contest[item] {
			place++
		}
	}
	return place
}

func (write notation) cell(contest []int, item int) string {
	if contest[item] == absent {
		return ""
	}
	return strconv.Itoa(write(contest, item))
}

func (c contests) byContest(write notation) string {
	text := "voter," + strings.Join(c.items, ",")
	for k, contest := range c.points {
		text += fmt.Sprint("\nv", k)
		for item := range c.items {
			text += "," + write.cell(contest, item)
		}
	}
	return text
}

func (c contests) byItem(write notation) string {
	text := "name"
	for k := range c.points {
		text += fmt.Sprint(",Judge ", k)
	}
	for item, name := range c.items {
		text += "\n" + name
		for _, contest := range c.points {
			text += "," + write.cell(contest, item)
		}
	}
	return text
}

func (c contests) byEntry(standing string, write notation) string {
	text := "race,runner," + standing
	for item, name := range c.items {
		for k, contest := range c.points {
			if contest[item] != absent {
				text += fmt.Sprintf("\nr%d,%s,%d", k, name, write(contest, item))
			}
		}
	}
	return text
}

// wins counts, for each winner and loser, the contests that put one above the other.
func (c contests) wins() map[[2]string]int64 {
	wins := map[[2]string]int64{}
	for _, contest := range c.points {
		for u, winner := range c.items {
			for v, loser := range c.items {
				if contest[v] != absent && contest[u] > contest[v] {
					wins[[2]string{winner, loser}]++
				}
			}
		}
	}
	return wins
}

func (c contests) asGames(write notation) string {
	text := "home,away,home_score,away_score"
	for _, contest := range c.points {
		for u, home := range c.items {
			for v, away := range c.items[:u] {
				if contest[u] != absent && contest[v] != absent {
					text += fmt.Sprintf("\n%s,%s,%d,%d", home, away, write(contest, u), write(contest, v))
				}
			}
		}
	}
	return text
}

// asCells writes some wins with a pair a row, and as a square.
func (c contests) asCells(wins map[[2]string]int64) (rows, square string) {
	square = "," + strings.Join(c.items, ",")
	for _, u := range c.items {
		square += "\n" + u
		for _, v := range c.items {
			rows += fmt.Sprintf("\n%s,%s,%d", u, v, wins[[2]string{u, v}])
			square += fmt.Sprint(",", wins[[2]string{u, v}])
		}
	}
	return rows, square
}

func reversed(wins map[[2]string]int64) map[[2]string]int64 {
	losses := map[[2]string]int64{}
	for pair, count := range wins {
		losses[[2]string{pair[1], pair[0]}] = count
	}
	return losses
}

// weightsByLabel has the weights that are not zero, whatever the order of the items.
func weightsByLabel(in *models.Instance) map[[2]string]int64 {
	weights := map[[2]string]int64{}
	for arc := range in.Arcs() {
		if arc.Weight != 0 {
			weights[[2]string{in.Label(arc.From), in.Label(arc.To)}] = arc.Weight
		}
	}
	return weights
}

// A layout is a file, and the options that read it as it is meant.
type layout struct {
	text string
	opt  format.Options
}

func (c contests) layouts() []layout {
	items, judges := fmt.Sprintf("B:%c", 'A'+len(c.items)), fmt.Sprintf("B:%c", 'A'+len(c.points))
	results := func(standing, lowerBetter string) format.Options {
		return format.Options{From: format.Results, Group: "race", Labels: "runner", Columns: standing, LowerBetter: lowerBetter}
	}
	winRows, winSquare := c.asCells(c.wins())
	lossRows, lossSquare := c.asCells(reversed(c.wins()))
	return []layout{
		{c.byContest(asPoints), format.Options{From: format.Ratings, Columns: items}},
		{c.byContest(asErrors), format.Options{From: format.Ratings, Columns: items, LowerBetter: items}},
		{c.byContest(asPlace), format.Options{From: format.Ranks, Columns: items}},
		{c.byItem(asPoints), format.Options{From: format.Scores, Columns: judges}},
		{c.byItem(asErrors), format.Options{From: format.Scores, Columns: judges, LowerBetter: judges}},
		{c.byEntry("score", asPoints), results("score", "")},
		{c.byEntry("place", asPlace), results("place", "place")},
		{c.byEntry("faults", asErrors), results("faults", "faults")},
		{c.asGames(asPoints), format.Options{From: format.Matches}},
		{c.asGames(asErrors), format.Options{From: format.Matches, Transpose: true}},
		{"from,to,weight" + winRows, format.Options{From: format.Edges}},
		{"from,to,weight" + lossRows, format.Options{From: format.Edges, Transpose: true}},
		{"row,col,value" + winRows, format.Options{From: format.Matrix, Columns: "row,col,value"}},
		{"row,col,value" + lossRows, format.Options{From: format.Matrix, Columns: "row,col,value", Transpose: true}},
		{winSquare, format.Options{From: format.Matrix}},
		{lossSquare, format.Options{From: format.Matrix, Transpose: true}},
	}
}

func TestEveryLayoutAndDirectionGivesTheSameInstance(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		c := drawContests(t)
		for _, l := range c.layouts() {
			in, err := format.Read(strings.NewReader(l.text), "f", l.opt)
			if err != nil {
				t.Fatalf("%q as %s: %v", l.text, l.opt.From, err)
			}
			if in.N() != len(c.items) || !maps.Equal(weightsByLabel(in), c.wins()) {
				t.Fatalf("%q as %s: got %s, want %v", l.text, l.opt.From, outline(in), c.wins())
			}
			for u := range in.N() {
				if !slices.Contains(c.items, in.Label(u)) {
					t.Fatalf("%q as %s: %q is no item", l.text, l.opt.From, in.Label(u))
				}
			}
		}
	})
}

func TestTheExampleOfEveryLayoutIsAComparisonThatTheContestsHold(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		c := drawContests(t)
		for _, l := range c.layouts() {
			var example *format.Example
			l.opt.Example = func(e format.Example) { example = &e }
			if _, err := format.Read(strings.NewReader(l.text), "f", l.opt); err != nil {
				t.Fatalf("%q as %s: %v", l.text, l.opt.From, err)
			}
			if example == nil && maps.Equal(c.wins(), reversed(c.wins())) {
				continue // A symmetric matrix puts no item above another.
			}
			if example == nil || c.wins()[[2]string{example.Above, example.Below}] == 0 {
				t.Fatalf("%q as %s: no contest agrees with %+v", l.text, l.opt.From, example)
			}
		}
	})
}
