//go:build !(amd64 || arm64) || purego

package kernel

// Without assembly the twins stand in, so that callers need no build tags.

var vector = false

const vectorName = twinName

var (
	sweepVector     = sweepGo
	extremesVector  = extremesGo
	sweepCutsVector = sweepCutsGo
	stirVector      = stirGo
	distanceVector  = distanceGo
)

// A call through a variable would move these two's results to the heap.

func scan32Vector(cells [][Lanes]int32, order []int32, at *[Lanes]int32, out *lanes[int32]) {
	scanGo(cells, order, at, out)
}

func scan64Vector(cells [][Lanes]int64, order []int32, at *[Lanes]int32, out *lanes[int64]) {
	scanGo(cells, order, at, out)
}

func hopVector(out *[Flock]int32, keys []int32, spokes []Spoke, _ *[widest + 3][Flock]int32, noise *Noise, heat float32, row, stride int) {
	(&Hopper{Keys: keys, Noise: noise, Heat: heat}).hopGo(out, spokes, row, stride)
}
