// Package report writes results and studies out, for people and for programs.
package report

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Printable spells out, as Go escapes, whatever in text could steer a terminal:
// control characters, changes of writing direction and bytes that are not UTF-8.
func Printable(text string) string {
	var safe strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		char := text[:size]
		if r == utf8.RuneError && size == 1 || unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			char = strings.Trim(strconv.QuoteToASCII(char), `"`)
		}
		safe.WriteString(char)
		text = text[size:]
	}
	return safe.String()
}

func writeLines(w io.Writer, lines []string) error {
	_, err := io.WriteString(w, strings.Join(lines, "\n")+"\n")
	return err
}

// gapPercent writes a gap to three digits. It rounds up, so that "at most" stays
// true and a gap above zero never reads as zero.
func gapPercent(gap float64) string {
	if gap <= 0 {
		return "0%"
	}
	const noise = 1e-9 // lest 0.07, which is a hair more as a double, become 7.01%
	places := max(0, 2-int(math.Floor(math.Log10(100*gap))))
	scale := math.Pow10(places)
	digits := strconv.FormatFloat(math.Ceil(100*gap*scale-noise)/scale, 'f', places, 64)
	if places > 0 {
		digits = strings.TrimSuffix(strings.TrimRight(digits, "0"), ".")
	}
	return digits + "%"
}

// fixed writes x to three places, or in exponent form if that would show it as
// zero when it is not. NaN is a dash.
func fixed(x float64) string {
	switch {
	case math.IsNaN(x):
		return "-"
	case x != 0 && math.Abs(x) < 0.0005:
		return fmt.Sprintf("%.1e", x)
	}
	return fmt.Sprintf("%.3f", x)
}
