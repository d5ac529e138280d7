package vocabulary

import (
	"slices"
	"strings"
	"unicode"
)

// A Family is the marks that tell the first side's columns from the second's.
type Family [2]list

// The families.
var (
	HomeAway     = &Family{"home host heim local h", "away visitor visiting visitante road guest gast vis a v"}
	WinnerLoser  = &Family{"winner winning win w", "loser losing lose opponent l"}
	LeftRight    = &Family{"left", "right"}
	Lettered     = &Family{"a", "b"}
	Numbered     = &Family{"1 one first", "2 two second"}
	Indexed      = &Family{"0", "1"}
	TeamOpponent = &Family{"team player for", "opponent opp against"}
	families     = []*Family{HomeAway, LeftRight, Lettered, Numbered, Indexed, {"x", "y"}, {"white", "black"}, {"red r", "blue b"}, TeamOpponent, WinnerLoser}
)

// stems lists what is left of a squashed name without one of a side's marks.
func (f *Family) stems(side int, name string) (left []string) {
	if len(name) > longest || !strings.ContainsFunc(name, unicode.IsLetter) {
		return nil
	}
	for mark := range strings.FieldsSeq(string(f[side])) {
		for i := 0; i+len(mark) <= len(name); i++ {
			if strings.HasPrefix(name[i:], mark) {
				left = append(left, name[:i]+name[i+len(mark):])
			}
		}
	}
	return left
}

// Marks reports whether a squashed name is a stem with the mark of a side.
func (f *Family) Marks(side int, name string, stem *Meaning) bool {
	return slices.ContainsFunc(f.stems(side, name), stem.Matches)
}

// A Pair is two columns, one for each side.
type Pair struct {
	Columns [2]int
	Family  *Family // nil if their headers do not match
}

// Pairs finds the columns whose squashed names differ only by a family's marks. What is left
// must be the stem, unless that is nil.
func Pairs(names []string, stem *Meaning) (found []Pair) {
	for _, f := range families {
		seconds := map[string]int{}
		for column, name := range slices.Backward(names) {
			for _, s := range f.stems(1, name) {
				seconds[s] = column
			}
		}
		for first, name := range names {
			for _, s := range f.stems(0, name) {
				// W and L alone head a league table.
				if second, ok := seconds[s]; ok && second != first && name != "w" && (stem == nil || stem.Matches(s)) {
					found = append(found, Pair{[2]int{first, second}, f})
					break
				}
			}
		}
	}
	return found
}

// AlignedWith reports whether the first of two scores is that of the first side:
// score1 belongs to the home team only if both come first.
func (p Pair) AlignedWith(sides Pair) bool {
	if p.Family == sides.Family {
		return true
	}
	return p.Family != WinnerLoser && sides.Family != WinnerLoser && (p.Columns[0] < p.Columns[1]) == (sides.Columns[0] < sides.Columns[1])
}
