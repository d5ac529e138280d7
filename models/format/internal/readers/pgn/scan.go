package pgn

import (
	"bytes"
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/input"
)

// A game is what is kept of one: its tags, and the result that ends its moves.
type game struct {
	line   int // of its first tag
	tags   []tag
	marker outcome
	moved  bool // something other than tags has followed them
}

// A tag is a pair such as [White "Ann"].
type tag struct {
	name, value []byte
	line        int
}

// tag finds one by its name in any case. One that is missing has no value, and the game's line.
func (g *game) tag(name string) tag {
	i := slices.IndexFunc(g.tags, func(t tag) bool { return len(t.name) == len(name) && strings.EqualFold(string(t.name), name) })
	if i < 0 {
		return tag{line: g.line}
	}
	return g.tags[i]
}

// maxTags is the most in one game, and maxTagBytes the most that they may hold.
const maxTags, maxTagBytes = 1000, 16 << 20

// A scanner splits a text into games. It keeps nothing of the moves.
type scanner struct {
	src     *input.Source
	game    game
	text    []byte // holds the names and values of the game's tags
	held    []byte // the start of a tag that goes on in the next line
	comment int    // the line on which an open comment began, or 0
	depth   int    // of the variations, which are in parentheses
}

// eachGame streams the games, each of which is good until the next.
func eachGame(src *input.Source, take func(*game)) {
	s, last := &scanner{src: src}, 0
	for number, line := range src.Lines {
		if s.comment == 0 && bytes.HasPrefix(line, []byte("%")) {
			continue
		}
		if s.held != nil {
			line, s.held = append(s.held, line...), nil
		}
		for line = s.skipToTag(line, number); line != nil; line = s.skipToTag(line, number) {
			next, rest := s.cutTag(line, number)
			if s.beginsGame(next) {
				s.endGame(take)
				s.game.line = number
			}
			s.keep(next)
			line = rest
		}
		last = number
	}
	if s.held != nil && opensTag(s.held) {
		s.notWhole(bytes.TrimSpace(s.held), last)
	}
	if s.comment > 0 {
		src.Failf(input.Place{Line: s.comment}, "the comment that begins with { is never closed")
	}
	s.endGame(take)
}

// endGame hands on the game, if one has begun, and makes room for the next.
func (s *scanner) endGame(take func(*game)) {
	if len(s.game.tags) > 0 {
		take(&s.game)
	}
	s.game, s.text, s.depth = game{tags: s.game.tags[:0]}, s.text[:0], 0
}

// beginsGame reports whether a tag is a game's first. In a file without moves, only a tag
// that comes again shows that.
func (s *scanner) beginsGame(next tag) bool {
	return s.game.moved || len(s.game.tags) == 0 || isRosterTag(next.name) && s.game.tag(string(next.name)).name != nil
}

// isRosterTag reports whether a name is one of the seven that a game should have once each.
func isRosterTag(name []byte) bool {
	return slices.ContainsFunc([]string{"Event", "Site", "Date", "Round", "White", "Black", "Result"}, func(known string) bool {
		return len(name) == len(known) && strings.EqualFold(string(name), known)
	})
}

// keep copies a tag into the game, without the backslashes that escape a quote or a backslash.
func (s *scanner) keep(t tag) {
	start := len(s.text)
	s.text = append(s.text, t.name...)
	middle := len(s.text)
	for i := 0; i < len(t.value); i++ {
		if t.value[i] == '\\' && i+1 < len(t.value) && (t.value[i+1] == '"' || t.value[i+1] == '\\') {
			i++
		}
		s.text = append(s.text, t.value[i])
	}
	s.game.tags = append(s.game.tags, tag{s.text[start:middle], bytes.TrimSpace(s.text[middle:]), t.line})
}

// startOfTag matches a tag that a line break cuts between two of its tokens.
var startOfTag = textual.LazyRegexp(`^\[\s*(?:\w+\s*(?:"(?:[^"\\]|\\.)*"\s*)?)?$`)

// skipToTag passes over comments and moves. It returns the line from its next tag on, or nil.
func (s *scanner) skipToTag(line []byte, number int) []byte {
	if s.comment > 0 && bytes.HasPrefix(line, []byte(`[Event "`)) {
		s.src.NoticeOnce("swallowed", "the tags on line %d were passed over, as they are within the comment that begins on line %d", number, s.comment)
	}
	for len(line) > 0 {
		if s.comment > 0 {
			_, after, closed := bytes.Cut(line, []byte("}"))
			if !closed {
				return nil
			}
			line, s.comment = after, 0
		}
		end := bytes.IndexAny(line, "[{;")
		if end < 0 {
			s.readMoves(line, number)
			return nil
		}
		s.readMoves(line[:end], number)
		switch {
		case line[end] == ';':
			return nil
		case line[end] == '{':
			s.comment = number
		case line[len(line)-1] != ']' && startOfTag().Match(line[end:]):
			s.held = slices.Concat(bytes.TrimSpace(line[end:]), []byte(" "))
			return nil
		case opensTag(line[end:]):
			return line[end:]
		}
		line = line[end+1:]
	}
	return nil
}

// readMoves looks for the result at the end of some moves.
func (s *scanner) readMoves(moves []byte, number int) {
	moves = bytes.Trim(moves, " \t,") // a spreadsheet leaves commas after tags
	if len(moves) == 0 {
		return
	}
	if (s.game.marker != unfinished || len(s.game.tags) == 0) && bytes.HasPrefix(moves, []byte("1.")) {
		s.src.NoticeOnce("untagged", "games without tags, as on line %d, name no players and were left out", number)
	}
	s.game.moved = true
	s.depth += bytes.Count(moves, []byte("(")) - bytes.Count(moves, []byte(")"))
	if s.depth <= 0 && s.game.marker == unfinished {
		s.game.marker = markers[string(moves[bytes.LastIndexAny(moves, " \t")+1:])]
	}
}

// cutTagName splits text that begins with [ after the name that follows.
func cutTagName(text []byte) (name, rest []byte) {
	text = bytes.TrimLeft(text[1:], " \t")
	end := bytes.IndexAny(text, " \t\"[]")
	if end < 0 {
		end = len(text)
	}
	return text[:end], bytes.TrimLeft(text[end:], " \t")
}

// opensTag tells a tag, even a faulty one that would decide a game, from other text in brackets.
func opensTag(text []byte) bool {
	name, rest := cutTagName(text)
	return len(name) > 0 && bytes.HasPrefix(rest, []byte(`"`)) || slices.Contains([]string{"White", "Black", "Result"}, string(name))
}

// cutTag splits a line after the tag that begins it. Many programs do not escape quotes or
// backslashes, so a value ends only at a quote before a bracket, and at an escaped one if
// there is no other.
func (s *scanner) cutTag(line []byte, number int) (_ tag, rest []byte) {
	if len(s.game.tags) >= maxTags || len(s.text) > maxTagBytes {
		s.src.Failf(input.Place{Line: s.game.line}, "the game has over %d tags, or over %d MiB in them", maxTags, maxTagBytes>>20)
		return tag{}, nil
	}
	name, text := cutTagName(line)
	found := tag{line: number}
	for i, escaped := 1, false; i < len(text) && text[0] == '"'; i++ {
		if text[i] == '"' {
			after, closed := bytes.CutPrefix(bytes.TrimLeft(text[i+1:], " \t"), []byte("]"))
			if closed {
				found.name, found.value, rest = name, text[1:i], after
			}
			if closed && (!escaped || bytes.HasPrefix(bytes.TrimSpace(after), []byte("["))) {
				break
			}
		}
		escaped = text[i] == '\\' && !escaped
	}
	if found.name == nil {
		s.notWhole(line, number)
	}
	return found, rest
}

func (s *scanner) notWhole(text []byte, line int) {
	s.src.Failf(input.Place{Line: line}, `%s is not a whole tag, such as [White "Ann"]`, input.Quote(text))
}
