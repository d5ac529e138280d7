package ballot

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/lazy"
	"github.com/lop/lop/internal/plural"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/input"
)

// BLT is the format of Hill, Wichmann and Woodall's "Algorithm 123": the numbers of
// candidates and seats, the withdrawn as negative numbers, ballots that begin with a count
// and end in 0, a lone 0, the names, and a title. OpenSTV and Droop added 1=2 for a tie,
// a dash for a skipped rank, (identifiers), [options] and comments.

var (
	bltSizes  = lazy.Regexp(`^\d+[ \t]+\d+(\s+-\d+)*$`)
	bltBallot = lazy.Regexp(`^(\([^)]*\)\s*)?[\d.]*[1-9][\d.]*(\s+(-|[1-9][\d=]*))*\s+0$`)
	bltEnd    = lazy.Regexp(`(^|\s)0\s+0\s+"`)
	// bltName matches a quoted name, or what stands between those.
	bltName = lazy.Regexp(`"(?:[^"]|"")*"|[^"\s,][^"]*`)
)

// ClaimsBLT looks for the sizes and then ballots, or for the end of the ballots.
func ClaimsBLT(src *input.Source) input.Claim {
	if !bytes.Contains(src.Head, []byte(" 0")) && !bytes.Contains(src.Head, []byte("\t0")) {
		return input.Unfit
	}
	var comments bltComments
	var lines []string
	for _, line := range src.HeadLines() {
		if line = comments.strip(line); line != "" && line[0] != '[' && line[0] != '-' {
			lines = append(lines, line)
		}
	}
	if endsBallots(lines) {
		return input.Certain
	}
	if len(lines) < 3 || !bltSizes().MatchString(lines[0]) {
		return input.Unfit
	}
	long := false                                  // a ballot that could not be an arc of weight 0
	for i, line := range lines[1 : len(lines)-1] { // the last may be cut
		if line == "0" && i > 0 {
			return input.Certain
		}
		if !bltBallot().MatchString(line) {
			return input.Unfit
		}
		long = long || len(strings.Fields(line)) > 3
	}
	if long || len(lines) > 20 {
		return input.Certain
	}
	return input.Unfit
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
		switch rest := line[i:]; {
		case c.open && strings.HasPrefix(rest, "*/"), !c.open && !quoted && strings.HasPrefix(rest, "/*"):
			c.open, kept = !c.open, append(kept, ' ')
			i++
		case c.open:
		case !quoted && rest[0] == '#':
			i = len(line)
		default:
			quoted, kept = quoted != (rest[0] == '"'), append(kept, rest[0])
		}
	}
	return strings.TrimSpace(string(kept))
}

// A bltFile is one being read, word by word, as line ends mean nothing before the names.
type bltFile struct {
	src       *input.Source
	box       *build.BallotBox
	sizes     int // how many of the two have been read
	withdrawn []bool
	items     []int // by candidate, or -1; nil until the first ballot
	nicknames map[string]int
	paper     paper
	vote      build.Ballot // its Line is 0 between ballots
	ended     bool
	names     []string // the lines after the ballots
}

// ReadBLT reads an election. Withdrawn candidates are not items.
func ReadBLT(src *input.Source) (*models.Instance, error) {
	f := &bltFile{src: src, box: build.NewBallotBox(src), nicknames: map[string]int{}}
	var comments bltComments
	lines := input.NewLines(src, src.Stream)
	for number, line := range lines.Filled() {
		if err := f.readLine(comments.strip(line), number); err != nil {
			return nil, err
		}
	}
	end := input.Place{Line: lines.Number - 1}
	if lines.Err != nil || !f.ended {
		return nil, cmp.Or(lines.Err, src.Errorf(end, "the file ends before the lone 0 that follows the ballots"))
	}
	labels, err := f.labels(end)
	if err != nil {
		return nil, err
	}
	f.paper.tellOfRepeats(src)
	return f.box.Instance(labels)
}

func (f *bltFile) readLine(line string, number int) (err error) {
	for column := 1; line != "" && !f.ended && err == nil; column++ {
		at, end := input.Place{Line: number, Column: column}, 1
		if bracket := strings.IndexByte("([", line[0]); bracket >= 0 && f.sizes == 2 && f.vote.Line == 0 {
			if end = strings.IndexByte(line, ")]"[bracket]) + 1; end == 0 {
				return f.src.Errorf(at, "a bracket is never closed")
			}
			if line[0] == '[' {
				err = f.readOption(strings.Fields(line[1:end-1]), at)
			}
		} else {
			for end < len(line) && line[end] > ' ' {
				end++
			}
			err = f.readWord(line[:end], at)
		}
		line = strings.TrimSpace(line[end:])
	}
	if err != nil || line == "" {
		return err
	}
	if f.names = append(f.names, line); len(f.names) > len(f.withdrawn)+input.MaxBeyondItems {
		return f.src.Errorf(input.Place{Line: number}, "the file goes on long after the names of its %d candidates", len(f.withdrawn))
	}
	return nil
}

func (f *bltFile) readWord(word string, at input.Place) (err error) {
	switch {
	case f.sizes < 2:
		return f.readSize(word, at)
	case f.vote.Line > 0:
		return f.readRank(word, at)
	case word[0] == '-' && f.items == nil:
		return f.withdraw(word[1:], at)
	case f.items == nil:
		f.numberItems()
	}
	if f.ended = word == "0"; !f.ended {
		f.paper.clear()
		f.vote.Line = at.Line
		f.vote.Count, err = parseCount(f.src, word, at.Line)
	}
	return err
}

func (f *bltFile) readSize(word string, at input.Place) error {
	n, err := strconv.ParseInt(word, 10, 64)
	if err != nil || n < 0 {
		return f.src.Errorf(at, "a BLT file begins with the numbers of candidates and seats, not with %s", input.Quote([]byte(word)))
	}
	if f.sizes++; f.sizes == 1 {
		if err = f.src.Admit(n, at); err == nil {
			f.withdrawn = make([]bool, n)
		}
	}
	return err
}

// readOption reads one of Droop's. Those for ties and for its rules change no ballot.
func (f *bltFile) readOption(words []string, at input.Place) error {
	if len(words) == 0 || f.items != nil || !slices.Contains([]string{"nick", "withdrawn", "tie", "droop", "undeclared"}, words[0]) {
		return f.src.Errorf(at, "the option %s is unknown, or comes after a ballot", input.Quote([]byte(strings.Join(words, " "))))
	}
	for i, word := range words[1:] {
		switch words[0] {
		case "nick":
			f.nicknames[word] = i + 1
		case "withdrawn":
			if err := f.withdraw(word, at); err != nil {
				return err
			}
		}
	}
	return nil
}

// candidate counts from 0.
func (f *bltFile) candidate(word string, at input.Place) (int, error) {
	id, err := strconv.Atoi(word)
	if err != nil {
		id = f.nicknames[word]
	}
	if id < 1 || id > len(f.withdrawn) {
		return 0, f.src.Errorf(at, "unknown candidate %s: they are 1 to %d, and a ballot ends in 0", input.Quote([]byte(word)), len(f.withdrawn))
	}
	return id - 1, nil
}

func (f *bltFile) withdraw(word string, at input.Place) error {
	c, err := f.candidate(word, at)
	if err == nil {
		f.withdrawn[c] = true
	}
	return err
}

func (f *bltFile) numberItems() {
	f.items = make([]int, len(f.withdrawn))
	for c, item := 0, 0; c < len(f.items); c++ {
		if f.items[c] = -1; !f.withdrawn[c] {
			f.items[c], item = item, item+1
		}
	}
}

func (f *bltFile) readRank(word string, at input.Place) error {
	if at.Line != f.vote.Line && at.Column == 1 {
		f.src.NoticeOnce("wrapped", "the ballot on line %d does not end in 0, so it was read on into the next line", f.vote.Line)
	}
	switch word {
	case "-":
		return nil
	case "0":
		vote := build.Ballot{Places: f.paper.places, Count: f.vote.Count, Line: f.vote.Line}
		f.vote.Line = 0
		return f.box.Cast(vote, strconv.Itoa)
	}
	f.paper.nextRank()
	for tied := true; tied; {
		var name string
		name, word, tied = strings.Cut(word, "=")
		c, err := f.candidate(name, at)
		if err != nil {
			return err
		}
		if f.items[c] >= 0 {
			f.paper.mark(f.items[c], at.Line)
		}
	}
	return nil
}

// labels names the candidates who stand. Namesakes are told apart by their numbers.
func (f *bltFile) labels(end input.Place) (labels []string, err error) {
	const maxNotes = 3 // a title, a source and a comment
	n, names := len(f.withdrawn), splitNames(f.names, len(f.withdrawn))
	switch {
	case len(names) < n:
		return nil, f.src.Errorf(end, "the file ends after %d of the %d candidates' names", len(names), n)
	case len(names) == n:
		f.src.Noticef("no title follows the names: if one is missing, the last candidate has the title for a name")
	case len(names) > n+maxNotes:
		f.src.Noticef("%s after the title, %s, were passed over", plural.Count(len(names)-n-1, "line"), input.Quote([]byte(names[n])))
	}
	uses, withdrawn := map[string]int{}, []string{}
	for _, name := range names[:n] {
		uses[build.Key(name, f.src.Opt.KeepCase)]++
	}
	for c, name := range names[:n] {
		if name == "" || uses[build.Key(name, f.src.Opt.KeepCase)] > 1 {
			f.src.NoticeOnce("namesakes", "%q does not tell one candidate from the rest, so it was given a number", name)
			name = strings.TrimSpace(fmt.Sprintf("%s (%d)", name, c+1))
		}
		if f.withdrawn[c] {
			withdrawn = append(withdrawn, name)
		} else {
			labels = append(labels, name)
		}
	}
	if len(withdrawn) > 0 {
		f.src.Noticef("withdrawn, and so left out: %s", input.QuoteAll(withdrawn))
	}
	return labels, nil
}

// splitNames finds n names and what follows them. They stand one to a line, perhaps with a
// party, or else several to a line.
func splitNames(lines []string, n int) []string {
	var byLine, byField []string
	for _, line := range lines {
		fields := bltName().FindAllString(line, -1)
		for i, field := range fields {
			if field[0] == '"' {
				field = strings.ReplaceAll(field[1:len(field)-1], `""`, `"`)
			}
			fields[i] = strings.TrimSpace(field)
		}
		name := strings.Join(fields, " ")
		if len(fields) == 2 && strings.HasSuffix(line, `"`) {
			name = strings.TrimSuffix(fields[0]+" ("+fields[1]+")", " ()")
		}
		if person, party, _ := strings.Cut(name, ` "`); len(fields) == 1 && strings.Count(name, `"`) == 2 && strings.HasSuffix(party, `"`) {
			name = strings.TrimSuffix(person+" ("+party[:len(party)-1]+")", " ()") // a spreadsheet quoted the whole line
		}
		if strings.Count(line, `"`)%2 == 1 {
			name = strings.Trim(line, `"`)
		}
		byLine, byField = append(byLine, name), append(byField, fields...)
	}
	if len(byLine) <= n && len(byField) == n+1 || len(byLine) < n && len(byField) <= n+3 {
		return byField
	}
	return byLine
}
