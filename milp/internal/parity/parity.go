// Package parity finds {0, ½} cuts (Caprara and Fischetti 1996): sets of rows whose
// sum has an odd right-hand side and nearly all even coefficients, so that half of it
// can be rounded. It works by Gaussian elimination modulo 2 (Koster, Zymolka and
// Kutschka 2009), on one small neighbourhood at a time, which keeps the cuts short.
package parity

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/lop/lop/milp/internal/relax"
)

// A System is some rows modulo 2, at a point. The cost of a set of rows is the sum of
// their slacks, and of the distances of the columns that are odd in their sum. If the
// set is odd and costs less than 1, its cut is violated by half the difference.
type System struct {
	// Distance is how far each column is from its nearer bound.
	Distance []float32
	work     int64

	rows    []row
	entries []int32
	// The rows through each column.
	starts, through []int32

	place         []int32 // by column: its bit, plus one, in the present neighbourhood
	near, columns []int32
	matrix        []uint64
	sum           []int32
}

type row struct {
	id, start, end  int32
	slack           float32
	odd, near, used bool
}

// Reset drops the rows, and makes room for the distances of so many columns.
func (s *System) Reset(columns int) {
	s.rows = s.rows[:0]
	s.entries = s.entries[:0]
	s.Distance = relax.Resized(s.Distance, columns)
	s.place = relax.Resized(s.place, columns)
}

// Add appends a row, whose coefficient in a column is the number of times that it is
// listed. The distances must be set first.
func (s *System) Add(id int, columns []int32, odd bool, slack float64) {
	start := len(s.entries)
	for _, c := range columns {
		if s.Distance[c] > 0 {
			s.entries = append(s.entries, c)
		}
	}
	s.rows = append(s.rows, row{id: int32(id), start: int32(start), end: int32(len(s.entries)), slack: float32(max(slack, 0)), odd: odd})
	s.work += int64(2*len(columns) + 5)
}

// Cuts calls found with the ids of odd sets of rows that cost less than maxCost. It tries
// some neighbourhoods of up to size rows, from a random one on, and finds one set in each at
// most. It returns the work since the last call.
func (s *System) Cuts(source *rand.PCG, tries, size int, maxCost float32, found func(ids []int32)) (work int64) {
	const stride = 7919 // a prime, to spread the neighbourhoods
	s.index()
	first := relax.Below(source, len(s.rows))
	for i := 0; i < len(s.rows) && tries > 0; i++ {
		seed := (first + i*stride) % len(s.rows)
		r := s.rows[seed]
		if r.used || r.start == r.end {
			continue
		}
		tries--
		s.gather(int32(seed), size)
		if s.eliminate(maxCost) {
			for k, r := range s.sum {
				s.rows[r].used = true
				s.sum[k] = s.rows[r].id
			}
			found(s.sum)
		}
	}
	work = s.work
	s.work = 0
	return work
}

func (s *System) index() {
	s.starts = relax.Resized(s.starts, len(s.Distance)+2)
	s.through = relax.Resized(s.through, len(s.entries))
	clear(s.starts)
	for _, c := range s.entries {
		s.starts[c+2]++
	}
	for c := 2; c < len(s.starts); c++ {
		s.starts[c] += s.starts[c-1]
	}
	for i, r := range s.rows {
		for _, c := range s.entries[r.start:r.end] {
			s.through[s.starts[c+1]] = int32(i)
			s.starts[c+1]++
		}
	}
	s.work += int64(4*len(s.entries) + 2*len(s.starts))
}

// gather collects the rows nearest to seed, breadth first, and numbers their columns
// from the most distant down.
func (s *System) gather(seed int32, size int) {
	for _, c := range s.columns {
		s.place[c] = 0
	}
	s.near = append(s.near[:0], seed)
	s.columns = s.columns[:0]
	s.rows[seed].near = true
	for next := 0; next < len(s.near); next++ {
		r := s.rows[s.near[next]]
		for _, c := range s.entries[r.start:r.end] {
			if s.place[c] != 0 {
				continue
			}
			s.place[c] = 1
			s.columns = append(s.columns, c)
			for _, other := range s.through[s.starts[c]:s.starts[c+1]] {
				if len(s.near) == size || s.Distance[c] < linking {
					break
				}
				if !s.rows[other].near {
					s.rows[other].near = true
					s.near = append(s.near, other)
				}
			}
		}
	}
	for _, r := range s.near {
		s.rows[r].near = false
	}
	slices.SortFunc(s.columns, func(a, b int32) int { return cmp.Or(cmp.Compare(s.Distance[b], s.Distance[a]), int(a-b)) })
	for i, c := range s.columns {
		s.place[c] = int32(i + 1)
	}
	s.work += int64(100*len(s.columns) + 30*len(s.near))
}

// linking is the least distance at which a column makes neighbours of its rows.
const linking = 0.15

// eliminate clears one column after another from all the rows of the neighbourhood
// but one. It leaves the cheapest odd set that it meets in sum, if that will do.
//
// A line of the matrix has a bit for each column, then one for each row that has gone
// into it, and last one for its parity.
func (s *System) eliminate(dearest float32) bool {
	count := len(s.near)
	left := (len(s.columns) + 63) / 64
	width := left + count/64 + 1
	s.matrix = relax.Resized(s.matrix, count*width)
	s.sum = s.sum[:0]
	clear(s.matrix)
	line := func(i int) []uint64 { return s.matrix[i*width:][:width] }
	for i, id := range s.near {
		r := s.rows[id]
		l := line(i)
		for _, c := range s.entries[r.start:r.end] {
			l[(s.place[c]-1)/64] ^= 1 << ((s.place[c] - 1) % 64)
		}
		l[left+i/64] = 1 << (i % 64)
		if r.odd {
			l[width-1] |= 1 << 63
		}
	}

	pivots := 0
	for c := 0; c < len(s.columns) && pivots < count; c++ {
		word := c / 64
		bit := uint64(1) << (c % 64)
		pivot := pivots
		for pivot < count && s.matrix[pivot*width+word]&bit == 0 {
			pivot++
		}
		s.work += int64(count)
		if pivot == count {
			continue
		}
		chosen := line(pivots)
		for w, other := 0, line(pivot); w < width; w++ {
			chosen[w], other[w] = other[w], chosen[w]
		}
		for i := range count {
			if s.matrix[i*width+word]&bit == 0 || i == pivots {
				continue
			}
			l := line(i)
			for w, x := range chosen {
				l[w] ^= x
			}
			s.work += int64(width + 15)
			if l[width-1]>>63 != 0 {
				dearest = s.consider(l[:left], l[left:], dearest)
			}
		}
		pivots++
	}
	return len(s.sum) > 0
}

// consider takes an odd line's rows if they cost less than dearest, and returns the
// cost to beat.
func (s *System) consider(columns, rows []uint64, dearest float32) float32 {
	const toll = 0.004 // for each row, in favour of short cuts
	var cost float32
	for w, word := range columns {
		for ; word != 0; word &= word - 1 {
			cost += s.Distance[s.columns[64*w+bits.TrailingZeros64(word)]]
			if cost >= dearest {
				return dearest
			}
		}
	}
	start := len(s.sum)
	for w, word := range rows {
		for ; word != 0; word &= word - 1 {
			i := 64*w + bits.TrailingZeros64(word)
			if i < len(s.near) {
				cost = cost + s.rows[s.near[i]].slack + toll
				s.sum = append(s.sum, s.near[i])
			}
		}
	}
	s.work += int64(3 * (len(s.sum) - start))
	if cost >= dearest {
		s.sum = s.sum[:start]
		return dearest
	}
	s.sum = append(s.sum[:0], s.sum[start:]...)
	return cost
}
