package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log"
	"sync"
	"time"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// The other binary runs on the first few of RandB_50, and on all the seeds.
const uniformCompared, uniformSeeds = 7, 3

// uniform times the proofs of uniform instances of 50 items, beside another binary's.
func (b *bench) uniform() {
	known := b.known("best-known.csv")
	set := b.set("lolib/RandB_50")
	header("Instance", "Value", "Time", "The other binary", "Speed-up")
	first := b.duels(set[:uniformCompared], known, b.other != "")
	first.print(fmt.Sprintf("The first %d", uniformCompared), "")
	all := b.duels(set[uniformCompared:], known, false)
	all.ours.add(first.ours)
	all.print(fmt.Sprintf("All %d", len(set)), "")

	var generated []*models.Instance
	for seed := range uint64(uniformSeeds) {
		in := must(models.Generate(models.Uniform, 50, seed+1))
		generated = append(generated, fill(fmt.Sprint("generate uniform -n 50 --seed ", seed+1), in.N(), in.Weight))
	}
	b.duels(generated, known, b.other != "").print(fmt.Sprintf("The %d seeds", uniformSeeds), "")
}

// A lap is the time to one proof or more. If one was cut short, the true time is longer.
type lap struct {
	seconds  float64
	cutShort bool
}

func (l *lap) add(other lap) {
	l.seconds += other.seconds
	l.cutShort = l.cutShort || other.cutShort
}

func (l *lap) text() string {
	if l.cutShort {
		return fmt.Sprintf("over %.1f s", l.seconds)
	}
	return fmt.Sprintf("%.1f s", l.seconds)
}

// A duel is our time and the other binary's, which is zero if that did not run.
type duel struct{ ours, theirs lap }

func (d duel) print(name, value string) {
	theirs, ratio := d.theirs.text(), fmt.Sprintf("%.1f×", d.theirs.seconds/d.ours.seconds)
	switch {
	case d.theirs.seconds == 0:
		theirs, ratio = "", ""
	case d.ours.cutShort:
		ratio = ""
	case d.theirs.cutShort:
		ratio = "over " + ratio
	}
	row(name, value, d.ours.text(), theirs, ratio)
}

// duels prints a row for each instance, and returns their sum. The other binary runs at
// the same moment, so that a slow spell of the machine falls on both: that needs two cores.
func (b *bench) duels(set []*models.Instance, known knownValues, compared bool) (sum duel) {
	for _, in := range set {
		var d duel
		var theirs *lop.Result
		var other sync.WaitGroup
		if compared {
			other.Go(func() { theirs = b.otherProof(in) })
		}
		ours := solve(in, lop.Options{Mode: lop.Exact, TimeLimit: b.limit})
		other.Wait()

		best := ours.Value
		if published, ok := known[in.Name()]; ok {
			best = published.Value
		} else if compared && theirs.Value.Cmp(best) > 0 {
			best = theirs.Value
		}
		d.ours = checkedLap(in, ours, best)
		if compared {
			d.theirs = checkedLap(in, theirs, best)
		}
		d.print("`"+in.Name()+"`", ours.Value.String())
		sum.ours.add(d.ours)
		sum.theirs.add(d.theirs)
	}
	return sum
}

// checkedLap rescores a result, whose value and bound must have the best value between them.
func checkedLap(in *models.Instance, res *lop.Result, best models.Decimal) lap {
	value := rescore(in, res.Indices, res.Value.String())
	if value.Cmp(best) > 0 || res.Bound.Cmp(best) < 0 {
		log.Fatalf("%s: a value of %v and a bound of %v, but the best known is %v", in.Name(), value, res.Bound, best)
	}
	return lap{res.Seconds, res.Status != lop.Optimal}
}

// otherProof runs the other binary in exact mode, on one thread.
func (b *bench) otherProof(in *models.Instance) (res *lop.Result) {
	var text bytes.Buffer
	check(format.WriteLOLIB(&text, in))
	output := must(execute(b.limit+time.Hour, text.Bytes(), b.other, "solve", "-", "--mode", "exact", "--threads", "1", "--time-limit", b.limit.String(), "--json"))
	check(json.Unmarshal(output, &res))
	return res
}
