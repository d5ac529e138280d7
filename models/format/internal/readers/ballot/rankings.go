// Package ballot reads ballots, one format a file.
package ballot

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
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

// ClaimsRankings looks for lines that put names in order, among few that do not.
func ClaimsRankings(src *input.Source) input.Claim {
	if slices.ContainsFunc(headParameters(src), isStandard) {
		return input.Certain
	}
	if !bytes.ContainsAny(src.Head, ">=≻") || ClaimsABIF(src) > input.Unfit {
		return input.Unfit
	}
	if _, ok := findRankingTable(src); ok {
		return input.Certain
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
	if ordered && 2*ballots > others && !makeRule().Match(src.Head[:min(len(src.Head), 8<<10)]) {
		return input.Certain
	}
	return input.Unfit
}

// ReadRankings reads a ballot a line, as in "3: A > B = C", or a table with a column of those.
func ReadRankings(src *input.Source) (*models.Instance, error) {
	p := &poll{src: src, items: build.NewRoster(src, src.Admit), box: build.NewBallotBox(src)}
	p.item = p.admit
	if err := p.read(); err != nil {
		return nil, err
	}
	return p.box.Instance(p.items.Labels)
}

func (p *poll) read() error {
	chosen := p.src.Opt.Columns != "" || p.src.Opt.Weight != ""
	if !chosen && len(headParameters(p.src)) > 0 {
		return p.readCondorcet()
	}
	read := p.readLines
	if t, ok := findRankingTable(p.src); ok || chosen {
		read = func() error { return t.read(p) }
	}
	if err := read(); err != nil {
		return err
	}
	return p.checkLabels()
}

type poll struct {
	src   *input.Source
	items *build.Roster
	box   *build.BallotBox
	uses  []use // by item
	// A line with no sign and no count is a ballot for one item, unless it is before
	// or after all the others and names none of their items. Those wait here.
	lone   []numberedLine
	titles int // how many of them came before the first ballot

	// The Condorcet Election Format may leave out weights, and names: for those, item gives noItem.
	unweighted bool
	item       func(name string, at input.Place) (int, error)

	places  []build.Ranked
	scratch []byte
}

type numberedLine struct {
	text   string
	number int
}

func (p *poll) readLines() error {
	if _, err := eachLine(p.src, p.readLine); err != nil {
		return err
	}
	return p.finish()
}

func (p *poll) readLine(line string, number int) error {
	name, _ := cutParameter(line)
	if changesBallots(name) {
		return p.lateParameter(name, number)
	}
	if line[0] == '#' {
		return nil
	}
	end := commentStart(line)
	if end < len(line) {
		comment := strings.TrimSpace(line[end:])
		if len(comment) > 1 && comment[1] > ' ' {
			p.src.NoticeOnce("comment", "%s on line %d was read as a comment; a name that holds one goes in double quotes", input.Quote([]byte(comment)), number)
		}
		line = strings.TrimRight(line[:end], ",; \t")
	}
	line = unquoteLine(line)
	tags, rest, tagged := strings.Cut(line, "||")
	if tagged && !strings.ContainsAny(tags, `>"`) {
		p.src.NoticeOnce("tags", "the tags in front of || were passed over, from line %d on", number)
		line = rest
	}
	order, count, err := p.cutFirstCount(line, 1, number)
	if err == nil {
		order, count, err = p.cutLastCounts(order, count, number)
	}
	if err != nil {
		return err
	}
	if len(order) == len(line) && !strings.ContainsAny(line, "><=≻") && line != emptyRanking && len(p.lone) < p.src.Opt.MaxItems {
		_, known := p.items.Find(line)
		if !known {
			p.lone = append(p.lone, numberedLine{line, number})
			if p.box.Lines == 0 {
				p.titles++
			}
			return nil
		}
	}
	for _, waiting := range p.lone[p.titles:] {
		if err := p.cast(waiting.text, 1, waiting.number); err != nil {
			return err
		}
	}
	p.lone = p.lone[:p.titles]
	return p.cast(order, count, number)
}

// cutFirstCount takes a count such as "3:" off a ballot, and multiplies the count so far by it.
func (p *poll) cutFirstCount(line string, count int64, number int) (order string, product int64, err error) {
	text, order, counted := cutCount(line)
	if counted {
		count, err = p.multiply(count, text, number)
	}
	return order, count, err
}

// cutLastCounts takes the counts off the end of a ballot, as in "^2 * 8", likewise.
func (p *poll) cutLastCounts(line string, count int64, number int) (order string, product int64, err error) {
	for range 2 {
		rest, sign, text := cutLastCount(line)
		line = rest
		if sign == '^' && p.unweighted {
			p.src.NoticeOnce("weights", `the weights after ^ were left out, as the file does not say "#/Weight Allowed: true"`)
		} else if sign != 0 && err == nil {
			count, err = p.multiply(count, text, number)
		}
	}
	return line, count, err
}

func (p *poll) multiply(count int64, text string, number int) (int64, error) {
	factor, err := parseCount(p.src, text, number)
	if factor > 0 && count > math.MaxInt64/factor {
		return 0, p.src.Errorf(input.Place{Line: number}, "the counts would overflow")
	}
	return count * factor, err
}

const noItem = -1

// admit numbers the item with a name, even if it is new.
func (p *poll) admit(name string, at input.Place) (int, error) {
	p.scratch = append(p.scratch[:0], name...)
	return p.items.Item(p.scratch, at)
}

func (p *poll) cast(order string, count int64, line int) error {
	p.places = p.places[:0]
	tied := false // with the last name that was kept
	for column, more := 1, strings.TrimSpace(order) != emptyRanking; more; column++ {
		at := input.Place{Line: line, Column: column}
		name, quoted, sign, rest := cutName(order)
		order, more = rest, sign != 0
		switch strings.TrimSpace(name) {
		case "":
			return p.src.Errorf(at, "a name is missing")
		case emptyRanking:
			return p.src.Errorf(at, "%s stands for a whole ballot, not for a rank", emptyRanking)
		}
		u, err := p.item(name, at)
		if err != nil {
			return err
		}
		if u == noItem {
			tied = tied && sign == '='
			continue
		}
		if u == len(p.uses) {
			p.uses = append(p.uses, use{first: at})
		}
		p.uses[u].note(quoted, len(p.places) == 0, sign == 0)
		p.places = append(p.places, build.Ranked{Item: int32(u), Tied: tied})
		tied = sign == '='
	}
	return p.box.Cast(build.Ballot{Places: p.places, Count: count, Line: line}, func(u int) string { return p.items.Labels[u] })
}

func (p *poll) finish() error {
	for _, waiting := range p.lone {
		_, known := p.items.Find(waiting.text)
		if !known && p.box.Lines > 0 {
			p.src.Noticef(`line %d, %s, was read as a note; "1:" in front makes it a ballot`, waiting.number, input.Quote([]byte(waiting.text)))
		} else if err := p.cast(waiting.text, 1, waiting.number); err != nil {
			return err
		}
	}
	return nil
}
