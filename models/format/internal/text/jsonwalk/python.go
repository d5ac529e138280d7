package jsonwalk

import (
	"bytes"

	"golang.org/x/text/transform"
)

// Python writes NaN and Infinity, which JSON lacks. They pass through the decoder as numbers
// that no program writes, and [Walker.Scalar] gives the words back.
var standIns = [...]struct{ word, number string }{{"NaN", "0E-0099"}, {"Infinity", "1E+0999"}, {"-Infinity", "-1E+0999"}}

// pythonWords replaces those words wherever they stand outside a string.
type pythonWords struct {
	transform.NopResetter
	inString, escaped bool
}

func (p *pythonWords) Transform(dst, src []byte, atEOF bool) (written, read int, _ error) {
	const longest = len("-Infinity")
	if len(dst) >= len(src) && !p.escaped && isPlain(src) {
		p.inString = p.inString != (bytes.Count(src, []byte(`"`))%2 == 1)
		return copy(dst, src), len(src), nil
	}
	for ; read < len(src); read++ {
		if len(dst)-written < longest {
			return written, read, transform.ErrShortDst
		}
		c := src[read]
		dst[written] = c
		switch {
		case p.escaped:
			p.escaped = false
		case c == '"':
			p.inString = !p.inString
		case p.inString:
			p.escaped = c == '\\'
		case c != 'N' && c != 'I':
		case len(src)-read < longest && !atEOF:
			return written, read, transform.ErrShortSrc
		default:
			for _, s := range standIns {
				if bytes.HasPrefix(src[read:], []byte(s.word)) {
					written += copy(dst[written:], s.number) - 1
					read += len(s.word) - 1
					break
				}
			}
		}
		written++
	}
	return written, read, nil
}

// isPlain reports whether a text has no escape, none of the words, and no start of one at its end.
func isPlain(text []byte) bool {
	return bytes.IndexByte(text, '\\') < 0 && !bytes.Contains(text, []byte("Na")) && !bytes.Contains(text, []byte("In")) &&
		!bytes.HasSuffix(text, []byte("N")) && !bytes.HasSuffix(text, []byte("I"))
}

// asWritten is the word that a number stands in for, or else the number.
func asWritten(number []byte) []byte {
	for _, s := range standIns {
		if string(number) == s.number {
			return []byte(s.word)
		}
	}
	return number
}
