package verify_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestScriptInTheDocsChecksTheModel(t *testing.T) {
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip("skipped: there is no python3")
	}
	page, err := os.ReadFile("../docs/certificates.md")
	if err != nil {
		t.Fatal(err)
	}
	_, script, _ := strings.Cut(string(page), "```python\n")
	script, _, _ = strings.Cut(script, "```")
	constrained := problem{in: cycle(t).in, constraints: firstBeforeSecond}.certify(t)

	for _, c := range [][]string{ // what it must say, the certificate, and the constraints
		{"value 7 bound 7 order 2 3 1", cycle(t).certify(t)},
		{"value 6 bound 6 order 3 1 2", constrained, "1,2"},
		{"AssertionError: r", constrained},
		{"AssertionError: triangle", edited(t, byHand, "triangle L 1", "triangle L 0")},
		{"AssertionError: the objective", edited(t, byHand, "max 4 0 2", "max 4 0 1")},
		{"CycleError", edited(t, byHand, "range 7 7", "range 9 9", "best 2", "best 3 0 1")},
	} {
		folder := t.TempDir()
		for name, text := range map[string]string{"model.py": script, "a.lop": "A title\n3\n0 2 0\n0 0 3\n4 0 0\n", "a.vipr": c[1]} {
			if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		cmd := exec.Command("python3", append([]string{"-I", "model.py", "a.lop", "a.vipr"}, c[2:]...)...)
		cmd.Dir = folder
		if out, err := cmd.CombinedOutput(); !strings.Contains(string(out), c[0]) {
			t.Errorf("got %v, want %q\n%s", err, c[0], out)
		}
	}
}
