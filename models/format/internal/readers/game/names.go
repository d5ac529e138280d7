package game

import (
	"slices"
	"strings"
	"unicode"

	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// A family is the marks that tell the first side's columns from the second's.
type family [2][]string

var (
	homeAway     = &family{{"home", "host", "heim", "local", "h"}, {"away", "visitor", "visiting", "visitante", "road", "guest", "gast", "vis", "a", "v"}}
	winnerLoser  = &family{{"winner", "winning", "win", "w"}, {"loser", "losing", "lose", "opponent", "l"}}
	leftRight    = &family{{"left"}, {"right"}}
	lettered     = &family{{"a"}, {"b"}}
	numbered     = &family{{"1", "one", "first"}, {"2", "two", "second"}}
	indexed      = &family{{"0"}, {"1"}}
	teamOpponent = &family{{"team", "player", "for"}, {"opponent", "opp", "against"}}
	families     = []*family{
		homeAway, leftRight, lettered, numbered, indexed, {{"x"}, {"y"}}, {{"white"}, {"black"}}, {{"red", "r"}, {"blue", "b"}},
		teamOpponent, winnerLoser,
	}
)

// scoreStems are in order of trust: points beside goals are those of a league table.
var scoreStems = []*vocabulary.Meaning{vocabulary.GoalsStem, vocabulary.PointsStem}

// stems lists what is left of a squashed name without one of some marks.
func stems(name string, marks []string) (left []string) {
	const longest = 48 // past that it is a sentence
	if len(name) > longest || !strings.ContainsFunc(name, unicode.IsLetter) {
		return nil
	}
	for _, mark := range marks {
		for i := 0; i+len(mark) <= len(name); i++ {
			if strings.HasPrefix(name[i:], mark) {
				left = append(left, name[:i]+name[i+len(mark):])
			}
		}
	}
	return left
}

func (f *family) marks(side int, name string, stem *vocabulary.Meaning) bool {
	return slices.ContainsFunc(stems(name, f[side]), stem.Matches)
}

// A pair is two columns, one for each side.
type pair struct {
	columns [2]int
	family  *family // nil if their headers do not match
}

// pairs finds the columns whose squashed names differ only by a family's marks. What is left
// must be the stem, unless that is nil.
func pairs(names []string, stem *vocabulary.Meaning) (found []pair) {
	for _, f := range families {
		seconds := map[string]int{}
		for column, name := range slices.Backward(names) {
			for _, s := range stems(name, f[1]) {
				seconds[s] = column
			}
		}
		for first, name := range names {
			for _, s := range stems(name, f[0]) {
				// W and L alone head a league table.
				if second, ok := seconds[s]; ok && second != first && name != "w" && (stem == nil || stem.Matches(s)) {
					found = append(found, pair{[2]int{first, second}, f})
					break
				}
			}
		}
	}
	return found
}

// alignedWith reports whether the first of two scores is that of the first side:
// score1 belongs to the home team only if both come first.
func (p pair) alignedWith(sides pair) bool {
	if p.family == sides.family {
		return true
	}
	return p.family != winnerLoser && sides.family != winnerLoser && (p.columns[0] < p.columns[1]) == (sides.columns[0] < sides.columns[1])
}
