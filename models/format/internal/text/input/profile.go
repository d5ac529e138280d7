package input

import (
	"bytes"
	"hash/maphash"
	"slices"
	"strconv"
	"unicode"

	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/xlsx"
)

// A Profile is what the sample shows of one column.
type Profile struct {
	// Numbers are the cells that hold one, in order, and Texts counts the others but gaps.
	Numbers []float64
	Texts   int
}

// Profile reads a column of the sample with some parser.
func (h Header) Profile(column int, parse func([]byte) numeral.Cell) (p Profile) {
	for _, r := range h.Sample {
		c := parse(r.Cell(column))
		if c.IsNumber() {
			p.Numbers = append(p.Numbers, c.Under(h.src.HasDecimalComma()).Float())
		} else if c.Kind == numeral.Text {
			p.Texts++
		}
	}
	return p
}

// IsNumeric reports whether a column has numbers, and no more text than those.
func (p Profile) IsNumeric() bool { return len(p.Numbers) >= max(p.Texts, 1) }

func (p Profile) IsText() bool { return p.Texts > len(p.Numbers) }

func (p Profile) IsWhole() bool {
	return !slices.ContainsFunc(p.Numbers, func(x float64) bool { return x != float64(int64(x)) })
}

// IsSerial reports whether whole numbers rise all the way down, as ids do.
func (p Profile) IsSerial() bool {
	const byChance = 5
	return len(p.Numbers) > byChance && p.IsWhole() && slices.IsSorted(p.Numbers) && len(slices.Compact(slices.Clone(p.Numbers))) == len(p.Numbers)
}

// IsLettered reports whether a column could hold names. Dates and codes such as 30-7-4 are none.
func (h Header) IsLettered(column int) bool {
	return slices.ContainsFunc(h.Sample, func(r Record) bool { return bytes.ContainsFunc(r.Cell(column), unicode.IsLetter) })
}

// Meeting finds, among some columns of text, the first two that share their names but hardly
// ever within a row, as the sides of games do. If withDiagonal, they may also do so as often
// as the row and the column of a matrix do.
func (h Header) Meeting(withDiagonal bool, among func(column int) bool) (sides [2]int, ok bool) {
	const searched = 32
	worded := h.Where(func(column int) bool {
		return column < searched && h.Profile(column, numeral.Parse).IsText() && among(column)
	})
	for i, first := range worded {
		seen := map[string]bool{}
		lettered := h.IsLettered(first)
		for _, r := range h.Sample {
			seen[string(r.Cell(first))] = true
		}
		for _, second := range worded[i+1:] {
			shared, same := 0, 0
			for _, r := range h.Sample {
				name := r.Cell(second)
				if len(name) > 0 && bytes.Equal(name, r.Cell(first)) {
					same++
				} else if len(name) > 0 && seen[string(name)] {
					shared++
				}
			}
			sided := lettered && 10*shared >= len(h.Sample) && 10*same <= len(h.Sample)
			square := withDiagonal && same > 0 && same <= len(seen) && shared >= (len(seen)-1)*same
			if shared > 0 && (sided || square) {
				return [2]int{first, second}, true
			}
		}
	}
	return sides, false
}

// Where lists the columns that pass a test.
func (h Header) Where(test func(column int) bool) (columns []int) {
	for column := range h.Names {
		if test(column) {
			columns = append(columns, column)
		}
	}
	return columns
}

// Quote lists columns for a message.
func (h Header) Quote(columns ...int) string {
	var names []string
	for _, column := range columns {
		names = append(names, h.name(column))
	}
	return QuoteAll(names)
}

func (h Header) name(column int) string {
	if column < len(h.Names) && h.Names[column] != "" {
		return h.Names[column]
	}
	return "column " + xlsx.ColumnName(column)
}

// CountsUp reports whether some labels count up from 0 or 1.
func CountsUp(labels []string) bool {
	start := slices.Index(labels, "1")
	for i, label := range labels {
		if label != strconv.Itoa(i+1-start) {
			return false
		}
	}
	return len(labels) > 1 && (start == 0 || start == 1)
}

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
