package input

import (
	"bufio"
	"bytes"
	"errors"
	"io"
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
	number  int // of the last line
	blank   int
}

func newLines(src *Source, text io.Reader) *lines {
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
	l.number++
	if l.src.Fault != nil || !l.scanner.Scan() {
		if err := l.scanner.Err(); errors.Is(err, bufio.ErrTooLong) {
			l.src.Failf(Place{Line: l.number}, "the line goes on for over %d MiB", maxLine>>20)
		} else if err != nil {
			l.src.Check(Unreadable(l.src.Path, err))
		}
		return nil, false
	}
	line := l.scanner.Bytes()
	l.blank++
	if len(bytes.TrimSpace(line)) > 0 {
		l.blank = 0
	} else if l.blank > maxBlankLines {
		l.src.Failf(Place{Line: l.number}, "over %d lines in a row are blank", maxBlankLines)
	}
	return line, l.src.Fault == nil
}

// Lines streams every line as it stands, with its number. A line is good until the next.
func (s *Source) Lines(yield func(int, []byte) bool) {
	l := newLines(s, s.Stream)
	for line, ok := l.next(); ok && yield(l.number, line); line, ok = l.next() {
	}
}

// FilledLines streams those that are not blank, without the spaces around them or the
// separators that a spreadsheet leaves after them.
func (s *Source) FilledLines(yield func(int, string) bool) {
	for number, line := range s.Lines {
		line = bytes.TrimSpace(bytes.TrimRight(line, ",; \t"))
		if len(line) > 0 && !yield(number, s.Text(line)) {
			return
		}
	}
}

// HeadLines are the first lines of the head that are not blank.
func (s *Source) HeadLines() []string {
	if s.headLines == nil {
		start := s.Quiet()
		start.Stream = bytes.NewReader(s.sampleText())
		for _, line := range start.FilledLines {
			s.headLines = append(s.headLines, line)
		}
	}
	return slices.Clone(s.headLines[:min(len(s.headLines), sampleRows)])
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
