package ballot

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// The ordinal formats of PrefLib (Mattei and Walsh). The current layout has lines
// of "# KEY: value" and then "count: order". The legacy one has the number of
// alternatives, a line of "number,name" for each, "voters,votes,orders", and then
// "count,order".

var (
	// metadataLine allows for the no-break spaces that a web page leaves.
	metadataLine = textual.LazyRegexp(strings.ReplaceAll(
		`(?i)^# *(DATA TYPE|NUMBER ALTERNATIVES|NUMBER VOTERS|NUMBER UNIQUE ORDERS|ALTERNATIVE NAME +(\d+)) *: *(.*)$`, " ", `[\s\xA0]`))
	legacyName = textual.LazyRegexp(`^(\d+)\s*(?:,\s*(.*))?$`)
)

// IsPrefLib looks for a line of metadata, or the numbered names of the legacy layout.
func IsPrefLib(src *input.Source) bool {
	lines := src.HeadLines()
	if slices.ContainsFunc(lines, func(line string) bool { return line[0] == '#' && metadataLine().MatchString(line) }) {
		return true
	}
	lines = slices.DeleteFunc(lines, func(line string) bool { return line[0] == '#' })
	if len(lines) < 2 || !strings.Contains(lines[1], ",") {
		return false
	}
	n, err := strconv.Atoi(lines[0])
	for i := 1; i <= min(n, 3, len(lines)-1); i++ {
		m := legacyName().FindStringSubmatch(lines[i])
		if m == nil || m[1] != strconv.Itoa(i) {
			return false
		}
	}
	return err == nil && n > 0
}

// An election is a PrefLib file being read.
type election struct {
	ballotFile
	legacy         bool
	kind           string
	n              int // -1 until it is stated
	voters, orders int64
	names          map[int]string
	lines          map[string]int // by name
	first          int            // the number of the first alternative
	counted        bool           // the legacy line of totals has been read
}

// ReadPrefLib reads either layout. An alternative on no ballot is still an item.
func ReadPrefLib(src *input.Source) (*models.Instance, error) {
	e := &election{ballotFile: newBallotFile(src), n: -1, voters: -1, first: 1, names: map[int]string{}, lines: map[string]int{}}
	e.checkTotals(e.eachLine(e.readLine))
	if e.src.Fault != nil {
		return nil, e.src.Fault
	}
	src.Detail("Layout", map[bool]string{true: "legacy", false: "current"}[e.legacy])
	labels := make([]string, e.n)
	for u := range labels {
		labels[u] = e.label(u)
	}
	return e.box.Instance(labels)
}

func (e *election) label(u int) string { return cmp.Or(e.names[u+e.first], strconv.Itoa(u+e.first)) }

func (e *election) readLine(line string, number int) {
	at := input.Place{Line: number}
	var m []string
	if line[0] == '#' {
		m = metadataLine().FindStringSubmatch(line)
	}
	switch {
	case m != nil && e.box.Lines > 0:
		e.src.Failf(at, "metadata must come before the ballots")
	case m != nil:
		e.readMetadata(vocabulary.Squash(m[1]), m[2], m[3], at)
	case line[0] == '#':
	case e.n < 0 && !strings.Contains(line, ":"):
		e.legacy = true
		e.n = e.src.Size([]byte(line), "alternatives", at)
	case e.n < 0:
		e.src.Failf(at, `a ballot comes before any line "# NUMBER ALTERNATIVES:"`)
	case e.legacy && len(e.names) < e.n:
		m := legacyName().FindStringSubmatch(line)
		if m == nil {
			e.src.Failf(at, "%s is not the number and name of an alternative", quote(line))
			return
		}
		e.readName(m[1], m[2], at)
	case e.legacy && !e.counted:
		e.counted = true
		totals := strings.Split(line, ",")
		if len(totals) != 3 {
			e.src.Failf(at, "%s is not the numbers of voters, votes and different orders", quote(line))
			return
		}
		e.voters, e.orders = e.count(totals[1], number), e.count(totals[2], number)
	default:
		e.readBallot(line, number)
	}
}

func (e *election) readMetadata(key, number, value string, at input.Place) {
	switch key {
	case "datatype":
		e.kind = strings.ToLower(value)
		if !slices.Contains([]string{"", "soc", "soi", "toc", "toi"}, e.kind) {
			e.src.Failf(at, "the data type is %s, but only soc, soi, toc and toi hold orders", quote(value))
		}
	case "numberalternatives":
		e.n = e.src.Size([]byte(value), "alternatives", at)
	case "numbervoters":
		e.voters = e.count(value, at.Line)
	case "numberuniqueorders":
		e.orders = e.count(value, at.Line)
	default:
		e.readName(number, value, at)
	}
}

func (e *election) readName(number, name string, at input.Place) {
	id, err := strconv.Atoi(number)
	_, repeated := e.names[id]
	if err != nil || repeated || id > cmp.Or(max(e.n, 0), e.src.Opt.MaxItems) {
		e.src.Failf(at, "alternative %s is repeated, or past the number of alternatives", number)
	}
	if len(name) > 1 && name[0] == '"' && strings.IndexByte(name[1:], '"') == len(name)-2 {
		name = name[1 : len(name)-1]
	}
	if line, repeated := e.lines[name]; repeated && name != "" {
		e.src.Failf(input.Place{Line: at.Line, Column: 2}, "the name %s is repeated: it is on line %d too", quote(name), line)
	}
	e.names[id], e.lines[name], e.first = name, at.Line, min(e.first, id)
}

// readBallot reads a count and an order such as 3,{1,2},4.
func (e *election) readBallot(line string, number int) {
	mark := ":"
	if e.legacy {
		mark = ","
	}
	text, order, found := strings.Cut(line, mark)
	count, ok := asCount(text)
	if !ok || !found && !e.legacy {
		e.src.Failf(input.Place{Line: number, Column: 1}, "%s is not a count and an order", quote(line))
	}
	e.paper.Clear()
	open := false
	for word := range strings.SplitSeq(order, ",") {
		at := input.Place{Line: number, Column: len(e.paper.Places) + 1}
		word, opens := strings.CutPrefix(strings.TrimSpace(word), "{")
		word, closes := strings.CutSuffix(word, "}")
		if opens && open || closes && !open && !opens {
			e.src.Failf(at, "the braces do not match")
		}
		if !open {
			e.paper.NextRank()
		}
		word = strings.TrimSpace(word)
		open = (open || opens) && !closes
		if word == "" && (opens && closes || strings.TrimSpace(order) == "") {
			continue
		}
		id, err := strconv.Atoi(word)
		if err != nil || id < e.first || id >= e.first+e.n {
			e.src.Failf(at, "unknown item %s: the alternatives are %d to %d", quote(word), e.first, e.first+e.n-1)
			return
		}
		item := id - e.first
		if e.paper.Has(item) {
			e.refuseRepeat(e.label(item), number)
		}
		e.paper.Mark(item, number)
	}
	if open {
		e.src.Failf(input.Place{Line: number, Column: len(e.paper.Places)}, "a brace is never closed")
	}
	e.vote(count, number)
	if strings.HasSuffix(e.kind, "c") && len(e.paper.Places) < e.n {
		e.src.Failf(input.Place{Line: number, Column: len(e.paper.Places) + 1}, "the ballot ranks %d of %d items, but the data type %s is complete", len(e.paper.Places), e.n, e.kind)
	}
}

// checkTotals finds a file that is cut short.
func (e *election) checkTotals(last input.Place) {
	switch {
	case e.n < 0 || e.legacy && !e.counted:
		e.src.Failf(last, "the file ends before its header does")
	case e.box.Voters < e.voters && int64(e.box.Lines) < e.orders:
		e.src.Failf(last, "the file ends after %d of the %d orders that its header announces", e.box.Lines, e.orders)
	case e.voters >= 0 && e.box.Voters != e.voters:
		e.src.Noticef("the header announces %d voters, but the ballots count %d", e.voters, e.box.Voters)
	}
}
