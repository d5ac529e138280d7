package main

import (
	"cmp"
	"fmt"
	"log"
	"math"
	"path"
	"path/filepath"
	"time"

	"github.com/lop/lop"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// A proof is the fastest run of each instance of a set, added up.
type proof struct {
	seconds float64
	closed  milp.Subproblems
}

// prove solves a set with each of the options in turn, so that a slow spell of
// the machine falls on all alike. Each value must be proved, and be the known one
// or, where none is known, that of the other runs.
func prove(set []*models.Instance, known knownValues, repeat int, options ...lop.Options) []proof {
	proofs := make([]proof, len(options))
	for _, in := range set {
		want, isKnown := known[in.Name()]
		for i, opt := range options {
			opt.Mode = cmp.Or(opt.Mode, lop.Exact)
			fastest := &lop.Result{Seconds: math.Inf(1)}
			for range repeat {
				res := solve(in, opt)
				if !isKnown {
					want.Value, isKnown = res.Value, true
				}
				if res.Status != lop.Optimal || res.Value != want.Value {
					log.Fatalf("%s: %s at %v, want optimal at %v", in.Name(), res.Status, res.Value, want.Value)
				}
				if res.Seconds < fastest.Seconds {
					fastest = res
				}
			}
			proofs[i].seconds += fastest.Seconds
			proofs[i].closed.Add(fastest.Subproblems)
		}
	}
	return proofs
}

var (
	builtin  = lop.Options{Engine: milp.Builtin}
	textbook = lop.Options{Engine: milp.HiGHS, Formulation: milp.Full}
)

// engines compares the engines with each other.
func (b *bench) engines() {
	known, io := b.known("best-known.csv"), b.set("lolib/IO")
	ours := prove(io, known, b.repeat, builtin)[0].seconds
	theirs := prove(io, known, 1, lop.Options{Engine: milp.HiGHS}, textbook)
	header("The 50 IO instances", "Time", "Against `builtin`")
	row("`--engine builtin`", seconds(ours), "")
	row("`--engine highs`", seconds(theirs[0].seconds), times(theirs[0].seconds/ours))
	row("`--engine highs --formulation full`", seconds(theirs[1].seconds), times(theirs[1].seconds/ours))

	fmt.Println()
	header("Set", "Instances", "`builtin`", "`auto`", "Closed by HiGHS in `auto`", "`builtin`, items shuffled")
	compare := func(name string, set []*models.Instance, repeat int) {
		p := prove(set, known, repeat, builtin, lop.Options{Engine: milp.Auto})
		row(name, fmt.Sprint(len(set)), seconds(p[0].seconds), seconds(p[1].seconds),
			fmt.Sprintf("%d of %d", p[1].closed.HiGHS, p[1].closed.HiGHS+p[1].closed.Builtin),
			seconds(prove(shuffled(set), known, 1, builtin)[0].seconds))
	}
	for _, folder := range []string{"lolib/IO", "lolib/SGB", "lolib/MB", "lolib/Spec", "exiobase"} {
		compare(path.Base(folder), b.set(folder), b.repeat)
	}
	compare("RandB", b.set("lolib/RandB"), 1)
	var uniform []*models.Instance
	for seed := range uint64(5) {
		uniform = append(uniform, must(models.Generate(models.Uniform, 44, seed+1)))
	}
	compare("`generate uniform -n 44`", uniform, 1)
}

func times(ratio float64) string { return fmt.Sprintf("%.0f×", ratio) }

// threads compares one thread with two.
func (b *bench) threads() {
	header("Set", "One thread", "Two threads", "Speed-up")
	compare := func(name string, set []*models.Instance, repeat int) {
		p := prove(set, b.known("best-known.csv"), repeat, builtin, lop.Options{Engine: milp.Builtin, Threads: 2})
		row(name, seconds(p[0].seconds), seconds(p[1].seconds), fmt.Sprintf("%.2f", p[0].seconds/p[1].seconds))
	}
	compare("RandB", b.set("lolib/RandB"), b.repeat)
	compare("`RandB_50`, the first 7", b.set("lolib/RandB_50")[:7], 1)
}

// bounds reports what exact mode reaches on instances that it cannot prove.
func (b *bench) bounds() {
	known := b.known("best-known.csv")
	header("Instance", "Time limit", "Time taken", "Bound", "Above the best known value")
	for _, c := range []struct {
		file  string
		limit time.Duration
	}{
		{"xLOLIB_150/be75eec_150", 2 * time.Second},
		{"xLOLIB_250/be75eec_250", 2 * time.Second},
		{"xLOLIB_1000/t59n11xx_1000", time.Minute},
	} {
		in := read(filepath.Join(b.data, "lolib", c.file))
		res := solve(in, lop.Options{Mode: lop.Exact, TimeLimit: c.limit})
		row("`"+in.Name()+"`", seconds(c.limit.Seconds()), seconds(res.Seconds), res.Bound.String(), boundAbove(known, in, res))
	}
}

// boundAbove is how far a result's bound lies above the best known value. One below it ends the benchmark.
func boundAbove(known knownValues, in *models.Instance, res *lop.Result) string {
	above := -deviation(known, in, *res.Bound)
	if above < 0 {
		log.Fatalf("%s: the bound %v is below a known value", in.Name(), res.Bound)
	}
	return fmt.Sprintf("%.2f%%", above)
}
