package format

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
)

// blanks is the separator that stands for any run of spaces and tabs.
const blanks = ' '

var separatorNames = map[byte]string{'\t': "tab", ';': "semicolon", '|': "bar", ',': "comma", blanks: "blanks"}

var (
	// separatorLine is the first line by which a file tells Excel its separator.
	separatorLine = regexp.MustCompile(`^"?sep=([,;|\t])"?[,;\t ]*(?:[\r\n]|$)`)
	quotedText    = regexp.MustCompile(`"[^"]*"`)
)

// findSeparator takes the separator that is on the most lines of the head. Commas
// also stand in numbers and names, so a rarer one wins if it is on nearly as many.
func findSeparator(head []byte) byte {
	const telling = 400 // bytes of a line
	if m := separatorLine.FindSubmatch(head); m != nil {
		return m[1][0]
	}
	if after, ours := bytes.CutPrefix(head, []byte(ownCorner)); ours && len(after) > 0 && separatorNames[after[0]] != "" {
		return after[0]
	}
	var filled []string
	for line := range strings.Lines(withLF(string(quotedText.ReplaceAll(head, []byte("q"))))) {
		if line = strings.TrimSpace(line); line != "" && !strings.HasPrefix(line, "# ") && len(filled) < sampleRows {
			filled = append(filled, line[:min(len(line), telling)])
		}
	}
	count := func(has func(string) bool) (lines int) {
		return len(slices.DeleteFunc(slices.Clone(filled), func(line string) bool { return !has(line) }))
	}

	best, most := byte(blanks), 0
	for _, separator := range []byte{'\t', ';', '|', ','} {
		if lines := count(func(line string) bool { return strings.IndexByte(line, separator) >= 0 }); 2*lines > 3*most {
			best, most = separator, lines
		}
	}
	others := count(func(line string) bool { return strings.IndexByte(line, best) < 0 && len(strings.Fields(line)) > 1 })
	numeric := count(isNumbersAndBlanks)
	// Lines without the separator are titles and notes only if they are few or wordy.
	if others > 3*most || best != '\t' && numeric >= most {
		return blanks
	}
	return best
}

// isNumbersAndBlanks reports whether a line is numbers between blanks, perhaps
// after a label.
func isNumbersAndBlanks(line string) bool {
	words := fields([]byte(line))
	isText := func(word []byte) bool { return parseCell(word).kind == textCell || bytes.HasSuffix(word, []byte(",")) }
	if len(words) > 2 && !bytes.ContainsAny(words[0], ",;|") {
		words = words[1:]
	}
	return len(words) > 1 && !slices.ContainsFunc(words, isText)
}
