package main

import (
	"fmt"
	"log"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/lop/lop"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// optima reads the least weight to remove from each graph of a folder, where it is known.
func (b *bench) optima(folder string) map[string]int64 {
	optima := map[string]int64{}
	for _, cells := range b.table("graphs") {
		if name, ok := strings.CutPrefix(cells[0], folder+"/"); ok && cells[4] == "optimal" {
			optima[name] = must(strconv.ParseInt(cells[3], 10, 64))
		}
	}
	return optima
}

// untangle solves a graph, and checks the result against its optimum if that is known.
func untangle(in *models.Instance, optima map[string]int64, opt lop.Options) *lop.Result {
	res := solve(in, opt)
	least, known := optima[in.Name()]
	if known && (res.Removed.Units < least || res.RemovedBound.Units > least) {
		log.Fatalf("%s: %v removed and at least %v, but the optimum is %d", in.Name(), res.Removed, res.RemovedBound, least)
	}
	return res
}

// graphs proves the graphs whose optimum is known.
func (b *bench) graphs() {
	header("Set", "Solver", "Proved", "Time", "Slowest")
	for _, folder := range []string{"circuits", "circuits-weighted", "families"} {
		set, optima := b.set("graphs/"+folder), b.optima(folder)
		line := func(solver string, set []*models.Instance, engine milp.Engine) {
			var proofs int
			var total, slowest float64
			for _, in := range set {
				res := untangle(in, optima, lop.Options{Engine: engine})
				total, slowest = total+res.Seconds, max(slowest, res.Seconds)
				if res.Status == lop.Optimal {
					proofs++
				}
			}
			row(folder, solver, fmt.Sprintf("%d of %d", proofs, len(set)), seconds(total), seconds(slowest))
		}
		line("`lop`", set, milp.Auto)
		line("`lop`, items shuffled", shuffled(set), milp.Auto)
		line("`--engine builtin`", set, milp.Builtin)
		if folder == "families" {
			line("`--engine highs`, every ninth", every(set, 0, 9), milp.HiGHS)
		} else {
			line("`--engine highs`", set, milp.HiGHS)
		}
	}
}

// large untangles large graphs.
func (b *bench) large() {
	optima := b.optima("large")
	header("Graph", "Arcs", "`lop`, 1 s", "`lop`, 10 s", "At least", "Time")
	line := func(name string, in *models.Instance, threads int) {
		quick := untangle(in, optima, lop.Options{TimeLimit: time.Second, Threads: threads})
		res := untangle(in, optima, lop.Options{Threads: threads})
		row(name, fmt.Sprint(in.Total()), quick.Removed.String(), res.Removed.String(), res.RemovedBound.String(), seconds(res.Seconds))
	}
	for _, in := range b.set("graphs/large") {
		line("`"+strings.TrimSuffix(in.Name(), ".csv.gz")+"`", in, 1)
	}
	for _, n := range []int{30_000, 300_000} {
		in, hidden, err := models.GenerateGraph(n, n*20/3, 1)
		check(err)
		line(fmt.Sprintf("`generate graph`, whose hidden order removes %d; all threads", in.Total()-in.Value(hidden)), in, runtime.GOMAXPROCS(0))
	}
}
