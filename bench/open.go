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
	known := b.known("best-known.csv")
	header("Instance", "Time", "Bound", "Above the best known value", "The order, below it")
	for _, c := range []struct {
		file  string
		limit time.Duration
	}{
		{"lolib/RandB_50/p50-08", 10 * time.Second},
		{"open/pal31", 10 * time.Second},
		{"open/pal43", 10 * time.Second},
		{"open/t1d100.01", time.Minute},
		{"open/t1d100.02", time.Minute},
		{"open/t1d100.03", time.Minute},
		{"open/t1d150.01", 4 * time.Minute},
		{"open/t1d200.01", 10 * time.Minute},
	} {
		if !b.wants(filepath.Base(c.file)) {
			continue
		}
		in := read(filepath.Join(b.data, c.file))
		res := solve(shuffled([]*models.Instance{in})[0], lop.Options{TimeLimit: c.limit})
		row("`"+in.Name()+"`", seconds(res.Seconds), res.Bound.String(), boundAbove(known, in, res), fmt.Sprintf("%.3f%%", deviation(known, in, res.Value)))
	}
}
