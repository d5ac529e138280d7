package sparse

import (
	"math"
	"slices"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/models"
)

// A layout is the graph as the vector code reads it. Each item has a slot, and slots
// come in groups of similar degree, with one item for each vector lane. The graph is
// coloured, and each group lies within one colour. No two items of a colour are
// neighbours, so they can move at the same time.
type layout struct {
	slots   []int32 // by item
	count   int     // of slots, some of them vacant; one more stands for no neighbour
	colours [][]group
	// The range of temperatures, in the units of the rounded margins.
	hottest, coldest float64
	sweepWork        int64
}

// A group is the items that one vector operation moves.
type group struct {
	first       int
	adjacencies []kernel.Adjacency
	// period is the sweeps from one move to the next. An item with many neighbours costs
	// much to move, and seldom moves far.
	period uint32
}

func newLayout(m *models.Margins) *layout {
	degree := make([]int, m.N())
	for u := range degree {
		earlier, later := m.Neighbours(u)
		degree[u] = len(m.Links(u)) + len(earlier) + len(later)
	}
	classes := colour(m, degree)
	l, adjacencies := &layout{slots: make([]int32, m.N())}, 0
	for _, class := range classes {
		for items := range slices.Chunk(class, kernel.GroupSize) {
			for lane, u := range items {
				l.slots[u] = int32(l.count + lane)
			}
			l.count += kernel.GroupSize
			adjacencies += degree[items[0]]
		}
	}

	unit := l.measure(m, float64(adjacencies*kernel.GroupSize)/float64(m.N()))
	vacant := kernel.Adjacency{Item: [kernel.GroupSize]int32(slices.Repeat([]int32{int32(l.count)}, kernel.GroupSize))}
	unused := slices.Repeat([]kernel.Adjacency{vacant}, adjacencies)
	for _, class := range classes {
		var groups []group
		for items := range slices.Chunk(class, kernel.GroupSize) {
			d := degree[items[0]]
			f := group{int(l.slots[items[0]]), unused[:d], uint32(min(1+d*d/(lowDegree*lowDegree), longestPeriod))}
			for lane, u := range items {
				l.fill(m, u, unit, f.adjacencies, lane)
			}
			groups, unused = append(groups, f), unused[d:]
			l.sweepWork += int64(20+d*(6+min(d/4, 150))) / int64(f.period)
		}
		l.colours = append(l.colours, groups)
	}
	return l
}

// colour sorts the items into classes without neighbours, each by falling degree.
func colour(m *models.Margins, degree []int) (classes [][]int) {
	items := make([]uint64, m.N())
	for u, d := range degree {
		items[u] = uint64(^uint32(d))<<32 | uint64(u)
	}
	slices.Sort(items)
	class := make([]int32, m.N()) // from 1
	taken := []int{-1}            // by class: the last item to have a neighbour there
	for _, entry := range items {
		u := int(uint32(entry))
		earlier, later := m.Neighbours(u)
		for _, link := range m.Links(u) {
			taken[class[link.Item]] = u
		}
		for _, v := range slices.Concat(earlier, later) {
			taken[class[v]] = u
		}
		k := slices.IndexFunc(taken[1:], func(by int) bool { return by != u })
		if k < 0 {
			k = len(classes)
			classes = append(classes, nil)
			taken = append(taken, -1)
		}
		class[u], classes[k] = int32(k+1), append(classes[k], u)
	}
	return classes
}

// measure sets the temperatures by a sample of the margins, and returns what a unit of
// margin comes to once it is rounded.
func (l *layout) measure(m *models.Margins, degree float64) (unit float64) {
	const sampled = 2000 // items
	var sizes []float64
	for u := 0; u < m.N(); u += 1 + m.N()/sampled {
		for _, link := range m.Links(u) {
			sizes = append(sizes, math.Abs(float64(link.Margin)))
		}
	}
	slices.Sort(sizes)
	quantile := func(share float64) float64 {
		if len(sizes) == 0 {
			return 1
		}
		return sizes[int(share*float64(len(sizes)))]
	}
	heavy := quantile(heavyShare)
	l.hottest = hot * heavyMargin * math.Sqrt(max(1, degree/usualDegree))
	l.coldest = max(cold*heavyMargin*quantile(lightShare)/heavy, 1)
	return heavyMargin / heavy
}

// fill writes an item's neighbours into its lane, with margins that are rounded and capped so that no sum
// overflows. They only guide the search. A constraint outweighs all of them, up to the cap.
func (l *layout) fill(m *models.Margins, u int, unit float64, adjacencies []kernel.Adjacency, lane int) {
	earlier, later := m.Neighbours(u)
	most := float64(maxSum / (len(adjacencies) + 1))
	penalty := 20 * l.hottest
	put := func(v int, margin float64) {
		adjacencies[0].Item[lane], adjacencies[0].Margin[lane] = l.slots[v], int32(math.Copysign(min(math.Abs(margin)+0.5, most), margin))
		adjacencies = adjacencies[1:]
	}
	for _, link := range m.Links(u) {
		margin := float64(unit * float64(link.Margin))
		put(link.Item, margin)
		penalty += math.Abs(margin)
	}
	for _, v := range earlier {
		put(v, -penalty)
	}
	for _, v := range later {
		put(v, penalty)
	}
}
