package numeral

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/base/textual"
)

// Figures are only compared, never added up, so they may be written more freely than weights.

// gaps stand for no answer.
var gaps = strings.Split("*,.,undervote,overvote,$undervote,$overvote,under vote,over vote,skipped,blank,(blank),nan,null,#n/a,unranked,not ranked,"+
	"no preference,no choice,no selection,no answer,no opinion,no rank,abstain", ",")

// IsGap reports whether a cell stands for no answer.
func IsGap(cell []byte) bool {
	kind := Parse(cell).Kind
	return kind == Blank || kind == Nothing || kind == Text && slices.Contains(gaps, strings.ToLower(string(cell)))
}

// adorned matches a score with its unit, its spread, a footnote or emphasis.
var adorned = textual.LazyRegexp(`^[*$]*([-−+]?[\d.,]+)\s*%?[*†‡]*\s*(?:(?:±|\+/?-)\s*[\d.,]+%?|\(±?\s*[\d.,]+%?\))?[*†‡]*$`)

// ParseScore reads a number that may be adorned, as in 85% and 85.2 ± 0.3, or a gap.
func ParseScore(cell []byte) Cell {
	c := Parse(cell)
	switch {
	case c.Kind != Text:
	case IsGap(cell):
		c.Kind = Nothing
	case bytes.ContainsAny(cell, "0123456789") && bytes.ContainsAny(cell, "*$%†‡±+("):
		m := adorned().FindSubmatch(cell)
		if m != nil {
			return Parse(m[1])
		}
	}
	return c
}

// Ordinals are the words for the first places.
const Ordinals = "first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth|eleventh|twelfth|thirteenth|fourteenth|fifteenth|sixteenth|seventeenth|eighteenth|nineteenth|twentieth"

// Ordinal is the number that some digits or one of the [Ordinals] stand for.
func Ordinal(text string) int {
	if number, err := strconv.Atoi(text); err == nil {
		return number
	}
	return slices.Index(strings.Split(Ordinals, "|"), strings.ToLower(text)) + 1
}

// wordedRank matches "2nd", "Second choice", "Rank 2", "#2" and "1 (best)".
var wordedRank = textual.LazyRegexp(`(?i)^(?:(?:rank|ranked|choice|preference|priority)[ _]*)?#?(\d{1,4}|` + Ordinals +
	`)(?:st|nd|rd|th|\.|º|°)?(?:\s+(?:choice|preference|place|pick|rank|priority))?(?:\s*(?:\(\pL[^\d]*\)|[-–=:]\s*\pL[^\d]*))?$`)

// ParseRank reads a place on a ballot, or a gap. A place of 0 is a gap.
func ParseRank(cell []byte) Cell {
	c := Parse(cell)
	if c.Kind == Text {
		m := wordedRank().FindSubmatch(cell)
		if m != nil {
			c = whole(Ordinal(string(m[1])))
		}
	}
	switch {
	case c.Kind <= Comma && c.Units > 0:
		return c
	case c.Kind <= Comma && c.Units == 0, IsGap(cell):
		return Cell{Kind: Nothing}
	}
	return Cell{Kind: Text}
}

func whole(units int) Cell { return Cell{Number: Number{Units: int64(units)}} }

var (
	// outcomes are the words for a loss, a draw and a win, and so for no and yes.
	outcomes = [][]string{
		strings.Fields("l loss lose lost loser defeat otl sol no false ✗ ✘ ❌"),
		strings.Fields("d t draw drawn tie tied"),
		strings.Fields("w win won winner victory otw sow yes y true x ✓ ✔ ✅"),
	}
	// excuses are why an entry has no result.
	excuses = strings.Fields(`dnf dns dq dsq dnq dnpq dnp dna disq disqualified nc n/c ret retired r wd w/d wdn withdrawn ex exc otl ` +
		`nm nt ns nr cut mc df pu ur abs absent lap lapped \n none ? timeout oom fail failed error crash`)
	tiedPlace = textual.LazyRegexp(`(?i)^(?:[tp=]-?(\d+)|(\d+) ?(?:[t=]|stars?|points?|pts?\.?))$`)
	duration  = textual.LazyRegexp(`^(?:(\d+):)?(\d+):([0-5]\d(?:[.,]\d+)?)$`)
)

// ParseOutcome reads L, D and W, or no and yes, as 0, 1 and 2. It is -1 for other text.
func ParseOutcome(cell []byte) int {
	word := strings.ToLower(string(cell))
	return slices.IndexFunc(outcomes, func(words []string) bool { return slices.Contains(words, word) })
}

// ParseStanding reads how an entry did: a score, a place, an outcome, a tick, stars or a
// duration, which comes to seconds. A mark such as DNF is a gap.
func ParseStanding(cell []byte) Cell {
	c := ParseScore(cell)
	if c.Kind != Text {
		return c
	}
	outcome := ParseOutcome(cell)
	if outcome >= 0 {
		return whole(outcome)
	}
	if slices.Contains(excuses, strings.ToLower(string(cell))) {
		return Cell{Kind: Nothing}
	}
	if len(bytes.Trim(cell, "★☆⭐")) == 0 {
		return whole(bytes.Count(cell, []byte("★")) + bytes.Count(cell, []byte("⭐")))
	}
	if !bytes.ContainsAny(cell, "0123456789") && Ordinal(string(cell)) == 0 {
		return c
	}
	m := duration().FindSubmatch(cell)
	if m != nil && len(cell) < 20 {
		hours, _ := strconv.Atoi(string(m[1]))
		seconds, _ := ParseNumber(bytes.Replace(m[3], []byte(","), []byte("."), 1))
		seconds.Units += int64(3600*hours+60*Ordinal(string(m[2]))) * powersOfTen[seconds.Places]
		return Cell{Number: seconds}
	}
	if m := tiedPlace().FindSubmatch(cell); m != nil {
		return whole(Ordinal(string(m[1]) + string(m[2])))
	}
	if m := wordedRank().FindSubmatch(cell); m != nil {
		return whole(Ordinal(string(m[1])))
	}
	return c
}

// Float is x to some 15 digits.
func (x Number) Float() float64 { return float64(x.Units) / math.Pow10(int(x.Places)) }

// CutMultiplier parts the first cell of a ballot that CIVS counts, such as 31X2 or "31 X 2". The count
// of any other cell is 1.
func CutMultiplier(cell []byte) (count int64, rank []byte) {
	digits := leadingDigits(cell)
	rest := bytes.TrimLeft(cell[digits:], " ")
	count, ok := smallInteger(cell[:digits])
	if !ok || len(rest) < 2 || rest[0]|0x20 != 'x' {
		return 1, cell
	}
	return count, bytes.TrimLeft(rest[1:], " ")
}
