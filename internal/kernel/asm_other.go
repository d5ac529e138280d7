//go:build !amd64 || purego

package kernel

// Without assembly the twins stand in, so that callers need no build tags.

var vector = false

var (
	scan32AVX2    = scanGo[int32]
	scan64AVX2    = scanGo[int64]
	sweepAVX2     = sweepGo
	extremesAVX2  = extremesGo
	sweepCutsAVX2 = sweepCutsGo
	stirAVX2      = stirGo
	distanceAVX2  = distanceGo
)
