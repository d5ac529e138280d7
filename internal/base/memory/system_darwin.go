package memory

import "golang.org/x/sys/unix"

func systemLimit() int64 {
	size, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return Unlimited
	}
	return int64(size)
}
