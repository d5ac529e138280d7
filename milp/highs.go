package milp

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lop/lop/models"
)

// errTooLarge refuses a model up front: were HiGHS to run out of memory, its
// exception would end the process.
var errTooLarge = errors.New("the model is too large for HiGHS")

const (
	// The largest models that HiGHS gets, which take it a few gigabytes.
	highsMaxItems = 1500
	highsMaxRows  = 3_000_000

	// highsMaxTotal is explained at highsTrusts.
	highsMaxTotal = 1_000_000_000

	// highsGrace is how long a cancelled HiGHS has to hand over what it reached.
	highsGrace = 50 * time.Millisecond
)

// highsTrusts reports whether the margins are small enough for HiGHS's proofs,
// which rest on its tolerances, to hold.
//
// The limit comes from solving instances of 12 to 15 items, whose large weights
// differ by a few units, by HiGHS 1.10 and by the dynamic program. With a total of 10⁹,
// all 480 solves were proved and right. From 10¹¹ HiGHS began to give up, though
// no floor was false even at 10¹⁷. The largest total in LOLIB's IO set is 3·10⁸.
func highsTrusts(m *models.Margins) bool { return m.Total() <= highsMaxTotal }

// solveHiGHS has HiGHS find the best of the orders that respect fixed. Start
// is one such order. The floor is true if highsTrusts(m).
//
// HiGHS has steps that cannot be interrupted, so it runs on a goroutine of its
// own. If it does not stop soon after ctx ends, solveHiGHS returns the last that
// it heard, and the goroutine frees everything when that step is over.
func solveHiGHS(ctx context.Context, m *models.Margins, fixed *relation, start models.Order, opt Options) (Result, error) {
	last := Result{Order: slices.Clone(start), Loss: m.Loss(start)}
	if m.N() > highsMaxItems {
		return last, fmt.Errorf("%w: it has %d items, and the limit is %d", errTooLarge, m.N(), highsMaxItems)
	}

	news, gone := make(chan Result), make(chan struct{})
	defer close(gone)
	rounds := &highsRounds{m: m, model: newModel(m, fixed), opt: opt, best: last}
	rounds.report = func(r Result) {
		select {
		case news <- r:
		case <-gone:
		}
	}
	done := make(chan error, 1)
	go func() { done <- rounds.solve(ctx) }()

	var patience <-chan time.Time
	for ended := ctx.Done(); ; {
		select {
		case last = <-news:
			if opt.Progress != nil {
				opt.Progress(last)
			}
		case err := <-done:
			return rounds.best, err
		case <-ended:
			ended, patience = nil, time.After(highsGrace)
		case <-patience:
			return last, nil
		}
	}
}
