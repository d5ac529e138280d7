//go:build unix && !linux

package program

import (
	"os/exec"
	"syscall"
)

// AdoptOrphans does nothing here, so a process that leaves its group is out of reach.
func AdoptOrphans() {}

func startFamily(cmd *exec.Cmd) (family, error) { return startSession(cmd, syscall.SysProcAttr{}) }

// finish kills what is left once the leader has ended, and reports whether there was any.
func (f family) finish() bool { return f.kill() }
