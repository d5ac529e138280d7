package ballot

import (
	"strings"
	"unicode"
)

// The pieces of a line such as `3: A > "B = b" # note`. These run for every ballot and
// every name, and so use no regular expressions.

func isOfCount(c byte) bool { return c-'0' <= 9 || c == '.' || c == ',' }

// cutCount splits a line after a number and a colon, a star or a times sign.
func cutCount(line string) (count, rest string, ok bool) {
	start := len(line) - len(strings.TrimPrefix(strings.TrimPrefix(line, "-"), "+"))
	end := start
	for end < len(line) && isOfCount(line[end]) {
		end++
	}
	after := strings.TrimLeft(line[end:], " \t")
	for _, sign := range [...]string{":", "*", "×"} {
		if rest, ok = strings.CutPrefix(after, sign); ok && end > start && (sign == ":" || !startsWithSign(rest)) {
			return line[:end], rest, true
		}
	}
	return "", line, false
}

// startsWithSign tells the star of a name such as "5* > 4*" from that of a count.
func startsWithSign(text string) bool {
	name, _, _, _ := cutName(text)
	return name == ""
}

// cutLastCount splits a line before a star or a caret and a number. sign is 0 without those.
func cutLastCount(line string) (rest string, sign byte, count string) {
	start := len(line)
	for start > 0 && (isOfCount(line[start-1]) || line[start-1] == '-') {
		start--
	}
	rest = strings.TrimRightFunc(line[:start], unicode.IsSpace)
	if start == len(line) || rest == "" || rest[len(rest)-1] != '*' && rest[len(rest)-1] != '^' {
		return line, 0, ""
	}
	return strings.TrimRightFunc(rest[:len(rest)-1], unicode.IsSpace), rest[len(rest)-1], line[start:]
}

// commentStart is where a comment after a ballot begins, or else the line's length. The
// sign in C#, Team #1 and #tag belongs to the name.
func commentStart(line string) int {
	if strings.IndexByte(line, '#') < 0 {
		return len(line)
	}
	quoted, signs, hashes := false, false, 0
	last := byte('>') // the last byte that is not blank
	lastSign := strings.LastIndexAny(line, ">=≻")
	for i := range len(line) {
		c := line[i]
		if c == '#' && !quoted && i > 0 && (line[i-1] <= ' ' || line[i-1] == '"') && last != '>' && last != '=' {
			spaced := i+1 == len(line) || line[i+1] <= ' ' || line[i+1] == '#'
			rest := strings.TrimLeft(line[i+1:], " ")
			numbered := rest != "" && rest[0]-'0' <= 9
			if spaced && (!numbered || hashes == 0 && (signs || lastSign < i)) || !numbered && hashes == 0 && lastSign < i {
				return i
			}
			hashes++
		}
		if c > ' ' {
			quoted = quoted != (c == '"')
			signs = signs || c == '>' || c == '='
			last = c
		}
	}
	return len(line)
}

// unquoteLine undoes a spreadsheet's quotes around a whole ballot.
func unquoteLine(line string) string {
	line = strings.TrimSpace(line)
	if inner, ok := strings.CutPrefix(line, `"`); ok && strings.IndexByte(inner, '"') == len(inner)-1 && strings.Contains(inner, ">") {
		return strings.TrimSuffix(inner, `"`)
	}
	return line
}

// cutName splits an order after its first name, which may be quoted as in CSV, and the
// sign that follows it. That is >, = or, at the end, 0.
func cutName(order string) (name string, quoted bool, sign byte, rest string) {
	order = strings.TrimSpace(order)
	end := closingQuote(order)
	if end > 0 {
		before, sign, rest := cutSign(order[end+1:])
		if before == "" {
			return strings.ReplaceAll(order[1:end], `""`, `"`), true, sign, rest
		}
	}
	name, sign, rest = cutSign(order)
	return name, false, sign, rest
}

func cutSign(text string) (before string, sign byte, rest string) {
	const succeeds = "≻"
	for i := range len(text) {
		c := text[i]
		if c == '>' || c == '=' {
			return strings.TrimSpace(text[:i]), c, text[i+1:]
		} else if c == succeeds[0] && strings.HasPrefix(text[i:], succeeds) {
			return strings.TrimSpace(text[:i]), '>', text[i+len(succeeds):]
		}
	}
	return strings.TrimSpace(text), 0, ""
}

// closingQuote is the place of the quote that ends one at the start of text, or 0.
func closingQuote(text string) int {
	for i := 1; i < len(text) && text[0] == '"'; i++ {
		if strings.HasPrefix(text[i:], `""`) {
			i++
		} else if text[i] == '"' {
			return i
		}
	}
	return 0
}
