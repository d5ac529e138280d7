package raw

import (
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/lop/lop/models/format/internal/text/numeral"
)

// Decode turns UTF-16 and UTF-32, or the named encoding, into UTF-8 and drops a
// byte-order mark. Other bytes pass at no cost: numbers are the same in every code page, and
// [FromCodePage] sees to labels.
func Decode(r io.Reader, name string) (io.Reader, error) {
	const mark = "\uFEFF"
	start, r, err := Peek(r, 4)
	if err != nil {
		return nil, err
	}
	if bytes.HasPrefix(start, []byte(mark)) {
		_, err = io.CopyN(io.Discard, r, int64(len(mark)))
		return r, err
	}
	wide := wideEncoding(string(start))
	if wide != nil {
		return wide.NewDecoder().Reader(r), nil
	}
	if named, err := htmlindex.Get(name); err == nil {
		return named.NewDecoder().Reader(r), nil
	}
	return r, nil
}

// wideEncoding knows UTF-16 and UTF-32 by a file's first four bytes: by the
// mark, or else by the zero half of a Latin character.
func wideEncoding(start string) encoding.Encoding {
	switch {
	case len(start) < 2:
		return nil
	case start == "\xFF\xFE\x00\x00", start == "\x00\x00\xFE\xFF":
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case start[:2] == "\xFF\xFE", start[0] != 0 && start[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case start[:2] == "\xFE\xFF", start[0] == 0 && start[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// FromCodePage reads text as Windows-1252 unless it is valid UTF-8. A workbook's number
// or time becomes a label as it was typed.
func FromCodePage(text string) string {
	if utf8.ValidString(text) {
		return numeral.Shown(text)
	}
	decoded, _ := charmap.Windows1252.NewDecoder().String(text) // Every byte has a character.
	return decoded
}
