package pipe

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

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
	for i, bits := range weights {
		weights[i] = units(math.Float64frombits(uint64(bits)), places)
	}
	return places
}

// units rounds the decimal that x prints as to so many places, with halves away from zero.
// The result must fit.
func units(x float64, places int) int64 {
	if places == 0 {
		return int64(math.Round(x))
	}
	// The product is off by far less than this share, which matters only near a half.
	const slack = 1e-15
	scaled := x * math.Pow10(places)
	nearest := math.Round(scaled)
	if math.Abs(scaled-nearest)+slack*math.Abs(scaled) < 0.5 {
		return int64(nearest)
	}
	exact := new(big.Rat).SetFloat64(x)
	if !exact.IsInt() {
		exact.SetString(strconv.FormatFloat(x, 'g', -1, 64))
	}
	count, _ := strconv.ParseInt(strings.Replace(exact.FloatString(places), ".", "", 1), 10, 64)
	return count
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
