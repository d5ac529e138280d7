package textual

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

var plain = LazyRegexp(`^[A-Za-z0-9_@%+=:,./-]+$`)

// ShellJoin writes a command for Bash, quoting the words that need it. The result is
// one printable line, so no word can end a here-document or pass for a directive
// to a scheduler.
func ShellJoin(words ...string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = quote(word)
	}
	return strings.Join(quoted, " ")
}

func quote(word string) string {
	if plain().MatchString(word) {
		return word
	}
	if utf8.ValidString(word) && !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsPrint(r) }) {
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	var escaped strings.Builder
	for _, c := range []byte(word) {
		if c < ' ' || c > '~' || c == '\'' || c == '\\' {
			fmt.Fprintf(&escaped, `\%03o`, c)
		} else {
			escaped.WriteByte(c)
		}
	}
	return "$'" + escaped.String() + "'"
}
