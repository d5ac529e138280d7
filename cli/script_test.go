package cli_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/lop/lop/cli"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"lop": cli.Main}) }

func TestCommandBehavesAsInTheScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "busy": busy, "hold": hold, "signal": signal, "exited": exited,
		},
		Setup: func(env *testscript.Env) error {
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

// hold waits until a named pipe has a reader, and keeps that reader waiting.
func hold(ts *testscript.TestScript, _ bool, args []string) {
	pipe, err := os.OpenFile(ts.MkAbs(args[0]), os.O_WRONLY, 0)
	ts.Check(err)
	ts.Defer(func() { _ = pipe.Close() })
}

// signalled remembers the command that a script last sent a signal to.
type signalled struct{ cmd *exec.Cmd }

// signal sends INT or TERM to the background command.
func signal(ts *testscript.TestScript, _ bool, args []string) {
	cmd := ts.BackgroundCmds()[0]
	ts.Value(signalled{}).(*signalled).cmd = cmd
	ts.Check(cmd.Process.Signal(map[string]os.Signal{"INT": os.Interrupt, "TERM": syscall.SIGTERM}[args[0]]))
}

// exited requires, after wait, that the signalled command ended with a status.
func exited(ts *testscript.TestScript, _ bool, args []string) {
	if state := ts.Value(signalled{}).(*signalled).cmd.ProcessState; strconv.Itoa(state.ExitCode()) != args[0] {
		ts.Fatalf("got %v, want exit status %s", state, args[0])
	}
}
