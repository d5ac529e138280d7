// Package xmlscan walks XML. Its tokens are the raw ones of encoding/xml, several times as
// fast: it reads plain tags and text itself, which nearly all of a large file is, and leaves
// everything else to that package, a token at a time.
package xmlscan

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"unicode/utf8"
)

// A Kind is what a token is. Comments, directives and instructions are Other.
type Kind int

// The kinds.
const (
	Other Kind = iota
	Start
	End
	Text
)

// A Scanner holds one token, which is good until the next.
type Scanner struct {
	Kind Kind
	Tag  xml.StartElement // only the name, for End
	Text []byte
	// Line is where the token begins.
	Line int

	r       *bufio.Reader
	line    int
	closing bool // whether the tag just read closes itself
	names   [64]string
}

// New reads UTF-8, whatever the document declares.
func New(r io.Reader) *Scanner { return &Scanner{r: bufio.NewReaderSize(r, 64<<10), line: 1} }

// Next reads a token. Its error is io.EOF, an [*xml.SyntaxError] or that of the reader.
func (s *Scanner) Next() error {
	s.Line = s.line
	if s.closing {
		s.Kind, s.closing = End, false
		return nil
	}
	if _, err := s.r.Peek(1); err != nil {
		return err
	}
	ahead, _ := s.r.Peek(s.r.Buffered())
	size := 0
	if ahead[0] == '<' {
		size = s.plainTag(ahead)
	} else if end := bytes.IndexByte(ahead, '<'); end > 0 && plain(ahead[:end]) {
		s.Kind, s.Text, size = Text, ahead[:end], end
	}
	if size == 0 {
		return s.delegate(ahead[0] != '<')
	}
	s.line += bytes.Count(ahead[:size], []byte{'\n'})
	_, err := s.r.Discard(size)
	return err
}

// plain reports whether text stands for itself.
func plain(text []byte) bool {
	ascii := true
	for _, c := range text {
		// 0xEF begins the two characters that XML forbids beyond the controls.
		if c < ' ' && c != '\n' && c != '\t' || c == '&' || c == '<' || c == ']' || c == 0xEF {
			return false
		}
		ascii = ascii && c < utf8.RuneSelf
	}
	return ascii || utf8.Valid(text)
}

// plainTag takes a tag of simple names and plain values, and returns its size, or 0.
func (s *Scanner) plainTag(text []byte) int {
	rest, ending := bytes.CutPrefix(text[1:], []byte{'/'})
	name, rest := s.name(rest)
	s.Tag = xml.StartElement{Name: xml.Name{Local: name}, Attr: s.Tag.Attr[:0]}
	for name != "" && len(rest) > 1 {
		switch {
		case rest[0] == ' ' || rest[0] == '\n' || rest[0] == '\t':
			rest = rest[1:]
			continue
		case rest[0] == '>' && ending:
			s.Kind = End
			return len(text) - len(rest) + 1
		case rest[0] == '>':
			s.Kind = Start
			return len(text) - len(rest) + 1
		case ending:
			return 0
		case rest[0] == '/' && rest[1] == '>':
			s.Kind, s.closing = Start, true
			return len(text) - len(rest) + 2
		}
		name, rest = s.name(rest)
		if len(rest) < 2 || rest[0] != '=' || rest[1] != '"' && rest[1] != '\'' {
			return 0
		}
		value, after, closed := bytes.Cut(rest[2:], rest[1:2])
		if !closed || !plain(value) {
			return 0
		}
		s.Tag.Attr = append(s.Tag.Attr, xml.Attr{Name: xml.Name{Local: name}, Value: string(value)})
		rest = after
	}
	return 0
}

// name cuts off a name of ASCII letters, and allocates none that it has just seen.
func (s *Scanner) name(text []byte) (name string, rest []byte) {
	size, hash := 0, 0
	for ; size < len(text) && text[size]|0x20-'a' < 26; size++ {
		hash += int(text[size])
	}
	if size == len(text) || bytes.IndexByte([]byte(" \n\t=/>"), text[size]) < 0 {
		return "", nil
	}
	seen := &s.names[hash%len(s.names)]
	if *seen != string(text[:size]) {
		*seen = string(text[:size])
	}
	return *seen, text[size:]
}

// delegate has encoding/xml read one token.
func (s *Scanner) delegate(text bool) error {
	source := &counter{Reader: s.r}
	decoder := xml.NewDecoder(source)
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	token, err := decoder.RawToken()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		syntax.Line += s.line - 1
	}
	s.line += source.lines
	if err != nil {
		return err
	}
	switch t := token.(type) {
	case xml.StartElement:
		s.Kind = Start
		s.Tag = t
		s.closing = source.last == [2]byte{'/', '>'}
	case xml.EndElement:
		s.Kind, s.Tag.Name = End, t.Name
	case xml.CharData:
		s.Kind, s.Text = Text, t
		if text && source.last[1] == '<' {
			return s.r.UnreadByte()
		}
	default:
		s.Kind = Other
	}
	return nil
}

// A counter follows what a decoder reads, which it does byte by byte.
type counter struct {
	*bufio.Reader
	lines int
	last  [2]byte
}

func (c *counter) ReadByte() (byte, error) {
	b, err := c.Reader.ReadByte()
	if err == nil {
		c.last = [2]byte{c.last[1], b}
		if b == '\n' {
			c.lines++
		}
	}
	return b, err
}
