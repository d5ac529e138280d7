package main

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/driver/tuning"
	"github.com/lop/lop/models"
)

// manyShards is the round from which the gains of large clusters are worked out.
const manyShards = 1000

// shards measures what a proof loses and gains by being shared out, on the files that -sets names.
func (b *bench) shards() {
	if b.sets == "" {
		log.Fatal("name the instances with -sets, as in -sets 'lolib/RandB_50/p50-0[12]'")
	}
	header("Instance", "One process", "Its work", "Gap at 3 s", "At 30 s", "To go at half time", "The truth",
		fmt.Sprintf("Work with %d shards", b.shardCount), "Of that, not shared", "Longest over mean", "Gain of 100 tasks", "Of 1,000")
	for pattern := range strings.SplitSeq(b.sets, ",") {
		for _, path := range b.matching(pattern) {
			b.shardsRow(read(path))
		}
	}
}

func (b *bench) shardsRow(in *models.Instance) {
	var history []lop.Progress
	alone := solve(in, lop.Options{Mode: lop.Exact, Progress: func(p lop.Progress) { history = append(history, p) }})
	at := func(seconds float64) lop.Progress {
		later := slices.IndexFunc(history, func(p lop.Progress) bool { return p.Best.Seconds > seconds })
		if later < 0 {
			return lop.Progress{Best: alone}
		}
		return history[max(later-1, 0)]
	}
	cells := []string{
		"`" + in.Name() + "`", seconds(alone.Seconds), fmt.Sprintf("%.3g", float64(alone.Work)),
		provenGap(at(3).Best), provenGap(at(30).Best), seconds(at(alone.Seconds / 2).SecondsToGo), seconds(alone.Seconds / 2),
	}

	few := shareOut(in, b.shardCount, alone.Value)
	cells = append(cells, ratio(float64(few.serial+few.shared()), float64(alone.Work)), ratio(float64(few.serial), float64(alone.Work)), few.imbalance())

	if !b.clusters {
		row(append(cells, "not run", "not run")...)
		return
	}
	many := shareOut(in, manyShards, alone.Value)
	for _, tasks := range []int{100, manyShards} {
		cells = append(cells, ratio(float64(alone.Work), float64(many.span(tasks))))
	}
	row(cells...)
}

// A round is the work of a proof: that of the runs which split and gather, and that of each shard.
type round struct {
	serial int64
	shards []int64
}

// shareOut proves an instance in one round, with one shard after another. So a better order
// reaches the later shards sooner than it would on a cluster.
func shareOut(in *models.Instance, count int, optimum models.Decimal) round {
	folder := must(os.MkdirTemp("", "bench"))
	defer os.RemoveAll(folder)
	kept := filepath.Join(folder, "proof")
	begun := solve(in, lop.Options{Checkpoint: kept, Subproblems: tuning.SubproblemsFor(count)})
	r := round{serial: begun.Work}
	if begun.Status == lop.Optimal && begun.Value == optimum {
		return r
	}
	for i := range count {
		r.shards = append(r.shards, solve(in, lop.Options{Checkpoint: kept, Shard: lop.Shard{Number: i + 1, Of: count}}).Work)
	}
	gathered := solve(in, lop.Options{Checkpoint: kept, WorkLimit: 1})
	if gathered.Status != lop.Optimal || gathered.Value != optimum {
		log.Fatalf("%s: %d shards end at %v with a bound of %v, but the optimum is %v", in.Name(), count, gathered.Value, gathered.Bound, optimum)
	}
	r.serial += gathered.Work
	return r
}

func (r round) shared() (total int64) {
	for _, work := range r.shards {
		total += work
	}
	return total
}

// imbalance is the work of the longest shard over the mean.
func (r round) imbalance() string {
	if len(r.shards) == 0 {
		return "no shard is needed"
	}
	return ratio(float64(slices.Max(r.shards)), float64(r.shared())/float64(len(r.shards)))
}

// span is the work from the start of a round to its end, if its shards are dealt out to so many tasks,
// as subproblems are. Each shard pays for its own start, so this is too long for tasks that have several.
func (r round) span(tasks int) int64 {
	loads := make([]int64, tasks)
	for i, work := range r.shards {
		loads[i%tasks] += work
	}
	return r.serial + slices.Max(loads)
}

func ratio(a, b float64) string { return fmt.Sprintf("%.2f×", a/b) }

func provenGap(res *lop.Result) string {
	if res.Gap == nil {
		return "none"
	}
	return fmt.Sprintf("%.3f%%", 100**res.Gap)
}
