// Package ballot reads ballots, one format a file.
package ballot

import (
	"bytes"
	"cmp"
	"math"
	"strings"

	"github.com/lop/lop/internal/lazy"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/input"
)

var (
	// endsAsARow matches a line of a table, whatever its labels hold.
	endsAsARow = lazy.Regexp(`[,;\t]\s*-?[\d.]+$`)
	// code matches the marks of graphs, markup, make rules and programs.
	code       = lazy.Regexp(`[-=]>|^[<{}\[]\S|^[{}]$|\{$|</|/>|\$[({@<^]|[:+?!=]= |\w\[\w+ ?=`)
	quotedText = lazy.Regexp(`"[^"]*"`)
	makeRule   = lazy.Regexp(`(?m)^[^\s#][^\n>=]*:[^\n>]*\n\t\S`)
)

// ClaimsRankings looks for lines that put names in order, among few that do not.
func ClaimsRankings(src *input.Source) input.Claim {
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
			ballots, ordered = ballots+1, ordered || strict || counted && strings.ContainsAny(line, ">=")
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
	read := p.readLines
	if t, ok := findRankingTable(src); ok || src.Opt.Columns != "" || src.Opt.Weight != "" {
		read = func() error { return t.read(p) }
	}
	if err := read(); err != nil {
		return nil, err
	}
	if err := p.checkLabels(); err != nil {
		return nil, err
	}
	return p.box.Instance(p.items.Labels)
}

type poll struct {
	src   *input.Source
	items *build.Roster
	box   *build.BallotBox
	uses  []use // by item
	// A line with no sign and no count is a ballot for one item, unless it is before
	// or after all the others and names none of their items. Those wait here.
	lone   []loneLine
	titles int // how many of them came before the first ballot

	// These are parameters of the Condorcet Election Format.
	candidates []string
	unweighted bool

	places  []build.Ranked
	scratch []byte
}

type loneLine struct {
	text   string
	number int
}

func (p *poll) readLines() error {
	lines := input.NewLines(p.src, p.src.Stream)
	for number, line := range lines.Filled() {
		if line[0] == '#' {
			p.readParameter(line)
		} else if err := p.readLine(line, number); err != nil {
			return err
		}
	}
	if lines.Err != nil {
		return lines.Err
	}
	return p.finish()
}

func (p *poll) readParameter(line string) {
	key, value, _ := strings.Cut(line, ":")
	switch value = value[:commentStart(value)]; strings.ToLower(key) {
	case "#/candidates":
		p.candidates = strings.FieldsFunc(value, func(r rune) bool { return r == ';' })
	case "#/weight allowed":
		p.unweighted = strings.EqualFold(strings.TrimSpace(value), "false")
	}
}

func (p *poll) readLine(line string, number int) error {
	if end := commentStart(line); end < len(line) {
		if comment := strings.TrimSpace(line[end:]); len(comment) > 1 && comment[1] > ' ' {
			p.src.NoticeOnce("comment", "%s on line %d was read as a comment; a name that holds one goes in double quotes", input.Quote([]byte(comment)), number)
		}
		line = strings.TrimRight(line[:end], ",; \t")
	}
	line = unquoteLine(line)
	if tags, rest, tagged := strings.Cut(line, "||"); tagged && !strings.ContainsAny(tags, `>"`) {
		p.src.NoticeOnce("tags", "the tags in front of || were passed over, from line %d on", number)
		line = rest
	}
	order, count, err := p.cutCounts(line, number)
	if err != nil {
		return err
	}
	if len(order) == len(line) && !strings.ContainsAny(line, "><=≻") && line != emptyRanking && len(p.lone) < p.src.Opt.MaxItems {
		if _, known := p.items.Find(line); !known {
			if p.lone = append(p.lone, loneLine{line, number}); p.box.Lines == 0 {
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

// cutCounts takes the counts off both ends of a ballot, and multiplies them.
func (p *poll) cutCounts(line string, number int) (order string, count int64, err error) {
	count = 1
	times := func(text string) {
		factor, fault := parseCount(p.src, text, number)
		if factor > 0 && count > math.MaxInt64/factor {
			fault = p.src.Errorf(input.Place{Line: number}, "the counts would overflow")
		}
		count, err = count*factor, cmp.Or(err, fault)
	}
	if text, rest, counted := cutCount(line); counted {
		times(text)
		line = rest
	}
	for range 2 { // as in "^2 * 8"
		rest, sign, text := cutLastCount(line)
		if line = rest; sign == '^' && p.unweighted {
			p.src.NoticeOnce("weights", "the weights after ^ were left out, as the file allows none")
		} else if sign != 0 {
			times(text)
		}
	}
	return line, count, err
}

// emptyRanking is a blank ballot in the Condorcet Election Format.
const emptyRanking = "/EMPTY_RANKING/"

func (p *poll) cast(order string, count int64, line int) error {
	p.places = p.places[:0]
	for tied, more := false, strings.TrimSpace(order) != emptyRanking; more; {
		at := input.Place{Line: line, Column: len(p.places) + 1}
		name, quoted, sign, rest := cutName(order)
		if strings.TrimSpace(name) == "" {
			return p.src.Errorf(at, "a name is missing")
		}
		p.scratch = append(p.scratch[:0], name...)
		u, err := p.items.Item(p.scratch, at)
		if err != nil {
			return err
		}
		if u == len(p.uses) {
			p.uses = append(p.uses, use{first: at})
		}
		p.uses[u].note(quoted, len(p.places) == 0, sign == 0)
		p.places = append(p.places, build.Ranked{Item: int32(u), Tied: tied})
		order, tied, more = rest, sign == '=', sign != 0
	}
	return p.box.Cast(build.Ballot{Places: p.places, Count: count, Line: line}, func(u int) string { return p.items.Labels[u] })
}

func (p *poll) finish() error {
	for _, name := range p.candidates {
		if name = strings.TrimSpace(name); name != "" {
			if u, err := p.items.Item([]byte(name), input.Place{}); err != nil {
				return err
			} else if u == len(p.uses) {
				p.uses = append(p.uses, use{})
			}
		}
	}
	for _, waiting := range p.lone {
		if _, known := p.items.Find(waiting.text); !known && p.box.Lines > 0 {
			p.src.Noticef(`line %d, %s, was read as a note; "1:" in front makes it a ballot`, waiting.number, input.Quote([]byte(waiting.text)))
		} else if err := p.cast(waiting.text, 1, waiting.number); err != nil {
			return err
		}
	}
	if len(p.candidates) > 0 && len(p.items.Labels) > len(p.candidates) {
		p.src.Noticef("the ballots name others than the %d declared candidates, who were read as items too", len(p.candidates))
	}
	return nil
}
