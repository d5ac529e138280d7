package graph

import "bytes"

// A dotKind is a kind of token. Punctuation stands for itself.
type dotKind int

const (
	dotEnd     dotKind = 256 + iota
	dotWord            // an id or a keyword
	dotString          // a quoted or HTML id, which is never a keyword
	dotArrow           // ->
	dotNoArrow         // --
	dotFault           // its text says what is wrong
)

// A dotLexer holds the next token of a DOT file.
type dotLexer struct {
	cursor
	kind  dotKind
	text  []byte
	start int // the token's line
}

func (l *dotLexer) is(keyword string) bool { return l.kind == dotWord && isWord(l.text, keyword) }

func (l *dotLexer) atID() bool { return l.kind == dotWord || l.kind == dotString }

// accept passes the token if it is of a kind.
func (l *dotLexer) accept(kind dotKind) bool {
	if l.kind != kind {
		return false
	}
	l.next()
	return true
}

func inDOTWord(b byte) bool {
	return 'a' <= b|0x20 && b|0x20 <= 'z' || isDigit(b) || b == '_' || b >= 0x80
}

func (l *dotLexer) next() {
	l.skipComments()
	l.start = l.line
	switch {
	case l.at("/*"):
		l.fail("the comment that opens here is never closed")
	case len(l.rest) == 0:
		l.kind, l.text = dotEnd, nil
	case l.at("->"):
		l.kind, l.text = dotArrow, l.take(2)
	case l.at("--"):
		l.kind, l.text = dotNoArrow, l.take(2)
	case l.at(`"`):
		l.quoted()
	case l.at("<"):
		l.html()
	case isDigit(l.rest[0]) || l.at("-") || l.at("."):
		l.numeral()
	case inDOTWord(l.rest[0]):
		l.kind, l.text = dotWord, l.span(inDOTWord)
	default:
		l.text = l.take(1)
		l.kind = dotKind(l.text[0])
	}
}

func (l *dotLexer) fail(why string) { l.kind, l.text = dotFault, []byte(why) }

func (l *dotLexer) skipComments() {
	for l.skip(); l.at("//") || l.at("/*"); l.skip() {
		if l.at("//") {
			l.skipLine()
		} else if size := bytes.Index(l.rest[2:], []byte("*/")); size >= 0 {
			l.take(size + len("/**/"))
		} else {
			return // It is never closed.
		}
	}
}

// numeral takes the letters that follow a number too. Graphviz would make two ids of
// 2nd, with a warning, and no author means that.
func (l *dotLexer) numeral() {
	l.kind, l.text = dotWord, l.span(func(b byte) bool { return inDOTWord(b) || b == '.' })
	digits := bytes.TrimLeft(l.text, "-.")
	if len(digits) == 0 || !isDigit(digits[0]) {
		l.fail("a name that holds a hyphen or a full stop needs double quotes")
	}
}

// quoted reads a string, and those that + joins to it. Only a quote or a line end is escaped.
func (l *dotLexer) quoted() {
	l.kind, l.text = dotString, nil
	for {
		size := 1
		for ; size < len(l.rest) && l.rest[size] != '"'; size++ {
			if l.rest[size] == '\\' {
				size++
			}
		}
		if size >= len(l.rest) {
			l.fail("the quote that opens here is never closed")
			return
		}
		text := l.take(size + 1)[1:size:size]
		if bytes.IndexByte(text, '\\') >= 0 {
			text = bytes.ReplaceAll(bytes.ReplaceAll(text, []byte("\\\n"), nil), []byte(`\"`), []byte(`"`))
		}
		if l.text != nil {
			text = append(l.text, text...)
		}
		l.text = text
		l.skipComments()
		if !l.at("+") {
			return
		}
		l.take(1)
		l.skipComments()
		if !l.at(`"`) {
			l.fail("+ joins only quoted strings")
			return
		}
	}
}

func (l *dotLexer) html() {
	depth := 0
	for i, b := range l.rest {
		switch b {
		case '<':
			depth++
		case '>':
			depth--
			if depth == 0 {
				l.kind, l.text = dotString, l.take(i + 1)[1:i]
				return
			}
		}
	}
	l.fail("the < that opens here is never closed")
}
