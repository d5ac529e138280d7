package verify_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models/format"
	"github.com/lop/lop/verify"
)

const referee = "../scripts/referee.py"

// python runs a script with the standard library alone, and with assertions off.
func python(t *testing.T, input string, args ...string) (out string, status int) {
	t.Helper()
	if _, err := exec.LookPath("python3"); err != nil && os.Getenv("LOP_REQUIRE_PYTHON") == "" {
		t.Skip("skipped: there is no python3")
	}
	// Go repeats a test only if a file that the test itself has looked at has changed.
	for _, script := range []string{referee, args[0]} {
		if _, err := os.Stat(script); err != nil {
			t.Fatal(err)
		}
	}
	cmd := exec.Command("python3", append([]string{"-I", "-S", "-O"}, args...)...)
	cmd.Stdin = strings.NewReader(input)
	text, err := cmd.CombinedOutput()
	if cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return string(text), cmd.ProcessState.ExitCode()
}

func saved(t *testing.T, text string) (path string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// verdicts are what the script says of some certificates: its result, or a line that begins with "refused".
func (p problem) verdicts(t *testing.T, texts ...string) []string {
	t.Helper()
	var matrix strings.Builder
	if err := format.WriteLOLIB(&matrix, p.in); err != nil {
		t.Fatal(err)
	}
	args := []string{"testdata/each.py", referee, saved(t, matrix.String())}
	for _, c := range p.constraints {
		args = append(args, fmt.Sprintf("%d,%d", c.Before+1, c.After+1))
	}
	out, status := python(t, strings.Join(texts, "\x00"), args...)
	lines := strings.Split(strings.TrimSpace(out), "\n")
	if status != 0 || len(lines) != len(texts) {
		t.Fatalf("status %d, and %d lines for %d certificates:\n%s", status, len(lines), len(texts), out[max(0, len(out)-2000):])
	}
	return lines
}

// accepted reads a verdict on an instance of integers. It is nil for a refusal.
func accepted(t *testing.T, verdict string) *verify.Result {
	t.Helper()
	claim, order, _ := strings.Cut(verdict, " order ")
	if strings.HasPrefix(verdict, "refused") {
		return nil
	}
	res := new(verify.Result)
	if _, err := fmt.Sscanf(claim, "value %d bound %d", &res.Value.Units, &res.Bound.Units); err != nil {
		t.Fatalf("%q: %v", verdict, err)
	}
	for word := range strings.FieldsSeq(order) {
		item, _ := strconv.Atoi(word) // a zero makes the order invalid
		res.Order = append(res.Order, item-1)
	}
	return res
}

func TestRefereeAcceptsWhatTheSolverWrites(t *testing.T) {
	t.Parallel()
	problems := hardProblems(t)
	for seed := range 12 {
		problems = append(problems, rapid.Custom(drawProblem).Example(seed))
	}
	for _, p := range problems {
		var early strings.Builder
		opt := lop.Options{Mode: lop.Heuristic, Threads: 1, Constraints: p.constraints, Certificate: &early}
		if _, err := lop.Solve(context.Background(), p.in, opt); err != nil {
			t.Fatal(err)
		}
		texts := []string{p.certify(t), early.String()}
		for i, verdict := range p.verdicts(t, texts...) {
			want, err := p.check(texts[i])
			if err != nil {
				t.Fatal(err)
			}
			if !strings.HasPrefix(verdict, fmt.Sprintf("value %s bound %s order ", want.Value, want.Bound)) {
				t.Errorf("got %q, want %+v", verdict, want)
			}
		}
	}
}

func TestRefereeKeepsEachRule(t *testing.T) {
	t.Parallel()
	var sound, broken []string
	for _, c := range soundEdits {
		sound = append(sound, edited(t, byHand, c.edits...))
	}
	for _, c := range breaches {
		broken = append(broken, edited(t, byHand, c[1:]...))
	}
	whole := strings.TrimSpace(byHand)
	for size := range len(whole) {
		broken = append(broken, whole[:size])
	}
	texts := slices.Concat(sound, broken)
	for i, verdict := range cycle(t).verdicts(t, texts...) {
		if passed := accepted(t, verdict) != nil; passed != (i < len(sound)) {
			t.Errorf("got %q for\n%s", verdict, texts[i])
		}
	}
}

func TestNoForgeryThatTheRefereePassesClaimsAnythingFalse(t *testing.T) {
	t.Parallel()
	passed := 0
	try := func(p problem, texts []string) {
		optimum := testkit.Optimum(p.in, p.constraints...)
		for i, verdict := range p.verdicts(t, texts...) {
			if res := accepted(t, verdict); res != nil {
				p.wantTruth(t, res, optimum, texts[i])
				passed++
			} else if _, err := p.check(texts[i]); err == nil {
				t.Fatalf("only the script says %q of\n%s", verdict, texts[i])
			}
		}
	}
	try(cycle(t), forgeries(byHand, 2, 4000))
	for _, p := range hardProblems(t) {
		try(p, forgeries(p.certify(t), 2, 60))
	}
	if passed == 0 {
		t.Error("no forgery passed, so none was held against the truth")
	}
}

func TestRefereeAsACommand(t *testing.T) {
	t.Parallel()
	const matrix, decimals = "A title\n3\n9 2 0\n0 0 3\n4 0 0\n", "3\n0 0.25 0\n0 0 1.5\n4 0 0\n"
	in, err := format.Read(strings.NewReader(decimals), "decimals.lop", format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	constrained := problem{cycle(t).in, firstBeforeSecond}.certify(t)
	packed := gzipped(t, byHand)
	for _, c := range []struct {
		matrix, proof, constraints string
		status                     int
		want                       string
	}{
		{matrix, byHand, "", 0, "value 7 bound 7 order 2 3 1\n"},
		{matrix, packed, "", 0, "value 7 bound 7 order 2 3 1\n"},
		{matrix, strings.ReplaceAll(byHand, "\n", "\r\n"), "", 0, "value 7 bound 7"},
		{decimals, problem{in: in}.certify(t), "", 0, "value 5.5 bound 5.5 order 2 3 1\n"},
		{matrix, constrained, "1,2", 0, "value 6 bound 6 order 3 1 2\n"},
		{matrix, constrained, "", 1, "not a bound, a cycle or a constraint"},
		{matrix, constrained, "2,1", 1, "not a bound, a cycle or a constraint"},
		{matrix, byHand, "3,1 1,2", 1, "line 16: the solution: it has a cycle, or breaks a constraint"},
		{matrix, "% in units of 0.1.\n" + byHand, "", 1, "the objective: it is not the matrix"},
		{decimals, byHand, "", 1, "the objective: it is not the matrix"},
		{matrix, packed[:len(packed)-4], "", 2, "ended before"},
		{matrix, byHand, "1,4", 2, "1,4 does not name two of the items 1 to 3"},
		{matrix, byHand, "Oslo,Lisbon", 2, "invalid constraint"},
		{matrix + "1\n", byHand, "", 2, "it has 10 weights, and 3 items need 9"},
		{"2\n0 1,5\n0 0\n", byHand, "", 2, "row 1, column 2: '1,5' is not a number"},
		{"a,b\n0,1\n", byHand, "", 2, "no line gives the number of items"},
	} {
		args := append([]string{referee, saved(t, c.matrix), saved(t, c.proof)}, strings.Fields(c.constraints)...)
		if out, status := python(t, "", args...); status != c.status || !strings.Contains(out, c.want) {
			t.Errorf("got status %d and %q, want %d and %q", status, out, c.status, c.want)
		}
	}
}
