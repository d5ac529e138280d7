package models

import (
	"iter"
	"math"
	"slices"

	"github.com/lop/lop/internal/base/subset"
)

// maxItems lets solvers number the items in 32 bits.
const maxItems = math.MaxInt32

// sparse reports whether n items with so many arcs are better served by lists than
// by a matrix. Every choice between the two, and so between the sparse and the
// dense solvers, is made here. The constants come from giving random graphs of 30
// to 2,500 items to both.
func sparse(n, arcs int) bool {
	const (
		fewItems    = 24 // up to here a dynamic program bounds the dense engine's time
		cellsPerArc = 13 // where the two exact engines are equally quick
		// The dense search is the better one once items have many arcs each. That counts
		// for as long as a matrix is small.
		manyArcs, searchedCells, smallMatrix = 25, 64, 4000
	)
	crowded := n <= smallMatrix && arcs > manyArcs*n+n*n/searchedCells
	return n > fewItems && arcs < n*n/cellsPerArc && !crowded
}

// A Link is an entry other than zero in a row of sparse [Margins].
type Link struct {
	Item int
	// Margin is that of the row's item over Item.
	Margin int64
}

// sparseRows are the entries other than zero of a square matrix, by row and then
// by column.
type sparseRows struct {
	starts []int // one more than the rows
	links  []Link
}

// gather adds arcs up into n rows, without the diagonal. If mirrored, each also
// counts against its reverse, which makes margins of weights. It reads arcs twice.
func gather(n int, arcs iter.Seq[Arc], mirrored bool) *sparseRows {
	ends := make([]int, n+2)
	for a := range arcs {
		ends[a.From+2]++
		if mirrored {
			ends[a.To+2]++
		}
	}
	for u := range n {
		ends[u+2] += ends[u+1]
	}
	s := &sparseRows{starts: ends[:n+1], links: make([]Link, ends[n+1])}
	for a := range arcs {
		s.links[ends[a.From+1]] = Link{a.To, a.Weight}
		ends[a.From+1]++
		if mirrored {
			s.links[ends[a.To+1]] = Link{a.From, -a.Weight}
			ends[a.To+1]++
		}
	}
	s.tidy()
	return s
}

// tidy sorts each row, adds up its entries for one column, and drops zeros and the diagonal.
func (s *sparseRows) tidy() {
	kept, start := s.links[:0], 0
	for u, end := range s.starts[1:] {
		row := s.links[start:end]
		sortLinks(row)
		for i := 0; i < len(row); {
			sum := row[i]
			for i++; i < len(row) && row[i].Item == sum.Item; i++ {
				sum.Margin += row[i].Margin
			}
			if sum.Margin != 0 && sum.Item != u {
				kept = append(kept, sum)
			}
		}
		start, s.starts[u+1] = end, len(kept)
	}
	s.links = kept
}

// sortLinks sorts by insertion where a row is short, as most are.
func sortLinks(row []Link) {
	if len(row) > 32 {
		slices.SortFunc(row, func(a, b Link) int { return a.Item - b.Item })
		return
	}
	for i := 1; i < len(row); i++ {
		l, j := row[i], i
		for ; j > 0 && row[j-1].Item > l.Item; j-- {
			row[j] = row[j-1]
		}
		row[j] = l
	}
}

func (s *sparseRows) row(u int) []Link { return s.links[s.starts[u]:s.starts[u+1]:s.starts[u+1]] }

func (s *sparseRows) at(u, v int) int64 {
	row := s.row(u)
	if i, found := slices.BinarySearchFunc(row, v, func(l Link, v int) int { return l.Item - v }); found {
		return row[i].Margin
	}
	return 0
}

// spread writes a row's entries into a row of zeros.
func (s *sparseRows) spread(u int, row []int64) {
	for _, l := range s.row(u) {
		row[l.Item] = l.Margin
	}
}

// sums adds up the entries whose column stands after their row in an order, and
// those of the rest that are positive.
func (s *sparseRows) sums(order Order) (forward, against int64) {
	position := order.Positions()
	for u, at := range position {
		for _, l := range s.row(u) {
			after := int64(at-position[l.Item]) >> 63
			forward += l.Margin & after
			against += max(l.Margin, 0) &^ after
		}
	}
	return forward, against
}

// sub is the rows and columns of some items.
func (s *sparseRows) sub(items []int, among subset.Places) *sparseRows {
	most := 0
	for _, u := range items {
		most += min(len(s.row(u)), len(items))
	}
	sub := &sparseRows{starts: make([]int, len(items)+1), links: make([]Link, 0, most)}
	ascending := slices.IsSorted(items)
	for i, u := range items {
		for _, l := range s.row(u) {
			j := among.Place(l.Item)
			if j >= 0 {
				sub.links = append(sub.links, Link{j, l.Margin})
			}
		}
		sub.starts[i+1] = len(sub.links)
		if !ascending {
			sortLinks(sub.row(i))
		}
	}
	return sub
}
