package verify_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

// cycle has arcs of 2, 3 and 4 round three items, so the best order earns 7.
func cycle(t rapid.TB) problem {
	return problem{in: testkit.Instance(t, [][]int64{{0, 2, 0}, {0, 0, 3}, {4, 0, 0}})}
}

// firstBeforeSecond costs that instance 1.
var firstBeforeSecond = []models.Constraint{{Before: 0, After: 1}}

// byHand proves its optimum with every rule. Its rows are numbers 0 to 7, and its steps 8 to 14.
const byHand = `% A comment.
VER 1.0
VAR 4 x1_2 x1_3 x2_3 one
INT 4 0 1 2 3
OBJ max 4 0 2 1 -4 2 3 3 4
CON 8 7
a0 G 0 1 0 1
a1 L 1 1 0 1
b0 G 0 1 1 1
b1 L 1 1 1 1
c0 G 0 1 2 1
c1 L 1 1 2 1
unit E 1 1 3 1
triangle L 1 3 0 1 1 -1 2 1
RTP range 7 7
SOL 1 best 2 2 1 3 1
DER 7
low L 0 1 0 1 { asm } 14
high G 1 1 0 1 { asm } 14
below L 7 OBJ { lin 4 8 2 2 -4 5 3 6 4 } 14
twice L 3 3 0 2 1 -2 2 2 { lin 1 7 2 } 12
half L 1 3 0 1 1 -1 2 1 { rnd 1 11 1/2 } 13
above L 6 OBJ { lin 4 12 3 9 -1 2 -1 6 4 } 14
end L 7 OBJ { uns 10 8 13 9 } -1
`

// edited replaces some text that comes once, given as pairs of old and new.
func edited(t *testing.T, text string, edits ...string) string {
	t.Helper()
	for edit := range slices.Chunk(edits, 2) {
		if strings.Count(text, edit[0]) != 1 {
			t.Fatalf("%q does not come once", edit[0])
		}
		text = strings.Replace(text, edit[0], edit[1], 1)
	}
	return text
}

const most = "9223372036854775807"

// soundEdits each leave byHand true.
var soundEdits = map[string]struct {
	edits        []string
	value, bound int64
}{
	"as it is":           {nil, 7, 7},
	"version 1.1":        {[]string{"VER 1.0", "VER 1.1"}, 7, 7},
	"a loose bound":      {[]string{"range 7 7", "range 7 " + most}, 7, 1<<63 - 1},
	"a worse order":      {[]string{"range 7 7", "range 6 7", "best 2 2 1", "best 2 0 1"}, 6, 7},
	"cases swapped":      {[]string{"uns 10 8 13 9", "uns 13 9 10 8"}, 7, 7},
	"rounding up":        {[]string{"half L 1 3 0 1 1 -1 2 1 { rnd 1 11 1/2", "half G -1 3 0 -1 1 1 2 -1 { rnd 1 11 -1/2", "12 3", "12 -3"}, 7, 7},
	"a multiple of rows": {[]string{"a0 G 0 1 0 1", "a0 G -5 3 0 -3 1 3 2 -3"}, 7, 7},
	"an absurd case":     {[]string{"low L 0", "low L -1", "high G 1", "high G 0", "lin 4 8 2 2 -4 5 3 6 4", "lin 2 8 1 0 -1", "above L 6", "above L 7"}, 7, 7},
}

func TestSoundProofsPass(t *testing.T) {
	t.Parallel()
	for name, c := range soundEdits {
		res, err := cycle(t).check(edited(t, byHand, c.edits...))
		if err != nil || res.Value.Units != c.value || res.Bound.Units != c.bound {
			t.Errorf("%s: got %v, %v; want %d and %d", name, res, err, c.value, c.bound)
		}
	}
}

const foreign = ": it is not a bound, a cycle or a constraint"

// breaches each break one rule in byHand. They give the message, and then the edits.
var breaches = [][]string{
	{"the variables: x1_4 is not a new pair", "x1_3", "x1_4"},
	{"the variables: x1_2 is not a new pair", "x1_3", "x1_2"},
	{"the variables: x3_1 is not a new pair", "x1_3", "x3_1"},
	{"the variables: a name is not", "x1_3", "1_3"},
	{"the variables: 0 is not among 1", "VAR 4", "VAR 0"},
	{"the integer variables: they must be all", "INT 4 0 1 2 3", "INT 3 0 1 2"},
	{"the integer variables: they must be all", "INT 4 0 1 2 3", "INT 4 0 1 1 3"},
	{`the objective: found "min"`, "max", "min"},
	{"the objective: x1_2 has 1", "max 4 0 2", "max 4 0 1"},
	{"the objective: it lacks 1", "max 4 0 2", "max 3"},
	{"the objective: it lacks 1", "max 4 0 2", "max 4 0 0"},
	{"the objective: it lacks 3", "max 4 0 2 1 -4 2 3 3 4", "max OBJ"},
	{"the objective: a variable comes twice", "max 4 0 2", "max 4 2 3"},
	{"the objective: its constant is 3", "2 3 3 4", "2 3 3 3"},

	{"the rows: 9 is not among 0 to 8", "CON 8 7", "CON 8 9"},
	{`row "a0"` + foreign, "a0 G 0", "a0 G 1"},
	{`row "a1"` + foreign, "a1 L 1", "a1 L 0"},
	{`row "a1"` + foreign, "a1 L 1", "a1 E 1"},
	{`row "a1"` + foreign, "a1 L 1 1 0 1", "a1 L 1 1 0 2"},
	{`row "a1"` + foreign, "a1 L 1 1 0 1", "a1 G 1 0"},
	{`row "a1"` + foreign, "a1 L 1 1 0 1", "a1 L 0 2 0 " + most + " 1 " + most},
	{`row "a1"` + foreign, "a1 L 1 1 0 1", "a1 G " + most + " 1 0 -1"},
	{`row "a1": its sense`, "a1 L", "a1 <"},
	{`row "unit"` + foreign, "unit E 1", "unit E 0"},
	{`row "unit"` + foreign, "unit E 1", "unit L 0"},
	{`row "triangle"` + foreign, "triangle L 1", "triangle L 0"},
	{`row "triangle"` + foreign, "triangle L 1 3 0 1 1 -1", "triangle L 2 3 0 1 1 1"},
	{`row "triangle"` + foreign, "triangle L 1 3 0 1 1 -1", "triangle L 1 2 0 1"},

	{`the claim: found "infeas"`, "range 7 7", "infeas"},
	{`the claim: "inf" is not an integer`, "range 7 7", "range 7 inf"},
	{"the solution: its value is 7, not the 8", "range 7 7", "range 8 8"},
	{"the solution: it has a cycle", "range 7 7", "range 9 9", "best 2", "best 3 0 1"},
	{"the solution: a variable is neither", "best 2 2 1", "best 2 2 2"},
	{"the solution: the variable one", "best 2 2 1 3 1", "best 1 2 1"},

	{`step "below": the rows that it cites add up to something weaker`, "below L 7", "below L 6"},
	{`step "below": the rows that it cites add up to something weaker`, "below L 7", "below G 7"},
	{`step "below": the rows that it cites add up to something weaker`, "below L 7", "below E 7"},
	{`step "below": the rows that it cites add up to another coefficient`, "5 3 6 4", "5 2 6 4"},
	{`step "below": the multiplier of number 3 has the wrong sign`, "2 -4 5", "3 -4 5"},
	{`step "below": 10 is not among 0 to 9`, "lin 4 8", "lin 4 10"},
	{`step "twice": "sol" is not one of the rules`, "lin 1 7 2", "sol"},
	{`step "twice": the rows that it cites add up to another`, "lin 1 7 2", "lin 0"},
	{`step "twice": the rows that it cites add up to another`, "lin 1 7 2", "lin 3 7 " + most + " 7 " + most + " 7 4"}, // 2 in 64 bits
	{`step "twice": "9223372036854775808" is not an integer`, "lin 1 7 2", "lin 1 7 9223372036854775808"},
	{`step "twice": the common denominator`, "lin 1 7 2", "lin 2 7 1/" + most + " 1 1/2"},
	{`step "half": the rows that it cites add up to something weaker`, "rnd", "lin"},
	{`step "half": the rows that it cites add up to something weaker`, "half L 1", "half L 0"},
	{`step "half": the rows that it cites add up to something weaker`, "half L 1 3 0 1 1 -1 2 1 { rnd 1 11 1/2", "half G 0 3 0 -1 1 1 2 -1 { rnd 1 11 -1/2"},
	{`step "half": the rows that it cites add up to another`, "1/2", "1/3"},
	{`step "half": 0 is not among 1`, "1/2", "1/0"},
	{`step "half": it cites number 11 after the last use`, "7 2 } 12", "7 2 } 11"},
	{`step "end": it cites number 9 after the last use`, "high G 1 1 0 1 { asm } 14", "high G 1 1 0 1 { asm } 13"},
	{`step "end": it does not follow in one of its two cases`, "end L 7", "end L 6"},
	{`step "end": its two cases do not cover`, "high G 1", "high G 2"},
	{`step "end": its two cases do not cover`, "high G 1", "high E 1"},
	{`step "end": its two cases do not cover`, "uns 10 8 13 9", "uns 10 8 10 8"},
	{`step "end": its two cases do not cover`, "uns 10 8 13 9", "uns 13 9 13 9"},
	{`step "end": its two cases do not cover`, "high G 1 1 0 1", "high G 1 1 1 1", "lin 4 12 3 9 -1 2 -1 6 4", "lin 4 12 2 9 -2 5 1 6 4"},
	{`step "end": it is the last step, and still rests on an assumption`, "uns 10 8 13 9", "uns 10 9 13 8"},
	{`step "end": it is the last step, and still rests on an assumption`, "uns 10 8 13 9", "lin 1 13 1"},
	{`step "end": it is the last step, and still rests on an assumption`, "uns 10 8 13 9", "asm"},
	{`step "end": it is the last step, and still rests on an assumption`, "lin 1 7 2", "asm"},
	{`step "end": the last step does not give the bound of 6`, "range 7 7", "range 7 6"},
	{`step "end": more follows`, "} -1", "} -1 x"},
	{"the steps: the last step does not give", "DER 7", "DER 0"},
	{"step: the file ends too soon", "DER 7", "DER 8"},
}

func TestEachRuleNamesWhatBreaksIt(t *testing.T) {
	t.Parallel()
	for _, c := range breaches {
		cycle(t).wantFlaw(t, edited(t, byHand, c[1:]...), c[0])
	}
}

func TestRowMayForceOnlyWhatAConstraintDoes(t *testing.T) {
	t.Parallel()
	forced := edited(t, byHand, "a0 G 0", "a0 G 1", "range 7 7", "range 6 6", "best 2 2 1", "best 2 0 1",
		"end L 7 OBJ { uns 10 8 13 9", "end L 6 OBJ { lin 4 7 3 0 -1 2 -1 6 4")
	p := cycle(t)
	p.wantFlaw(t, forced, `line 7: row "a0"`)
	p.constraints = []models.Constraint{{Before: 1, After: 0}}
	p.wantFlaw(t, forced, `line 7: row "a0"`)
	p.constraints = firstBeforeSecond
	p.wantFlaw(t, byHand, "the solution: it has a cycle, or breaks a constraint")
	p.wantFlaw(t, edited(t, forced, "a0 G 1", "a0 G 2"), `row "a0"`)
	if res, err := p.check(forced); err != nil || !slices.Equal(res.Order, models.Order{2, 0, 1}) || res.Bound.Units != 6 {
		t.Errorf("got %v, %v; want the order 2 0 1 and the bound 6", res, err)
	}
}
