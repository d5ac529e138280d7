package cli_test

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

var namesToComplete = []string{
	"two words.lop", `it's "odd" $HOME;(x)&*[1].lop`, "zürich 東京.lop", "k=v:w.lop", "-dash.lop", "runs here/x.lop", "runs.txt", "generate",
}

// tabbed are keys typed after "lop ", and the arguments that lop then gets, between bars.
var tabbed = [][2]string{
	{"sol\t", "solve"},
	{"hel\texp\t", "help|export"},
	{"--vers\t", "--version"},
	{"solve x --transp\t", "solve|x|--transpose"},
	{"solve x --output tw\t", "solve|x|--output|two words.lop"},
	{"info --hel\t", "info|--help"},
	{"info --time-l\t", "info|--time-l"},
	{"solve --engine bu\t", "solve|--engine|builtin"},
	{"solve --engine=bu\t", "solve|--engine=builtin"},
	{"solve --engine tw\t", "solve|--engine|tw"},
	{"solve --seed tw\t", "solve|--seed|tw"},
	{"solve --method rborda+w\t", "solve|--method|rborda+windows"},
	{"compare --methods borda,exa\t", "compare|--methods|borda,exact"},
	{"compare --method=borda,level,hy\t", "compare|--method=borda,level,hybrid"},
	{"compare --results ru\tnew", "compare|--results|runs here/new"},
	{"compare --results=ru\tnew", "compare|--results=runs here/new"},
	{"generate pla\t", "generate|planted"},
	{"generate -n 5 pla\t", "generate|-n|5|planted"},
	{"generate tw\t", "generate|tw"},
	{"generate io -o tw\t", "generate|io|-o|two words.lop"},
	{"completion fi\t", "completion|fish"},
	{"solve it\t", "solve|" + namesToComplete[1]},
	{"solve z\t", "solve|zürich 東京.lop"},
	{"solve k\t", "solve|k=v:w.lop"},
	{"solve 'two w\t", "solve|two words.lop"},
	{"solve runs\\ \t\t", "solve|runs here/x.lop"},
	{"solve --json tw\t", "solve|--json|two words.lop"},
	{"solve --start=tw\t", "solve|--start=two words.lop"},
	{"solve -- -da\t", "solve|--|-dash.lop"},
	{"eval generate tw\t", "eval|generate|two words.lop"},
	{"eval generate pla\t", "eval|generate|pla"},
}

func TestTabCompletesInRealShells(t *testing.T) {
	// Once the script is loaded, lop becomes a function that shows its arguments.
	const show = `; lop() { printf '\nGOT'; printf '|%s' "$@"; echo; }`
	for name, shell := range map[string]struct{ start, setup string }{
		"bash":      {"bash --norc", "source <(lop completion bash)" + show},
		"zsh":       {"zsh -f", "source <(lop completion zsh)" + show},
		"zsh fpath": {"zsh -f", "lop completion zsh > ~/_lop; fpath=(~ $fpath); autoload compinit; compinit -u" + show},
		"fish":      {"fish --no-config", `lop completion fish | source; function lop; printf '\nGOT'; printf '|%s' $argv; echo; end`},
	} {
		t.Run(name, func(t *testing.T) {
			start := strings.Fields(shell.start)
			needPrograms(t, start[0])
			t.Parallel()
			cmd := exec.Command(start[0], start[1:]...)
			cmd.Dir = folderWith(t, "", namesToComplete...)
			cmd.Env = []string{"PATH=" + os.Getenv("PATH"), "HOME=" + t.TempDir(), "TERM=dumb", "LANG=C.UTF-8"}
			enter := onTerminal(t, cmd)
			enter(shell.setup + "; lop ready")
			for _, c := range tabbed {
				if got := enter("lop " + c[0]); got != c[1] {
					t.Errorf("typing %q gave %q, want %q", c[0], got, c[1])
				}
			}
		})
	}
}

// onTerminal starts a shell on a terminal of its own. enter types a line, and returns
// what follows "GOT|" on the next line of output that starts so.
func onTerminal(t *testing.T, shell *exec.Cmd) (enter func(keys string) string) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	fd, err := unix.Open("/dev/ptmx", unix.O_RDWR|unix.O_NOCTTY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	check(err)
	user := os.NewFile(uintptr(fd), "terminal")
	check(unix.IoctlSetPointerInt(fd, unix.TIOCSPTLCK, 0))
	check(unix.IoctlSetWinsize(fd, unix.TIOCSWINSZ, &unix.Winsize{Row: 50, Col: 200}))
	number, err := unix.IoctlGetUint32(fd, unix.TIOCGPTN)
	check(err)
	tty, err := os.OpenFile(filepath.Join("/dev/pts", fmt.Sprint(number)), os.O_RDWR|unix.O_NOCTTY, 0)
	check(err)
	defer tty.Close()
	shell.Stdin, shell.Stdout, shell.Stderr = tty, tty, tty
	shell.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	check(shell.Start())
	t.Cleanup(func() { _, _, _ = shell.Process.Kill(), shell.Wait(), user.Close() })

	screen := bufio.NewScanner(user)
	return func(keys string) string {
		check(user.SetDeadline(time.Now().Add(time.Minute))) // a shell that waits for more keys would hang the test
		_, err := user.WriteString(keys + "\n")
		check(err)
		var seen []string
		for screen.Scan() {
			if got, ok := strings.CutPrefix(screen.Text(), "GOT|"); ok {
				return got
			}
			seen = append(seen, screen.Text())
		}
		t.Fatalf("typing %q ran nothing (%v); the screen shows %q", keys, screen.Err(), seen)
		return ""
	}
}
