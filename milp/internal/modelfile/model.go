// Package modelfile writes an instance as a MILP for other solvers. A model yields
// its columns and rows on demand, so that neither format holds them in memory.
package modelfile

import (
	"iter"
	"strconv"

	"github.com/lop/lop/models"
)

// Options are those of milp.Export.
type Options struct {
	Constraints []models.Constraint
	Compact     bool
	Minimize    bool
}

// A model is a formulation, less the objective's constant and the constraints' rows.
type model interface {
	// legend says what the columns mean, in lines.
	legend() []string
	// pairs yields the items u < v that have a binary column, with the margin of u over v.
	pairs(yield func(models.Arc) bool)
	// positions lists the continuous columns.
	positions() []position
	rows(yield func(row) bool)
	// rowsWith yields the rows that hold a column.
	rowsWith(column name) iter.Seq[row]
	// precedence is the row that puts one item before another.
	precedence(c models.Constraint) row
}

// A name is a letter and the numbers of up to three items, from 1, so that no label can
// break a file. The numbers that are not used are 0.
type name struct {
	letter  byte
	numbers [3]int
}

func named(letter byte, items ...int) name {
	n := name{letter: letter}
	for i, u := range items {
		n.numbers[i] = u + 1
	}
	return n
}

func (n name) item(i int) int { return n.numbers[i] - 1 }

func (n name) String() string {
	text := strconv.AppendInt(append(make([]byte, 0, 32), n.letter), int64(n.numbers[0]), 10)
	for _, number := range n.numbers[1:] {
		if number > 0 {
			text = strconv.AppendInt(append(text, '_'), int64(number), 10)
		}
	}
	return string(text)
}

// pairColumn is 1 if u comes before v, for u < v.
func pairColumn(u, v int) name { return named('x', u, v) }

// A position is a continuous column with its bounds.
type position struct {
	column      name
	first, last int
}

type term struct {
	factor int
	column name
}

// A row says that the sum of its terms is at least so much. Terms that are not used
// have the factor 0.
type row struct {
	name  name
	terms [3]term
	least int
	// ranged rows are also at most least+1.
	ranged bool
}

func (r row) factor(column name) int {
	for _, t := range r.terms {
		if t.column == column {
			return t.factor
		}
	}
	return 0
}
