package cli_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/lop/lop/cli"
	"github.com/lop/lop/internal/base/highs"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"lop": cli.Main}) }

func TestCommandBehavesAsInTheScripts(t *testing.T) {
	t.Parallel()
	runScripts(t, "testdata")
}

// buildConditions are what a script may ask about the build, as in "[race] skip".
var buildConditions = map[string]debug.BuildSetting{
	"cgo":  {Key: "CGO_ENABLED", Value: "1"},
	"race": {Key: "-race", Value: "true"},
}

// runScripts runs the scripts of a folder, and passes on the named variables.
func runScripts(t *testing.T, folder string, variables ...string) {
	library, noHiGHS := highs.Find()
	testscript.Run(t, testscript.Params{
		Dir: folder,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "busy": busy, "hold": hold, "signal": signal, "exited": exited, "await": await, "untimed": untimed,
		},
		Condition: func(name string) (bool, error) {
			if name == "highs" {
				return noHiGHS == nil, nil
			}
			setting, known := buildConditions[name]
			if !known {
				return false, fmt.Errorf("unknown condition %q", name)
			}
			info, ok := debug.ReadBuildInfo()
			return ok && slices.Contains(info.Settings, setting), nil
		},
		Setup: func(env *testscript.Env) error {
			for _, name := range variables {
				env.Setenv(name, os.Getenv(name))
			}
			if noHiGHS == nil { // A script has no home folder to find it in.
				env.Setenv("HIGHS", library.Path)
			}
			env.Values[signalled{}] = new(signalled)
			return nil
		},
	})
}

// exits runs "exits STATUS PROGRAM ARG...", and requires that exit status.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	var failure *exec.ExitError
	if err := ts.Exec(args[1], args[2:]...); !errors.As(err, &failure) || strconv.Itoa(failure.ExitCode()) != args[0] {
		ts.Fatalf("got %v, want exit status %s", err, args[0])
	}
}

// busy waits until the background command has used far more processor time than
// reading takes, which shows that it is at work however loaded the machine is.
func busy(ts *testscript.TestScript, _ bool, _ []string) {
	const userTimeField, enoughTicks = 13, 30
	path := fmt.Sprintf("/proc/%d/stat", ts.BackgroundCmds()[0].Process.Pid)
	for ticks := 0; ticks < enoughTicks; time.Sleep(10 * time.Millisecond) {
		var err error
		ticks, err = strconv.Atoi(strings.Fields(ts.ReadFile(path))[userTimeField])
		ts.Check(err)
	}
}

// await runs "await COUNT PATTERN", and waits for so many files to match.
func await(ts *testscript.TestScript, _ bool, args []string) {
	count, err := strconv.Atoi(args[0])
	ts.Check(err)
	for range 6000 {
		if found, _ := filepath.Glob(ts.MkAbs(args[1])); len(found) >= count {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
	ts.Fatalf("fewer than %d files came to match %s", count, args[1])
}

// untimed runs "untimed FROM TO", which copies a CSV file without its last column.
func untimed(ts *testscript.TestScript, _ bool, args []string) {
	text := regexp.MustCompile(`(?m),[^,\n]*$`).ReplaceAllString(ts.ReadFile(args[0]), "")
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte(text), 0o666))
}

// hold waits until a named pipe has a reader, and keeps that reader waiting.
func hold(ts *testscript.TestScript, _ bool, args []string) {
	pipe, err := os.OpenFile(ts.MkAbs(args[0]), os.O_WRONLY, 0)
	ts.Check(err)
	ts.Defer(func() { _ = pipe.Close() })
}

// signalled remembers the command that a script last sent a signal to.
type signalled struct{ cmd *exec.Cmd }

// signal sends INT, TERM or KILL to the background command.
func signal(ts *testscript.TestScript, _ bool, args []string) {
	cmd := ts.BackgroundCmds()[0]
	ts.Value(signalled{}).(*signalled).cmd = cmd
	ts.Check(cmd.Process.Signal(map[string]os.Signal{"INT": os.Interrupt, "TERM": syscall.SIGTERM, "KILL": os.Kill}[args[0]]))
}

// exited requires, after wait, that the signalled command ended with a status.
func exited(ts *testscript.TestScript, _ bool, args []string) {
	if state := ts.Value(signalled{}).(*signalled).cmd.ProcessState; strconv.Itoa(state.ExitCode()) != args[0] {
		ts.Fatalf("got %v, want exit status %s", state, args[0])
	}
}
