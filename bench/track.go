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
	"strings"
	"sync"
	"time"

	"github.com/lop/lop"
	"github.com/lop/lop/crossing"
	"github.com/lop/lop/models"
)

// tunedOn are the instances of the heuristic track that set the constants of the band search.
var tunedOn = strings.Fields("12 13 19 22 23 24 37 38 56 73 75 78 83 94 95 96")

// trackWinnerLimit leaves room after the 295 s for which the winner runs.
const trackWinnerLimit = 330 * time.Second

// table reads the rows of a folder's values.csv, without its header.
func (b *bench) table(folder string) [][]string {
	text := must(os.ReadFile(filepath.Join(b.data, folder, "values.csv")))
	return must(csv.NewReader(bytes.NewReader(text)).ReadAll())[1:]
}

// within is the entrant that searches for some time on one thread.
func within(limit time.Duration) entrant {
	return func(g *crossing.Graph, known int64) models.Order {
		res := must(crossing.Solve(context.Background(), g, lop.Options{Threads: 1, TimeLimit: limit}))
		if *res.CrossingsBound > known {
			log.Fatalf("%s: at least %d crossings, but an order has %d", g.Name, *res.CrossingsBound, known)
		}
		return res.Indices
	}
}

// track searches the open instances of the heuristic track of PACE 2024, with their free layers
// renumbered. The contest's winner, if there is one, runs at the same moment.
func (b *bench) track() {
	header("Instance", "Tuned on", "Best known", fmt.Sprintf("Above that in %v", b.search), "The winner")
	totals := map[bool]int64{}
	for _, cells := range b.table("pace-heuristic") {
		name := strings.TrimSuffix(cells[0], ".gr.gz")
		if !b.wants(name) {
			continue
		}
		g := must(crossing.Read(bytes.NewReader(must(os.ReadFile(filepath.Join(b.data, "pace-heuristic", cells[0])))), cells[0]))
		known := must(strconv.ParseInt(cells[2], 10, 64))
		theirs := ""
		var winner sync.WaitGroup
		if b.segura != "" {
			winner.Go(func() { theirs = fmt.Sprint(recount(g, contestant(b.segura, g, trackWinnerLimit)) - known) })
		}
		above := recount(g, renumbered(within(b.search))(g, known)) - known
		winner.Wait()
		tuned := slices.Contains(tunedOn, name)
		totals[tuned] += above
		row(name, fmt.Sprint(tuned), cells[2], fmt.Sprint(above), theirs)
	}
	for _, tuned := range []bool{true, false} {
		row("Total", fmt.Sprint(tuned), "", fmt.Sprint(totals[tuned]), "")
	}
}

// drawings searches random drawings that are too large for a matrix, beside the track's winner on the smaller.
func (b *bench) drawings() {
	const degree, smaller = 16, 32_768
	header("Vertices a side", "Crossings", "At least", "Time", "The winner")
	for _, n := range []int{smaller, 10 * smaller} {
		rng, g := rand.New(rand.NewPCG(1, 1)), &crossing.Graph{Fixed: n, Free: n}
		for v := range n {
			for first := len(g.Edges); len(g.Edges) < first+degree; {
				e := crossing.Edge{Fixed: rng.IntN(n), Free: v}
				if !slices.Contains(g.Edges[first:], e) {
					g.Edges = append(g.Edges, e)
				}
			}
		}
		theirs := ""
		var winner sync.WaitGroup
		if b.segura != "" && n == smaller {
			winner.Go(func() { theirs = fmt.Sprint(must(g.Crossings(contestant(b.segura, g, trackWinnerLimit)))) })
		}
		res := must(crossing.Solve(context.Background(), g, lop.Options{Threads: 1, TimeLimit: time.Minute, MaxMemory: 2e9}))
		winner.Wait()
		row(fmt.Sprint(n), fmt.Sprint(res.Crossings), fmt.Sprint(*res.CrossingsBound), seconds(res.Seconds), theirs)
	}
}

// networks untangles real networks, beside the least removal that has been published.
func (b *bench) networks() {
	header("Graph", fmt.Sprintf("Removed in %v", b.search), "At least", "Time", "Published")
	for _, cells := range b.table("networks") {
		res := solve(read(filepath.Join(b.data, "networks", cells[0])), lop.Options{TimeLimit: b.search})
		if res.RemovedBound.Units > must(strconv.ParseInt(cells[2], 10, 64)) {
			log.Fatalf("%s: at least %v, but an order removes %s", cells[0], res.RemovedBound, cells[2])
		}
		row("`"+strings.TrimSuffix(cells[0], ".csv.gz")+"`", res.Removed.String(), res.RemovedBound.String(), seconds(res.Seconds), cells[4])
	}
}
