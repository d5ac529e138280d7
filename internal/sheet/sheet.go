// Package sheet keeps text from becoming a formula when a spreadsheet opens a
// CSV file.
package sheet

import "strings"

// Escape puts an apostrophe before text that a spreadsheet might evaluate. It
// is for text alone: it would make text of a negative number too.
func Escape(text string) string {
	if risky(text) {
		return "'" + text
	}
	return text
}

// Unescape undoes [Escape], for any text.
func Unescape(cell string) string {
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
