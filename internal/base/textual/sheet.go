package textual

import "strings"

// EscapeCell puts an apostrophe before text that a spreadsheet might evaluate. It
// is for text alone: it would make text of a negative number too.
func EscapeCell(text string) string {
	if risky(text) {
		return "'" + text
	}
	return text
}

// UnescapeCell undoes [EscapeCell], for any text.
func UnescapeCell(cell string) string {
	if text, ok := strings.CutPrefix(cell, "'"); ok && risky(text) {
		return text
	}
	return cell
}

// risky looks past spaces, which a spreadsheet may trim, and past apostrophes,
// so that text which already looks escaped is told apart from text that was.
func risky(text string) bool {
	text = strings.TrimLeft(text, "' ")
	return text != "" && strings.IndexByte("=+-@\t\r\n", text[0]) >= 0
}
