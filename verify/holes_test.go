package verify_test

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/lop/lop/internal/testkit"
)

// A hole is a forged certificate that aims at a weakness of SCIP's viprchk.
type hole struct {
	name    string
	problem problem
	text    string
	place   string // where our two checkers stop
	fools   bool   // whether viprchk accepts it; it refuses the others, or reads outside its memory
}

// holes are nearly all about cycle, and claim that its order of 6 is optimal, though 7 is possible.
func holes(t *testing.T) []hole {
	const (
		// This step would follow from x1_2 ≥ 1, which is false. Its number takes the place of F.
		conclusion = "end L 6 OBJ { lin 4 7 3 F -1 2 -1 6 4 } -1\n"
		trueBound  = "end L 7 OBJ { lin 4 7 2 2 -2 5 1 6 4 } -1"
		falseStep  = "f L 0 OBJ { lin 0 } -1"
	)
	p := cycle(t)
	model := edited(t, upTo("DER"), "range 7 7", "range 6 6", "best 2 2 1", "best 2 0 1")
	from := func(number string) string { return strings.Replace(conclusion, "F", number, 1) }
	by := func(reason string) string { return model + "DER 2\nf G 1 1 0 1 { " + reason + " } -1\n" + from("8") }

	return []hole{
		{"cases that meet at a half", p, model + `DER 6
low L -1/2 1 0 1 { asm } -1
high G 1/2 1 0 1 { asm } -1
none L -1/2 0 { lin 2 8 1 0 -1 } -1
up G 1 1 0 1 { rnd 1 9 1 } -1
f G 1 1 0 1 { uns 10 8 11 9 } -1
` + from("12"), `step "low"`, true},
		{"a solution as a bound", p, model + "DER 1\nend L 6 OBJ { sol } -1\n", `step "end"`, true},
		{"rounding a continuous variable", p, edited(t, model, "INT 4 0 1 2 3", "INT 3 0 1 3") +
			"DER 2\nf L 0 1 2 1/2 { rnd 1 5 1/2 } -1\nend L 6 OBJ { lin 4 1 2 2 -4 8 6 6 4 } -1\n", "variables", true},
		{"a solution that overwrites the objective", p, upTo("CON") +
			"CON 1 1\nb1 L 1 1 1 1\nRTP range 6 6\nSOL 2\nalias OBJ\nnew 1 1 1\nDER 1\nend L 6 OBJ { lin 1 0 1 } -1\n", "the solution", true},
		{"a claim in octal", problem{in: testkit.Instance(t, [][]int64{{0, 8}, {0, 0}})}, `VER 1.0
VAR 2 x1_2 one INT 2 0 1 OBJ max 1 0 8
CON 1 1 a L 1 1 0 1
RTP range 010 010 SOL 1 best 2 0 1 1 1
DER 1 end L 8 OBJ { lin 1 0 8 } -1
`, "the solution", true},
		{"a step after the bound", p, upTo("DER") + "DER 2\n" + trueBound + "\n" + falseStep, `step "f"`, true},
		{"a step on the line of another", p, upTo("DER") + "DER 2\ns L 0 0 { lin 0 } -1 " + falseStep + "\n" + trueBound, `step "f"`, true},
		{"steps under no bound", p, edited(t, model, "range 6 6", "range 6 inf") + "DER 1\n" + falseStep, "the claim", true},
		// In these two, viprchk reads a false row that a checker of the model alone could miss.
		{"a model in a comment", p, "% \r" + strings.ReplaceAll(model, "\n", "\r") + "\n" +
			edited(t, model, "a0 G 0", "a0 G 1") + "DER 1\n" + from("0"), `row "a0"`, true},
		{"a row that passes for a comment", p, edited(t, model, "a0 G 0 1 0 1", "% G 0 1 0 1 \na0 G 1 1 0 1") + "DER 1\n" + from("0"), `row "a0"`, true},

		{"a step that cites itself", p, by("lin 1 8 1"), `step "f"`, false},
		{"a step that cites a later one", p, by("lin 1 9 1"), `step "f"`, false},
		{"a negative index", p, by("lin 1 -1 1"), `step "f"`, false},
		{"cases that are not there", p, by("uns 0 8 0 9"), `step "f"`, false},
		{"a negative denominator", p, by("lin 1 1 -1/-1"), `step "f"`, false},
		{"a zero denominator", p, by("lin 1 0 1/0"), `step "f"`, false},
		{"a line that is cited with both signs", p, by("lin 2 1 -1 1 2"), `step "f"`, false},
		{"a weak step", p, by("lin weak { 0 } 1 0 1"), `step "f"`, false},
		{"an incomplete step", p, by("lin incomplete 0"), `step "f"`, false},
		{"an assumption that stays", p, by("asm"), `step "end"`, false},
		{"a variable that comes twice", p, model + "DER 2\nf G 1 2 0 0 0 1 { lin 1 0 1 } -1\n" + from("8"), `step "f"`, false},
	}
}

func TestNoHoleOfViprchkIsOurs(t *testing.T) {
	t.Parallel()
	for _, h := range holes(t) {
		t.Run(h.name, func(t *testing.T) {
			h.problem.wantFlaw(t, h.text, h.place)
			verdict := h.problem.verdicts(t, h.text)[0]
			if !strings.HasPrefix(verdict, "refused") || !strings.Contains(strings.ReplaceAll(verdict, "'", `"`), h.place) {
				t.Errorf("the script says %q, and should refuse %s", verdict, h.place)
			}
		})
	}
}

// This holds the table in docs/certificates.md. It fails once viprchk is mended.
func TestViprchkHasTheHolesThatTheDocsList(t *testing.T) {
	t.Parallel()
	viprchk := os.Getenv("LOP_VIPRCHK")
	if viprchk == "" {
		t.Skip("skipped: LOP_VIPRCHK does not give the path of viprchk")
	}
	for _, h := range holes(t) {
		if !h.fools {
			continue
		}
		out, err := exec.Command(viprchk, saved(t, h.text)).CombinedOutput()
		if err != nil || !strings.Contains(string(out), "Successfully verified") {
			t.Errorf("%s: %v\n%s", h.name, err, out)
		}
	}
}
