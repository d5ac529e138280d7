package cli_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"
)

// needPrograms skips a test that lacks a program, unless "make test-shells" runs it.
func needPrograms(t *testing.T, names ...string) {
	t.Helper()
	for _, name := range names {
		if _, err := exec.LookPath(name); err == nil {
			continue
		}
		if os.Getenv("LOP_REQUIRE_SHELLS") != "" {
			t.Fatalf("%s is missing", name)
		}
		t.Skipf("%s is missing: make test-shells installs it", name)
	}
}

func TestLaTeXTableCompilesAndKeepsItsNames(t *testing.T) {
	t.Parallel()
	needPrograms(t, "pdflatex", "pdftotext")
	// The names of unreadable files, and how the page must show them.
	shown := map[string]string{
		`$x & #1 {50%} \end`: `$x & #1 {50%} \end`,
		"a---b <c>|d''":      "a---b <c>|d’’",
		"[x]_^~\"!`":         "[x]",
		"Zürich Straße":      "Zürich Straße",
		"cafe\u0301":         "café",
		"東京 ж":               "[U+6771][U+4EAC] [U+0436]",
		"Łódź ą þ 🙂":         "[U+0105] [U+00FE] [U+1F642]",
		"line\nbreak\xff":    "break",
	}
	folder := t.TempDir()
	files := map[string]string{
		"matrix.lop": threeItems,
		"graph.csv":  "from,to\na,b\nb,c\nc,a\n",
		"dag.csv":    "from,to\na,b\nb,c\n",
	}
	for name := range shown {
		files[name] = "?"
	}
	args := []string{"compare", "--methods", "borda-seq+ls,rborda,exact", "-o", "table.tex"}
	for name := range files {
		args = append(args, name)
	}
	files["paper.tex"] = `\documentclass{article}\begin{document}\input{table}\end{document}`
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
			t.Skipf("this file system refuses a name: %v", err)
		}
	}
	run := func(status int, program string, args ...string) string {
		cmd := exec.Command(program, args...)
		cmd.Dir, cmd.Env = folder, append(os.Environ(), "TEXMFVAR="+folder)
		out, err := cmd.CombinedOutput()
		if cmd.ProcessState.ExitCode() != status {
			t.Fatalf("%s: got %v, want exit status %d\n%s", program, err, status, out)
		}
		return string(out)
	}
	run(2, "lop", args...)
	run(0, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex")
	page := run(0, "pdftotext", "-raw", "paper.pdf", "-")
	squeezed := func(text string) string { return strings.Join(strings.Fields(norm.NFC.String(text)), "") }
	// pdftotext leaves out what runs off the paper.
	shown["the header"] = "mean std mean mean n method instances dev % dev rank wins time s"
	shown["the header for graphs"] = "instances removed dev % dev rank wins time s"
	shown["a row"] = "3 borda-seq+ls 1"
	for name, want := range shown {
		if !strings.Contains(squeezed(page), squeezed(want)) {
			t.Errorf("%q is not shown as %q on the page:\n%s", name, want, page)
		}
	}
}
