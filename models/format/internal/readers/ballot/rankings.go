// Package ballot reads ballots, one format a file.
package ballot

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
)

var (
	// endsAsARow matches a line of a table, whatever its labels hold.
	endsAsARow = textual.LazyRegexp(`[,;\t]\s*-?[\d.]+$`)
	// code matches the marks of graphs, markup, make rules and programs.
	code       = textual.LazyRegexp(`[-=]>|^[<{}\[]\S|^[{}]$|\{$|</|/>|\$[({@<^]|[:+?!=]= |\w\[\w+ ?=`)
	quotedText = textual.LazyRegexp(`"[^"]*"`)
	makeRule   = textual.LazyRegexp(`(?m)^[^\s#][^\n>=]*:[^\n>]*\n\t\S`)
)

// IsRankings looks for lines that put names in order, among few that do not.
func IsRankings(src *input.Source) bool {
	if slices.ContainsFunc(headParameters(src), isStandard) {
		return true
	}
	if !bytes.ContainsAny(src.Head, ">=≻") || IsABIF(src) {
		return false
	}
	if _, ok := findRankingTable(src); ok {
		return true
	}
	var ballots, others int
	var ordered bool
	for _, line := range src.HeadLines() {
		if line[0] == '#' {
			continue
		}
		line = unquoteLine(line[:commentStart(line)])
		_, _, counted := cutCount(line)
		strict := strings.Contains(line, " > ") || strings.Contains(line, "≻") || strings.Contains(line, ">") && !strings.ContainsAny(line, "<,;\t\"")
		switch {
		case strings.ContainsAny(line, "<>{}$=") && code().MatchString(quotedText().ReplaceAllString(line, "x")):
			others += 4
		case counted, (strict || strings.Contains(line, " = ")) && !endsAsARow().MatchString(line):
			ballots += 1
			ordered = ordered || strict || counted && strings.ContainsAny(line, ">=")
		case strings.ContainsAny(line, ",;\t") || input.IsNumbersAndBlanks(line):
			others += 2
		case strings.Contains(line, " ") && ballots > 0:
			others++
		}
	}
	if !ordered && ballots > 0 && others == 0 { // votes for one item may fill the first lines
		ordered = bytes.Contains(src.Head[min(len(src.Head), 1<<10):], []byte(">"))
	}
	return ordered && 2*ballots > others && !makeRule().Match(src.Head[:min(len(src.Head), 8<<10)])
}

// ReadRankings reads a ballot a line, as in "3: A > B = C", or a table with a column of those.
func ReadRankings(src *input.Source) (*models.Instance, error) {
	p := &poll{ballotFile: newBallotFile(src)}
	p.item = p.admit
	chosen := src.Opt.Columns != "" || src.Opt.Weight != ""
	if !chosen && len(headParameters(src)) > 0 {
		p.readCondorcet()
	} else if t, ok := findRankingTable(src); ok || chosen {
		t.read(p)
	} else {
		p.eachLine(p.readLine)
		p.finish()
	}
	return p.box.Instance(p.roster.Labels)
}

type poll struct {
	ballotFile
	uses []use // by item
	// A line with no sign and no count is a ballot for one item, unless it is before
	// or after all the others and names none of their items. Those wait here.
	lone   []numberedLine
	titles int // how many of them came before the first ballot

	// The Condorcet Election Format may leave out weights, and names: for those, item gives noItem.
	unweighted bool
	item       func(name string, at input.Place) int
}

type numberedLine struct {
	text   string
	number int
}

func (p *poll) readLine(line string, number int) {
	name, _ := cutParameter(line)
	if changesBallots(name) {
		p.lateParameter(name, number)
	}
	if line[0] == '#' || p.src.Frame && number <= *p.src.Opt.Header {
		return
	}
	end := commentStart(line)
	if end < len(line) {
		comment := strings.TrimSpace(line[end:])
		if len(comment) > 1 && comment[1] > ' ' {
			p.src.NoticeOnce("comment", "%s on line %d was read as a comment; a name that holds one goes in double quotes", quote(comment), number)
		}
		line = strings.TrimRight(line[:end], ",; \t")
	}
	line = unquoteLine(line)
	tags, rest, tagged := strings.Cut(line, "||")
	if tagged && !strings.ContainsAny(tags, `>"`) {
		p.src.NoticeOnce("tags", "the tags in front of || were passed over, from line %d on", number)
		line = rest
	}
	order, count := p.cutFirstCount(line, 1, number)
	order, count = p.cutLastCounts(order, count, number)
	isLone := len(order) == len(line) && !strings.ContainsAny(line, "><=≻") && line != emptyRanking
	if isLone && len(p.lone) < p.src.Opt.MaxItems && !p.roster.Has(line) {
		p.lone = append(p.lone, numberedLine{line, number})
		if p.box.Lines == 0 {
			p.titles++
		}
		return
	}
	for _, waiting := range p.lone[p.titles:] {
		p.cast(waiting.text, 1, waiting.number)
	}
	p.lone = p.lone[:p.titles]
	p.cast(order, count, number)
}

// cutFirstCount takes a count such as "3:" off a ballot, and multiplies the count so far by it.
func (p *poll) cutFirstCount(line string, count int64, number int) (order string, product int64) {
	text, order, counted := cutCount(line)
	if counted {
		count = p.multiply(count, text, number)
	}
	return order, count
}

// cutLastCounts takes the counts off the end of a ballot, as in "^2 * 8", likewise.
func (p *poll) cutLastCounts(line string, count int64, number int) (order string, product int64) {
	for range 2 {
		rest, sign, text := cutLastCount(line)
		line = rest
		if sign == '^' && p.unweighted {
			p.src.NoticeOnce("weights", `the weights after ^ were left out, as the file does not say "#/Weight Allowed: true"`)
		} else if sign != 0 {
			count = p.multiply(count, text, number)
		}
	}
	return line, count
}

func (p *poll) multiply(count int64, text string, number int) int64 {
	factor := p.count(text, number)
	if factor > 0 && count > math.MaxInt64/factor {
		p.src.Failf(input.Place{Line: number}, "the counts would overflow")
	}
	return count * factor
}

const noItem = -1

func (p *poll) cast(order string, count int64, line int) {
	p.paper.Clear()
	for column, more := 1, strings.TrimSpace(order) != emptyRanking; more && p.src.Fault == nil; column++ {
		at := input.Place{Line: line, Column: column}
		name, quoted, sign, rest := cutName(order)
		order, more = rest, sign != 0
		switch strings.TrimSpace(name) {
		case "":
			p.src.Failf(at, "a name is missing")
		case emptyRanking:
			p.src.Failf(at, "%s stands for a whole ballot, not for a rank", emptyRanking)
		}
		u := p.item(name, at)
		if u == len(p.uses) {
			p.uses = append(p.uses, use{first: at})
		}
		if p.paper.Has(u) {
			p.refuseRepeat(p.roster.Labels[u], line)
		}
		if u != noItem {
			p.uses[u].note(quoted, len(p.paper.Places) == 0, sign == 0)
			p.paper.Mark(u, line)
		}
		if sign != '=' {
			p.paper.NextRank()
		}
	}
	p.vote(count, line)
}

func (p *poll) finish() {
	for _, waiting := range p.lone {
		if !p.roster.Has(waiting.text) && p.box.Lines > 0 {
			p.src.Noticef(`line %d, %s, was read as a note; "1:" in front makes it a ballot`, waiting.number, quote(waiting.text))
		} else {
			p.cast(waiting.text, 1, waiting.number)
		}
	}
	p.checkLabels()
}
