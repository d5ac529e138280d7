package main

import (
	"fmt"
	"log"
	"sync"
	"time"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

// race runs hybrid mode and MA-EDM for the same time, one thread each. They run
// at once, so that a slow spell of the machine falls on both: it needs two cores.
func (b *bench) race(in *models.Instance, limit time.Duration, seed uint64) (ours, theirs models.Decimal) {
	if b.maedm == "" {
		log.Fatal("this table needs -maedm")
	}
	var peer sync.WaitGroup
	peer.Go(func() { theirs = b.peer(in, limit, seed) })
	res := solve(in, lop.Options{TimeLimit: limit, Seed: seed})
	peer.Wait()
	if best, ok := b.known("best-known.csv")[in.Name()]; ok && res.Value.Cmp(best.Value) > 0 {
		log.Printf("%s: %v beats the published %v, with the indices %v", in.Name(), res.Value, best.Value, res.Indices)
	}
	return rescore(in, res.Indices, res.Value.String()), theirs
}

// A heat is the mean gaps to the best known values at one size and time, in percent.
type heat struct {
	n            int
	limit        time.Duration
	ours, theirs float64
}

// ratio is our gap over theirs, if they have one.
func (h heat) ratio() string {
	if h.theirs <= 0 {
		return ""
	}
	return fmt.Sprintf("%.2f", h.ours/h.theirs)
}

// heldOut is a sample of a size of xLOLIB that the search was not tuned on.
func (b *bench) heldOut(n int) []*models.Instance {
	set := b.set(fmt.Sprintf("lolib/xLOLIB_%d", n))
	if n <= 250 {
		return every(set, 0, 9)
	}
	return set[len(set)-3:]
}

// hybrid compares hybrid mode with MA-EDM on xLOLIB.
func (b *bench) hybrid() {
	known := b.known("best-known.csv")
	var heats []heat
	header("Items", "Time", "Runs", "`lop`", "MA-EDM", "Its setting", "Ratio")
	run := func(set []*models.Instance, limit time.Duration, seeds int) {
		h := heat{n: set[0].N(), limit: limit}
		runs := len(set) * seeds
		for i := range runs {
			in, seed := set[i/seeds], uint64(i%seeds+1)
			ours, theirs := b.race(in, limit, seed)
			h.ours += deviation(known, in, ours) / float64(runs)
			h.theirs += deviation(known, in, theirs) / float64(runs)
		}
		population, crossover := peerSetting(h.n, limit)
		row(fmt.Sprint(h.n), seconds(limit.Seconds()), fmt.Sprintf("%d × %d", len(set), seeds), percent(h.ours), percent(h.theirs),
			fmt.Sprint(population, " ", crossover), h.ratio())
		heats = append(heats, h)
	}
	for _, n := range []int{150, 250, 500, 1000} {
		set, limit := b.heldOut(n), 10*time.Second
		if n > 250 {
			limit = 30 * time.Second
		}
		run(set, time.Second, b.seeds)
		run(set, limit, b.seeds)
		run(set[:3], 2*time.Minute, 1)
	}
	if b.plot != "" {
		plotHeats(heats, b.plot)
	}
}

func percent(x float64) string { return fmt.Sprintf("%.4f%%", x) }

// kinds compares the two on instances unlike input-output tables.
func (b *bench) kinds() {
	const limit = 5 * time.Second
	header("Kind", "Items", "`lop`", "MA-EDM", "Difference")
	for _, kind := range kinds {
		for _, n := range []int{100, 250, 500} {
			ours, theirs := b.race(kind.generate(n), limit, 1)
			row(kind.name, fmt.Sprint(n), ours.String(), theirs.String(), fmt.Sprintf("%+d", ours.Units-theirs.Units))
		}
	}
}

// cores compares two threads for 5 s with one for 9 s.
func (b *bench) cores() {
	known, set := b.known("best-known.csv"), b.heldOut(250)
	header("Items", "One thread, 9 s", "Two threads, 5 s")
	row("250", percent(meanGap(known, set, lop.Options{TimeLimit: 9 * time.Second})), percent(meanGap(known, set, lop.Options{Threads: 2, TimeLimit: 5 * time.Second})))
}

func meanGap(known knownValues, set []*models.Instance, opt lop.Options) (mean float64) {
	for _, in := range set {
		mean += deviation(known, in, solve(in, opt).Value) / float64(len(set))
	}
	return mean
}
