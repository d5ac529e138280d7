package cli

import (
	"time"

	"github.com/lop/lop"
)

// checkpointEvery is the least time between two saves during a run.
const checkpointEvery = 250 * time.Millisecond

// A checkpoint saves a run's best result as it goes, without holding the run up,
// so that a killed run loses little.
type checkpoint struct {
	latest  chan *lop.Result
	stopped chan struct{}
	done    chan struct{}
}

// startCheckpoint saves with save, and passes the first failure to warn.
func startCheckpoint(save func(*lop.Result) error, warn func(error)) *checkpoint {
	c := &checkpoint{latest: make(chan *lop.Result, 1), stopped: make(chan struct{}), done: make(chan struct{})}
	go func() {
		defer close(c.done)
		warned := false
		for tick := time.Tick(checkpointEvery); ; {
			select {
			case <-c.stopped:
				return
			case <-tick:
			}
			if res := c.take(); res != nil {
				if err := save(res); err != nil && !warned {
					warned = true
					warn(err)
				}
			}
		}
	}()
	return c
}

// offer replaces the result that is waiting to be saved. Calls must not overlap.
func (c *checkpoint) offer(res *lop.Result) {
	c.take()
	c.latest <- res
}

func (c *checkpoint) take() *lop.Result {
	select {
	case res := <-c.latest:
		return res
	default:
		return nil
	}
}

// stop returns once no save is under way, so that none can follow the final one.
func (c *checkpoint) stop() {
	close(c.stopped)
	<-c.done
}
