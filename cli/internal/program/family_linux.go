package program

import (
	"bytes"
	"os"
	"os/exec"
	"strconv"
	"sync"
	"sync/atomic"
	"syscall"

	"golang.org/x/sys/unix"
)

var (
	adopting atomic.Bool
	// running counts the families. Its lock keeps one from starting while orphans are sought.
	running struct {
		sync.Mutex
		count int
	}
)

// AdoptOrphans makes this process the parent of whatever a program leaves behind, so that
// even a process that has left its group is found and killed. It is for a process that
// starts no sessions of its own.
func AdoptOrphans() {
	adopting.Store(unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) == nil)
}

func startFamily(cmd *exec.Cmd) (family, error) {
	running.Lock()
	defer running.Unlock()
	f, err := startSession(cmd, syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL})
	if err == nil {
		running.count++
	}
	return f, err
}

// finish kills what is left once the leader has ended, and reports whether there was any.
func (f family) finish() (found bool) {
	found = f.kill()
	running.Lock()
	defer running.Unlock()
	running.count--
	// The death of an orphan makes orphans of its own children.
	for adopting.Load() && f.killOrphans(running.count == 0) {
		found = found || running.count == 0
	}
	return found
}

// killOrphans reports whether it killed any. One that began a session of its own may belong
// to any family, so it is left to the last.
func (f family) killOrphans(last bool) (killed bool) {
	ownSession, _ := unix.Getsid(0)
	for _, child := range children() {
		session, err := unix.Getsid(child)
		isOrphan := err == nil && (session == f.leader || last && session != ownSession)
		if isOrphan && syscall.Kill(child, syscall.SIGKILL) == nil {
			_, _ = syscall.Wait4(child, nil, 0, nil)
			killed = true
		}
	}
	return killed
}

// children lists the processes whose parent is this one.
func children() (pids []int) {
	self := strconv.Itoa(os.Getpid())
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		pid, err := strconv.Atoi(entry.Name())
		if err != nil {
			continue
		}
		// The line is "pid (name) state parent ...", and a name may hold anything.
		stat, _ := os.ReadFile("/proc/" + entry.Name() + "/stat")
		fields := bytes.Fields(stat[bytes.LastIndexByte(stat, ')')+1:])
		if len(fields) > 1 && string(fields[1]) == self {
			pids = append(pids, pid)
		}
	}
	return pids
}
