package main

import (
	"math"
	"path/filepath"
	"strconv"

	"github.com/lop/lop"
	"github.com/lop/lop/models/format"
)

// ties reports what it costs to settle the ties of real rankings.
func (b *bench) ties() {
	header("Games", "Items", "`--skip-ties`", "Default", "Winners", "Ranges proved")
	for _, c := range []struct{ name, file, columns string }{
		{"Premier League 2018–19", "matches-premier-1819.csv", ""},
		{"LLMFAO", "battles-llmfao.csv", "left,right,winner"},
		{"NFL", "matches-nfl.csv", ""},
		{"Penalty shoot-outs", "matches-shootouts.csv", ""},
	} {
		in := must(format.ReadFile(filepath.Join(b.data, "published", c.file), format.Options{Columns: c.columns}))
		var res *lop.Result
		fastest := [2]float64{math.Inf(1), math.Inf(1)}
		for range b.repeat {
			for i, skip := range [2]bool{true, false} {
				res = solve(in, lop.Options{SkipTies: skip})
				fastest[i] = min(fastest[i], res.Seconds)
			}
		}
		proved := 0
		for _, r := range res.Optima.Ranks {
			if r.Proved {
				proved++
			}
		}
		row(c.name, strconv.Itoa(res.N), seconds(fastest[0]), seconds(fastest[1]), strconv.Itoa(len(res.Winners)), strconv.Itoa(proved))
	}
}
