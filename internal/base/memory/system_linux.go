package memory

import (
	"fmt"
	"io/fs"
	"os"
	"strings"
)

func systemLimit() int64 { return linuxLimit(os.DirFS("/")) }

// linuxLimit reads the least of all limits from the files of a Linux system.
func linuxLimit(root fs.FS) int64 {
	limits := contents(root, "proc/self/limits")
	// A limit on mappings also counts the stacks of threads, and address space that Go
	// reserves or has given back.
	mapped := func(name, used string) int64 {
		const untouched = 100_000_000
		limit := figure(limits, name, Unlimited)
		if limit == Unlimited {
			return limit
		}
		status := contents(root, "proc/self/status")
		absent := max(figure(status, used, 0)-figure(status, "VmRSS:", 0), 0) << 10
		return limit - min(absent+untouched, limit/2)
	}
	return min(
		figure(contents(root, "proc/meminfo"), "MemTotal:", Unlimited>>10)<<10,
		groupLimit(root),
		mapped("Max data size", "VmData:"),
		mapped("Max address space", "VmSize:"))
}

// contents is empty for a file that cannot be read.
func contents(root fs.FS, file string) string {
	text, _ := fs.ReadFile(root, file)
	return string(text)
}

// figure is the number after some words at the start of a line, if there is one.
func figure(text, words string, otherwise int64) int64 {
	for line := range strings.Lines(text) {
		var number int64
		if rest, ok := strings.CutPrefix(line, words); ok {
			if _, err := fmt.Sscan(rest, &number); err == nil {
				return min(number, Unlimited)
			}
		}
	}
	return otherwise
}
