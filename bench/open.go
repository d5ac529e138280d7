package main

import (
	"fmt"
	"path/filepath"
	"time"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

// open reports the default mode's bounds on dense instances that have no proof in reach, with their items shuffled.
func (b *bench) open() {
	type trial struct {
		path  string
		limit time.Duration
	}
	file := func(name string) string { return filepath.Join(b.data, name) }
	trials := []trial{
		{file("lolib/RandB_50/p50-08"), 10 * time.Second},
		{file("open/pal31"), 10 * time.Second},
		{file("open/pal43"), 10 * time.Second},
		{file("open/t1d100.01"), time.Minute},
		{file("open/t1d100.02"), time.Minute},
		{file("open/t1d100.03"), time.Minute},
		{file("open/t1d150.01"), 4 * time.Minute},
		{file("open/t1d200.01"), 10 * time.Minute},
	}
	for _, path := range every(b.paths("lolib/xLOLIB_150"), 0, 8) {
		trials = append(trials, trial{path, 5 * time.Minute})
	}
	known := b.known("best-known.csv")
	header("Instance", "Time", "Bound", "Above the best known value", "The order, below it")
	for _, c := range trials {
		if !b.wants(filepath.Base(c.path)) {
			continue
		}
		in := read(c.path)
		res := solve(shuffled([]*models.Instance{in})[0], lop.Options{TimeLimit: c.limit})
		row("`"+in.Name()+"`", seconds(res.Seconds), res.Bound.String(), boundAbove(known, in, res), fmt.Sprintf("%.3f%%", deviation(known, in, res.Value)))
	}
}
