package input

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math/bits"
)

// maxWord is the size of the buffer that a word must fit in.
const maxWord = 64 << 10

// Words streams the blank-separated words of a source, and knows their places.
type Words struct {
	Src     *Source
	buffer  []byte
	unread  []byte // the end of what is in buffer
	At      Place  // of the last word
	Line    int    // of the next byte
	afterCR bool
	ended   bool
}

func NewWords(src *Source) *Words {
	return &Words{Src: src, buffer: make([]byte, maxWord), Line: 1}
}

// isBlank counts in the Ctrl-Z with which DOS ends a file.
func isBlank(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' || c == 0x1A }

// Next returns the next word, which is good until the next call, unless the text has ended or has a fault.
func (w *Words) Next() (word []byte, ok bool) {
	if w.Src.Fault != nil || !w.skipBlanks() {
		return nil, false
	}
	if w.At.Line != w.Line {
		w.At = Place{Line: w.Line}
	}
	w.At.Column++
	size := 0
	for {
		for size < len(w.unread) && !isBlank(w.unread[size]) {
			size++
		}
		if size == maxWord {
			w.Src.Failf(w.At, "%s goes on for over %d bytes without a blank", Quote(w.unread), maxWord)
		}
		if size < len(w.unread) || size == maxWord || !w.fill() {
			break
		}
	}
	word = w.unread[:size]
	w.unread = w.unread[size:]
	return word, w.Src.Fault == nil
}

// skipBlanks reports whether a word follows them.
func (w *Words) skipBlanks() bool {
	for len(w.unread) > 0 || w.fill() {
		c := w.unread[0]
		if c == '\r' || c == '\n' && !w.afterCR {
			w.Line++
		}
		w.afterCR = c == '\r'
		if !isBlank(c) {
			return true
		}
		w.unread = w.unread[1:]
	}
	return false
}

// fill adds to what is unread, and reports whether it could.
func (w *Words) fill() bool {
	if w.ended {
		return false
	}
	kept := copy(w.buffer, w.unread)
	added, err := 0, error(nil)
	for added == 0 && err == nil {
		added, err = w.Src.Stream.Read(w.buffer[kept:])
	}
	w.unread, w.ended = w.buffer[:kept+added], err != nil
	if err != nil && !errors.Is(err, io.EOF) {
		w.Src.Check(Unreadable(w.Src.Path, err))
	}
	return added > 0
}

// Integers is a short cut through next and parseNumber for what most files are
// made of. It fills the start of cells for as long as the words on the current
// line are of up to seven digits and add up to no more than room. It returns
// their count and what is left of room.
//
// It takes eight bytes at a time and never branches on a word's length, which
// no processor could predict.
func (w *Words) Integers(cells []int64, room int64) (int, int64) {
	const ones = 0x0101010101010101
	text, read, count := w.unread, 0, 0
	for count < len(cells) && read+8 <= len(text) {
		chunk := binary.LittleEndian.Uint64(text[read:]) ^ '0'*ones // digits become 0 to 9
		others := (chunk + (0x80-10)*ones | chunk) & (0x80 * ones)
		width := uint(bits.TrailingZeros64(others)) &^ 7 // of the leading digits, in bits
		after := byte(chunk>>(width&63)) ^ '0'
		if after != ' ' && after != '\t' {
			break
		}
		if width > 0 {
			value := eightDigits(chunk << (-width & 63))
			if value > room {
				break
			}
			room -= value
			cells[count] = value
			count++
		}
		read += int(width/8) + 1
	}
	w.unread = text[read:]
	w.At.Column += count
	return count, room
}

// eightDigits is the number whose digits are the bytes of x, lowest byte first.
// Each step joins neighbours: into pairs, into fours, into all eight.
func eightDigits(x uint64) int64 {
	x = x * (10<<8 + 1) >> 8 & 0x00FF00FF00FF00FF
	x = x * (100<<16 + 1) >> 16 & 0x0000FFFF0000FFFF
	return int64(x * (10000<<32 + 1) >> 32)
}

func Fields(text []byte) [][]byte { return bytes.FieldsFunc(text, IsBlankRune) }

func IsBlankRune(r rune) bool { return r <= ' ' && isBlank(byte(r)) }
