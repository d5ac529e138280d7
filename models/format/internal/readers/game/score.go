package game

import (
	"bytes"
	"math"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// parseScore reads one side's score. It takes 1.234 for a fraction and 1,234 for a whole
// number, unless the decimal mark is a comma.
func parseScore(text []byte, decimalComma bool) (_ numeral.Number, ok bool) {
	c := numeral.Parse(text)
	if c.Kind == numeral.Text && (string(text) == "1/2" || string(text) == "½") {
		return numeral.Number{Units: 5, Places: 1}, true
	}
	return c.Under(decimalComma), c.IsNumber() && c.Size() < 1e18
}

// byScores is the result of a game with two scores.
func byScores(first, second numeral.Number) result {
	places := max(first.Places, second.Places)
	for places > 0 && float64(max(first.Size(), second.Size())+1)*math.Pow10(int(places)) > 1e18 {
		places--
	}
	lead := first.Scaled(int(places)) - second.Scaled(int(places))
	r := result{verdict: drawn, scored: true, margin: shortest(max(lead, -lead), places)}
	if lead > 0 {
		r.verdict = firstWon
	} else if lead < 0 {
		r.verdict = secondWon
	}
	return r
}

func shortest(units int64, places uint8) numeral.Number {
	for places > 0 && units%10 == 0 {
		units, places = units/10, places-1
	}
	return numeral.Number{Units: units, Places: places}
}

// scoreline is two scores in a cell. Remarks may stand around them, but other numbers only
// in brackets: the first set of "4-6 6-3 6-2" does not say who won.
var scoreline = textual.LazyRegexp(`^(?:\(\d+\) *)?(1/2|½|\d+(?:[.,]\d+)?) *[-–—−:x] *(1/2|½|\d+(?:[.,]\d+)?)(?:[ *\pL.]|\([^()]*\))*$`)

var shootout = textual.LazyRegexp(`(?i)^\(|pen|\bp\b|\dp\b|\bso\b|i\. ?e\.|a\.?e\.?t`)

func parseScoreline(text []byte, decimalComma bool) (_ result, ok bool) {
	m := scoreline().FindSubmatch(bytes.ReplaceAll(text, []byte("\u00a0"), []byte(" ")))
	if m == nil {
		return result{}, false
	}
	first, firstOK := parseScore(m[1], decimalComma)
	second, secondOK := parseScore(m[2], decimalComma)
	r := byScores(first, second)
	r.shootout = r.verdict == drawn && shootout().Match(text)
	return r, firstOK && secondOK
}

// times is a weight times a margin, if that can be held exactly.
func times(weight numeral.Cell, margin numeral.Number) (_ numeral.Cell, ok bool) {
	const mostPlaces = 18
	undecided := weight.Kind == numeral.PointOrGroup || weight.Kind == numeral.CommaOrGroup
	if math.Abs(float64(weight.Units))*float64(margin.Units) > 4e18 || undecided && margin.Places > 0 ||
		margin.Places > 0 && weight.Places > 0 && int(weight.Places)+int(margin.Places) > mostPlaces {
		return weight, false
	}
	weight.Number = shortest(weight.Units*margin.Units, weight.Places+margin.Places)
	return weight, true
}

var clock = textual.LazyRegexp(`^\d\d?:\d\d(?:$|` + numeral.Typed + `)`)
