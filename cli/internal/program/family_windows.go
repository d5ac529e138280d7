package program

import (
	"os"
	"os/exec"
	"sync"
	"syscall"

	"golang.org/x/sys/windows"
)

// A family is a program and all that it has started, in a job object.
type family struct {
	// kill may be called again, even after the job is closed.
	kill func()
}

// AdoptOrphans does nothing here: a job object holds them.
func AdoptOrphans() {}

// askToStop sends Ctrl-Break, as there is no SIGTERM.
func askToStop(leader *os.Process) error {
	return windows.GenerateConsoleCtrlEvent(windows.CTRL_BREAK_EVENT, uint32(leader.Pid))
}

func startFamily(cmd *exec.Cmd) (family, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return family{}, err
	}
	f := family{kill: sync.OnceFunc(func() {
		_ = windows.TerminateJobObject(job, 1)
		_ = windows.CloseHandle(job)
	})}
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP}
	if err := cmd.Start(); err != nil {
		f.kill()
		return family{}, err
	}
	// This fails if the program has already ended.
	_ = cmd.Process.WithHandle(func(handle uintptr) { _ = windows.AssignProcessToJobObject(job, windows.Handle(handle)) })
	return f, nil
}

// finish kills what is left once the leader has ended. It cannot tell whether there was any.
func (f family) finish() bool {
	f.kill()
	return false
}
