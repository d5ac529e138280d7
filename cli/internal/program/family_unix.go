//go:build unix

package program

import (
	"os"
	"os/exec"
	"syscall"
)

// A family is a program and all that it has started. The program leads a session and a
// process group, which both bear its number.
type family struct{ leader int }

func askToStop(leader *os.Process) error { return syscall.Kill(-leader.Pid, syscall.SIGTERM) }

// kill reports whether the group had any member.
func (f family) kill() bool { return syscall.Kill(-f.leader, syscall.SIGKILL) == nil }

func startSession(cmd *exec.Cmd, attributes syscall.SysProcAttr) (family, error) {
	attributes.Setsid = true
	cmd.SysProcAttr = &attributes
	if err := cmd.Start(); err != nil {
		return family{}, err
	}
	return family{cmd.Process.Pid}, nil
}
