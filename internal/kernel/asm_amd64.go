//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

var vector = cpu.X86.HasAVX2 && cpu.X86.HasFMA

//go:noescape
func scan32AVX2(cells [][Lanes]int32, order []int32, at *[Lanes]int32, out *lanes[int32])

//go:noescape
func scan64AVX2(cells [][Lanes]int64, order []int32, at *[Lanes]int32, out *lanes[int64])

//go:noescape
func sweepAVX2(rows []Row, vars []Var)

//go:noescape
func extremesAVX2(matrix, base, rows []int32, out []Range)

//go:noescape
func sweepCutsAVX2(cuts []Cut, vars []Var, rate, stiff float64)

//go:noescape
func stirAVX2(c *Chain, block int, cells [][Lanes]int16, noise [][2]int16)

//go:noescape
func distanceAVX2(a, b []int16) int

//go:noescape
func hopAVX2(out *[Flock]int32, keys []int32, spokes []Spoke, gathered *[widest + 3][Flock]int32, noise *Noise, heat float32, row, stride int)
