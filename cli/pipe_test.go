package cli_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// folderWith makes a folder of files, all with the same text.
func folderWith(t *testing.T, text string, names ...string) string {
	t.Helper()
	folder := t.TempDir()
	for _, name := range names {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

const threeItems = "3\n0 1 2\n0 0 9\n7 0 0\n"

// intoClosedPipe runs lop with an output that nobody reads. It requires status 1,
// and returns the lines of standard error.
func intoClosedPipe(t *testing.T, folder, line string) []string {
	t.Helper()
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer writer.Close()
	if err := reader.Close(); err != nil {
		t.Fatal(err)
	}
	var stderr strings.Builder
	cmd := exec.Command("lop", strings.Fields(line)...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = folder, strings.NewReader("1\n2\n3\n"), writer, &stderr
	if err := cmd.Run(); cmd.ProcessState.ExitCode() != 1 {
		t.Errorf("lop %s: got %v, want exit status 1\n%s", line, err, &stderr)
	}
	return slices.Collect(strings.Lines(stderr.String()))
}

func TestClosedPipeEndsEveryCommandQuietly(t *testing.T) {
	t.Parallel()
	if runtime.GOOS != "linux" {
		t.Skip("needs /dev/stdout and /dev/full")
	}
	folder := folderWith(t, threeItems, "a.lop")
	if err := os.Symlink("/dev/stdout", filepath.Join(folder, "pipe.lp")); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(folder, "a.gr"), []byte("p ocr 1 1 1\n1 2\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, line := range []string{
		"uncross a.gr --quiet -o a.sol",
		"solve a.lop --quiet -o order.txt --removed cut.csv --plot a.svg", "solve a.lop --quiet --json",
		"solve a.lop --quiet --certificate a.vipr", "verify a.lop a.vipr --quiet", "verify a.lop a.vipr --quiet --json",
		"eval a.lop - --quiet --removed against.csv", "eval a.lop - --quiet --json",
		"compare a.lop --quiet -o table.md", "compare a.lop --quiet --csv", "compare a.lop --quiet --json",
		"compare a.lop --quiet --results runs --slurm --dry-run",
		"info a.lop --quiet", "info a.lop --quiet --json", "export a.lop --quiet -o pipe.lp",
		"generate io -n 300", "generate graph -n 300 --arcs 9000", "generate io -n 3 -o /dev/stdout",
		"version", "completion bash", "completion zsh", "completion fish", "man",
		"help", "help solve", "solve --help", "--help", "--version",
	} {
		if said := intoClosedPipe(t, folder, line); len(said) > 0 {
			t.Errorf("lop %s said %q", line, said)
		}
	}
	for _, name := range []string{"order.txt", "cut.csv", "a.svg", "against.csv", "table.md", "a.sol", "a.vipr"} {
		if info, err := os.Stat(filepath.Join(folder, name)); err != nil || info.Size() == 0 {
			t.Errorf("%s was not saved: %v", name, err)
		}
	}
	want := []string{"lop: cannot write /dev/full: no space left on device\n"}
	if said := intoClosedPipe(t, folder, "solve a.lop --quiet --removed /dev/full"); !slices.Equal(said, want) {
		t.Errorf("with a full disk too, lop said %q, want %q", said, want)
	}
}
