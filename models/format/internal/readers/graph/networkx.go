package graph

import (
	"bytes"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
)

var pythonDict = textual.LazyRegexp(`^\{\s*(?:["'].*:.*)?\}$`)

// hasDicts reports whether most lines end in a Python dict, as networkx writes them.
func hasDicts(src *input.Source) bool {
	lines := headLines(src, "#", titleLines)
	return 2*input.Count(lines, endsInDict) > len(lines)
}

func endsInDict(line []byte) bool {
	ends, _, _ := bytes.Cut(line, []byte("{"))
	return line[len(line)-1] == '}' && len(ends) > 3 && pythonDict().Match(line[len(ends):])
}

// readDicts reads lines such as "a b {'weight': 2}".
func readDicts(src *input.Source) (*models.Instance, error) {
	if src.Opt.Columns != "" || src.Opt.Header != nil {
		return nil, src.Refusef("--columns and --header are not for arcs with attributes in braces")
	}
	n := newNetwork(src)
	n.eachLine(func(_ [][]byte, text []byte, line int) {
		if text[0] == '#' {
			return
		}
		before, dict, hasDict := bytes.Cut(text, []byte("{"))
		ends := twoEnds(before)
		if len(ends) != 2 || hasDict && !bytes.HasSuffix(dict, []byte("}")) || !hasDict && n.Arcs == 0 {
			n.Failf(line, "%s is not two items and their attributes in braces", input.Quote(text))
			return
		}
		var weight Weight
		for len(dict) > 1 {
			var name, value []byte
			name, dict = cutPython(dict, ':')
			if len(dict) == 0 {
				n.Failf(line, "the attribute %s has no value", input.Quote(name))
			}
			value, dict = cutPython(dict, ',')
			if dict == nil {
				n.Failf(line, "the attributes in braces are not names with values")
			}
			n.Weigh(&weight, name, value, line)
		}
		n.Link(n.Node(ends[0], line), n.Node(ends[1], line), true, weight, line)
	})
	return n.instance("a networkx edge list")
}

// twoEnds splits the text before a dict at the delimiter that it ends in.
func twoEnds(text []byte) [][]byte {
	text = bytes.TrimRight(text, " ")
	if len(text) > 0 && bytes.ContainsAny(text[len(text)-1:], ",;|\t") {
		return bytes.Split(text[:len(text)-1], text[len(text)-1:])
	}
	return bytes.Fields(text)
}

// cutPython takes a literal up to a mark or the dict's closing brace, outside any quotes or
// brackets. It drops the quotes of a string and the type of a NumPy number. The rest is nil
// if the literal does not end.
func cutPython(text []byte, mark byte) (literal, rest []byte) {
	depth, quote := 0, byte(0)
	for i := 0; i < len(text); i++ {
		b := text[i]
		switch {
		case quote != 0 && b == '\\':
			i++
		case quote != 0:
			if b == quote {
				quote = 0
			}
		case depth == 0 && (b == mark || b == '}'):
			literal = bytes.TrimSpace(text[:i])
			_, number, typed := bytes.Cut(literal, []byte("("))
			if typed && bytes.HasPrefix(literal, []byte("np.")) {
				literal = bytes.TrimSuffix(number, []byte(")"))
			}
			return bytes.Trim(literal, `'"`), text[i+1:]
		case b == '\'' || b == '"':
			quote = b
		case b == '(' || b == '[' || b == '{':
			depth++
		case b == ')' || b == ']' || b == '}':
			depth--
		}
	}
	return nil, nil
}
