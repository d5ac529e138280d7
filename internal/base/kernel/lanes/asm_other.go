//go:build !(amd64 || arm64) || purego

package lanes

// Without assembly the twins stand in, so that callers need no build tags.
var (
	sweepVector     = sweepGo
	sweepCutsVector = sweepCutsGo
	recentreVector  = recentreGo
	worstVector     = worstGo
)
