// Package ballot reads ballots, one format a file.
package ballot

import (
	"bytes"
	"cmp"
	"regexp"
	"strings"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/input"
)

var (
	// endsAsARow matches a line of a table, whatever its labels hold.
	endsAsARow = regexp.MustCompile(`[,;\t]\s*-?[\d.]+$`)
	counted    = regexp.MustCompile(`^([-+]?[\d.,]+)\s*:(.*)$`)
	// nameAndSign matches a name, which may be quoted, and the sign after it.
	nameAndSign = regexp.MustCompile(`^\s*(?:"((?:[^"]|"")*)"\s*|([^>=≻]*))([>=≻]|$)`)
)

func ClaimsRankings(src *input.Source) input.Claim {
	var ballots, others int
	for _, line := range src.HeadLines() {
		spaced := strings.Contains(line, " > ") || strings.Contains(line, " = ") || strings.Contains(line, "≻")
		bare := strings.Contains(line, ">") && !strings.ContainsAny(line, "<,;\t\"") && !strings.Contains(line, "->")
		switch {
		case line[0] == '#':
		case (spaced || bare) && !endsAsARow.MatchString(line), counted.MatchString(line):
			ballots++
		case strings.ContainsAny(line, ",;\t") || input.IsNumbersAndBlanks(line):
			others += 2
		case strings.Contains(line, " ") && ballots > 0:
			others++
		}
	}
	if ballots > 0 && 2*ballots > others && bytes.ContainsAny(src.Head, ">=≻") {
		return input.Certain
	}
	return input.Unfit
}

// ReadRankings reads a ballot a line, as in "3: A > B = C".
func ReadRankings(src *input.Source) (*models.Instance, error) {
	p := poll{src: src, items: build.NewRoster(src, src.Admit), box: build.NewBallotBox(src)}
	lines := input.NewLines(src, src.Stream)
	for number, line := range lines.Filled() {
		if line[0] == '#' {
			continue
		}
		if err := p.readLine(line, number); err != nil {
			return nil, err
		}
	}
	if err := cmp.Or(lines.Err, p.finish()); err != nil {
		return nil, err
	}
	return p.box.Instance(p.items.Labels)
}

type poll struct {
	src   *input.Source
	items *build.Roster
	box   *build.BallotBox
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
		if count, err = build.ParseCount(p.src, m[1], number); err != nil {
			return err
		}
		line = m[2]
	} else if _, known := p.items.Find(line); !known && !strings.ContainsAny(line, "><=≻") && len(p.lone) < p.src.Opt.MaxItems {
		if p.lone = append(p.lone, loneLine{line, number}); p.box.Lines == 0 {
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
	vote := build.Ballot{Count: count, Line: line}
	for sign := ">"; sign != ""; {
		m, at := nameAndSign.FindStringSubmatch(order), input.Place{Line: line, Column: len(vote.Places) + 1}
		name := strings.ReplaceAll(m[1], `""`, `"`) + strings.TrimSpace(m[2])
		if strings.TrimSpace(name) == "" {
			return p.src.Errorf(at, "a name is missing")
		}
		if strings.Contains(m[2], " < ") {
			return p.src.Errorf(at, "%s has a <, but a ballot runs from best to worst", input.Quote([]byte(name)))
		}
		u, err := p.items.Item([]byte(name), at)
		if err != nil {
			return err
		}
		vote.Places = append(vote.Places, build.Ranked{Item: int32(u), Tied: sign == "="})
		order, sign = order[len(m[0]):], m[3]
	}
	return p.box.Cast(vote, func(u int) string { return p.items.Labels[u] })
}

func (p *poll) finish() error {
	for _, waiting := range p.lone {
		if _, known := p.items.Find(waiting.text); !known && p.box.Lines > 0 {
			p.src.Noticef(`line %d, %s, was read as a note; "1:" in front makes it a ballot`, waiting.number, input.Quote([]byte(waiting.text)))
		} else if err := p.cast(waiting.text, 1, waiting.number); err != nil {
			return err
		}
	}
	// A voter's name in front of a ballot would pass for a part of its first item.
	for _, vote := range p.box.Ballots {
		prefix, rest, found := strings.Cut(p.items.Labels[vote.Places[0].Item], ":")
		if _, known := p.items.Find(rest); found && known {
			return p.src.Errorf(input.Place{Line: vote.Line, Column: 1}, "%s is not a number of voters", input.Quote([]byte(prefix)))
		}
	}
	return nil
}
