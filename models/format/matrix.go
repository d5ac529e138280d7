package format

import (
	"errors"
	"fmt"
	"math"

	"github.com/lop/lop/models"
)

const (
	// shortPlaces is the longest fraction that is taken for a measured one, such
	// as money, and kept exact for as long as the total fits.
	shortPlaces = 4
	// provableTotal is the total, in units, up to which a bound computed in
	// doubles still tells one unit from the next.
	provableTotal = 1e12
	// rowStep is how many cells a row gains at a time, so that the size a file
	// claims is never allocated on trust.
	rowStep = 1 << 15
)

// A matrix collects a square of numbers and brings them to one scale. Until all
// are known each keeps its own places, in a byte, so that none is rounded twice.
type matrix struct {
	n       int
	units   [][]int64
	places  [][]uint8 // a row ends at its last fraction, or later
	finest  int       // the most places of any number
	inexact bool      // some number had lost digits already
	room    int64     // what the whole parts may still add up to
}

func newMatrix(n int) *matrix { return &matrix{n: n, room: models.MaxTotal(n)} }

// row allocates the matrix as far as cell (u, v), and returns what there is of row u.
func (m *matrix) row(u, v int) []int64 {
	for len(m.units) <= u {
		m.units = append(m.units, make([]int64, min(m.n, rowStep)))
		m.places = append(m.places, nil)
	}
	if v >= len(m.units[u]) {
		m.units[u] = extend(m.units[u], min(m.n, 2*v))
	}
	return m.units[u]
}

func extend[T any](row []T, size int) []T {
	longer := make([]T, size)
	copy(longer, row)
	return longer
}

// set reads the text of one cell. Any number will do on the diagonal, which is ignored.
func (m *matrix) set(u, v int, text []byte) error {
	row := m.row(u, v)
	x, err := parseNumber(text)
	switch {
	case u == v && !errors.Is(err, errNotNumber):
		return nil
	case err != nil:
		return fmt.Errorf("%s %w", quote(text), err)
	}
	if m.room -= x.size(); m.room < 0 {
		return &models.OverflowError{Row: u, Column: v, Limit: models.MaxTotal(m.n)}
	}
	row[v] = x.units
	m.inexact = m.inexact || x.inexact
	if x.places > 0 {
		if v >= len(m.places[u]) {
			m.places[u] = extend(m.places[u], len(row))
		}
		m.places[u][v] = x.places
		m.finest = max(m.finest, int(x.places))
	}
	return nil
}

func (m *matrix) at(u, v int) number {
	x := number{units: m.units[u][v]}
	if v < len(m.places[u]) {
		x.places = m.places[u][v]
	}
	return x
}

// instance makes an instance of the full matrix, in place.
func (m *matrix) instance(src *source) (*models.Instance, error) {
	places := 0
	if m.finest > 0 {
		places = m.scale()
		for u, row := range m.units {
			for v := range row {
				row[v] = m.at(u, v).scaled(places)
			}
		}
	}
	in, err := models.New(m.units, models.Meta{Name: src.name, Places: places})
	if err != nil {
		return nil, src.errorf(place{}, "%w", err)
	}
	if m.inexact || places < m.finest {
		src.noticef("fractions were rounded to %d decimal places; values and proofs are for the rounded weights", places)
	}
	return in, nil
}

// scale chooses the number of decimal places to keep.
func (m *matrix) scale() int {
	var sums [math.MaxUint8 + 1]float64 // of the absolute units, by their places
	for u, row := range m.units {
		for v := range row {
			x := m.at(u, v)
			sums[x.places] += math.Abs(float64(x.units))
		}
	}
	var total float64
	for places, sum := range sums {
		total += sum / math.Pow10(places)
	}
	limit := float64(models.MaxTotal(m.n)) / 2 // the half covers every rounding error
	if m.finest <= shortPlaces && total*math.Pow10(m.finest) <= limit {
		return m.finest
	}
	places := m.finest
	for places > 0 && total*math.Pow10(places) > min(limit, provableTotal) {
		places--
	}
	return places
}
