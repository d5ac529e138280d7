package format

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/models"
)

// The ordinal formats of PrefLib (Mattei and Walsh). The current layout has lines
// of "# KEY: value" and then "count: order". The legacy one has the number of
// alternatives, a line of "number,name" for each, "voters,votes,orders", and then
// "count,order".

var (
	metadataLine = regexp.MustCompile(`(?i)^#\s*(DATA TYPE|NUMBER ALTERNATIVES|NUMBER VOTERS|NUMBER UNIQUE ORDERS|ALTERNATIVE NAME\s+(\d+))\s*:\s*(.*)$`)
	legacyName   = regexp.MustCompile(`^(\d+)\s*(?:,\s*(.*))?$`)
)

func claimsPrefLib(src *source) claim {
	lines := src.headLines()
	for _, line := range lines {
		if metadataLine.MatchString(line) {
			return certain
		}
	}
	lines = slices.DeleteFunc(lines, func(line string) bool { return line[0] == '#' })
	if len(lines) < 2 || !strings.Contains(lines[1], ",") {
		return unfit
	}
	n, err := strconv.Atoi(lines[0])
	for i := 1; err == nil && i <= min(n, 3, len(lines)-1); i++ {
		if m := legacyName.FindStringSubmatch(lines[i]); m == nil || m[1] != strconv.Itoa(i) {
			return unfit
		}
	}
	if err != nil || n < 1 {
		return unfit
	}
	return certain
}

// An election is a PrefLib file being read.
type election struct {
	src            *source
	box            *ballotBox
	legacy         bool
	kind           string
	n              int // -1 until it is stated
	voters, orders int64
	names          map[int]string
	lines          map[string]int // by name
	first          int            // the number of the first alternative
	counted        bool           // the legacy line of totals has been read
	places         []ranked
}

func readPrefLib(src *source) (*models.Instance, error) {
	e := &election{src: src, box: newBallotBox(src), n: -1, voters: -1, first: 1, names: map[int]string{}, lines: map[string]int{}}
	lines := newLines(src, src.stream)
	for number, line := range lines.filled() {
		if err := e.readLine(line, number); err != nil {
			return nil, err
		}
	}
	if err := cmp.Or(lines.err, e.checkTotals(lines.number-1)); err != nil {
		return nil, err
	}
	src.detail("Layout", map[bool]string{true: "legacy", false: "current"}[e.legacy])
	labels := make([]string, e.n)
	for u := range labels {
		labels[u] = e.label(u)
	}
	return e.box.instance(labels)
}

func (e *election) label(u int) string { return cmp.Or(e.names[u+e.first], strconv.Itoa(u+e.first)) }

func (e *election) readLine(line string, number int) (err error) {
	at := place{line: number}
	switch m := metadataLine.FindStringSubmatch(line); {
	case m != nil && e.box.lines > 0:
		return e.src.errorf(at, "metadata must come before the ballots")
	case m != nil:
		return e.readMetadata(strings.ToUpper(m[1]), m[2], m[3], at)
	case line[0] == '#':
		return nil
	case e.n < 0 && !strings.Contains(line, ":"):
		e.legacy = true
		return e.readSize(line, at)
	case e.n < 0:
		return e.src.errorf(at, `a ballot comes before any line "# NUMBER ALTERNATIVES:"`)
	case e.legacy && len(e.names) < e.n:
		m := legacyName.FindStringSubmatch(line)
		if m == nil {
			return e.src.errorf(at, "%s is not the number and name of an alternative", quote([]byte(line)))
		}
		return e.readName(m[1], m[2], at)
	case e.legacy && !e.counted:
		e.counted = true
		totals := strings.Split(line, ",")
		if len(totals) != 3 {
			return e.src.errorf(at, "%s is not the numbers of voters, votes and different orders", quote([]byte(line)))
		}
		if e.voters, err = e.src.parseCount(totals[1], number); err == nil {
			e.orders, err = e.src.parseCount(totals[2], number)
		}
		return err
	}
	return e.readBallot(line, number)
}

func (e *election) readMetadata(key, number, value string, at place) (err error) {
	switch key {
	case "DATA TYPE":
		if e.kind = strings.ToLower(value); !slices.Contains([]string{"", "soc", "soi", "toc", "toi"}, e.kind) {
			err = e.src.errorf(at, "the data type is %s, but only soc, soi, toc and toi hold orders", quote([]byte(value)))
		}
	case "NUMBER ALTERNATIVES":
		err = e.readSize(value, at)
	case "NUMBER VOTERS":
		e.voters, err = e.src.parseCount(value, at.line)
	case "NUMBER UNIQUE ORDERS":
		e.orders, err = e.src.parseCount(value, at.line)
	default:
		err = e.readName(number, value, at)
	}
	return err
}

func (e *election) readSize(text string, at place) error {
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil || n < 0 {
		return e.src.errorf(at, "%s is not a number of alternatives", quote([]byte(text)))
	}
	e.n = int(n)
	return e.src.admit(n, at)
}

func (e *election) readName(number, name string, at place) error {
	id, err := strconv.Atoi(number)
	if _, repeated := e.names[id]; err != nil || repeated || id > cmp.Or(max(e.n, 0), e.src.opt.MaxItems) {
		return e.src.errorf(at, "alternative %s is repeated, or past the number of alternatives", number)
	}
	if len(name) > 1 && name[0] == '"' && strings.IndexByte(name[1:], '"') == len(name)-2 {
		name = name[1 : len(name)-1]
	}
	if line, repeated := e.lines[name]; repeated && name != "" {
		return e.src.errorf(place{at.line, 2}, "the name %s is repeated: it is on line %d too", quote([]byte(name)), line)
	}
	e.names[id], e.lines[name], e.first = name, at.line, min(e.first, id)
	return nil
}

// readBallot reads a count and an order such as 3,{1,2},4.
func (e *election) readBallot(line string, number int) error {
	text, order, found := strings.Cut(line, map[bool]string{true: ",", false: ":"}[e.legacy])
	count, err := e.src.parseCount(text, number)
	if err != nil || !found && !e.legacy {
		return e.src.errorf(place{number, 1}, "%s is not a count and an order", quote([]byte(line)))
	}
	e.places = e.places[:0]
	open := false
	for word := range strings.SplitSeq(order, ",") {
		at := place{number, len(e.places) + 1}
		word, opens := strings.CutPrefix(strings.TrimSpace(word), "{")
		word, closes := strings.CutSuffix(word, "}")
		if opens && open || closes && !open && !opens {
			return e.src.errorf(at, "the braces do not match")
		}
		tied := open
		if word, open = strings.TrimSpace(word), (open || opens) && !closes; word == "" && (opens && closes || strings.TrimSpace(order) == "") {
			continue
		}
		id, err := strconv.Atoi(word)
		if err != nil || id < e.first || id >= e.first+e.n {
			return e.src.errorf(at, "unknown item %s: the alternatives are %d to %d", quote([]byte(word)), e.first, e.first+e.n-1)
		}
		e.places = append(e.places, ranked{int32(id - e.first), tied})
	}
	if open {
		return e.src.errorf(place{number, len(e.places)}, "a brace is never closed")
	}
	if err := e.box.cast(ballot{e.places, count, number}, e.label); err != nil {
		return err
	}
	if strings.HasSuffix(e.kind, "c") && len(e.places) < e.n {
		return e.src.errorf(place{number, len(e.places) + 1}, "the ballot ranks %d of %d items, but the data type %s is complete", len(e.places), e.n, e.kind)
	}
	return nil
}

// checkTotals finds a file that is cut short.
func (e *election) checkTotals(lastLine int) error {
	switch {
	case e.n < 0 || e.legacy && !e.counted:
		return e.src.errorf(place{line: lastLine}, "the file ends before its header does")
	case e.box.voters < e.voters && int64(e.box.lines) < e.orders:
		return e.src.errorf(place{line: lastLine}, "the file ends after %d of the %d orders that its header announces", e.box.lines, e.orders)
	case e.voters >= 0 && e.box.voters != e.voters:
		e.src.noticef("the header announces %d voters, but the ballots count %d", e.voters, e.box.voters)
	}
	return nil
}
