//go:build (amd64 || arm64) && !purego

package lanes

//go:noescape
func sweepVector(rows []Row, y []Lanes, steps []float32, ceiling *Lanes)

//go:noescape
func sweepCutsVector(cuts []Cut, chosen []int32, y []Lanes, ceiling *Lanes)

//go:noescape
func recentreVector(y, centre []Lanes, scales []Scale, ceiling *Lanes)

//go:noescape
func worstVector(x []Lanes, n int, reach float32, findings [][Width]int32)
