package input

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"iter"
	"slices"
	"strings"
)

const (
	// maxLine has room for a row of 20,000 long numbers, many times over.
	maxLine = 8 << 20
	// maxBlankLines is the most in a row.
	maxBlankLines = 1 << 20
)

// lines streams the lines of a text, whatever their ends.
type lines struct {
	src     *Source
	scanner *bufio.Scanner
	Number  int // of the last line
	blank   int
	Err     error // why they stopped, unless the text ended
}

func NewLines(src *Source, text io.Reader) *lines {
	l := &lines{src: src, scanner: bufio.NewScanner(text)}
	size := HeadSize
	if short, ok := text.(*bytes.Reader); ok {
		size = min(size, short.Len()+1)
	}
	l.scanner.Buffer(make([]byte, size), maxLine)
	l.scanner.Split(func(data []byte, atEnd bool) (int, []byte, error) {
		line, rest := CutLine(data)
		// A CR at the end of the data may be half of a CRLF.
		if len(data) == 0 || !atEnd && len(rest) == 0 && data[len(data)-1] != '\n' {
			return 0, nil, nil
		}
		if len(line) == len(data) {
			line = bytes.TrimSuffix(line, []byte{0x1A}) // with which DOS ends a file
		}
		return len(data) - len(rest), line, nil
	})
	return l
}

// next returns the next line, which is good until the next call.
func (l *lines) next() ([]byte, bool) {
	l.Number++
	if !l.scanner.Scan() {
		if err := l.scanner.Err(); errors.Is(err, bufio.ErrTooLong) {
			l.Err = l.src.Errorf(Place{Line: l.Number}, "the line goes on for over %d MiB", maxLine>>20)
		} else if err != nil {
			l.Err = Unreadable(l.src.Path, err)
		}
		return nil, false
	}
	line := l.scanner.Bytes()
	l.blank++
	if len(bytes.TrimSpace(line)) > 0 {
		l.blank = 0
	} else if l.blank > maxBlankLines {
		l.Err = l.src.Errorf(Place{Line: l.Number}, "over %d lines in a row are blank", maxBlankLines)
	}
	return line, l.Err == nil
}

// Filled gives each line that is not blank, without the spaces around it or the
// separators that a spreadsheet leaves after it. Check err afterwards.
func (l *lines) Filled() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for line, ok := l.next(); ok; line, ok = l.next() {
			line = bytes.TrimSpace(bytes.TrimRight(line, ",; \t"))
			if len(line) > 0 && !yield(l.Number, l.src.Text(line)) {
				return
			}
		}
	}
}

// HeadLines are the first lines of the head that are not blank.
func (s *Source) HeadLines() (filled []string) {
	if s.headLines != nil {
		return slices.Clone(s.headLines)
	}
	defer func() { s.headLines = slices.Clone(filled) }()
	for _, line := range NewLines(&Source{}, bytes.NewReader(s.sampleText())).Filled() {
		filled = append(filled, line)
		if len(filled) == sampleRows {
			break
		}
	}
	return filled
}

// Raw gives every line as it stands, which is good until the next. Check Err afterwards.
func (l *lines) Raw() iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		for line, ok := l.next(); ok && yield(l.Number, line); line, ok = l.next() {
		}
	}
}

// CutLine splits text at its first LF, CR or CRLF.
func CutLine(text []byte) (line, rest []byte) {
	end := bytes.IndexAny(text, "\r\n")
	if end < 0 {
		return text, nil
	}
	if bytes.HasPrefix(text[end:], []byte("\r\n")) {
		return text[:end], text[end+2:]
	}
	return text[:end], text[end+1:]
}

// WithLF turns every line end into LF.
func WithLF(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}
