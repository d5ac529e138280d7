package memory

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
)

func systemLimit() int64 { return linuxLimit(os.DirFS("/")) }

// linuxLimit reads the least of all limits from the files of a Linux system.
func linuxLimit(root fs.FS) int64 {
	status := func(name string) int64 { return figure(root, "proc/self/status", name, 0) << 10 }
	// A limit on mappings also counts the stacks of threads, and address space that Go
	// reserves or has given back.
	mapped := func(name, used string) int64 {
		const untouched = 100_000_000
		limit := figure(root, "proc/self/limits", name, Unlimited)
		return limit - min(max(status(used)-status("VmRSS:"), 0)+untouched, limit/2)
	}
	return min(
		figure(root, "proc/meminfo", "MemTotal:", Unlimited>>10)<<10,
		groupLimit(root),
		mapped("Max data size", "VmData:"),
		mapped("Max address space", "VmSize:"))
}

// groupLimit is the least limit of the process's control groups and of those above them,
// in either version.
func groupLimit(root fs.FS) int64 {
	limit := int64(Unlimited)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 {
			continue
		}
		mount, file := "sys/fs/cgroup", "memory.max"
		if slices.Contains(strings.Split(fields[1], ","), "memory") {
			mount, file = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if fields[1] != "" {
			continue
		}
		for group, last := path.Join("/", fields[2]), ""; group != last; group, last = path.Dir(group), group {
			limit = min(limit, figure(root, path.Join(mount, group, file), "", Unlimited))
		}
	}
	return limit
}

// figure is the number after some words at the start of a line of a file, if there is one.
func figure(root fs.FS, file, words string, otherwise int64) int64 {
	text, _ := fs.ReadFile(root, file)
	for line := range strings.Lines(string(text)) {
		var number int64
		if rest, ok := strings.CutPrefix(line, words); ok {
			if _, err := fmt.Sscan(rest, &number); err == nil {
				return min(number, Unlimited)
			}
		}
	}
	return otherwise
}
