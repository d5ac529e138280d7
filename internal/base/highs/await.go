package highs

import (
	"context"
	"time"
)

// MaxTotal is the largest sum of margins, in an objective or a row, for which HiGHS's proofs are taken
// to hold. They rest on its tolerances.
//
// It comes from solving instances of 12 to 15 items, whose large weights differ by
// a few units, by HiGHS 1.10 and by the dynamic program. With a total of 10⁹, all
// 480 solves were proved and right. From 10¹¹ HiGHS began to give up, though no
// lower bound was false even at 10¹⁷. The largest total in LOLIB's IO set is 3·10⁸.
const MaxTotal = 1_000_000_000

// grace is how long a cancelled HiGHS has to hand over what it reached.
const grace = 50 * time.Millisecond

// Await runs a task that calls HiGHS, and returns what that does. The task may report what it has
// reached so far, and hear gets each report on the caller's goroutine.
//
// HiGHS has steps that cannot be interrupted, so the task runs on a goroutine of its own. If it does not
// stop soon after ctx ends, Await returns its last report, or else known. The task then ends unheard.
func Await[T any](ctx context.Context, known T, hear func(T), task func(report func(T)) (T, error)) (T, error) {
	news, gone, done := make(chan T), make(chan struct{}), make(chan error, 1)
	defer close(gone)
	report := func(now T) {
		select {
		case news <- now:
		case <-gone:
		}
	}
	var result T
	go func() {
		var err error
		result, err = task(report)
		done <- err
	}()

	var patience <-chan time.Time
	for ended := ctx.Done(); ; {
		select {
		case known = <-news:
			hear(known)
		case err := <-done:
			return result, err
		case <-ended:
			ended, patience = nil, time.After(grace)
		case <-patience:
			return known, nil
		}
	}
}
