package cli_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/lop/lop/internal/testkit"
)

var (
	transcript = regexp.MustCompile("(?s)```console\n(.*?)```")
	timeLine   = regexp.MustCompile(`(?m)^Time .*$| +\d+\.\d{4}( +[*=])?$`) // a result's, or the last column of a study
)

// Each console block of a page is run in a copy of testdata/.
func TestGuidesShowWhatTheCommandPrints(t *testing.T) {
	t.Parallel()
	testkit.Long(t)
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("skipped: there is no sh")
	}
	pages, _ := filepath.Glob("../docs/guides/*.md")
	for _, page := range append(pages, "../docs/certificates.md", "../README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			text, err := os.ReadFile(page)
			if err != nil || !transcript.Match(text) {
				t.Fatalf("no transcript: %v", err)
			}
			if _, err := exec.LookPath("python3"); err != nil && strings.Contains(string(text), "python3 ") {
				t.Skip("skipped: there is no python3")
			}
			folder := t.TempDir()
			if err := os.CopyFS(folder, os.DirFS("../testdata")); err != nil {
				t.Fatal(err)
			}
			got := transcript.ReplaceAllStringFunc(string(text), func(block string) string { return replay(t, folder, block) })
			if *testkit.Update {
				if err := os.WriteFile(page, []byte(got), 0o666); err != nil {
					t.Fatal(err)
				}
			} else if timeLine.ReplaceAllString(got, "$1") != timeLine.ReplaceAllString(string(text), "$1") {
				t.Errorf("the page is out of date; -update would make it\n%s", got)
			}
		})
	}
}

func TestTheCommandsOnTheFirstScreenOfTheREADMEWork(t *testing.T) {
	t.Parallel()
	testkit.Long(t)
	text, err := os.ReadFile("../README.md")
	commands := regexp.MustCompile(`(?m)^lop (.*?) +#`).FindAllStringSubmatch(string(text), -1)
	if err != nil || len(commands) != 3 {
		t.Fatalf("found %q: %v", commands, err)
	}
	for _, command := range commands {
		cmd := exec.Command("lop", strings.Fields(command[1])...)
		cmd.Dir = ".."
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%s", command[0], err, out)
		}
	}
}

func replay(t *testing.T, folder, block string) string {
	replayed := "```console\n"
	for line := range strings.Lines(block) {
		if command, ok := strings.CutPrefix(line, "$ "); ok {
			cmd := exec.Command("sh", "-c", command)
			cmd.Dir = folder
			out, err := cmd.CombinedOutput()
			if err != nil {
				t.Fatalf("%s%v\n%s", line, err, out)
			}
			replayed += line + string(out)
		}
	}
	return replayed + "```"
}
