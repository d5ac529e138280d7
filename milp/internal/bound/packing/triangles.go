package packing

import "math/bits"

// packTriangles takes up the arcs between u and the items below it that are now wide enough.
// Each packs what triangles it can with the admitted arcs, and joins them if it has capacity
// left. So the admitted arcs hold no triangle, and a wide arc is spent on wide ones before
// the narrow ones, of which it would need hundreds, have been spent on each other.
func (p *Packing) packTriangles(u int) {
	width := p.width
	position := p.guide.position
	delay := p.guide.delay()
	if width == p.finest() {
		delay = 0
	}
	row := p.row(u)
	for v := nextWide(row, 0, width); v < u; v = nextWide(row, v+1, width) {
		swap := (u ^ v) & int(row[v]>>31)
		from, to := u^swap, v^swap
		p.work += 4
		due := float64(max(row[v], -row[v])-width) >= float64(width)*delay*float64(position[from]-position[to])
		if due && !p.out.Has(from, to) && p.closeTriangles(from, to) {
			p.admit(from, to)
		}
	}
	p.work += int64(u/2 + 10)
}

// nextWide is the first place from v on with at least some capacity, or the length of row.
func nextWide(row []int32, v int, width int32) int {
	for v < len(row) && max(row[v], -row[v]) < width {
		v++
	}
	return v
}

// closeTriangles packs triangles through the arc from u to v, and reports whether it is
// still wide enough once there are no more.
func (p *Packing) closeTriangles(u, v int) bool {
	heads, tails := p.out.Row(v), p.in.Row(u)
	choice := min(firstChoice*(p.Passes()+1), mostChoice)
	start := p.cursor
	p.work += 20
	for _, span := range [2][2]int{{start, len(heads)}, {0, start}} {
		for i, end := span[0], span[1]; i < end; {
			thirds := p.thirds[:0]
			from := i
			for len(thirds) < choice && i < end {
				i = meet(heads[:end], tails, i)
				if i < end {
					for word := heads[i] & tails[i]; word != 0; word &= word - 1 {
						thirds = append(thirds, third{item: i<<6 + bits.TrailingZeros64(word)})
					}
					i++
				}
			}
			p.work += int64((i-from)/2 + 15*len(thirds))
			if !p.packWidest(u, v, thirds) {
				p.cursor = i % len(heads)
				return false
			}
		}
	}
	return true
}

// A third is an item that closes a triangle, with the product of the capacity on its two arcs.
type third struct {
	item  int
	merit int64
}

// packWidest packs the triangles of the arc from u to v with some thirds, the best first,
// and reports whether the arc is still wide enough.
func (p *Packing) packWidest(u, v int, thirds []third) bool {
	for i, t := range thirds {
		thirds[i].merit = int64(p.between(v, t.item)) * int64(p.between(t.item, u))
	}
	for len(thirds) > 0 {
		best := 0
		for i, t := range thirds {
			if t.merit > thirds[best].merit {
				best = i
			}
		}
		w := thirds[best].item
		thirds[best] = thirds[len(thirds)-1]
		thirds = thirds[:len(thirds)-1]

		flow := min(p.between(u, v), p.between(v, w), p.between(w, u))
		p.packed += int64(flow)
		p.work += 40
		p.take(v, w, flow)
		p.take(w, u, flow)
		if !p.narrow(u, v, flow) {
			return false
		}
	}
	return true
}
