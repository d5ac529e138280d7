package memory

import (
	"io/fs"
	"path"
	"slices"
	"strings"
)

// A hierarchy is one version of the control groups.
type hierarchy struct {
	filesystem string
	controller string // empty in version 2, which has all controllers in one tree
	usualMount string
	limits     []limitFile
}

// A limitFile has a limit after some words at the start of a line.
type limitFile struct{ name, words string }

var hierarchies = []hierarchy{
	// A group is not killed above memory.high, but it is slowed almost to a halt.
	{"cgroup2", "", "/sys/fs/cgroup", []limitFile{{"memory.max", ""}, {"memory.high", ""}}},
	// The figure in memory.stat also covers the groups above, which a container may hide.
	{"cgroup", "memory", "/sys/fs/cgroup/memory", []limitFile{{"memory.limit_in_bytes", ""}, {"memory.stat", "hierarchical_memory_limit "}}},
}

// groupLimit is the least limit of the process's control groups and of those above them,
// in either version.
func groupLimit(root fs.FS) int64 {
	limit := int64(Unlimited)
	for _, h := range hierarchies {
		for _, folder := range h.folders(root) {
			for _, file := range h.limits {
				limit = min(limit, figure(contents(root, path.Join(".", folder, file.name)), file.words, Unlimited))
			}
		}
	}
	return limit
}

// folders are those of the process's group and of the groups above it, as far as they are mounted.
func (h hierarchy) folders(root fs.FS) (folders []string) {
	for line := range strings.Lines(contents(root, "proc/self/cgroup")) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 || !listed(fields[1], h.controller) {
			continue
		}
		for _, m := range h.mounts(root) {
			below, inside := strings.CutPrefix(fields[2]+"/", strings.TrimSuffix(m.group, "/")+"/")
			if !inside || strings.HasPrefix(below, "../") {
				continue
			}
			for group := path.Clean(below); group != "." && group != "/"; group = path.Dir(group) {
				folders = append(folders, path.Join(m.folder, group))
			}
			folders = append(folders, m.folder)
		}
	}
	return folders
}

// A mount shows a group, and those below it, in a folder.
type mount struct{ group, folder string }

// mounts are those that the kernel lists, or else the usual one.
func (h hierarchy) mounts(root fs.FS) (mounts []mount) {
	unescape := strings.NewReplacer(`\040`, " ", `\011`, "\t", `\012`, "\n", `\134`, `\`).Replace
	for line := range strings.Lines(contents(root, "proc/self/mountinfo")) {
		before, after, _ := strings.Cut(line, " - ")
		place := strings.Fields(before)
		kind := strings.Fields(after)
		if len(place) < 5 || len(kind) < 2 || kind[0] != h.filesystem {
			continue
		}
		if h.controller == "" || listed(kind[len(kind)-1], h.controller) {
			mounts = append(mounts, mount{unescape(place[3]), unescape(place[4])})
		}
	}
	if len(mounts) == 0 {
		return []mount{{"/", h.usualMount}}
	}
	return mounts
}

func listed(list, name string) bool { return slices.Contains(strings.Split(list, ","), name) }
