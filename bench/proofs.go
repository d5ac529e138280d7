package main

import (
	"cmp"
	"fmt"
	"log"
	"strings"
	"time"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

// proofSets are patterns of files in the data. The flag -sets names others.
const proofSets = "networks/cnr-2000.*,graphs/circuits/*,lolib/IO/*,lolib/SGB/*,lolib/MB/*,exiobase/*,lolib/RandB/*,lolib/RandB_50/p50-0[1-5]"

// proofs checks that what exact mode proves in t seconds, hybrid mode proves under a
// limit of 2t + 0.2 s, in every run. Hybrid mode's total counts the mean of its runs.
func (b *bench) proofs() {
	var misses []string
	header("Set", "Threads", "Instances", "Proved by hybrid in every run", "Exact", "Hybrid", "Worst share of the limit")
	for set := range strings.SplitSeq(cmp.Or(b.sets, proofSets), ",") {
		paths := b.matching(set)
		for _, threads := range []int{1, 2} {
			var exact, hybrid, worst float64
			proved := 0
			for _, path := range paths {
				in := read(path)
				t := b.timeProofs(in, threads)
				exact += t.exact
				hybrid += t.mean
				worst = max(worst, t.slowest/t.limit)
				if t.unproved == 0 {
					proved++
					continue
				}
				misses = append(misses, fmt.Sprintf("- `%s`, threads %d: unproved in %d of %d runs. Exact mode took %s, and hybrid mode up to %s of its %s.",
					in.Name(), threads, t.unproved, b.repeat, seconds(t.exact), seconds(t.slowest), seconds(t.limit)))
			}
			row(set, fmt.Sprint(threads), fmt.Sprint(len(paths)), fmt.Sprint(proved), seconds(exact), seconds(hybrid), fmt.Sprintf("%.2f", worst))
		}
	}
	if len(misses) > 0 {
		fmt.Println("\n" + strings.Join(misses, "\n"))
	}
}

// proofTimes are those of one instance, in seconds.
type proofTimes struct {
	exact                float64
	limit, mean, slowest float64 // of hybrid mode
	unproved             int     // runs of hybrid mode
}

func (b *bench) timeProofs(in *models.Instance, threads int) proofTimes {
	exact := solve(in, lop.Options{Mode: lop.Exact, Threads: threads})
	if exact.Status != lop.Optimal {
		log.Fatalf("%s: exact mode ends as %s", in.Name(), exact.Status)
	}
	t := proofTimes{exact: exact.Seconds, limit: 2*exact.Seconds + 0.2}
	for range b.repeat {
		res := solve(in, lop.Options{Mode: lop.Hybrid, Threads: threads, TimeLimit: time.Duration(t.limit * float64(time.Second))})
		if res.Value.Cmp(exact.Value) > 0 || res.Status == lop.Optimal && res.Value != exact.Value {
			log.Fatalf("%s: hybrid mode is %s at %v, but exact mode proved %v", in.Name(), res.Status, res.Value, exact.Value)
		}
		if res.Status != lop.Optimal {
			t.unproved++
		}
		t.mean += res.Seconds / float64(b.repeat)
		t.slowest = max(t.slowest, res.Seconds)
	}
	return t
}
