package format

import (
	"bytes"
	"cmp"
	"regexp"
	"strings"

	"github.com/lop/lop/models"
)

var (
	// endsAsARow matches a line of a table, whatever its labels hold.
	endsAsARow = regexp.MustCompile(`[,;\t]\s*-?[\d.]+$`)
	counted    = regexp.MustCompile(`^([-+]?[\d.,]+)\s*:(.*)$`)
	// nameAndSign matches a name, which may be quoted, and the sign after it.
	nameAndSign = regexp.MustCompile(`^\s*(?:"((?:[^"]|"")*)"\s*|([^>=≻]*))([>=≻]|$)`)
)

func claimsRankings(src *source) claim {
	var ballots, others int
	for _, line := range src.headLines() {
		spaced := strings.Contains(line, " > ") || strings.Contains(line, " = ") || strings.Contains(line, "≻")
		bare := strings.Contains(line, ">") && !strings.ContainsAny(line, "<,;\t\"") && !strings.Contains(line, "->")
		switch {
		case line[0] == '#':
		case (spaced || bare) && !endsAsARow.MatchString(line), counted.MatchString(line):
			ballots++
		case strings.ContainsAny(line, ",;\t") || isNumbersAndBlanks(line):
			others += 2
		case strings.Contains(line, " ") && ballots > 0:
			others++
		}
	}
	if ballots > 0 && 2*ballots > others && bytes.ContainsAny(src.head, ">=≻") {
		return certain
	}
	return unfit
}

// readRankings reads a ballot a line, as in "3: A > B = C".
func readRankings(src *source) (*models.Instance, error) {
	p := poll{src: src, items: newRoster(src, src.admit), box: newBallotBox(src)}
	lines := newLines(src, src.stream)
	for number, line := range lines.filled() {
		if line[0] == '#' {
			continue
		}
		if err := p.readLine(line, number); err != nil {
			return nil, err
		}
	}
	if err := cmp.Or(lines.err, p.finish()); err != nil {
		return nil, err
	}
	return p.box.instance(p.items.labels)
}

type poll struct {
	src   *source
	items *roster
	box   *ballotBox
	// A line with no sign and no count is a ballot for one item, unless it is before
	// or after all the others and names none of their items. Those wait here.
	lone   []loneLine
	titles int // how many of them came before the first ballot
}

type loneLine struct {
	text   string
	number int
}

func (p *poll) readLine(line string, number int) (err error) {
	if inner, ok := strings.CutPrefix(line, `"`); ok && strings.IndexByte(inner, '"') == len(inner)-1 && strings.Contains(inner, ">") {
		line = strings.TrimSuffix(inner, `"`) // a spreadsheet quoted the whole line
	}
	count := int64(1)
	if m := counted.FindStringSubmatch(line); m != nil {
		if count, err = p.src.parseCount(m[1], number); err != nil {
			return err
		}
		line = m[2]
	} else if _, known := p.items.find(line); !known && !strings.ContainsAny(line, "><=≻") && len(p.lone) < p.src.opt.MaxItems {
		if p.lone = append(p.lone, loneLine{line, number}); p.box.lines == 0 {
			p.titles++
		}
		return nil
	}
	for _, waiting := range p.lone[p.titles:] {
		if err := p.cast(waiting.text, 1, waiting.number); err != nil {
			return err
		}
	}
	p.lone = p.lone[:p.titles]
	return p.cast(line, count, number)
}

func (p *poll) cast(order string, count int64, line int) error {
	vote := ballot{count: count, line: line}
	for sign := ">"; sign != ""; {
		m, at := nameAndSign.FindStringSubmatch(order), place{line, len(vote.places) + 1}
		name := strings.ReplaceAll(m[1], `""`, `"`) + strings.TrimSpace(m[2])
		if strings.TrimSpace(name) == "" {
			return p.src.errorf(at, "a name is missing")
		}
		if strings.Contains(m[2], " < ") {
			return p.src.errorf(at, "%s has a <, but a ballot runs from best to worst", quote([]byte(name)))
		}
		u, err := p.items.item([]byte(name), at)
		if err != nil {
			return err
		}
		vote.places = append(vote.places, ranked{int32(u), sign == "="})
		order, sign = order[len(m[0]):], m[3]
	}
	return p.box.cast(vote, func(u int) string { return p.items.labels[u] })
}

func (p *poll) finish() error {
	for _, waiting := range p.lone {
		if _, known := p.items.find(waiting.text); !known && p.box.lines > 0 {
			p.src.noticef(`line %d, %s, was read as a note; "1:" in front makes it a ballot`, waiting.number, quote([]byte(waiting.text)))
		} else if err := p.cast(waiting.text, 1, waiting.number); err != nil {
			return err
		}
	}
	// A voter's name in front of a ballot would pass for a part of its first item.
	for _, vote := range p.box.ballots {
		prefix, rest, found := strings.Cut(p.items.labels[vote.places[0].item], ":")
		if _, known := p.items.find(rest); found && known {
			return p.src.errorf(place{vote.line, 1}, "%s is not a number of voters", quote([]byte(prefix)))
		}
	}
	return nil
}
