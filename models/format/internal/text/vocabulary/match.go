// Package vocabulary knows what the words in headers and cells mean. The words are evidence, and
// never complete: where they are silent, a reader asks the user.
package vocabulary

import (
	"slices"
	"strings"
	"unicode"
)

// A list is some words in lower case, between spaces. Being a constant, it costs nothing at start-up.
type list string

// A Meaning is the ways to say one thing. Case, and the marks between words, count in none of them.
type Meaning struct {
	whole         list // are the whole text, but for any of before and after
	before, after list
	alone         list // are the whole text
	words         list // are a word of the text
	nouns         list // are a word of the text, perhaps in the plural
	parts         list // stand anywhere in the text, even within a word
	blank         bool // whether an empty text has the meaning
}

// longest is the length of a text past which it is a sentence, and matches nothing as a whole.
const longest = 48

// Matches reports whether a header or a cell has the meaning.
func (m *Meaning) Matches(text string) bool {
	switch {
	case text == "":
		return m.blank
	case m.isWhole(text), m.parts != "" && m.parts.occursIn(strings.ToLower(text)):
		return true
	}
	return (m.words != "" || m.nouns != "") && slices.ContainsFunc(Words(text), m.hasWord)
}

// Fills reports whether every word of a text has the meaning.
func (m *Meaning) Fills(text string) bool {
	return text != "" && !slices.ContainsFunc(Words(text), func(word string) bool { return !m.hasWord(word) })
}

// Opens reports whether the first word of a text, or its first two, have the meaning as a whole.
// A capital begins no word here, so that TotalEnergies is no total.
func (m *Meaning) Opens(text string) bool {
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	if len(words) == 0 || !strings.HasPrefix(text, words[0]) {
		return false
	}
	return m.isWhole(words[0]) || len(words) > 1 && m.isWhole(words[0]+words[1])
}

func (m *Meaning) hasWord(word string) bool {
	return m.words.has(word) || m.nouns.has(word) || len(word) > 2 && m.nouns.has(strings.TrimSuffix(word, "s"))
}

// isWhole is false of a share, such as "Votes %".
func (m *Meaning) isWhole(text string) bool {
	if m.whole == "" && m.alone == "" || len(text) > longest || strings.Contains(text, "%") {
		return false
	}
	squashed := Squash(text)
	if squashed == "" {
		return m.alone.has(text)
	}
	return m.alone.has(squashed) || m.isQualified(squashed, m.before)
}

// isQualified reports whether a squashed text is one of whole, once words of before are taken
// from its start, and then words of after from its end.
func (m *Meaning) isQualified(text string, before list) bool {
	if m.whole.has(text) {
		return true
	}
	for word := range strings.FieldsSeq(string(before)) {
		if rest, ok := strings.CutPrefix(text, word); ok && m.isQualified(rest, before) {
			return true
		}
	}
	for word := range strings.FieldsSeq(string(m.after)) {
		if rest, ok := strings.CutSuffix(text, word); ok && m.isQualified(rest, "") {
			return true
		}
	}
	return false
}

func (l list) has(word string) bool {
	if !strings.Contains(string(l), word) {
		return false
	}
	for known := range strings.FieldsSeq(string(l)) {
		if known == word {
			return true
		}
	}
	return false
}

func (l list) occursIn(text string) bool {
	for part := range strings.FieldsSeq(string(l)) {
		if strings.Contains(text, part) {
			return true
		}
	}
	return false
}

// Squash keeps the letters and digits of a text, in lower case.
func Squash(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, text)
}

// Words parts a header such as gameID, game_id or "Game ID" into words, in lower case.
func Words(name string) []string {
	var spaced []rune
	last := ' '
	for _, r := range name {
		if unicode.IsUpper(r) && unicode.IsLower(last) {
			spaced = append(spaced, ' ')
		}
		spaced, last = append(spaced, unicode.ToLower(r)), r
	}
	return strings.FieldsFunc(string(spaced), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}
