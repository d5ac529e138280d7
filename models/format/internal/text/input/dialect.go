package input

import (
	"bytes"
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// Blanks is the separator that stands for any run of spaces and tabs.
const Blanks = ' '

var SeparatorNames = map[byte]string{'\t': "tab", ';': "semicolon", '|': "bar", ',': "comma", Blanks: "blanks"}

var (
	// separatorLine is the first line by which a file tells Excel its separator.
	separatorLine = textual.LazyRegexp(`^"?sep=([,;|\t])"?[,;\t ]*(?:[\r\n]|$)`)
	quotedText    = textual.LazyRegexp(`"[^"]*"`)
)

// FindSeparator takes the separator that is on the most lines of the head. Commas
// also stand in numbers and names, so a rarer one wins if it is on nearly as many.
func FindSeparator(head []byte) byte {
	const telling = 400 // bytes of a line
	if !bytes.ContainsAny(head, "\t;|,") {
		return Blanks
	}
	m := separatorLine().FindSubmatch(head)
	if m != nil {
		return m[1][0]
	}
	after, ours := bytes.CutPrefix(head, []byte(OwnCorner))
	if ours && len(after) > 0 && SeparatorNames[after[0]] != "" {
		return after[0]
	}
	var filled []string
	for line := range strings.Lines(WithLF(string(quotedText().ReplaceAll(head, []byte("q"))))) {
		line = strings.TrimSpace(line)
		if line != "" && !strings.HasPrefix(line, "# ") && len(filled) < sampleRows {
			filled = append(filled, line[:min(len(line), telling)])
		}
	}

	best, most := byte(Blanks), 0
	for _, separator := range []byte{'\t', ';', '|', ','} {
		lines := Count(filled, func(line string) bool { return strings.IndexByte(line, separator) >= 0 })
		if 2*lines > 3*most {
			best, most = separator, lines
		}
	}
	// A table whose lines all have as many commas may hold lists such as a;b;c, or names such as a|b, in a column.
	header := slices.IndexFunc(filled, func(line string) bool { return strings.Contains(line, ",") }) // below any title
	if header >= 0 && (best == ';' || best == '|') && !strings.ContainsRune(strings.Join(filled[:header+1], ""), rune(best)) {
		commas := strings.Count(filled[header], ",")
		if commas > 1 && Count(filled, func(line string) bool { return strings.Count(line, ",") == commas }) >= max(3, len(filled)-1) {
			return ','
		}
	}
	others := Count(filled, func(line string) bool { return strings.IndexByte(line, best) < 0 && len(strings.Fields(line)) > 1 })
	numeric := Count(filled, IsNumbersAndBlanks)
	// Lines without the separator are titles and notes only if they are few or wordy.
	if others > 3*most || best != '\t' && numeric >= most {
		return Blanks
	}
	return best
}

// IsNumbersAndBlanks reports whether a line is numbers between blanks, perhaps
// after a label.
func IsNumbersAndBlanks(line string) bool {
	words := Fields([]byte(line))
	isText := func(word []byte) bool {
		return numeral.Parse(word).Kind == numeral.Text || bytes.HasSuffix(word, []byte(","))
	}
	if len(words) > 2 && !bytes.ContainsAny(words[0], ",;|") {
		words = words[1:]
	}
	return len(words) > 1 && !slices.ContainsFunc(words, isText)
}

// UsualWidth is the number of cells in most rows of the sample. Between blanks,
// rows with numbers count for more, since prose has a cell for each word.
func (s *Source) UsualWidth() int {
	if len(s.Sample) == 0 {
		return 0
	}
	var widths []int
	for _, r := range s.Sample {
		cells := r.Trimmed()
		widths = append(widths, len(cells))
		if s.Separator == Blanks && numeral.Parse(cells[len(cells)-1]).Kind != numeral.Text {
			widths = append(widths, len(cells), len(cells))
		}
	}
	first := s.Sample[0]
	if len(first.Trimmed()) > 3 && s.Separator != Blanks && len(first.Cells) == len(s.Sample[len(s.Sample)-1].Cells) {
		return len(first.Trimmed()) // a full header above sparse rows
	}
	return Mode(widths)
}

// Mode is the most frequent of some numbers, and the largest of those that tie.
func Mode(numbers []int) (most int) {
	counts := map[int]int{}
	for _, x := range numbers {
		counts[x]++
		if counts[x] > counts[most] || counts[x] == counts[most] && x > most {
			most = x
		}
	}
	return most
}

// OwnCorner marks a table from [WriteCSV], in which every label means exactly
// what it says, even "Total".
const OwnCorner = `first\second`

// Count is how many of some things pass a test.
func Count[T any](things []T, test func(T) bool) (count int) {
	for _, thing := range things {
		if test(thing) {
			count++
		}
	}
	return count
}
