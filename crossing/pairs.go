package crossing

import (
	"math"
	"slices"
	"sync"

	"github.com/lop/lop/internal/base/kernel"
)

// lightEdges is the most edges of a light bundle. The crossings of two such fit 16 bits.
const lightEdges = 181

// A pairSum adds up the cheaper side of every two bundles, as no order pays less for a pair.
// That takes time for each pair whose spans overlap, but memory only for the edges.
//
// It takes the bundles in a fixed sequence, and compares each with all that follow. The bound is
// the crossings of those pairs, less what turning a pair round would save. Heavy bundles come first
// and go one at a time. Light ones go in panels, with a vector lane for each.
type pairSum struct {
	sequence  []bundle
	heavy     int
	clearFrom func(i int) int
	// The light bundles' fixed ends, once for each vertex. Those of sequence[i] begin at starts[i].
	ends    []int32
	lengths []uint8
	starts  []int
	// lastEnd is the rightmost fixed end up to each bundle, and firstEnd the leftmost from it on.
	lastEnd, firstEnd []int32

	done   int   // the bundles that have been compared with all that follow
	saving int64 // from turning pairs among those comparisons
	panels []panelTable
}

func newPairSum(bundles []bundle, threads int) *pairSum {
	p := &pairSum{panels: make([]panelTable, threads)}
	isHeavy := func(b bundle) bool { return b.edges() > lightEdges }
	for _, b := range bundles {
		if isHeavy(b) {
			p.sequence = append(p.sequence, b)
		}
	}
	p.heavy = len(p.sequence)
	p.sequence = append(p.sequence, slices.DeleteFunc(slices.Clone(bundles), isHeavy)...)
	p.clearFrom = overlaps(p.sequence)

	n := len(bundles)
	p.lengths, p.starts = make([]uint8, n), make([]int, n+1)
	p.lastEnd, p.firstEnd = make([]int32, n), make([]int32, n)
	for i, last := p.heavy, int32(0); i < n; i++ {
		b := &p.sequence[i]
		for range b.vertices {
			p.ends = append(p.ends, b.neighbours...)
		}
		last = max(last, b.last())
		p.lengths[i], p.starts[i+1], p.lastEnd[i] = uint8(b.edges()), len(p.ends), last
	}
	for i, first := n-1, int32(math.MaxInt32); i >= 0; i-- {
		first = min(first, p.sequence[i].first())
		p.firstEnd[i] = first
	}
	return p
}

func (p *pairSum) complete() bool { return p.done == len(p.sequence) }

// lower is the bound from the pairs compared so far, in O(m log n). The tally must be empty.
func (p *pairSum) lower(drawn tally) int64 {
	return drawn.between(p.sequence) - drawn.between(p.sequence[p.done:]) - p.saving
}

// advance compares one heavy bundle, or a panel for each thread, and returns the steps taken.
func (p *pairSum) advance() (work int64) {
	if p.done < p.heavy {
		later := p.sequence[p.done+1 : max(p.clearFrom(p.done), p.done+1)]
		work = p.panels[0].profile.compare(&p.sequence[p.done], later, func(_ int, asIs, turned int64) {
			p.saving += max(asIs-turned, 0)
		})
		p.done++
		return work
	}
	var threads sync.WaitGroup
	for i := range p.panels {
		from := p.done
		p.done = min(from+kernel.PanelLanes, len(p.sequence))
		to := p.done
		threads.Go(func() { p.panels[i].compare(p, from, to) })
	}
	threads.Wait()
	for _, panel := range p.panels {
		p.saving += panel.saving
		work += panel.work
	}
	return work
}

// A panelTable is one thread's table for some light bundles. A row of the table says, for each of
// them, how many crossings an edge at some fixed vertex saves by coming before it, and not after.
type panelTable struct {
	table        [][kernel.PanelLanes]int16
	rows         []uint16 // by fixed vertex
	profile      profile
	saving, work int64 // of its last comparison
}

// compare takes the bundles of the sequence between two indices.
func (t *panelTable) compare(p *pairSum, from, to int) {
	t.saving, t.work = 0, 0
	end := to
	for i := from; i < to; i++ {
		end = max(end, p.clearFrom(i))
		for j := i + 1; j < to; j++ {
			asIs, turned := costs(&p.sequence[i], &p.sequence[j])
			t.saving += max(asIs-turned, 0)
			t.work += 4 * int64(p.lengths[i])
		}
	}
	if end > to {
		first, last := p.firstEnd[from], p.lastEnd[end-1]
		t.fill(p.sequence[from:to], first, last, p.lastEnd[len(p.lastEnd)-1])
		ends := p.ends[p.starts[to]:p.starts[end]]
		t.saving += kernel.Excess(t.table, t.rows, ends, p.lengths[to:end])
		t.work += int64(3*len(ends) + 20*len(t.table) + int(last-first))
	}
}

// fill makes the table, and the rows of the fixed vertices from first to last.
func (t *panelTable) fill(bundles []bundle, first, last, most int32) {
	var row [kernel.PanelLanes]int16
	var ends []int64 // a fixed vertex and a lane
	for lane, b := range bundles {
		row[lane] = int16(b.edges())
		for _, end := range b.neighbours {
			ends = append(ends, int64(end)*kernel.PanelLanes+int64(lane))
		}
	}
	slices.Sort(ends)
	t.rows = slices.Grow(t.rows[:0], int(most)+1)[:most+1]
	t.table = t.table[:0]
	next := first
	holdsUpTo := func(end int32) {
		rows, index := t.rows[next:end], uint16(len(t.table))
		for i := range rows {
			rows[i] = index
		}
		t.table = append(t.table, row)
		next = end
	}
	for len(ends) > 0 {
		at := int32(ends[0] / kernel.PanelLanes)
		count, _ := slices.BinarySearch(ends, int64(at+1)*kernel.PanelLanes)
		// Coming up to an end, an edge ceases to cross it from behind. Once past, it crosses from before.
		for _, upTo := range []int32{at, at + 1} {
			holdsUpTo(upTo)
			for _, end := range ends[:count] {
				lane := end % kernel.PanelLanes
				row[lane] -= int16(len(bundles[lane].vertices))
			}
		}
		ends = ends[count:]
	}
	holdsUpTo(last + 1)
}
