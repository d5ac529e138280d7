package ballot

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
)

// The Condorcet Election Format is rankings below parameters such as "#/Candidates: A; B".
// Its specification, at github.com/CondorcetVote/CondorcetElectionFormat, settles what plain
// rankings leave open, so one parameter brings in all of its rules and defaults.

// The parameters that change what the ballots say.
const (
	candidatesParameter = "candidates"
	implicitParameter   = "implicit ranking"
	weightParameter     = "weight allowed"
)

// emptyRanking is a blank ballot.
const emptyRanking = "/EMPTY_RANKING/"

var parameterLine = textual.LazyRegexp(`^#/ *(\pL[\pL\d _-]*):(.*)`)

// cutParameter gives a parameter's name in lower case, or "" for any other line.
func cutParameter(line string) (name, value string) {
	if !strings.HasPrefix(line, "#/") {
		return "", ""
	}
	match := parameterLine().FindStringSubmatch(line)
	if match == nil {
		return "", ""
	}
	value = match[2][:commentStart(match[2])]
	return strings.ToLower(strings.TrimSpace(match[1])), strings.TrimSpace(value)
}

func changesBallots(parameter string) bool {
	return parameter == candidatesParameter || parameter == implicitParameter || parameter == weightParameter
}

func isStandard(parameter string) bool {
	return changesBallots(parameter) || parameter == "number of seats" || strings.HasPrefix(parameter, "voting method")
}

// headParameters names the parameters at the start of a file.
func headParameters(src *input.Source) (names []string) {
	for _, line := range src.HeadLines() {
		name, _ := cutParameter(unquoteParameter(line))
		if name != "" {
			names = append(names, name)
		}
	}
	return names
}

// unquoteParameter undoes a spreadsheet's quotes around a parameter or a comment.
func unquoteParameter(line string) string {
	if strings.HasPrefix(line, `"#`) && closingQuote(line) == len(line)-1 {
		return line[1 : len(line)-1]
	}
	return line
}

// A condorcetFile is one being read.
type condorcetFile struct {
	*poll
	parameters map[string]string // by name
	candidates []string
	declared   map[string]bool // by key; nil if the ballots tell who stands
	numbers    map[string]int  // of the declared candidates that ballots have named
	undeclared map[string]bool // the other names on the ballots
}

func (p *poll) readCondorcet() {
	p.src.Opt.KeepCase = true
	f := &condorcetFile{poll: p, parameters: map[string]string{}, numbers: map[string]int{}, undeclared: map[string]bool{}}
	f.eachLine(f.readLine)
	f.finish()
}

func (f *condorcetFile) readLine(line string, number int) {
	line, at := unquoteParameter(line), input.Place{Line: number}
	if strings.IndexByte(line, 0) >= 0 {
		f.src.Failf(at, "the line holds a null byte, which the Condorcet Election Format forbids")
	}
	name, value := cutParameter(line)
	line, _, _ = strings.Cut(unquoteLine(line), "#")
	line = strings.TrimRight(line, ",; \t")
	switch {
	case name != "":
		f.setParameter(name, value, at)
	case line == "":
	case len(f.parameters) == 0 && !strings.ContainsAny(line, ">=*^"):
		f.src.Noticef("line %d, %s, stands above the parameters, and was read as a title", number, quote(line))
	default:
		f.readVote(line, number)
	}
}

func (f *condorcetFile) setParameter(name, value string, at input.Place) {
	earlier, repeated := f.parameters[name]
	switch {
	case !changesBallots(name), repeated && earlier == value:
	case repeated:
		f.src.Failf(at, "the parameter %q is given twice, with different values", name)
	case f.box.Lines > 0:
		f.lateParameter(name, at.Line)
	case name == candidatesParameter:
		f.declare(value, at)
	case !strings.EqualFold(value, "true") && !strings.EqualFold(value, "false"):
		f.src.Failf(at, "the parameter %q is true or false, not %s", name, quote(value))
	}
	f.parameters[name] = value
}

func (p *poll) lateParameter(name string, line int) {
	p.src.Failf(input.Place{Line: line}, "the parameter %q comes after a ballot: move it to the top", name)
}

func (f *condorcetFile) declare(list string, at input.Place) {
	for name := range strings.SplitSeq(list, ";") {
		name = strings.TrimSpace(name)
		if name == "" {
			continue
		}
		if strings.ContainsAny(name, "#>=") {
			f.src.Failf(at, "no ballot can name the candidate %s, as #, > and = are reserved", quote(name))
		}
		if f.declared == nil {
			f.declared = map[string]bool{}
			f.item = f.admitDeclared
		}
		f.declared[build.Key(name, true)] = true
		f.candidates = append(f.candidates, name)
	}
	f.src.Admit(int64(len(f.declared)), at)
}

func (f *condorcetFile) isDeclared(name string) bool { return f.declared[build.Key(name, true)] }

// admitDeclared numbers the candidate whom a ballot names. Any other name is left
// out, unless it shows that the ballot is faulty.
func (f *condorcetFile) admitDeclared(name string, at input.Place) int {
	if u, ok := f.numbers[name]; ok {
		return u
	}
	if f.isDeclared(name) {
		u := f.admit(name, at)
		if len(f.numbers) < len(f.candidates) {
			f.numbers[name] = u
		}
		return u
	}
	if strings.ContainsAny(name, "<;,*^|") {
		f.src.Failf(at, "%s is not a declared candidate, and has a sign that means nothing there", quote(name))
	}
	if len(f.undeclared) < f.src.Opt.MaxItems {
		f.undeclared[name] = true
	}
	return noItem
}

// readVote reads "tags || ranking ^weight * quantifier".
func (f *condorcetFile) readVote(line string, number int) {
	if f.box.Lines == 0 {
		if strings.EqualFold(f.parameters[implicitParameter], "false") {
			f.src.Opt.Unranked = cmp.Or(f.src.Opt.Unranked, input.Ignore)
		}
		f.src.Opt.Unranked = cmp.Or(f.src.Opt.Unranked, input.Last)
		f.unweighted = !strings.EqualFold(f.parameters[weightParameter], "true")
	}
	tags, ranking, tagged := strings.Cut(line, "||")
	if tagged && !strings.Contains(tags, ">") {
		line = strings.TrimSpace(ranking)
	}
	order, count := f.cutLastCounts(line, 1, number)
	// A count may stand in front, as in plain rankings, where it is not part of a name.
	first, _, _, _ := cutName(order)
	_, known := f.numbers[first]
	if !known && !f.isDeclared(first) {
		order, count = f.cutFirstCount(order, count, number)
	}
	f.cast(order, count, number)
}

// finish adds the candidates who are on no ballot.
func (f *condorcetFile) finish() {
	if f.declared == nil {
		f.checkLabels()
	}
	if len(f.undeclared) > 0 && len(f.roster.Labels) == 0 {
		f.src.Failf(input.Place{}, "no ballot names a declared candidate; those are %s, with semicolons between them", input.QuoteAll(f.candidates))
	}
	if len(f.undeclared) > 0 {
		f.src.Noticef("names that are not among the declared candidates were left out: %s", input.QuoteAll(slices.Sorted(maps.Keys(f.undeclared))))
	}
	for _, name := range f.candidates {
		f.admit(name, input.Place{})
	}
}
