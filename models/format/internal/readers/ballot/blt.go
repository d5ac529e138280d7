package ballot

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
)

// BLT is the format of Hill, Wichmann and Woodall's "Algorithm 123": the numbers of
// candidates and seats, the withdrawn as negative numbers, ballots that begin with a count
// and end in 0, a lone 0, the names, and a title. OpenSTV and Droop added 1=2 for a tie,
// a dash for a skipped rank, (identifiers), [options] and comments.

var (
	bltSizes  = textual.LazyRegexp(`^\d+[ \t]+\d+(\s+-\d+)*$`)
	bltBallot = textual.LazyRegexp(`^(\([^)]*\)\s*)?[\d.]+(\s+(-|[1-9][\d=]*))*\s+0$`)
	// bltNumbers matches a ballot with or without its 0.
	bltNumbers = textual.LazyRegexp(`^[\d.]+(\s+[\d=-]+)+$`)
	// bltLoneZero matches the lone 0 and the first name.
	bltLoneZero = textual.LazyRegexp(`[\r\n]\s*0\s*[\r\n]\s*"?\pL`)
	bltEnd      = textual.LazyRegexp(`(^|\s)0\s+0\s+"`)
)

// ClaimsBLT looks for the sizes and then ballots, or for the end of the ballots.
func ClaimsBLT(src *input.Source) input.Claim {
	if !bytes.Contains(src.Head, []byte(" 0")) && !bytes.Contains(src.Head, []byte("\t0")) &&
		!bytes.Contains(src.Head, []byte("\n0")) && !bytes.Contains(src.Head, []byte("\r0")) && src.Complete {
		return input.Unfit
	}
	var comments bltComments
	var lines []string
	for _, line := range src.HeadLines() {
		line = comments.strip(line)
		if line != "" && line[0] != '[' && line[0] != '-' {
			lines = append(lines, line)
		}
	}
	if endsBallots(lines) {
		return input.Certain
	}
	if len(lines) < 3 || !bltSizes().MatchString(lines[0]) {
		return input.Unfit
	}
	ballots := lines[1 : len(lines)-1] // the last may be cut
	end := slices.Index(ballots, "0")
	if end > 0 {
		ballots = ballots[:end]
	}
	if !allMatch(ballots, bltBallot) {
		return claimOpenEnded(src, ballots)
	}
	// A long ballot could not be an arc of weight 0, and few files count a ballot 0 times.
	long := slices.ContainsFunc(ballots, func(line string) bool { return len(strings.Fields(line)) > 3 })
	counted := !slices.ContainsFunc(ballots, func(line string) bool { return strings.Trim(strings.Fields(line)[0], "0.") == "" })
	if end > 0 || counted && (long || len(lines) > 20) {
		return input.Certain
	}
	return claimOpenEnded(src, ballots)
}

// claimOpenEnded judges lines of numbers that only the names after them show to be ballots.
func claimOpenEnded(src *input.Source, ballots []string) input.Claim {
	switch {
	case !allMatch(ballots, bltNumbers):
		return input.Unfit
	case bltLoneZero().Match(src.Head):
		return input.Certain
	case src.Complete:
		return input.Unfit
	}
	return input.Conceivable
}

func allMatch(lines []string, pattern textual.Pattern) bool {
	return !slices.ContainsFunc(lines, func(line string) bool { return !pattern().MatchString(line) })
}

// endsBallots reports whether the first quote follows the 0 of a ballot and a lone one.
func endsBallots(lines []string) bool {
	end := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, `"`) })
	if end < 0 || !bltEnd().MatchString(strings.Join(lines[max(0, end-2):end+1], " ")) {
		return false
	}
	return end > 0 && lines[end-1] == "0" || strings.Contains(digits, lines[0][:1])
}

const digits = "0123456789"

// bltComments knows whether a line begins within /* and */.
type bltComments struct{ open bool }

func (c *bltComments) strip(line string) string {
	if !c.open && strings.IndexByte(line, '#') < 0 && strings.IndexByte(line, '/') < 0 {
		return line
	}
	var kept []byte
	for i, quoted := 0, false; i < len(line); i++ {
		rest := line[i:]
		switch {
		case c.open && strings.HasPrefix(rest, "*/"), !c.open && !quoted && strings.HasPrefix(rest, "/*"):
			c.open, kept = !c.open, append(kept, ' ')
			i++
		case c.open:
		case !quoted && rest[0] == '#':
			i = len(line)
		default:
			quoted = quoted != (rest[0] == '"')
			kept = append(kept, rest[0])
		}
	}
	return strings.TrimSpace(string(kept))
}

// A bltFile is one being read, word by word, as a line may hold several ballots.
type bltFile struct {
	ballotFile      // Its box is nil in a trial.
	sizes       int // how many of the two have been read
	withdrawn   []bool
	items       []int // by candidate, or -1; nil until the first ballot
	nicknames   map[string]int
	open        build.Ballot // its Line is 0 between ballots
	repeats     int          // those of the paper before this ballot
	lastLine    int          // the last line that a ballot was on
	wraps       bool         // a ballot without its 0 goes on in the next line
	identifiers identifiers
	end         int      // the line of the 0 after the ballots, once that is read
	names       []string // the lines after it
}

// These bound the memory for the lines that are read both ways.
const maxKept, bytesPerLine = 256 << 20, 32

// ReadBLT reads an election. Withdrawn candidates are not items.
func ReadBLT(src *input.Source) (*models.Instance, error) {
	f := &bltFile{ballotFile: newBallotFile(src), nicknames: map[string]int{}}
	var comments bltComments
	var rest []numberedLine // after the first ballot that does not end in 0
	var kept int            // the bytes that those take
	last := f.eachLine(func(line string, number int) {
		line = comments.strip(line)
		if f.open.Line == 0 || line == "" {
			f.readLine(line, number)
			return
		}
		rest = append(rest, numberedLine{line, number})
		kept += len(line) + bytesPerLine
		if kept > maxKept {
			f.src.Failf(input.Place{Line: f.open.Line}, "the ballot does not end in 0, as it must in a file of this size")
		}
	})
	if f.src.Fault == nil && len(rest) > 0 {
		f.readOpenEnded(rest)
	}
	if f.identifiers.doubt > 0 && !f.identifiers.counted {
		f.src.Failf(input.Place{Line: f.identifiers.doubt},
			"is the number after an identifier a count, or the first choice? Both fit the file: take the identifiers out, and begin each ballot with its count")
	}
	labels := f.labels(last)
	f.paper.TellOfRepeats(src)
	return f.box.Instance(labels)
}

func (f *bltFile) readLine(line string, number int) {
	for column := 1; line != "" && f.end == 0 && f.src.Fault == nil; column++ {
		at, end := input.Place{Line: number, Column: column}, 1
		bracket := strings.IndexByte("([", line[0])
		if bracket >= 0 && f.sizes == 2 && f.open.Line == 0 {
			end = strings.IndexByte(line, ")]"[bracket]) + 1
			if end == 0 {
				f.src.Failf(at, "a bracket is never closed")
				return
			}
			if line[0] == '[' {
				f.readOption(strings.Fields(line[1:end-1]), at)
			} else {
				f.identifiers.current = true
			}
		} else {
			for end < len(line) && line[end] > ' ' {
				end++
			}
			f.readWord(line[:end], line[end:], at)
		}
		line = strings.TrimSpace(line[end:])
	}
	if line == "" {
		return
	}
	if len(f.names) < len(f.withdrawn) && line[0] != '"' && bltNumbers().MatchString(line) {
		f.src.Failf(input.Place{Line: number}, "%s is not a name, yet the ballots ended with the 0 on line %d; a skipped rank is written -", quote(line), f.end)
	}
	f.names = append(f.names, line)
	if len(f.names) > len(f.withdrawn)+input.MaxBeyondItems {
		f.src.Failf(input.Place{Line: number}, "the file goes on long after the names of its %d candidates", len(f.withdrawn))
	}
}

func (f *bltFile) readWord(word, rest string, at input.Place) {
	switch {
	case f.sizes < 2:
		f.readSize(word, at)
	case f.open.Line > 0:
		f.readRank(word, at)
	case word[0] == '-' && f.items == nil:
		f.withdraw(word[1:], at)
	case word == "0" && (at.Line == f.lastLine || !f.startsWithRank(rest)): // One that begins a line of ranks is a count.
		f.end = at.Line
	default:
		if f.items == nil {
			f.numberItems()
		}
		f.paper.Clear()
		f.repeats, f.identifiers.next = f.paper.Repeats, word
		f.open, f.lastLine = build.Ballot{Count: f.count(word, at.Line), Line: at.Line}, at.Line
	}
}

func (f *bltFile) readSize(word string, at input.Place) {
	n, err := strconv.ParseInt(word, 10, 64)
	if err != nil || n < 0 {
		f.src.Failf(at, "a BLT file begins with the numbers of candidates and seats, not with %s", quote(word))
	}
	f.sizes++
	if f.sizes == 1 && f.src.Admit(n, at) {
		f.withdrawn = make([]bool, n)
	}
}

// readOption reads one of Droop's. Those for ties and for its rules change no ballot.
func (f *bltFile) readOption(words []string, at input.Place) {
	if len(words) == 0 || f.items != nil || !slices.Contains([]string{"nick", "withdrawn", "tie", "droop", "undeclared"}, words[0]) {
		f.src.Failf(at, "the option %s is unknown, or comes after a ballot", quote(strings.Join(words, " ")))
		return
	}
	for i, word := range words[1:] {
		switch words[0] {
		case "nick":
			f.nicknames[word] = i + 1
		case "withdrawn":
			f.withdraw(word, at)
		}
	}
}

// find numbers a candidate from 0.
func (f *bltFile) find(word string) (c int, known bool) {
	id, err := strconv.Atoi(word)
	if err != nil {
		id = f.nicknames[word]
	}
	return id - 1, 1 <= id && id <= len(f.withdrawn)
}

// candidate is find for a word that must name one.
func (f *bltFile) candidate(word string, at input.Place) (c int, known bool) {
	c, known = f.find(word)
	if !known {
		f.src.Failf(at, "unknown candidate %s: they are 1 to %d", quote(word), len(f.withdrawn))
	}
	return c, known
}

func (f *bltFile) withdraw(word string, at input.Place) {
	if c, ok := f.candidate(word, at); ok {
		f.withdrawn[c] = true
	}
}

func (f *bltFile) numberItems() {
	f.items = make([]int, len(f.withdrawn))
	for c, item := 0, 0; c < len(f.items); c++ {
		f.items[c] = -1
		if !f.withdrawn[c] {
			f.items[c], item = item, item+1
		}
	}
}

func (f *bltFile) readRank(word string, at input.Place) {
	f.lastLine = at.Line
	switch word {
	case "-":
	case "0":
		f.endBallot()
	default:
		f.paper.NextRank()
		for name := range strings.SplitSeq(word, "=") {
			if c, ok := f.candidate(name, at); ok && f.items[c] >= 0 {
				f.paper.Mark(f.items[c], at.Line)
			}
		}
	}
}

func (f *bltFile) endBallot() {
	if f.identifiers.current {
		f.weighIdentifier()
	}
	if f.lastLine > f.open.Line && f.paper.Repeats > f.repeats { // Droop, which wraps ballots, allows no repeats
		f.src.Failf(input.Place{Line: f.open.Line}, "the ballot goes on in the next line, and names a candidate twice")
	}
	if f.box != nil {
		f.vote(f.open.Count, f.open.Line)
	}
	f.open.Line = 0
}
