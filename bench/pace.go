package main

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/lop/lop"
	"github.com/lop/lop/crossing"
)

// pace proves the public instances of PACE 2024 whose optimum is known, as given and with
// their free layers renumbered.
func (b *bench) pace() {
	const limit = 10 * time.Second
	rows := must(csv.NewReader(bytes.NewReader(must(os.ReadFile(filepath.Join(b.data, "pace", "values.csv"))))).ReadAll())
	rows = slices.DeleteFunc(rows, func(cells []string) bool { return cells[3] != "optimal" })
	header("Free layer", "Proved", "Time", "Slowest")
	rng := rand.New(rand.NewPCG(1, 1))
	for _, layer := range []string{"As given", "Renumbered"} {
		var proofs int
		var total, slowest float64
		for _, cells := range rows {
			g := must(crossing.Read(bytes.NewReader(must(os.ReadFile(filepath.Join(b.data, "pace", cells[0])))), cells[0]))
			if number := rng.Perm(g.Free); layer == "Renumbered" {
				for i, e := range g.Edges {
					g.Edges[i].Free = number[e.Free]
				}
			}
			res := must(crossing.Solve(context.Background(), g, lop.Options{Mode: lop.Exact, Threads: 1, TimeLimit: limit}))
			if least := must(strconv.ParseInt(cells[2], 10, 64)); res.Crossings < least || *res.CrossingsBound > least {
				log.Fatalf("%s: %d crossings and at least %d, but the optimum is %d", cells[0], res.Crossings, *res.CrossingsBound, least)
			}
			if total, slowest = total+res.Seconds, max(slowest, res.Seconds); res.Status == lop.Optimal {
				proofs++
			}
		}
		row(layer, fmt.Sprintf("%d of %d", proofs, len(rows)), seconds(total), seconds(slowest))
	}
}
