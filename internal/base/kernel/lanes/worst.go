package lanes

import "math"

// ItemMask has the low bits of a finding of [Worst], which name an item.
const ItemMask = 1<<9 - 1

// Worst finds, in each lane and for each pair v < w of n items, the item u < v whose
// triangle row the point x violates most. Pairs are numbered (0,1), (0,2), (1,2), (0,3), …
//
// Each finding is u in ItemMask under other bits that are not all zero, or zero if the row
// lies within reach of ½.
func Worst(x []Lanes, n int, reach float32, findings [][Width]int32) {
	if vector {
		worstVector(x, n, reach, findings)
	} else {
		worstGo(x, n, reach, findings)
	}
}

func worstGo(x []Lanes, n int, reach float32, findings [][Width]int32) {
	for w := 2; w < n; w++ {
		toW := x[w*(w-1)/2:]
		for v := 1; v < w; v++ {
			var worst [Width]int32
			for u, uv := range x[v*(v-1)/2:][:v] {
				for l := range worst {
					off := math.Float32bits(uv[l] - toW[u][l] + (toW[v][l] - 0.5))
					worst[l] = max(worst[l], int32(off&^(1<<31|ItemMask))|int32(u))
				}
			}
			for l, finding := range worst {
				if finding <= int32(math.Float32bits(reach)) {
					worst[l] = 0
				}
			}
			findings[w*(w-1)/2+v] = worst
		}
	}
}

// Found has a bit for each lane with a finding.
func Found(f *[Width]int32) uint {
	bit := func(l int) uint { return uint(uint32(-f[l])>>31) << l }
	return bit(0) | bit(1) | bit(2) | bit(3) | bit(4) | bit(5) | bit(6) | bit(7)
}
