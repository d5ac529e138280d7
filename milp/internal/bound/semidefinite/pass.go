package semidefinite

import (
	"math"

	"github.com/lop/lop/internal/base/kernel/spheres"
	"github.com/lop/lop/milp/internal/pairwise"
)

// pass moves the multipliers by some step, and then the vectors.
func (r *relaxation) pass(step float32) {
	r.press(step)
	r.eachPair(r.move)
	r.passes++
}

// press finds the forces on the vectors, and moves the multipliers by some step. With a step of 1,
// the forces are the gradient of the Lagrangian under the new multipliers.
func (r *relaxation) press(step float32) {
	onThreads(len(r.forces), func(t int) {
		// The pairs of a few last items stay in the cache while all the others pass by.
		for from := r.limits[t]; from < r.limits[t+1]; from += cachedItems {
			r.pressFans(from, min(from+cachedItems, r.limits[t+1]), r.forces[t], step)
		}
	})
	r.pressCuts(step)
}

// pressFans takes the triples whose last items are from one up to another.
func (r *relaxation) pressFans(from, to int, forces field, step float32) {
	weights := make([]float32, r.stride)
	side := func(v int) spheres.Side {
		row := r.cell(0, v)
		return spheres.Side{First: r.vectors.first[row:], Force: forces.first[row:], Factor: r.factor[row:]}
	}
	fan := spheres.Fan{Step: step}
	for b := 1; b < to; b++ {
		fan.Weights, fan.AB = weights[:padded(b)], side(b)
		for c := max(from, b+1); c < to; c++ {
			ab, ac, bc := pairwise.Index(0, b), pairwise.Index(0, c), pairwise.Index(b, c)
			clear(fan.Weights)
			for _, plane := range r.vectors.planes {
				spheres.Measure(weights[:b], plane[ab:], plane[ac:], &plane[bc])
			}

			cell := r.cell(b, c)
			fan.OfLength, fan.OfFirst, fan.AC = r.ofLength[r.fans[bc]:], r.ofFirst[r.fans[bc]:], side(c)
			fan.First, fan.Factor = r.vectors.first[cell], r.factor[cell]
			spheres.Weigh(&fan)
			f := &fan.Force
			forces.first[cell] += f[0] + f[1] + (f[2] + f[3]) + (f[4] + f[5] + (f[6] + f[7]))

			for k, plane := range r.vectors.planes {
				on := forces.planes[k]
				spheres.Spread(weights[:b], plane[ab:], plane[ac:], &plane[bc], spheres.Forces{AB: on[ab:], AC: on[ac:], BC: &on[bc]})
			}
		}
	}
}

// eachPair shares the pairs out among the threads. It gives each one's cell and index.
func (r *relaxation) eachPair(visit func(cell int, p int32)) {
	threads := len(r.forces)
	limit := func(t int) int { return int(math.Round(float64(r.n) * math.Sqrt(float64(t)/float64(threads)))) }
	onThreads(threads, func(t int) {
		for v := limit(t); v < limit(t+1); v++ {
			for u := range v {
				visit(r.cell(u, v), pairwise.Index(u, v))
			}
		}
	})
}

// gather adds up the forces on a pair in the first field, and returns their part along its vector.
func (r *relaxation) gather(cell int, p int32) (along float32) {
	total := r.forces[0]
	total.first[cell] += r.gain[cell]
	for _, other := range r.forces[1:] {
		total.first[cell] += other.first[cell]
		for k, plane := range other.planes {
			spheres.Blend(&total.planes[k][p], &plane[p], 1, 1)
		}
	}
	along = float32(total.first[cell] * r.vectors.first[cell])
	for k, plane := range total.planes {
		along += spheres.Dot(&plane[p], &r.vectors.planes[k][p])
	}
	return along
}

// release clears the forces on a pair, for the next pass.
func (r *relaxation) release(cell int, p int32) {
	for _, f := range r.forces {
		f.first[cell] = 0
		for _, plane := range f.planes {
			plane[p] = spheres.Vec{}
		}
	}
}

// move takes a pair's vector along the sphere.
func (r *relaxation) move(cell int, p int32) {
	along := r.gather(cell, p)
	rate := r.stepLength / (r.stiffness[cell] + max(along, -along) + lightest)
	first, pace := &r.vectors.first[cell], &r.momentum.first[cell]
	*pace = float32(r.inertia**pace) + float32(rate*(r.forces[0].first[cell]-float32(along**first)))
	*first += *pace
	for k, plane := range r.vectors.planes {
		momentum := &r.momentum.planes[k][p]
		spheres.Blend(momentum, &r.forces[0].planes[k][p], r.inertia, rate)
		spheres.Blend(momentum, &plane[p], 1, -rate*along)
		spheres.Blend(&plane[p], momentum, 1, 1)
	}
	r.normalise(cell, p)
	r.release(cell, p)
}

// normalise gives a pair's vector the length 1. It keeps the vector a little off the first axis, which it
// could never leave again, and near which its other coordinates would soon be too small to be quick.
func (r *relaxation) normalise(cell int, p int32) {
	var rest float32
	for _, plane := range r.vectors.planes {
		rest += spheres.Dot(&plane[p], &plane[p])
	}
	first := &r.vectors.first[cell]
	scale := float32(1 / math.Sqrt(float64(rest+float32(*first**first))))
	*first *= scale
	if rest < leastRest {
		scale *= float32(math.Sqrt(float64(leastRest / max(rest, leastRest*leastRest))))
	}
	for _, plane := range r.vectors.planes {
		spheres.Blend(&plane[p], &plane[p], scale, 0)
	}
}
