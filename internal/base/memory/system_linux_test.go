package memory

import (
	"testing"
	"testing/fstest"
)

func TestTheLeastLimitCounts(t *testing.T) {
	for want, files := range map[int64]map[string]string{
		8_192_000_000: {"proc/self/cgroup": "0::/a\n", "sys/fs/cgroup/a/memory.max": "max\n"},
		2_000_000_000: {"proc/self/cgroup": "0::/job/task\n", "sys/fs/cgroup/job/task/memory.max": "max\n", "sys/fs/cgroup/job/memory.max": "2000000000\n"},
		3_000_000_000: {"proc/self/cgroup": "5:pids:/\n4:cpu,memory:/unseen\n", "sys/fs/cgroup/memory/memory.limit_in_bytes": "3000000000\n"},
		1_500_000_000: {"proc/self/cgroup": "0::/job/task\n", "sys/fs/cgroup/job/task/memory.max": "2000000000\n", "sys/fs/cgroup/job/memory.high": "1500000000\n"},
		1_600_000_000: {"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "1600000000\n", "sys/fs/cgroup/memory.high": "max\n"},
		// Version 1 tells the limit of groups that a container hides.
		1_700_000_000: {"proc/self/cgroup": "4:memory:/\n", "sys/fs/cgroup/memory/memory.stat": "cache 5\nhierarchical_memory_limit 1700000000\n"},
		// The groups may be mounted anywhere, and from any group down.
		1_800_000_000: {
			"proc/self/cgroup":          "0::/box/task\n",
			"proc/self/mountinfo":       "1 0 0:1 / / rw - ext4 /dev/a rw\n2 1 0:2 /box /my\\040groups rw shared:4 - cgroup2 none rw\n3 1 0:2 /bo /other rw - cgroup2 none rw\n",
			"my groups/task/memory.max": "1800000000\n",
			"other/memory.max":          "1\n",
		},
		1_900_000_000: {
			"proc/self/cgroup":             "4:cpu,memory:/a\n0::/\n",
			"proc/self/mountinfo":          "2 1 0:2 / /both rw - cgroup none rw,cpu,memory\n",
			"both/a/memory.limit_in_bytes": "1900000000\n",
		},
		// A process that is outside its namespace is not under the group that it sees as the root.
		4_096_000_000: {"proc/meminfo": "MemTotal: 4000000 kB\n", "proc/self/cgroup": "0::/../a\n", "sys/fs/cgroup/memory.max": "1\n"},
		889_760_000:   {"proc/self/limits": "Max data size   1000000000   unlimited   bytes\n", "proc/self/status": "VmRSS: 20000 kB\nVmData: 30000 kB\n"},
	} {
		root := fstest.MapFS{"proc/meminfo": {Data: []byte("MemTotal:  8000000 kB\nMemFree: 1 kB\n")}}
		for name, text := range files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := linuxLimit(root); got != want {
			t.Errorf("%v: got %d, want %d", files, got, want)
		}
	}
}
