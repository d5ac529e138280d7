//go:build !(amd64 || arm64) || purego

package kernel

// Without assembly the twins stand in, so that callers need no build tags.

var vector = false

const vectorName = goName

var (
	sweepVector     = sweepGo
	extremesVector  = extremesGo
	sweepCutsVector = sweepCutsGo
	heatBathVector  = heatBathGo
	distanceVector  = distanceGo
	excessVector    = excessGo
)

// A call through a variable would move these two's results to the heap.

func scan32Vector(cells [][Lanes]int32, order []int32, at *[Lanes]int32, out *lanes[int32]) {
	scanGo(cells, order, at, out)
}

func scan64Vector(cells [][Lanes]int64, order []int32, at *[Lanes]int32, out *lanes[int64]) {
	scanGo(cells, order, at, out)
}

func redrawVector(out *[GroupSize]int32, keys []int32, adjacencies []Adjacency, _ *[maxVectorDegree + 3][GroupSize]int32, noise *Noise, temperature float32, row, stride int) {
	(&KeySampler{Keys: keys, Noise: noise, Temperature: temperature}).redrawGo(out, adjacencies, row, stride)
}
