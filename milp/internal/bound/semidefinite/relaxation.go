// Package semidefinite bounds the loss of dense margins by the semidefinite relaxation of Hungerländer
// and Rendl (2013). On noisy weights it leaves well under half the gap of the triangle rows.
//
// An order gives each pair a side y = ±1, and has |y[ab] + y[bc] - y[ac]| = 1 for each triple. The
// relaxation gives each pair a unit vector instead, whose first coordinate is its side. It is solved
// roughly, in few coordinates and in 32 bits, and that only finds multipliers. Nothing rests on
// its convergence: see [dual].
package semidefinite

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/lop/lop/internal/base/kernel/spheres"
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/models"
)

// A field has a vector for each pair. The first coordinates lie in the rows of a matrix, at
// [relaxation.cell], and the others in planes, by [pairwise.Index].
type field struct {
	first  []float32
	planes [][]spheres.Vec
}

func (f field) clone() field {
	twin := field{first: slices.Clone(f.first)}
	for _, plane := range f.planes {
		twin.planes = append(twin.planes, slices.Clone(plane))
	}
	return twin
}

// A motion says how the vectors follow their forces. Each moves by stepLength times its force over
// its stiffness, and keeps the share inertia of its last move.
type motion struct{ stepLength, inertia float32 }

// A relaxation maximises the sum of each pair's gain times its side, by an augmented Lagrangian:
// the vectors follow the forces on them with momentum, and the multipliers take a small step at every pass.
type relaxation struct {
	m         *models.Margins
	n, stride int
	// unit is the margin that counts as a gain of 1.
	unit float64
	// By cell: a pair's gain, its factor in the penalty of each of its triples, and the sum of those penalties.
	gain, factor, stiffness []float32

	vectors, momentum field
	motion
	// forces has a field for each thread, which pushes through the triples whose last items are from
	// its own limit up to the next.
	forces []field
	limits []int
	// By triple, from the start of its fan: the multipliers of its sum's length and of its first coordinate.
	ofLength, ofFirst []float32
	fans              []int // by pair bc
	pool              cutPool
	source            rand.PCG
	passes            int
}

// padded rounds a count up to whole registers.
func padded(count int) int { return (count + spheres.Lanes - 1) / spheres.Lanes * spheres.Lanes }

// cell is the place of the pair u < v in a matrix.
func (r *relaxation) cell(u, v int) int { return v*r.stride + u }

func (r *relaxation) newField() field {
	f := field{first: make([]float32, r.n*r.stride)}
	for range planesFor(r.n) {
		f.planes = append(f.planes, make([]spheres.Vec, pairwise.Index(0, r.n)))
	}
	return f
}

func newRelaxation(m *models.Margins, threads int, seed uint64) *relaxation {
	n := m.N()
	r := &relaxation{m: m, n: n, stride: padded(n), motion: ascending, unit: max(2*float64(m.Total())/float64(n*n), 1e-3)}
	r.source.Seed(seed, 0)
	r.vectors, r.momentum = r.newField(), r.newField()
	for t := range threads {
		r.forces = append(r.forces, r.newField())
		r.limits = append(r.limits, int(math.Round(float64(n)*math.Cbrt(float64(t)/float64(threads)))))
	}
	r.limits = append(r.limits, n)
	size := 0
	for c := range n {
		for b := range c {
			r.fans = append(r.fans, size)
			size += padded(b)
		}
	}
	r.ofLength, r.ofFirst = make([]float32, size), make([]float32, size)
	r.weighPairs()
	r.scatter()
	return r
}

// margin is that of u over v, with a bonus if the constraints decide the pair. That makes every
// order which obeys them lose no more, and the others much more.
func (r *relaxation) margin(u, v int) float64 {
	margin := float64(r.m.At(u, v))
	if r.m.Forced(u, v) || r.m.Forced(v, u) {
		margin += math.Copysign(forcedBonus*r.unit*math.Sqrt(float64(r.n)), margin)
	}
	return margin
}

// weighPairs makes the penalty of a triple the geometric mean of its margins, over n. A small margin
// counts as a share of those of its lighter item.
func (r *relaxation) weighPairs() {
	cells := r.n * r.stride
	r.gain, r.factor, r.stiffness = make([]float32, cells), make([]float32, cells), make([]float32, cells)
	mean := make([]float64, r.n)
	for u := range mean {
		for _, d := range r.m.Row(u) {
			mean[u] += math.Abs(float64(d)) / float64(r.n)
		}
	}
	for v := range r.n {
		for u := range v {
			size := (math.Abs(float64(r.m.At(u, v)))+itemShare*min(mean[u], mean[v]))/r.unit + lightest
			r.gain[r.cell(u, v)] = float32(r.margin(u, v) / r.unit)
			r.factor[r.cell(u, v)] = float32(math.Cbrt(penalty * size / float64(r.n)))
		}
	}
	for c := range r.n {
		for b := range c {
			for a := range b {
				ab, bc, ac := r.cell(a, b), r.cell(b, c), r.cell(a, c)
				own := float32(float32(r.factor[ab]*r.factor[bc]) * r.factor[ac])
				r.stiffness[ab] += own
				r.stiffness[bc] += own
				r.stiffness[ac] += own
			}
		}
	}
}

// scatter points the vectors in random directions.
func (r *relaxation) scatter() {
	rng := rand.New(&r.source)
	for v := range r.n {
		for u := range v {
			p := pairwise.Index(u, v)
			for _, plane := range r.vectors.planes {
				for i := range plane[p] {
					plane[p][i] = rng.Float32() - 0.5
				}
			}
			r.normalise(r.cell(u, v), p)
		}
	}
}

// onThreads runs a task for each of so many threads, and waits for them.
func onThreads(threads int, task func(thread int)) {
	var others sync.WaitGroup
	for t := 1; t < threads; t++ {
		others.Go(func() { task(t) })
	}
	task(0)
	others.Wait()
}
