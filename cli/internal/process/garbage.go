package process

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"

	"github.com/lop/lop/internal/base/memory"
)

// The garbage that may lie about, in percent of what is in use.
const (
	// earlyGarbage puts the first collection at a heap of 12 MB, not 4, and so after the
	// end of a small job.
	earlyGarbage = 300
	// largeGarbage is for a large solve. Its heap has few pointers, so collecting often
	// costs little.
	largeGarbage = 40
	// smallGarbage is for many small solves, each of which leaves about as much as is in use.
	smallGarbage = 800
)

// resumeCollecting undoes putOffCollecting, once.
var resumeCollecting = func() {}

// PutOffCollecting delays the first collection alone, unless the user has set the pace.
func PutOffCollecting() {
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(earlyGarbage)
	resumeCollecting = sync.OnceFunc(func() { debug.SetGCPercent(usual) })
	runtime.AddCleanup(new(*byte), func(resume func()) { resume() }, resumeCollecting)
}

// CollectOften is for a large solve.
func CollectOften() {
	resumeCollecting() // or it might come later, and undo this
	debug.SetGCPercent(largeGarbage)
}

// CollectSeldom is for many small solves.
func CollectSeldom() {
	resumeCollecting()
	debug.SetGCPercent(smallGarbage)
}

// LimitMemory returns the limit in force, and sees to it that garbage is not what passes it.
func LimitMemory(given int64) int64 {
	limit := memory.Limit(given)
	debug.SetMemoryLimit(max(limit-memory.Base/2, memory.Base))
	return limit
}

// LargeItems is the size from which an instance calls for [CollectOften]. One pass over such a
// matrix, which the solver does not break off, can also outlast the grace that it gets after Ctrl-C.
const LargeItems = 2000
