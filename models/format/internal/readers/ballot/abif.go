package ballot

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
)

// The Aggregated Ballot Information Format has lines of {metadata}, candidates as in
// "=token:[Full name]", and ballots as in "12: A/5 > [B b]/3 = C/3" or "12: A/5, C/3".

const abifName = `(\[[^\]]*\]|"[^"]*"|[^\s\[\]"/>=,:#{};]+)`

var (
	abifCandidate = textual.LazyRegexp(`^=\s*` + abifName + `\s*:\s*(\[[^\]]*\]|"[^"]*"|[^\[\]#]+?)\s*(#.*)?$`)
	// abifDraftCandidate is how the format's first drafts had it: "[Full name]: token".
	abifDraftCandidate = textual.LazyRegexp(`^(\[[^\]]*\])\s*:\s*` + abifName + `\s*(#.*)?$`)
	// abifMarked matches a ballot that begins with a score or with a name in brackets.
	abifMarked = textual.LazyRegexp(`^\d+\s*[:*]\s*(\[[^\]]*\]|` + abifName + `\s*/\s*-?[\d.]+)\s*([>=,/#]|$)`)
	abifVoters = textual.LazyRegexp(`(?i)\bballotcount"?\s*:\s*"?(\d+)`)
)

// IsABIF looks for what a plain list of rankings lacks: candidates, metadata, scores
// or brackets.
func IsABIF(src *input.Source) bool {
	if !bytes.ContainsAny(src.Head, "[{/") {
		return false
	}
	const enough = 50
	var declared, ballots, marked, others int
	// Metadata can be long, so this looks further than most claims do.
	for _, line := range src.OnlyHead().FilledLines {
		_, _, counted := cutCount(line)
		switch {
		case line[0] == '#':
		case line[0] == '=' && abifCandidate().MatchString(line):
			return true
		case line[0] == '{' && strings.Contains(line, "}"), line[0] == '[' && abifDraftCandidate().MatchString(line):
			declared++
		case counted:
			ballots++
			if abifMarked().MatchString(line) {
				marked++
			}
		default:
			others++
		}
		if ballots == enough || others > 1 {
			break
		}
	}
	// Where most ballots begin with a name such as 9/11, the rest of them tells.
	return ballots > others && others <= 1 && (declared > 0 || 2*marked > ballots && isScoredOrBracketed(src.HeadLines()))
}

func isScoredOrBracketed(lines []string) bool {
	return slices.ContainsFunc(lines, func(line string) bool {
		signs := strings.Count(line, ">") + strings.Count(line, "=")
		return abifMarked().MatchString(line) && (strings.Contains(line, "[") || strings.Count(line, "/") > signs)
	})
}

type abifFile struct {
	ballotFile
	tokens  map[string]int
	names   map[int]string // of the items that were declared
	voters  int64          // as announced, or -1
	entries []abifEntry
}

// An abifEntry is a candidate on a ballot.
type abifEntry struct {
	item  int
	sign  byte    // in front of it, or 0
	score float64 // or NaN
}

// ReadABIF reads an election. Where a ballot scores all its candidates, that orders them.
func ReadABIF(src *input.Source) (*models.Instance, error) {
	f := &abifFile{ballotFile: newBallotFile(src), tokens: map[string]int{}, names: map[int]string{}, voters: -1}
	last := f.eachLine(f.readLine)
	if f.box.Lines == 0 {
		f.src.Failf(last, "the file ends before any ballot")
	}
	if f.voters >= 0 && f.voters != f.box.Voters {
		src.Noticef("the metadata announce %d voters, but the ballots count %d", f.voters, f.box.Voters)
	}
	f.paper.TellOfRepeats(src)
	labels := slices.Clone(f.roster.Labels)
	taken := map[string]bool{}
	for u := range labels {
		labels[u] = cmp.Or(f.names[u], labels[u])
		if taken[labels[u]] {
			f.src.Failf(input.Place{}, "two candidates have the name %s", quote(labels[u]))
		}
		taken[labels[u]] = true
	}
	return f.box.Instance(labels)
}

func (f *abifFile) readLine(line string, number int) {
	at := input.Place{Line: number}
	text, order, counted := cutCount(line)
	switch {
	case counted:
		count := f.count(text, number)
		f.readEntries(order, at)
		f.rank(at)
		f.vote(count, number)
	case line[0] == '#':
	case line[0] == '{' && strings.Contains(line, "}"):
		m := abifVoters().FindStringSubmatch(line)
		if m != nil {
			f.voters, _ = strconv.ParseInt(m[1], 10, 64)
		}
	case abifCandidate().MatchString(line):
		m := abifCandidate().FindStringSubmatch(line)
		f.declare(unwrap(m[1]), unwrap(m[2]), at)
	case abifDraftCandidate().MatchString(line):
		m := abifDraftCandidate().FindStringSubmatch(line)
		f.declare(unwrap(m[2]), unwrap(m[1]), at)
	default:
		f.src.Failf(at, "%s is not a ballot with a count, a candidate, metadata or a comment after #", quote(line))
	}
}

// unwrap takes the brackets or quotes off a name.
func unwrap(name string) string {
	last := len(name) - 1
	if last > 0 && (name[0] == '[' && name[last] == ']' || name[0] == '"' && name[last] == '"') {
		name = name[1:last]
	}
	return strings.TrimSpace(name)
}

func (f *abifFile) declare(token, name string, at input.Place) {
	name = cmp.Or(name, token)
	if token == "" {
		f.src.Failf(at, "a name is missing")
	}
	if u, repeated := f.tokens[token]; repeated && f.names[u] == name {
		return
	} else if repeated {
		f.src.Failf(at, "%s stands for %s already", quote(token), quote(f.names[u]))
	}
	u, used := f.roster.Find(token) // by a ballot further up
	if !used || f.names[u] != "" {
		u = f.admit(name, at)
	}
	if f.names[u] != "" {
		f.src.Failf(at, "two candidates have the name %s", quote(name))
	}
	f.tokens[token], f.names[u] = u, name
}

// item finds a candidate by token or by name, and admits one that was not declared.
func (f *abifFile) item(name string, at input.Place) int {
	if u, ok := f.tokens[name]; ok {
		return u
	}
	known := len(f.roster.Labels)
	u := f.admit(name, at)
	if u == known && len(f.tokens) > 0 {
		f.src.NoticeOnce("undeclared", "%q on line %d is not among the declared candidates, and was read as one more", name, at.Line)
	}
	return u
}

// cutWord splits text after a name or a score.
func cutWord(text string) (word, rest string) {
	text = strings.TrimSpace(text)
	end := strings.IndexAny(text, `>=,/#:[]{};"*^<`)
	switch {
	case end < 0:
		end = len(text)
	case text[0] == '[':
		end = strings.IndexByte(text, ']') + 1
	case text[0] == '"' && strings.Contains(text[1:], `"`):
		end = strings.IndexByte(text[1:], '"') + 2
	}
	return unwrap(text[:end]), strings.TrimSpace(text[end:])
}

func (f *abifFile) readEntries(order string, at input.Place) {
	f.entries = f.entries[:0]
	for sign := byte(0); f.src.Fault == nil; sign, order = order[0], order[1:] {
		var name string
		name, order = cutWord(order)
		entry := abifEntry{sign: sign, score: math.NaN()}
		ended := order == "" || order[0] == '#'
		at.Column++
		if name == "" && ended && sign == 0 {
			return // a blank ballot
		} else if name == "" {
			f.src.Failf(at, "a name is missing, or its bracket is never closed")
		}
		entry.item = f.item(name, at)
		score, scored := strings.CutPrefix(order, "/")
		if scored {
			score, order = cutWord(score)
			var err error
			if entry.score, err = strconv.ParseFloat(score, 64); err != nil || math.IsNaN(entry.score) {
				f.src.Failf(at, "%s is not a score", quote(score))
			}
		}
		f.entries = append(f.entries, entry)
		if order == "" || order[0] == '#' || order[0] == ':' && strings.HasPrefix(strings.TrimSpace(order[1:]), "{") {
			return
		}
		if strings.IndexByte(">=,", order[0]) < 0 {
			f.src.Failf(at, "%s follows a candidate, in place of >, = or a comma", quote(order))
		}
	}
}

// rank marks the paper with the entries.
func (f *abifFile) rank(at input.Place) {
	scored := !slices.ContainsFunc(f.entries, func(e abifEntry) bool { return math.IsNaN(e.score) })
	for i := 1; i < len(f.entries); i++ {
		e, before := f.entries[i], f.entries[i-1]
		switch {
		case e.sign == ',' && !scored:
			f.src.Failf(input.Place{Line: at.Line, Column: i + 1}, "a comma gives no order: it needs a score for each candidate, or > or = in its place")
		case e.sign == '>' && e.score > before.score:
			f.src.Failf(input.Place{Line: at.Line, Column: i + 1}, "the score rises after >, but a higher score is a better one")
		case scored && e.sign != ',' && (e.sign == '=') != (e.score == before.score):
			f.src.NoticeOnce("scores", "the signs and the scores on line %d differ on a tie; the scores were followed", at.Line)
		}
	}
	if scored {
		slices.SortStableFunc(f.entries, func(a, b abifEntry) int { return cmp.Compare(b.score, a.score) })
	}
	f.paper.Clear()
	for i, e := range f.entries {
		if scored && i > 0 && e.score < f.entries[i-1].score || !scored && e.sign == '>' {
			f.paper.NextRank()
		}
		f.paper.Mark(e.item, at.Line)
	}
}
