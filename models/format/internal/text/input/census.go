package input

import (
	"hash/maphash"
	"slices"

	"github.com/lop/lop/models/format/internal/text/numeral"
)

// A Census is a header that remembers what its sample shows of each column, since a
// recogniser asks the same questions many times. Callers must not change the profiles.
type Census struct {
	Header
	scores, standings map[int]Profile
	hashes            map[int][]uint64 // of the cells, row by row
}

// NewCensus looks at a column only when it is asked about it.
func NewCensus(h Header) *Census {
	return &Census{h, map[int]Profile{}, map[int]Profile{}, map[int][]uint64{}}
}

// Scores is a column's profile by [numeral.ParseScore].
func (c *Census) Scores(column int) Profile {
	return remembered(c.scores, column, func() Profile { return c.Profile(column, numeral.ParseScore) })
}

// Standings is a column's profile by [numeral.ParseStanding].
func (c *Census) Standings(column int) Profile {
	return remembered(c.standings, column, func() Profile { return c.Profile(column, numeral.ParseStanding) })
}

// Distinct counts the rows of the sample that differ in some columns.
func (c *Census) Distinct(columns ...int) int {
	const odd = 0x9e3779b97f4a7c15
	rows := make([]uint64, len(c.Sample))
	for _, column := range columns {
		for i, hash := range remembered(c.hashes, column, func() []uint64 { return c.hash(column) }) {
			rows[i] = rows[i]*odd + hash
		}
	}
	slices.Sort(rows)
	return len(slices.Compact(rows))
}

var cellSeed = maphash.MakeSeed()

func (c *Census) hash(column int) (hashes []uint64) {
	var name []byte
	for _, r := range c.Sample {
		name = r.Join(name[:0], []int{column})
		hashes = append(hashes, maphash.Bytes(cellSeed, name))
	}
	return hashes
}

func remembered[T Profile | []uint64](known map[int]T, column int, find func() T) T {
	value, ok := known[column]
	if !ok {
		value = find()
		known[column] = value
	}
	return value
}
