//go:build cgo && linux

package lop_test

import (
	"context"
	"os"
	"runtime"
	"sync"
	"testing"
	"time"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// solveMany makes eight solves at a time. Half are by HiGHS, and a third are
// cancelled at some moment.
func solveMany(t *testing.T, count int) {
	const workers = 8
	var all sync.WaitGroup
	for worker := range workers {
		all.Go(func() {
			for i := worker; i < count; i += workers {
				opt := lop.Options{Mode: []lop.Mode{lop.Exact, lop.Hybrid}[i/2%2], Engine: []milp.Engine{milp.HiGHS, milp.Auto}[i%2], Threads: 2}
				n, patience := 8+i%7, time.Hour
				if i%3 == 0 {
					n, patience = 45, time.Duration(i%20)*time.Millisecond
				}
				in, err := models.Generate(models.Uniform, n, uint64(i))
				if err == nil {
					ctx, cancel := context.WithCancel(t.Context())
					timer := time.AfterFunc(patience, cancel)
					_, err = lop.Solve(ctx, in, opt)
					timer.Stop()
					cancel()
				}
				if err != nil {
					t.Error(err)
				}
			}
		})
	}
	all.Wait()
}

// settle waits for a cancelled HiGHS, which ends its present step on its own.
func settle(t *testing.T, goroutines int) (threads, cMemory int) {
	for waited := time.Duration(0); runtime.NumGoroutine() > goroutines; waited += 10 * time.Millisecond {
		if time.Sleep(10 * time.Millisecond); waited > time.Minute {
			t.Fatalf("%d goroutines are left of %d", runtime.NumGoroutine(), goroutines)
		}
	}
	tasks, err := os.ReadDir("/proc/self/task")
	if err != nil {
		t.Fatal(err)
	}
	return len(tasks), testkit.CMemory()
}

func TestAThousandSolvesLeakNothing(t *testing.T) {
	// Go keeps as many threads as it has needed at one time, and malloc fills a cache
	// for each. Those level off, where a leak would go on growing.
	const rounds, spareThreads, spareMemory = 6, 2, 200 << 10
	testkit.NeedHiGHS(t)
	goroutines := runtime.NumGoroutine()
	threads, memory := settle(t, goroutines)
	for range rounds {
		solveMany(t, 1000)
		threadsAfter, memoryAfter := settle(t, goroutines)
		t.Logf("threads: %d, then %d; bytes of C memory: %d, then %d", threads, threadsAfter, memory, memoryAfter)
		if threadsAfter <= threads+spareThreads && memoryAfter <= memory+spareMemory {
			return
		}
		threads, memory = threadsAfter, memoryAfter
	}
	t.Error("they grow with every thousand")
}
