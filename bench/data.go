package main

import (
	"log"
	"math/rand/v2"
	"path/filepath"
	"slices"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// paths lists the files of a folder of the data, by name.
func (b *bench) paths(folder string) []string { return b.matching(filepath.Join(folder, "*")) }

// matching lists the files of the data that match a pattern, by name.
func (b *bench) matching(pattern string) []string {
	pattern = filepath.Join(b.data, pattern)
	paths := must(filepath.Glob(pattern))
	if len(paths) == 0 {
		log.Fatalf("no instances match %s", pattern)
	}
	return paths
}

func read(path string) *models.Instance { return must(format.ReadFile(path, format.Options{})) }

func (b *bench) set(folder string) (instances []*models.Instance) {
	for _, path := range b.paths(folder) {
		instances = append(instances, read(path))
	}
	return instances
}

// every takes each step'th of a list, from first on.
func every[T any](list []T, first, step int) (sample []T) {
	for i := first; i < len(list); i += step {
		sample = append(sample, list[i])
	}
	return sample
}

// shuffled is the same instances with their items renumbered.
func shuffled(instances []*models.Instance) (copies []*models.Instance) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, in := range instances {
		number, arcs := rng.Perm(in.N()), slices.Collect(in.Arcs())
		for i, a := range arcs {
			arcs[i].From, arcs[i].To = number[a.From], number[a.To]
		}
		copies = append(copies, must(models.FromArcs(in.N(), arcs, models.Meta{Name: in.Name()})))
	}
	return copies
}

// knownValues are the best values known from elsewhere, by the instance's name.
type knownValues map[string]format.KnownValue

// known reads the value column of a table in the data.
func (b *bench) known(table string) knownValues {
	known := knownValues{}
	for _, v := range must(format.ReadValuesFile(filepath.Join(b.data, table), format.Options{})) {
		known[v.Instance] = v
	}
	return known
}

// deviation is how far below its known value an instance's value is, in percent.
func deviation(known knownValues, in *models.Instance, value models.Decimal) float64 {
	best := known[in.Name()].Value.Float64()
	return 100 * (best - value.Float64()) / best
}
