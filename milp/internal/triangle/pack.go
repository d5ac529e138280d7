package triangle

import (
	"context"
	"math"

	"github.com/lop/lop/models"
)

// Pack packs directed triangles greedily into the positive margins
// among items. Every order goes against an arc of each triangle, so the weight
// packed is a floor on the loss. It takes 2n² bytes and stops after about limit
// steps, if that is positive.
//
// Each item in turn sends what it has left along its outgoing arcs, through arcs
// among the later items, and back along its incoming arcs.
func Pack(ctx context.Context, m *models.Margins, items []int, limit int64) (floor, work int64) {
	n := len(items)
	budget := packingWork * int64(n) * int64(n)
	if limit > 0 {
		budget = min(budget, limit)
	}
	room, shift := capacities(ctx, m, items)
	work = 2 * int64(n) * int64(n)
	type entry struct{ w, room int32 }
	back := make([]entry, 0, n)
	for u := 0; u < n && work < budget && ctx.Err() == nil; u++ {
		back = back[:0]
		for w := u + 1; w < n; w++ {
			if r := room[w*n+u]; r > 0 {
				back = append(back, entry{int32(w), int32(r)})
			}
		}
		work += 4 * int64(n-u)
		next := 0 // goes round and round the incoming arcs
		for v := u + 1; v < n && len(back) > 0; v++ {
			out, across := int32(room[u*n+v]), room[v*n:][:n]
			for misses := 0; out > 0 && misses < packingMisses && len(back) > 0; work += 6 {
				if next >= len(back) {
					next = 0
				}
				in := &back[next]
				flow := min(out, int32(across[in.w]), in.room)
				out, across[in.w], in.room = out-flow, across[in.w]-uint16(flow), in.room-flow
				floor += int64(flow)
				misses = (misses + 1) &^ int(-flow>>31) // zero after a hit
				if next++; in.room == 0 {
					*in, back = back[len(back)-1], back[:len(back)-1]
				}
			}
		}
	}
	return floor << shift, work
}

// capacities cuts the positive margins down to 16 bits, in units of 2^shift.
// Smaller capacities give a smaller floor, never a false one.
func capacities(ctx context.Context, m *models.Margins, items []int) (room []uint16, shift uint) {
	const typical = 512 // leaves room above the mean for heavy tails
	n := len(items)
	for mean := m.Total() / int64(n*n/2); mean>>shift > typical; {
		shift++
	}
	room = make([]uint16, n*n)
	for i := 0; i < n && ctx.Err() == nil; i++ {
		row, out := m.Row(items[i]), room[i*n:][:n]
		for j, v := range items {
			out[j] = uint16(min(max(row[v], 0)>>(shift&63), math.MaxUint16))
		}
	}
	return room, shift
}
