package kernel

import (
	"math"
	"math/bits"
	"slices"
	"sync"
)

// MaxChainItems is the most items in a [Chain]: the top bit of an index is a flag.
const MaxChainItems = 1<<15 - 2*Lanes

// A Chain is an order that [Chain.HeatBath] changes, with its scratch memory.
type Chain struct {
	// Order holds whole blocks of items.
	Order []uint16
	wider []uint16 // the order with a block's items in both their old and new places
	holes []uint8  // a bit for each new place; zero between calls
	moves *shuffles
}

// NewChain makes a chain of n items, and as many more as fill the last block.
func NewChain(n int) *Chain {
	const slack = 2 * Lanes // the vector code reads and writes past the ends
	n = Padded(n)
	return &Chain{
		Order: make([]uint16, n, n+slack), wider: make([]uint16, n+Lanes, n+Lanes+slack),
		holes: make([]uint8, (n+Lanes)/8), moves: sharedShuffles(),
	}
}

// HeatBath moves all the items of a block at once, each to the gap where its running
// sum plus noise is largest. It costs about two cycles for each item of the order.
//
// cells has a row for each item v, with the margins of v over the block's items.
// noise has an entry for each gap: one number for the even lanes and one for the odd.
//
// The sums are counted afresh after every Lanes items, and saturate. So only those near
// the best gap need to fit 16 bits, however far the others fall below it.
func (c *Chain) HeatBath(block int, cells [][Lanes]int16, noise [][2]int16) {
	cells, noise = cells[:len(c.Order)], noise[:len(c.Order)+1]
	if vector {
		heatBathVector(c, block, cells, noise)
	} else {
		heatBathGo(c, block, cells, noise)
	}
}

func heatBathGo(c *Chain, block int, cells [][Lanes]int16, noise [][2]int16) {
	var arrivals [Lanes]int // gap*Lanes + lane
	for l := range Lanes {
		sum, best, gap := 0, int(noise[0][l%2]), 0
		for p, v := range c.Order {
			sum = saturated(sum + int(cells[v][l]))
			drawn := saturated(sum + int(noise[p+1][l%2]))
			if drawn > best {
				best, gap = drawn, p+1
			}
			if p%Lanes == Lanes-1 {
				sum, best = 0, saturated(best-sum)
			}
		}
		arrivals[l] = gap*Lanes + l
	}
	slices.Sort(arrivals[:])

	next, from := c.wider[:0], 0
	stay := func(to int) {
		for ; from < to; from++ {
			v := c.Order[from]
			if int(v)/Lanes != block {
				next = append(next, v)
			}
		}
	}
	for _, arrival := range arrivals {
		stay(arrival / Lanes)
		next = append(next, uint16(block*Lanes+arrival%Lanes))
	}
	stay(len(c.Order))
	copy(c.Order, next)
}

func saturated(x int) int { return min(max(x, math.MinInt16), math.MaxInt16) }

// shuffles are the byte shuffles that open and close holes among eight indices,
// by the bit mask of the holes.
type shuffles struct {
	open, close [256][8]uint16
	// later[l] is all ones in the lanes after l.
	later [Lanes][Lanes]int16
}

var sharedShuffles = sync.OnceValue(func() *shuffles {
	s := new(shuffles)
	bytesOf := func(index int) uint16 { return uint16(index*0x0202 + 0x0100) }
	for holes := range 256 {
		for slot := range 8 {
			if holes>>slot&1 == 0 {
				packed := slot - bits.OnesCount(uint(holes&(1<<slot-1)))
				s.open[holes][slot], s.close[holes][packed] = bytesOf(packed), bytesOf(slot)
			}
		}
	}
	for l := range Lanes {
		for after := l + 1; after < Lanes; after++ {
			s.later[l][after] = -1
		}
	}
	return s
})
