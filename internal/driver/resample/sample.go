package resample

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lop/lop/models"
)

// A Sample is the observations of an instance, ready to be drawn again.
type Sample struct {
	// Unit names one observation, and Size counts them.
	Unit string
	Size int64
	// ByWeight is true if the instance has no observations, so that each unit of weight stands for one.
	ByWeight bool

	in           *models.Instance
	observations []models.Observation
	upTo         []int64 // the counts, added up to and including each observation
}

// NewSample fails if the instance has no observations, and its weights are not counts.
func NewSample(in *models.Instance) (s *Sample, err error) {
	s = &Sample{in: in}
	s.Unit, s.observations = in.Observations()
	if s.Unit == "" {
		s.Unit, s.ByWeight = "unit of weight", true
		if in.IsRanking() && in.Kind() == models.Graph { // a list of winners and losers
			s.Unit, s.ByWeight = "game", false
		}
		if s.observations, err = unitsOfWeight(in); err != nil {
			return nil, err
		}
	}
	for _, o := range s.observations {
		s.Size += o.Count
		s.upTo = append(s.upTo, s.Size)
	}
	return s, nil
}

func unitsOfWeight(in *models.Instance) (observations []models.Observation, err error) {
	if in.Kind() == models.Ballots {
		return nil, errors.New("resampling draws whole ballots, and these were read without format.Options.Resample")
	}
	one := math.Pow10(in.Decimal(0).Places)
	for a := range in.Arcs() {
		if a.Weight < 0 || one > math.MaxInt64 || a.Weight%int64(one) != 0 {
			return nil, fmt.Errorf("--resample needs weights that count games, votes or other observations, but that of %q over %q is %v",
				in.Label(a.From), in.Label(a.To), in.Decimal(a.Weight))
		}
		win := models.Ranking{Places: []models.Place{{Item: int32(a.From)}, {Item: int32(a.To)}}, Weight: 1}
		observations = append(observations, models.Observation{Count: a.Weight / int64(one), Rankings: []models.Ranking{win}})
	}
	return observations, nil
}

// A drawer holds one thread's buffers.
type drawer struct {
	*Sample
	counts, batch []int64
	weights       [][]int64 // nil if the instance is sparse
	arcs          []models.Arc
}

func (s *Sample) newDrawer() *drawer {
	d := &drawer{Sample: s, counts: make([]int64, len(s.upTo)), batch: make([]int64, len(s.upTo))}
	if !s.in.Margins().Sparse() {
		for range s.in.N() {
			d.weights = append(d.weights, make([]int64, s.in.N()))
		}
	}
	return d
}

// drawCounts draws Size observations with replacement, in time that follows the distinct ones.
//
// Independent Poisson counts are multinomial, given their total. So it draws such batches that
// fall a little short of what is left, and the last few observations one by one.
func (d *drawer) drawCounts(rng *rand.Rand) {
	clear(d.counts)
	left := d.Size
	for left > int64(2*len(d.counts)+16) {
		rate := (float64(left) - 2*math.Sqrt(float64(left))) / float64(d.Size)
		var total int64
		for i, o := range d.observations {
			d.batch[i] = int64(distuv.Poisson{Lambda: rate * float64(o.Count), Src: rng}.Rand())
			total += d.batch[i]
		}
		if total > left {
			continue
		}
		left -= total
		for i, count := range d.batch {
			d.counts[i] += count
		}
	}
	for range left {
		i, _ := slices.BinarySearch(d.upTo, 1+rng.Int64N(d.Size))
		d.counts[i]++
	}
}

// draw makes the instance of a new sample, in which item u has the index number[u]. That
// lasts until the next draw.
func (d *drawer) draw(rng *rand.Rand, number []int) (*models.Instance, error) {
	d.drawCounts(rng)
	d.arcs = d.arcs[:0]
	for _, row := range d.weights {
		clear(row)
	}
	for i, count := range d.counts {
		if count == 0 {
			continue
		}
		for a := range d.observations[i].Arcs {
			a = models.Arc{From: number[a.From], To: number[a.To], Weight: count * a.Weight}
			if d.weights != nil {
				d.weights[a.From][a.To] += a.Weight
			} else {
				d.arcs = append(d.arcs, a)
			}
		}
	}
	if d.weights != nil {
		return models.New(d.weights, models.Meta{})
	}
	return models.FromArcs(len(number), d.arcs, models.Meta{})
}
