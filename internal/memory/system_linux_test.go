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
