//go:build !(amd64 || arm64) || purego

package abreast

// Without assembly the twins stand in, so that callers need no build tags.
var (
	sweepVector     = sweepGo
	sweepCutsVector = sweepCutsGo
	recentreVector  = recentreGo
	worstVector     = worstGo
)
