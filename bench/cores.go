package main

import (
	"fmt"
	"time"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

// cores compares two threads for 5 s with one for 9 s, on instances that the search was not tuned on.
func (b *bench) cores() {
	known, set := b.known("best-known.csv"), every(b.set("lolib/xLOLIB_250"), 0, 9)
	header("Items", "One thread, 9 s", "Two threads, 5 s")
	row("250", percent(meanGap(known, set, lop.Options{TimeLimit: 9 * time.Second})), percent(meanGap(known, set, lop.Options{Threads: 2, TimeLimit: 5 * time.Second})))
}

func percent(x float64) string { return fmt.Sprintf("%.4f%%", x) }

func meanGap(known knownValues, set []*models.Instance, opt lop.Options) (mean float64) {
	for _, in := range set {
		mean += deviation(known, in, solve(in, opt).Value) / float64(len(set))
	}
	return mean
}
