package pipeline

import (
	"math"

	"github.com/lop/lop/internal/base/memory"
	"github.com/lop/lop/models"
)

// What the stages take besides the instance and its margins, in bytes: for each cell of
// a matrix, and for each arc and item of a graph. They were measured as peaks.
const (
	tableBytes, searchBytes, copyBytes = 4, 8, 8
	methodArcBytes, methodItemBytes    = 60, 350
	solverArcBytes, solverItemBytes    = 170, 600
	constraintBytes                    = 300
	// leastSpare lets an engine solve a small part.
	leastSpare = 5_000_000
)

// SpareMemory is what the limit leaves for the exact engines, which work within it.
// It is a [*models.MemoryError] if the rest does not fit.
func (job Job) SpareMemory() (int64, error) {
	in := job.Instance
	need, arcs := in.Footprint()
	n, solving := int64(in.N()), job.Bound
	matrixOf := int64(0) // the items of which the method makes matrices of its own
	largest := job.Method.Largest
	if largest > 0 && job.Mode != Exact {
		matrixOf = n
		if arcs > 0 {
			matrixOf = min(n, int64(largest))
		}
	}
	need += memory.Base + leastSpare + 2*copyBytes*matrixOf*matrixOf + constraintBytes*int64(len(job.Constraints))
	if arcs == 0 {
		need += n * n * cellBytes(in, solving, job.Method.LocalSearch, len(job.Constraints) > 0)
	} else if solving {
		need += solverArcBytes*int64(arcs) + solverItemBytes*n
	} else {
		need += methodArcBytes*int64(arcs) + methodItemBytes*n
	}
	limit := memory.Limit(job.Limit.Memory)
	if need > limit {
		return 0, &models.MemoryError{Need: need, Limit: limit}
	}
	return limit - need + leastSpare, nil
}

func cellBytes(in *models.Instance, solving, localSearch, constrained bool) (bytes int64) {
	if solving || localSearch {
		// A row of margins that may add up to over 31 bits takes a table of twice the width.
		bytes = tableBytes
		if in.HasNegative() || in.Total()/int64(in.N()+1) > math.MaxInt32/16 {
			bytes *= 2
		}
	}
	if solving {
		bytes += searchBytes
	}
	if constrained {
		bytes += copyBytes + 1
	}
	return bytes
}
