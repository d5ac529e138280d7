package textual

import (
	"os/exec"
	"strings"
	"testing"
)

func TestBashReadsEveryWordBack(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("skipped: there is no bash")
	}
	words := []string{"a", "", "two words", "it's", `"`, "$(echo x)", "`echo x`", "*", "~", `\`, "!", "a\r\n#SBATCH 1", "東京", "\xff'\\7", "{a,b}"}
	line := ShellJoin(words...)
	out, err := exec.Command("bash", "-c", `printf '%s\0' `+line).Output()
	if want := strings.Join(words, "\x00") + "\x00"; err != nil || string(out) != want || strings.ContainsAny(line, "\r\n") {
		t.Errorf("%s gives %q, %v", line, out, err)
	}
}
