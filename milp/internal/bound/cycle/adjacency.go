package cycle

import (
	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/internal/base/kernel/paths"
	"github.com/lop/lop/milp/internal/relax"
)

// A dart is an arc as seen from one of its ends.
type dart = paths.Dart

// The two ways of following arcs.
const (
	forward  = 0
	backward = 1
)

// whole is the length of an arc that is lost.
const whole = paths.Whole

// An adjacency lists the darts out of each item and into it, with reversed arcs
// turned round.
type adjacency struct {
	starts []int32
	darts  []dart
	arcs   []int32    // by dart
	places [][2]int32 // by arc: its darts
}

// at is the range of the darts that lead one way from u.
func (j *adjacency) at(u int32, way int) (start, end int32) {
	i := 2*int(u) + way
	return j.starts[i], j.starts[i+1]
}

func (j *adjacency) length(a int32) int32 { return j.darts[j.places[a][0]].Length }

func (j *adjacency) lengthOf(arcs []int32) (sum int64) {
	for _, a := range arcs {
		sum += int64(j.length(a))
	}
	return sum
}

// setLength makes an arc as long as its variable.
func (j *adjacency) setLength(a int32, x float64) {
	length := int32(kernel.Clip(x) * whole)
	j.darts[j.places[a][0]].Length, j.darts[j.places[a][1]].Length = length, length
}

func (j *adjacency) build(g *graph, fates []fate) {
	ends := relax.Resized(j.starts, 2*g.n+2)
	clear(ends)
	j.darts = relax.Resized(j.darts, 2*len(g.arcs))
	j.arcs = relax.Resized(j.arcs, 2*len(g.arcs))
	j.places = relax.Resized(j.places, len(g.arcs))
	for a, e := range g.arcs {
		turn := int32(fates[a] / reversed)
		ends[2*e.Tail+turn+2]++
		ends[2*e.Head+1-turn+2]++
	}
	for i := 2; i < len(ends); i++ {
		ends[i] += ends[i-1]
	}
	for a, e := range g.arcs {
		turn := int32(fates[a] / reversed)
		atTail, atHead := &ends[2*e.Tail+turn+1], &ends[2*e.Head+1-turn+1]
		j.darts[*atTail], j.darts[*atHead] = dart{Far: e.Head}, dart{Far: e.Tail}
		j.arcs[*atTail] = int32(a)
		j.arcs[*atHead] = int32(a)
		j.places[a] = [2]int32{*atTail, *atHead}
		*atTail++
		*atHead++
	}
	j.starts = ends
}
