package outputs

import (
	"sync/atomic"
	"time"

	"github.com/lop/lop"
)

const (
	// checkpointEvery is the least time between two saves during a run.
	checkpointEvery = 250 * time.Millisecond
	// restPerSave keeps the saving of a long order to a tenth of one core.
	restPerSave = 9
)

// Checkpoint saves the latest result whenever there is a new one, without holding
// the run up, so that a killed run loses little. It passes the first failure to warn.
// stop returns once no save is under way, so that none can follow the final one.
func Checkpoint(latest *atomic.Pointer[lop.Result], save func(*lop.Result) error, warn func(error)) (stop func()) {
	stopped, done := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(done)
		var saved *lop.Result
		warned := false
		for rest := checkpointEvery; ; {
			select {
			case <-stopped:
				return
			case <-time.After(rest):
			}
			res := latest.Load()
			if res != saved {
				saved = res
				began := time.Now()
				if err := save(res); err != nil && !warned {
					warned = true
					warn(err)
				}
				rest = max(checkpointEvery, restPerSave*time.Since(began))
			}
		}
	}()
	return func() {
		close(stopped)
		<-done
	}
}
