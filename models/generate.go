package models

import (
	"fmt"
	"math/rand/v2"
)

// A Family is a kind of random instance.
type Family string

// The families.
const (
	// Uniform draws every weight from 0 to 100.
	Uniform Family = "uniform"
	// IO is like an input-output table: about 40% of its weights are not zero,
	// they span five orders of magnitude, and its sectors differ in size.
	IO Family = "io"
	// Planted hides an order under noise: every weight is drawn from 0 to 100,
	// and those that agree with the order gain up to 50 more.
	Planted Family = "planted"
)

// maxGenerated is far enough from overflow for every family, and takes 80 GB.
const maxGenerated = 100_000

// A weigher draws the weight of u over v.
type weigher func(u, v int) int64

// Generate makes a random instance of n items, in O(n²). It uses integers alone,
// so the same arguments give the same instance on every platform.
func Generate(family Family, n int, seed uint64) (*Instance, error) {
	if n < 0 || n > maxGenerated {
		return nil, fmt.Errorf("cannot generate %d items: the number must be from 0 to %d", n, maxGenerated)
	}
	rng := rand.New(rand.NewPCG(seed, uint64(n)))
	var weigh weigher
	switch family {
	case Uniform:
		weigh = func(_, _ int) int64 { return rng.Int64N(101) }
	case IO:
		weigh = inputOutput(rng, n)
	case Planted:
		weigh = planted(rng, n)
	default:
		return nil, fmt.Errorf("unknown kind of instance %q: the kinds are %s, %s and %s", family, Uniform, IO, Planted)
	}
	weights := make([][]int64, n)
	for u := range weights {
		weights[u] = make([]int64, n)
		for v := range weights[u] {
			weights[u][v] = weigh(u, v)
		}
	}
	return New(weights, Meta{Name: fmt.Sprintf("%s-n%d-seed%d", family, n, seed)})
}

func planted(rng *rand.Rand, n int) weigher {
	position := rng.Perm(n)
	return func(u, v int) int64 {
		w := rng.Int64N(101)
		if position[u] < position[v] {
			w += rng.Int64N(51)
		}
		return w
	}
}

// The shape of an input-output table, fitted to xLOLIB and the tables behind it.
// Sizes are logarithms, in which an octave doubles a flow.
const (
	octave      = 256
	medianFlow  = 11 * octave / 2 // 48
	flowSpread  = 5 * octave / 2  // the standard deviation among flows
	sizeSpread  = 3 * octave / 4  // among sectors
	tradeSpread = octave / 4      // between what a sector sells and what it buys
	minReach    = 25              // the share of sectors that one sells to, in percent
	maxReach    = 55
)

// inputOutput draws log-normal flows, which are larger between larger sectors.
func inputOutput(rng *rand.Rand, n int) weigher {
	type sector struct{ sells, buys, reach int64 }
	sectors := make([]sector, n)
	for u := range sectors {
		size := bell(rng, sizeSpread)
		surplus := bell(rng, tradeSpread)
		sectors[u] = sector{size + surplus, size - surplus, minReach + rng.Int64N(maxReach-minReach+1)}
	}
	return func(u, v int) int64 {
		if rng.Int64N(100) >= sectors[u].reach {
			return 0
		}
		log := max(0, medianFlow+sectors[u].sells+sectors[v].buys+bell(rng, flowSpread))
		return (octave + log%octave) << (log / octave) / octave // 2^log, straight within an octave
	}
}

// bell draws from a bell curve around 0 with the given standard deviation, by
// adding three uniform numbers.
func bell(rng *rand.Rand, deviation int64) int64 {
	const bits, mask = 21, 1<<21 - 1
	x := rng.Int64()
	sum := x&mask + x>>bits&mask + x>>(2*bits)
	return 2*deviation*sum>>bits - 3*deviation
}
