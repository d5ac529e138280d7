//go:build !(amd64 || arm64) || purego

package spheres

// Without assembly the twins stand in, so that callers need no build tags.
var (
	dotVector      = dotGo
	blendVector    = blendGo
	measureVector  = measureGo
	weighVector    = weighGo
	spreadVector   = spreadGo
	subtractVector = subtractGo
)
