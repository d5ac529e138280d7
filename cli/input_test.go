package cli_test

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/internal/testkit"
)

func hashOf(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content)) }

// checkInput wants a result's input to have the file's hash, and flags under which the file is
// described in the same words, and its order has the same items and value.
func checkInput(t *testing.T, path string, res *lop.Result, messages string) {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil || res.Input == nil || res.Input.SHA256 != hashOf(content) || !slices.Contains(res.Input.Flags, "--from") {
		t.Fatalf("the input is %+v, for a file whose hash is %s: %v", res.Input, hashOf(content), err)
	}
	saved, err := json.Marshal(res)
	if err != nil {
		t.Fatal(err)
	}
	order := filepath.Join(t.TempDir(), "order.json")
	if err := os.WriteFile(order, saved, 0o666); err != nil {
		t.Fatal(err)
	}
	flags := textual.ShellJoin(res.Input.Flags...)
	out, again, _ := shell(t, "eval", path, textual.ShellJoin(order)+" --method borda "+flags)
	var e lop.Evaluation
	if err := json.Unmarshal(out, &e); err != nil {
		t.Fatalf("with %s: %s", flags, again)
	}
	if e.Value != res.Value || e.Removed != res.Removed || account.FindString(again) != account.FindString(messages) {
		t.Errorf("with %s the value is %s and not %s, or the account differs:\n%s\n%s", flags, e.Value, res.Value, again, messages)
	}
	if !slices.Equal(e.Input.Flags, res.Input.Flags) {
		t.Errorf("%s became %q", flags, e.Input.Flags)
	}
}

func TestTheHashIsThatOfAllTheBytesHoweverTheyArrive(t *testing.T) {
	t.Parallel()
	var zipped bytes.Buffer
	packer := gzip.NewWriter(&zipped)
	if _, err := packer.Write([]byte("a > b > c\nb > a > c\n")); err != nil || packer.Close() != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct{ content, command, flags string }{
		"gzipped":     {zipped.String(), "solve", "--from rankings"},
		"unread tail": {"0,1\n2,0\n" + strings.Repeat("a,note\n", 100_000), "solve --range A1:B2", "--from matrix --range A1:B2"},
		"text flags":  {"a > A\n", "solve --keep-case --encoding latin1", "--from rankings --encoding latin1 --keep-case"},
		"two layers":  {"p ocr 2 2 2\n1 4\n2 3\n", "uncross", ""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path := filepath.Join(t.TempDir(), "file")
			if err := os.WriteFile(path, []byte(c.content), 0o666); err != nil {
				t.Fatal(err)
			}
			if _, err := exec.LookPath("sh"); err != nil {
				t.Skip("skipped: there is no sh")
			}
			for _, line := range []string{`lop %s --json "$0"`, `lop %s --json - <"$0"`, `cat "$0" | lop %s --json -`, `cat "$0" | lop %s --json /dev/stdin`} {
				out, err := exec.Command("sh", "-c", fmt.Sprintf(line, c.command), path).Output()
				var res struct{ Input lop.Input }
				if err != nil || json.Unmarshal(out, &res) != nil {
					t.Fatalf("%s: %v\n%s", line, err, out)
				}
				if res.Input.SHA256 != hashOf([]byte(c.content)) || strings.Join(res.Input.Flags, " ") != c.flags {
					t.Errorf("%s gives %+v", line, res.Input)
				}
			}
		})
	}
}

func TestTheCommandsOnAPageRepeatItsResult(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("skipped: there is no sh")
	}
	folder := t.TempDir()
	const name = "-it's $(a) file"
	const games = "year,winner,loser\n1,$x,it's\n1,it's,--c\n1,--c,$x\n1,--c,d\n2,d,$x\n2,d,--c\n"
	if err := os.WriteFile(filepath.Join(folder, name), []byte(games), 0o666); err != nil {
		t.Fatal(err)
	}
	run := func(words ...string) (res lop.Result) {
		cmd := exec.Command(words[0], words[1:]...)
		cmd.Dir = folder
		out, err := cmd.Output()
		if err != nil || json.Unmarshal(out, &res) != nil {
			t.Fatalf("%q: %v\n%s", words, err, out)
		}
		return res
	}
	first := run("lop", "solve", "--where", "year<2", "--transpose", "--before=--c,$x", "--certificate", "proof", "--json", "-o", "page.html", "--", name)

	page, err := os.ReadFile(filepath.Join(folder, "page.html"))
	commands := regexp.MustCompile(`"command"><code>(.*)</code>`).FindAllSubmatch(page, -1)
	if err != nil || len(commands) != 2 {
		t.Fatalf("found the commands %q: %v", commands, err)
	}
	for _, command := range commands {
		again := run("sh", "-c", html.UnescapeString(string(command[1]))+" --json")
		if again.Value != first.Value || again.Status != lop.Optimal || again.Input != nil && !slices.Equal(again.Order, first.Order) {
			t.Errorf("%s gives %s for %q, and not %s for %q", command[1], again.Value, again.Order, first.Value, first.Order)
		}
	}
}

func TestEvalFindsThePublishedValueByContent(t *testing.T) {
	t.Parallel()
	content, err := os.ReadFile(testkit.Data(t, "user-files", "lolib-t65i11xx.lop"))
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "be75eec_150") // another instance's name
	if err := os.WriteFile(path, content, 0o666); err != nil {
		t.Fatal(err)
	}
	best, err := exec.Command("lop", "solve", path, "--mode", "exact", "--json").Output()
	if err != nil {
		t.Fatal(err)
	}
	eval := exec.Command("lop", "eval", path, "-")
	eval.Stdin = bytes.NewReader(best)
	out, err := eval.Output()
	if text := string(out); err != nil || !strings.Contains(text, "optimum of t65i11xx is 16389651") || !strings.Contains(text, "The order reaches it.") {
		t.Errorf("got %v\n%s", err, out)
	}
}
