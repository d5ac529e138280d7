package verify_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
	"github.com/lop/lop/verify"
)

func TestSolversProofsPassAndUseEveryRule(t *testing.T) {
	t.Parallel()
	all := ""
	for _, p := range hardProblems(t) {
		text, optimum := p.certify(t), testkit.Optimum(p.in, p.constraints...)
		for _, form := range []string{text, gzipped(t, text), strings.ReplaceAll(text, "\n", "\r\n")} {
			res, err := p.check(form)
			if err != nil || res.Value.Units != optimum || res.Bound != res.Value {
				t.Fatalf("got %v, %v; want a proof of %d", res, err, optimum)
			}
			p.wantTruth(t, res, optimum, text)
		}
		all += text
	}
	for _, rule := range []string{"{ asm", "{ lin", "{ rnd", "{ uns", "/2"} {
		if !strings.Contains(all, rule) {
			t.Errorf("no proof has %q, so the tests need harder problems", rule)
		}
	}
}

func TestAnotherFilesCertificateFails(t *testing.T) {
	t.Parallel()
	text := hardProblems(t)[0].certify(t)
	problem{in: testkit.Tournament(t, 10, 74, 10)}.wantFlaw(t, text, "the objective")
	problem{in: testkit.Tournament(t, 11, 73, 10)}.wantFlaw(t, text, "the objective: it lacks 10")
	problem{in: testkit.Tournament(t, 9, 73, 10)}.wantFlaw(t, text, "the variables")
}

func TestEveryChangedWeightFails(t *testing.T) {
	t.Parallel()
	p := hardProblems(t)[0]
	text, arcs := p.certify(t), slices.Collect(p.in.Arcs())
	for u := range p.in.N() {
		for v := range u {
			there, back := models.Arc{From: u, To: v, Weight: 1}, models.Arc{From: v, To: u, Weight: 1}
			for _, more := range [][]models.Arc{{there}, {back}, {there, back}} {
				problem{in: testkit.Graph(t, p.in.N(), slices.Concat(arcs, more))}.wantFlaw(t, text, "the objective")
			}
		}
	}
}

func TestClaimBetterThanTheTruthFails(t *testing.T) {
	t.Parallel()
	p := hardProblems(t)[0]
	text, best := p.certify(t), testkit.Optimum(p.in)
	claim := func(value, bound int64) string { return fmt.Sprintf("range %d %d\n", value, bound) }
	p.wantFlaw(t, edited(t, text, claim(best, best), claim(best+1, best+1)), "the solution: its value is")
	lowered := edited(t, text, claim(best, best), claim(best, best-1))
	p.wantFlaw(t, lowered, "the last step does not give the bound")
	p.wantFlaw(t, edited(t, lowered, fmt.Sprintf("L %d OBJ", best), fmt.Sprintf("L %d OBJ", best-1)), "add up to something weaker")
}

func TestCertificateFailsWithoutItsConstraints(t *testing.T) {
	t.Parallel()
	p := cycle(t)
	p.constraints = firstBeforeSecond
	cycle(t).wantFlaw(t, p.certify(t), "it is not a bound, a cycle or a constraint of this problem")
}

func TestEveryTightenedRowFailsByName(t *testing.T) {
	t.Parallel()
	p := hardProblems(t)[0]
	s := split(p.certify(t))
	for at := s.find("CON") + 1; at < s.find("RTP"); at++ {
		forged := s.clone()
		forged.tighten(at, 1)
		p.wantFlaw(t, forged.String(), fmt.Sprintf("line %d: row %q", at+1, s[at][0]))
	}
}

func TestEveryDroppedOrAlteredStepFails(t *testing.T) {
	t.Parallel()
	p := hardProblems(t)[1]
	s := split(p.certify(t))
	for at := s.find("DER") + 1; at < len(s); at++ {
		dropped := slices.Delete(s.clone(), at, at+1)
		dropped.shift(s.find("DER"), 1, -1)
		p.wantFlaw(t, dropped.String(), `step "`)

		if rule := slices.Index(s[at], "lin"); rule >= 0 {
			altered := s.clone()
			altered.shift(at, rule+3, 1) // its first multiplier
			p.wantFlaw(t, altered.String(), fmt.Sprintf("line %d: step %q", at+1, s[at][0]))
		}
	}
}

func TestWrongArgumentsAreErrors(t *testing.T) {
	t.Parallel()
	if _, err := verify.Certificate(strings.NewReader(byHand), nil, verify.Options{}); err == nil {
		t.Error("a certificate passed with no instance")
	}
	for _, c := range []models.Constraint{{Before: -1, After: 0}, {Before: 0, After: 3}} {
		if _, err := (problem{cycle(t).in, []models.Constraint{c}}).check(byHand); err == nil || !strings.Contains(err.Error(), "not among 0 to 2") {
			t.Errorf("%v: got %v", c, err)
		}
	}
}
