package main

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// A world makes observations of items with some strengths, of which the first is the greatest.
type world func(strengths []float64, rng *rand.Rand) []models.Observation

func strengthsOf(n int, rng *rand.Rand) []float64 {
	strengths := make([]float64, n)
	for u := range strengths {
		strengths[u] = rng.NormFloat64()
	}
	slices.Sort(strengths)
	slices.Reverse(strengths)
	return strengths
}

func seen(count int64, items ...int) models.Observation {
	ranking := models.Ranking{Weight: 1}
	for _, u := range items {
		ranking.Places = append(ranking.Places, models.Place{Item: int32(u)})
	}
	return models.Observation{Count: count, Rankings: []models.Ranking{ranking}}
}

// league lets a share of the pairs meet so often. Wins are logistic in the difference of strength.
func league(meetings int64, share float64) world {
	return func(strengths []float64, rng *rand.Rand) (games []models.Observation) {
		for u := range strengths {
			for v := range u {
				if rng.Float64() >= share {
					continue
				}
				var wins int64
				for range meetings {
					if rng.Float64()*(1+math.Exp(strengths[v]-strengths[u])) < 1 {
						wins++
					}
				}
				games = append(games, seen(wins, u, v), seen(meetings-wins, v, u))
			}
		}
		return games
	}
}

// election draws whole ballots from the model of Plackett and Luce.
func election(voters int) world {
	return func(strengths []float64, rng *rand.Rand) (ballots []models.Observation) {
		for range voters {
			liking, order := slices.Clone(strengths), models.Identity(len(strengths))
			for u := range liking {
				liking[u] -= math.Log(rng.ExpFloat64())
			}
			slices.SortFunc(order, func(u, v int) int { return cmp.Compare(liking[v], liking[u]) })
			ballots = append(ballots, seen(1, order...))
		}
		return ballots
	}
}

func (w world) instance(n int, rng *rand.Rand) *models.Instance {
	observations := w(strengthsOf(n, rng), rng)
	var arcs []models.Arc
	for _, o := range observations {
		for a := range o.Arcs {
			a.Weight *= o.Count
			arcs = append(arcs, a)
		}
	}
	return must(must(models.FromArcs(n, arcs, models.Meta{})).Observed("observation", observations))
}

// coverage counts how often a 95% interval holds the true rank.
func (b *bench) coverage() {
	const items, worlds, draws = 12, 200, 400
	header("12 items", "True rank held", "Mean width, in ranks")
	for _, c := range []struct {
		name string
		make world
	}{
		{"Each pair meets twice", league(2, 1)},
		{"Each pair meets 20 times", league(20, 1)},
		{"Half of the pairs meet, twice", league(2, 0.5)},
		{"Half of the pairs meet, 20 times", league(20, 0.5)},
		{"A quarter of the pairs meet, 20 times", league(20, 0.25)},
		{"5 ballots", election(5)},
		{"15 ballots", election(15)},
		{"100 ballots", election(100)},
	} {
		rng, held, width := rand.New(rand.NewPCG(1, 1)), 0, 0
		for seed := range uint64(worlds) {
			res := solve(c.make.instance(items, rng), lop.Options{Resample: draws, Seed: seed + 1, Threads: 2})
			for p, r := range res.Resampling.Ranks {
				width += r.High - r.Low + 1
				if r.Low <= res.Indices[p]+1 && res.Indices[p]+1 <= r.High {
					held++
				}
			}
		}
		row(c.name, fmt.Sprintf("%.1f%%", 100*float64(held)/(items*worlds)), fmt.Sprintf("%.1f", float64(width)/(items*worlds)))
	}
}

// resampling times 1,000 draws.
func (b *bench) resampling() {
	header("Games", "Finished", "Proved", "One thread", "Two threads")
	line := func(name string, in *models.Instance, opt lop.Options) {
		opt.Resample = 1000
		one := solve(in, opt)
		opt.Threads = 2
		row(name, fmt.Sprint(one.Resampling.Resamples), fmt.Sprint(one.Resampling.Proved), seconds(one.Seconds), seconds(solve(in, opt).Seconds))
	}
	games := func(file, columns string) *models.Instance {
		return must(format.ReadFile(filepath.Join(b.data, "published", file), format.Options{From: format.Matches, Columns: columns, Resample: true}))
	}
	rng := rand.New(rand.NewPCG(1, 1))
	line("Premier League 2018–19, 20 teams", games("matches-premier-1819.csv", ""), lop.Options{})
	line("LLMFAO, 59 models", games("battles-llmfao.csv", "left,right,winner"), lop.Options{})
	line("A million among 100 teams, `--method borda`", league(202, 1).instance(100, rng), lop.Options{Method: "borda"})
	line("Each pair of 150 teams once, in 10 s", league(1, 1).instance(150, rng), lop.Options{TimeLimit: lop.DefaultTimeLimit})
}
