package schedule

import (
	"math"
	"slices"

	"github.com/lop/lop/internal/driver/tuning"
)

// A plan is a turn to come. It ends after some work, unless that is 0, or once it has taken its
// due, as a share of the limit.
type plan struct {
	worker int
	work   int64
	due    float64
}

// A record sums up one worker's turns.
type record struct {
	work, last int64 // of all its turns, and of the latest
	state      State
	// These are shares of the whole limit: what it has spent, what it should have spent by
	// the end, and the most that its next turn may take.
	cost, share, due float64
}

// next chooses the worker whose share would be the least overdrawn at the end of its turn.
// So a long cooling, which cannot be paused, starts only once the others have had their part.
func next(workers []Worker, history []turn, stepCost, growth float64) (chosen plan, ok bool) {
	records := recordsOf(workers, history)
	cooled := 0.0 // how far through its share the foremost search is
	for i, r := range records {
		if workers[i].Role == Cool || workers[i].Role == Refine {
			cooled = max(cooled, r.cost/r.share)
		}
	}

	soonest := math.Inf(1)
	for i, w := range workers {
		r := records[i]
		if r.state != Ready || w.Role == Polish && r.cost/r.share >= cooled {
			continue
		}
		rate := stepCost
		if r.work > 0 {
			rate = max(r.cost/float64(r.work), stepCost/tuning.QuickestStep)
		}
		work := max(float64(w.First), tuning.TurnGrowth*float64(r.work))
		if w.Role == Cool {
			work = max(float64(w.First), growth*float64(r.last))
		}
		p := plan{i, int64(min(work, 1e18)), r.due}
		cost := min(work*rate, p.due)
		if w.Role == Cool && cost > tuning.ShortCooling*p.due {
			p.work, cost = 0, p.due // This is its last cooling.
		}
		end := (r.cost + cost) / r.share
		if w.Role != Cool && w.Role != Tighten && r.work == 0 {
			end = 0 // A first turn is short, and most instances need no more than the prover's.
		}
		const rounding = 1e-9 // Of equals, the first in the list goes first.
		if end < soonest*(1-rounding) {
			chosen, soonest, ok = p, end, true
		}
	}
	return chosen, ok
}

// recordsOf sums up the history, and shares the budget out. Each worker has its least share.
// The leader has the rest, but a prover that is closing in comes before all.
func recordsOf(workers []Worker, history []turn) []record {
	records := make([]record, len(workers))
	leader := leaderOf(workers, history)
	lastGain := -1
	for at, t := range history {
		if t.Gain > 0 {
			lastGain = at
		}
	}
	for at, t := range history {
		r := &records[t.worker]
		if t.State != Deferring { // Such a turn is too short to tell of its pace.
			r.cost += t.cost
			r.work += t.Work
		}
		r.last, r.state = t.Work, t.State
		if t.State == Waiting && at < lastGain || t.State == Deferring && at < len(history)-1 {
			r.state = Ready
		}
	}

	rest, all := 1.0, 0.0
	for _, w := range workers {
		rest -= w.Share
	}
	for i, w := range workers {
		r := &records[i]
		r.share = w.Share
		if i == leader {
			r.share += max(rest, 0)
		}
		if w.Role == Prove && r.state == Ready && isClosingIn(i, r.cost, history) {
			r.share += tuning.ProofShare / (1 - tuning.ProofShare)
		}
		if r.state != Done {
			all += r.share
		}
	}
	for i := range records {
		records[i].share /= all
	}
	setDues(records)
	return records
}

// leaderOf is the search whose cooling gained last. But if the latest cooling gained nothing, it is
// the worker that refines, if there is one: that has already done better than a fresh start can.
func leaderOf(workers []Worker, history []turn) int {
	leader := slices.IndexFunc(workers, func(w Worker) bool { return w.Role == Cool })
	refiner := slices.IndexFunc(workers, func(w Worker) bool { return w.Role == Refine })
	for _, t := range history {
		switch {
		case workers[t.worker].Role != Cool:
		case t.Gain > 0:
			leader = t.worker
		case refiner >= 0:
			leader = refiner
		}
	}
	return leader
}

// setDues divides what is left of the limit, by how far each worker is behind its share.
// What a finished worker did not use goes to the others. One that is ahead keeps its share of
// what is left, so that no turn is empty.
func setDues(records []record) {
	left, open := 1.0, 1.0
	for _, r := range records {
		left -= r.cost
		if r.state == Done {
			open -= r.cost
		}
	}
	behind := func(r record) float64 { return max(r.share*open-r.cost, 0) }
	all := math.SmallestNonzeroFloat64
	for _, r := range records {
		if r.state != Done {
			all += behind(r)
		}
	}
	for i, r := range records {
		records[i].due = left * max(behind(r)/all, r.share)
	}
}

// isClosingIn reports whether a proof is near, or whether a prover has closed much of the gap
// in the latest half of what it has spent.
func isClosingIn(prover int, spent float64, history []turn) bool {
	if spent == 0 {
		return false
	}
	gap, cost := 1.0, 0.0
	for _, t := range slices.Backward(history) {
		if t.worker == prover && cost <= spent/2 {
			gap *= 1 - t.Gain
			cost += t.cost
		}
	}
	now := history[len(history)-1]
	return now.Near || !now.Far && 1-gap >= tuning.FastGain
}
