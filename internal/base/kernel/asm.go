//go:build (amd64 || arm64) && !purego

package kernel

//go:noescape
func scan32Vector(cells [][Lanes]int32, order []int32, at *[Lanes]int32, out *lanes[int32])

//go:noescape
func scan64Vector(cells [][Lanes]int64, order []int32, at *[Lanes]int32, out *lanes[int64])

//go:noescape
func sweepVector(rows []Row, vars []Var)

//go:noescape
func extremesVector(matrix, base, rows []int32, out []Range)

//go:noescape
func sweepCutsVector(cuts []Cut, vars []Var, rate, epsilon float64)

//go:noescape
func heatBathVector(c *Chain, block int, cells [][Lanes]int16, noise [][2]int16)

//go:noescape
func distanceVector(a, b []int16) int

//go:noescape
func redrawVector(out *[GroupSize]int32, keys []int32, adjacencies []Adjacency, gathered *[maxVectorDegree + 3][GroupSize]int32, noise *Noise, temperature float32, row, stride int)

//go:noescape
func excessVector(table [][PanelLanes]int16, rows []uint16, keys []int32, lengths []uint8) int64
