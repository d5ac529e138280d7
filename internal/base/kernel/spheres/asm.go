//go:build (amd64 || arm64) && !purego

package spheres

//go:noescape
func dotVector(a, b *Vec) float32

//go:noescape
func blendVector(x, y *Vec, keep, take float32)

//go:noescape
func measureVector(lengths []float32, ab, ac []Vec, bc *Vec)

//go:noescape
func weighVector(f *Fan)

//go:noescape
func spreadVector(weights []float32, ab, ac []Vec, bc *Vec, onAB, onAC []Vec, onBC *Vec)

//go:noescape
func subtractVector(t *Tile, a, b []Column)
