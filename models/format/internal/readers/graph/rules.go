package graph

import (
	"bytes"
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

var (
	assignment    = textual.LazyRegexp(`^(?:(?:export|override|private)\s+)?[\w.-]+\s*(?::{1,3}|[+?!])?=`)
	directive     = textual.LazyRegexp(`^(?:-?include|sinclude|ifn?eq|ifn?def|else|endif|define|endef|export|unexport|vpath)(?:[\s(]|$)`)
	specialTarget = textual.LazyRegexp(`^\.[A-Z_]+$`)
	spacedName    = textual.LazyRegexp(`[^\s,]\s+[^\s,]`)
	suffixRule    = textual.LazyRegexp(`^\.\w{1,4}\.\w{1,4}$`)
)

// cutRule splits a line at the first colon that a blank, a second colon or the end follows.
func cutRule(text []byte) (sources, targets []byte, ok bool) {
	for i, b := range text {
		if b != ':' {
			continue
		}
		after := bytes.TrimPrefix(text[i+1:], []byte(":"))
		if len(after) == 0 || after[0] == ' ' || after[0] == '\t' {
			return bytes.TrimSpace(text[:i]), after, true
		}
	}
	return nil, nil, false
}

// uncomment cuts a line at a # that begins a word. A no-break space, as a web page leaves, becomes a blank.
func uncomment(text []byte) []byte {
	if bytes.Contains(text, []byte("\u00a0")) {
		text = bytes.ReplaceAll(text, []byte("\u00a0"), []byte(" "))
	}
	for i, b := range text {
		if b == '#' && (i == 0 || text[i-1] <= ' ') {
			return bytes.TrimSpace(text[:i])
		}
	}
	return bytes.TrimSpace(text)
}

// A ruleSurvey is what the head shows of lines such as "app: core log".
type ruleSurvey struct {
	rules, others int
	sources       map[string]bool
	targets       [][]byte
	commas        bool // they part the targets, whose names may then hold blanks
	make          bool // there are recipes, continued lines, special targets or file names
	ballots       bool // some rule ranks its targets
}

func surveyRules(src *input.Source) (s ruleSurvey) {
	if bytes.IndexByte(src.Head, ':') < 0 {
		return s
	}
	s.sources = map[string]bool{}
	continued, inRule := false, false
	for _, line := range headLines(src, "#", tellingLines) {
		text, goesOn := uncomment(line), continued
		continued = bytes.HasSuffix(line, []byte(`\`))
		sources, targets, isRule := cutRule(text)
		switch {
		case goesOn, line[0] == '\t' && inRule:
			s.make = true
		case assignment().Match(text), directive().Match(text) && !isRule:
		case isRule:
			targets, _, _ = bytes.Cut(targets, []byte(";"))
			s.rules, inRule, s.sources[string(sources)] = s.rules+1, true, true
			s.targets = append(s.targets, bytes.FieldsFunc(targets, func(r rune) bool { return r <= ' ' || r == ',' })...)
			s.commas = s.commas || bytes.ContainsRune(targets, ',')
			s.ballots = s.ballots || bytes.ContainsAny(text, ">≻{\"") && !bytes.ContainsAny(text, "$;")
			s.make = s.make || bytes.HasSuffix(sources, []byte("&")) || specialTarget().Match(sources) || fileName().Match(sources)
		default:
			s.others++
		}
	}
	s.commas = s.commas && !s.make
	return s
}

var fileName = textual.LazyRegexp(`^[\w./+-]+\.[a-z]\w{0,3}$`)

func (s ruleSurvey) hasRules() bool { return s.rules > 0 && s.rules >= 2*s.others }

// claim tells rules from counted ballots, voters' lists and labelled rows of numbers.
func (s ruleSurvey) claim() input.Claim {
	numbered, numbers, linked := 0, input.Count(s.targets, numeral.IsNumber), false
	for source := range s.sources {
		if numeral.IsNumber([]byte(source)) {
			numbered++
		}
		linked = linked || slices.ContainsFunc(s.targets, func(target []byte) bool { return string(target) == source })
	}
	switch {
	case s.ballots, numbered == 0 && numbers > 0 && 3*numbers >= len(s.targets):
		return input.Unfit
	case numbered == 0 && (s.make || linked):
		return input.Certain
	case numbered == s.rules && numbers == len(s.targets) && linked:
		return input.Likely
	}
	return input.Conceivable
}

// readRules reads lines with colons, as make does, but expands nothing.
func (a *adjacency) readRules(s ruleSurvey) {
	a.src.Opt.KeepCase = a.src.Opt.KeepCase || s.make // as file names are
	r := ruleReader{adjacency: a, commas: s.commas, make: s.make}
	var whole []byte
	first := 0
	for line, text := range a.src.Lines {
		if first == 0 {
			first = line
		}
		text, continued := bytes.CutSuffix(bytes.TrimRight(text, " \t"), []byte(`\`))
		whole = append(append(whole, text...), ' ')
		if continued {
			continue
		}
		r.take(whole, first)
		whole, first = whole[:0], 0
	}
	if first > 0 {
		a.Failf(first, "the file ends within a line that a backslash continues")
	}
}

type ruleReader struct {
	*adjacency
	commas, make     bool // as in a ruleSurvey
	inRule           bool
	sources, targets [][]byte
}

func (r *ruleReader) take(whole []byte, line int) {
	text := uncomment(whole)
	sources, targets, isRule := cutRule(text)
	switch {
	case len(text) == 0, whole[0] == '\t' && r.inRule, bytes.ContainsRune(text, '=') && assignment().Match(text):
	case isRule:
		r.addRule(sources, targets, line)
	case directive().Match(text):
		r.Failf(line, "%s needs make to run: only plain rules can be read, such as a compiler's -M writes", input.Quote(text))
	case bytes.Count(text, []byte(":")) == 1:
		sources, targets, _ = bytes.Cut(text, []byte(":"))
		r.addRule(sources, targets, line)
	case !r.inRule:
		r.src.Noticef("line %d, %s, was read as a title", line, input.Quote(text))
	default:
		r.Failf(line, "%s has no colon, as the other lines have; a recipe begins with a tab", input.Quote(text))
	}
}

func (r *ruleReader) addRule(sources, targets []byte, line int) {
	r.inRule = true
	sources = bytes.TrimSuffix(sources, []byte("&")) // One recipe makes them all.
	targets, _, _ = bytes.Cut(targets, []byte(";"))
	switch {
	case len(sources) == 0:
		r.Failf(line, "nothing stands before the colon")
	case sources[0] == '.' && specialTarget().Match(sources), r.make && bytes.ContainsRune(targets, '=') && assignment().Match(bytes.TrimSpace(targets)):
	case bytes.ContainsRune(sources, '%'), bytes.ContainsRune(targets, '%') && bytes.ContainsRune(targets, ':'), sources[0] == '.' && suffixRule().Match(sources):
		r.src.NoticeOnce("patterns", "pattern rules, as on line %d, were left out", line)
	case !r.commas && !r.make && bytes.ContainsRune(targets, ',') && spacedName().Match(targets):
		r.Failf(line, "commas part the names here, but blanks do in the lines above: use one or the other")
	case hasVariable(sources), hasVariable(targets):
		r.Failf(line, "the rule has a variable, which only make can expand: only plain rules can be read, such as a compiler's -M writes")
	default:
		r.sources, r.targets = r.names(r.sources[:0], sources), r.names(r.targets[:0], targets)
		if len(r.sources)*len(r.targets) > len(sources)+len(targets)+spareArcs {
			r.Failf(line, "the rule multiplies out to over the limit of %d arcs", spareArcs)
			return
		}
		r.join(r.sources, r.targets, line)
	}
}

func hasVariable(text []byte) bool {
	return bytes.Count(text, []byte("$")) > 2*bytes.Count(text, []byte("$$"))
}

// names appends those of a list, without make's escapes, its .WAIT or the bar before order-only ones.
func (r *ruleReader) names(names [][]byte, list []byte) [][]byte {
	if r.commas {
		for name := range bytes.SplitSeq(list, []byte(",")) {
			name = bytes.TrimSpace(name)
			if len(name) > 0 {
				names = append(names, name)
			}
		}
		return names
	}
	name := list[:0] // it never overtakes what is read
	for i := 0; i <= len(list); i++ {
		switch {
		case i == len(list) || list[i] <= ' ' || list[i] == '|' || list[i] == ',':
			if len(name) > 0 && string(name) != ".WAIT" {
				names = append(names, name)
			}
			name = name[len(name):]
		case i+1 < len(list) && (list[i] == '$' || list[i] == '\\' && strings.IndexByte(" #:", list[i+1]) >= 0):
			i++
			fallthrough
		default:
			name = append(name, list[i])
		}
	}
	return names
}
