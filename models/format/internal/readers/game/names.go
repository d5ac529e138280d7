package game

import (
	"slices"
	"strings"
	"unicode"

	"github.com/lop/lop/internal/base/textual"
)

// squash keeps the letters and digits of a header or a word, in lower case.
func squash(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, text)
}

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

const nouns = `teams?|club|side|player|fighter|competitor|contestant|model|system|agent|bot|item|option|candidate|method|response|image|condition|stimulus|sample|alternative`

// A stem is what is left of a squashed header without its mark. Half-time scores, shots
// and ratings match none of these.
var (
	anyStem  = textual.LazyRegexp(``)
	sideStem = textual.LazyRegexp(`^(?:` + nouns + `|name|id|code|abbr|abbrev|neutral|tie){0,4}$`)
	// scoreStems are in order of trust: points beside goals are those of a league table.
	scoreStems = []textual.Pattern{
		scoreStem(`scores?|goals?|tore|ft|fulltime`), scoreStem(`g|points|pts|runs|sets|games|legs|frames|votes|wins|winner|won|result`),
	}
	tiebreakStem = textual.LazyRegexp(`^(?:score|goals?|team)*(?:a?et|extratime|p|pens?|penalty|penalties|shootout)(?:score|goals?)?$`)
	wonStem      = textual.LazyRegexp(`^(?:` + nouns + `|is)*(?:wins?|won|winner|result|selected|chosen|preferred|better)$`)
	// answerStem is what may stand around a mark in a cell: HOME_TEAM, "A is better", leftvote.
	answerStem = textual.LazyRegexp(`^(?:` + nouns + `|wins?|won|is|much|slightly|better|vote)*$`)
)

func scoreStem(words string) textual.Pattern {
	const around = `(?:` + nouns + `|score|ft|fulltime|final|total|scored|count)*`
	return textual.LazyRegexp(`^` + around + `(?:` + words + `)` + around + `$`)
}

// These are whole squashed headers.
var (
	winnerName   = textual.LazyRegexp(`^(?:match|game|score|human)?(?:winner|winning|victor|wonby)(?:` + nouns + `)?(?:name|id)?$`)
	scoreName    = textual.LazyRegexp(`^(?:score|result)?(?:score|scoreline|ft|final|fulltime|ergebnis)(?:score)?$`)
	resultName   = textual.LazyRegexp(`^(?:match|game|final|fulltime|ft|human)?(?:result|res|ftr|outcome|vote|preference|preferred|choice|chosen|selected|better|verdict|judge?ment|decision|label|wl|win|won)$`)
	drawName     = textual.LazyRegexp(`^(?:is)?(?:draw|drawn|tie|tied)$`)
	placeName    = textual.LazyRegexp(`rank|place|position`)
	swapName     = textual.LazyRegexp(`swap|flip|reversed`)
	aboutWinner  = textual.LazyRegexp(`^winner(?:source|side|position|team|model|player|name)?$`)
	countName    = textual.LazyRegexp(`^(?:counts?|freq|frequency|times)$`)
	weightName   = textual.LazyRegexp(`^(?:weights?|n|votes|wins)$`)
	repeatedName = textual.LazyRegexp(`^(?:score|goals|g|pts|points|runs)[01]?$`)
	// gameName heads what is the same in both rows of a game, and venueName what differs.
	gameName  = textual.LazyRegexp(`date|^(?:game|match)(?:id|no|number)?$|^(?:week|round)$`)
	venueName = textual.LazyRegexp(`^(?:venue|location|side|(?:is)?home(?:away)?|ha)$`)
	otherName = textual.LazyRegexp(`^ht|ht$|half|^(?:year|date|day|time|week|round|season|id)$|los[eit]|first|toss|serve|elo|rating|rank|odds|seed|record`)
)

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

func (f *family) marks(side int, name string, stem textual.Pattern) bool {
	return slices.ContainsFunc(stems(name, f[side]), stem().MatchString)
}

// A pair is two columns, one for each side.
type pair struct {
	columns [2]int
	family  *family // nil if their headers do not match
}

// pairs finds the columns whose squashed names differ only by a family's marks.
func pairs(names []string, stem textual.Pattern) (found []pair) {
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
				if second, ok := seconds[s]; ok && second != first && name != "w" && stem().MatchString(s) {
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
