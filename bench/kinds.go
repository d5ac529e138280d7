package main

import (
	"math/rand/v2"

	"github.com/lop/lop/models"
)

var kinds = []struct {
	name     string
	generate func(n int) *models.Instance
}{
	{"Uniform weights", func(n int) *models.Instance { return must(models.Generate(models.Uniform, n, 7)) }},
	{"Graph, 8 arcs from an item", sparseGraph},
	{"25 random ballots", randomBallots},
}

func sparseGraph(n int) *models.Instance {
	rng := rand.New(rand.NewPCG(7, 0))
	return fill("graph", n, func(_, _ int) int64 { return int64(max(0, min(1, 8-rng.IntN(n)))) })
}

func randomBallots(n int) *models.Instance {
	rng := rand.New(rand.NewPCG(7, 0))
	ranks := make([][]int, 25)
	for voter := range ranks {
		ranks[voter] = rng.Perm(n)
	}
	return fill("ballots", n, func(u, v int) (votes int64) {
		for _, rank := range ranks {
			if rank[u] < rank[v] {
				votes++
			}
		}
		return votes
	})
}

func fill(name string, n int, weigh func(u, v int) int64) *models.Instance {
	weights := make([][]int64, n)
	for u := range weights {
		for v := range n {
			weights[u] = append(weights[u], weigh(u, v))
		}
	}
	return must(models.New(weights, models.Meta{Name: name}))
}
