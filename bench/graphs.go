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

// graphs proves the graphs whose optimum is known, beside igraph's two methods.
func (b *bench) graphs() {
	const sampled, limit = 9, 10 * time.Second
	header("Set", "Solver", "Proved", "Time", "Slowest", "Above the optimum")
	for _, folder := range []string{"circuits", "circuits-weighted", "families"} {
		set, optima := b.set("graphs/"+folder), b.optima(folder)
		// A solver gives the weight that it removes, its time, and whether it has a proof.
		line := func(solver string, set []*models.Instance, run func(*models.Instance) (int64, float64, bool)) {
			var proofs, answers int
			var total, slowest, excess float64
			for _, in := range set {
				removed, spent, proved := run(in)
				total, slowest = total+spent, max(slowest, spent)
				if proved {
					proofs++
				}
				if removed > 0 {
					answers += 1
					excess = excess + float64(removed)/float64(optima[in.Name()]) - 1
				}
			}
			above := "no answer"
			if answers > 0 {
				above = fmt.Sprintf("%.3g%%", 100*excess/float64(answers))
			}
			row(folder, solver, fmt.Sprintf("%d of %d", proofs, len(set)), seconds(total), seconds(slowest), above)
		}
		ours := func(engine milp.Engine) func(*models.Instance) (int64, float64, bool) {
			return func(in *models.Instance) (int64, float64, bool) {
				res := untangle(in, optima, lop.Options{Engine: engine, TimeLimit: limit})
				return res.Removed.Units, res.Seconds, res.Status == lop.Optimal
			}
		}
		line("`lop`", set, ours(milp.Auto))
		line("`lop`, items shuffled", shuffled(set), ours(milp.Auto))
		line("`--engine builtin`", set, ours(milp.Builtin))
		if folder == "families" {
			line("`--engine highs`, every ninth", every(set, 0, sampled), ours(milp.HiGHS))
		} else {
			line("`--engine highs`", set, ours(milp.HiGHS))
		}
		line("igraph's default", set, func(in *models.Instance) (int64, float64, bool) {
			removed, spent, err := b.igraph(igraphDefault, in.N(), in.Arcs(), time.Hour)
			check(err)
			return removed, spent, false
		})
		line("igraph's exact, every ninth", every(set, 0, sampled), func(in *models.Instance) (int64, float64, bool) {
			removed, spent, err := b.igraph(igraphExact, in.N(), in.Arcs(), limit+time.Second)
			if err != nil {
				return 0, limit.Seconds(), false // out of time or of memory
			}
			return removed, spent, true
		})
	}
}

// large untangles large graphs, beside igraph's default method.
func (b *bench) large() {
	optima := b.optima("large")
	header("Graph", "Arcs", "igraph", "Its time", "`lop`, 1 s", "`lop`, 10 s", "At least", "Time")
	line := func(name string, in *models.Instance, threads int) {
		theirs, spent, err := b.igraph(igraphDefault, in.N(), in.Arcs(), time.Minute)
		igraph := []string{strconv.FormatInt(theirs, 10), seconds(spent)}
		if err != nil {
			log.Print(err)
			igraph = []string{"none", "over 60 s"}
		}
		quick := untangle(in, optima, lop.Options{TimeLimit: time.Second, Threads: threads})
		res := untangle(in, optima, lop.Options{Threads: threads})
		row(name, fmt.Sprint(in.Total()), igraph[0], igraph[1], quick.Removed.String(), res.Removed.String(), res.RemovedBound.String(), seconds(res.Seconds))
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
