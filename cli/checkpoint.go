package cli

import (
	"sync/atomic"
	"time"

	"github.com/lop/lop"
)

// checkpointEvery is the least time between two saves during a run.
const checkpointEvery = 250 * time.Millisecond

// checkpoint saves the latest result whenever there is a new one, without holding
// the run up, so that a killed run loses little. It passes the first failure to warn.
// stop returns once no save is under way, so that none can follow the final one.
func checkpoint(latest *atomic.Pointer[lop.Result], save func(*lop.Result) error, warn func(error)) (stop func()) {
	stopped, done := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(done)
		var saved *lop.Result
		warned := false
		for tick := time.Tick(checkpointEvery); ; {
			select {
			case <-stopped:
				return
			case <-tick:
			}
			if res := latest.Load(); res != saved {
				saved = res
				if err := save(res); err != nil && !warned {
					warned = true
					warn(err)
				}
			}
		}
	}()
	return func() {
		close(stopped)
		<-done
	}
}
