package pipe

import (
	"fmt"
	"math"

	"github.com/lop/lop/models"
)

// These follow the rule for numbers in files. A fraction of up to shortPlaces stays exact for as
// long as the total fits. Longer ones are cut to a total of provableTotal units.
const (
	shortPlaces, mostPlaces = 4, 40
	provableTotal           = 1e12
)

// scale turns weights that are the bits of floats into units, in place, and returns their decimal
// places. Each may count up to so many times in the instance.
func (u *unpacker) scale(weights []int64, times int64) (places int) {
	if u.Floats == 0 || u.err != nil {
		return 0
	}
	var total float64
	for _, bits := range weights {
		total += math.Abs(math.Float64frombits(uint64(bits)))
	}
	total *= float64(times)
	limit := float64(models.MaxTotal(int(u.N))) / 2
	if !(total <= limit) {
		u.err = fmt.Errorf("weights would overflow: their absolute sum is over %.3g", limit)
		return 0
	}
	fitting := func(limit float64, most int) int {
		for most > 0 && total*math.Pow10(most) > limit {
			most--
		}
		return most
	}
	rounded := fitting(min(limit, provableTotal), mostPlaces)
	places, exact := exactPlaces(weights, max(rounded, fitting(limit, shortPlaces)))
	if !exact {
		places = rounded
		u.opt.Notice(fmt.Sprintf("fractions were rounded to %d decimal places; values and proofs are for the rounded weights", places))
	}
	unit := math.Pow10(places)
	for i, bits := range weights {
		weights[i] = int64(math.RoundToEven(math.Float64frombits(uint64(bits)) * unit))
	}
	return places
}

// exactPlaces is the fewest decimal places that spell every float, if some number up to most does.
func exactPlaces(weights []int64, most int) (places int, ok bool) {
	unit := 1.0
	for _, bits := range weights {
		x := math.Float64frombits(uint64(bits))
		for math.RoundToEven(x*unit)/unit != x {
			if places == most {
				return 0, false
			}
			places++
			unit = math.Pow10(places)
		}
	}
	return places, true
}
