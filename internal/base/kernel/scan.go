package kernel

import "math"

// Margins are a square matrix, read a row at a time.
type Margins interface {
	N() int
	Row(u int) []int64
}

// A Table holds exact margins, laid out for finding insertion moves.
//
// Putting item u into a gap of an order earns the sum of d[v][u] over the items
// v before that gap, plus a constant. The table keeps d[v][u] for Lanes
// consecutive u side by side, so one pass down the order gives the running sums
// of a whole block, with no gather. Lanes are 32 bits wide where the sums fit.
type Table struct {
	n      int
	narrow [][Lanes]int32
	wide   [][Lanes]int64
}

// NewTable lays out m, in O(n²). Goroutines may share the table.
func NewTable(m Margins) *Table {
	for u := range m.N() {
		if reach(m.Row(u)) > math.MaxInt32 {
			return &Table{n: m.N(), wide: layOut[int64](m)}
		}
	}
	return &Table{n: m.N(), narrow: layOut[int32](m)}
}

// reach is the largest size that a sum of some of row's entries can have.
func reach(row []int64) int64 {
	var up, down int64
	for _, d := range row {
		up += max(d, 0)
		down -= min(d, 0)
	}
	return max(up, down)
}

func layOut[T lane](m Margins) [][Lanes]T {
	n := m.N()
	cells := make([][Lanes]T, blocks(n)*n)
	for v := range n {
		for u, d := range m.Row(v) {
			cells[u/Lanes*n+v][u%Lanes] = T(d)
		}
	}
	return cells
}

// Blocks is the number of blocks. Block b holds the items from b*Lanes on.
func (t *Table) Blocks() int { return blocks(t.n) }

// Moves is the best insertion of each item of a block.
type Moves struct {
	// Gap is the first best gap: the number of items, itself included, that the
	// item would stand behind.
	Gap [Lanes]int32
	// Gain is the fall in loss that the move brings; never negative.
	Gain [Lanes]int64
	// Net is the sum of the margins over the block's items of the items before
	// them. Over all blocks it adds up to the margins' total less twice the loss.
	Net int64
}

// Scan finds the best moves of a block's items, in O(n). The order holds every
// item, and position is its inverse, padded to whole blocks.
func (t *Table) Scan(block int, order, position []int32, moves *Moves) {
	at := (*[Lanes]int32)(position[block*Lanes:])
	order = order[:t.n]
	if t.wide != nil {
		var out lanes[int64]
		cells := t.wide[block*t.n:][:t.n]
		if vector {
			scan64Vector(cells, order, at, &out)
		} else {
			scanGo(cells, order, at, &out)
		}
		out.report(moves)
		return
	}
	var out lanes[int32]
	cells := t.narrow[block*t.n:][:t.n]
	if vector {
		scan32Vector(cells, order, at, &out)
	} else {
		scanGo(cells, order, at, &out)
	}
	out.report(moves)
}

type lane interface{ int32 | int64 }

// lanes is what a pass leaves: the largest running sum, the gap where it was
// first reached, and the sum at the item's own position.
type lanes[T lane] struct{ best, gap, here [Lanes]T }

func (s *lanes[T]) report(moves *Moves) {
	moves.Net = 0
	for l := range Lanes {
		moves.Gap[l] = int32(s.gap[l])
		moves.Gain[l] = int64(s.best[l]) - int64(s.here[l])
		moves.Net += int64(s.here[l])
	}
}

func scanGo[T lane](cells [][Lanes]T, order []int32, at *[Lanes]int32, out *lanes[T]) {
	for l := range Lanes {
		var sum, best, gap T
		pass := func(from, to int) {
			for p := from; p < to; p++ {
				sum += cells[order[p]][l]
				if sum > best {
					best, gap = sum, T(p+1)
				}
			}
		}
		pass(0, int(at[l]))
		here := sum
		pass(int(at[l]), len(order))
		out.best[l], out.gap[l], out.here[l] = best, gap, here
	}
}
