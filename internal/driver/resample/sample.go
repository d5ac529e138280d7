package resample

import (
	"context"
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

	in *models.Instance
	// observations is nil if the instance has none. Each of its arcs then stands for as many as it weighs.
	observations []models.Observation
	upTo         []int64 // the counts, added up to and including each observation or arc
	drawWork     int64   // the steps in making one draw
}

// The steps that a draw takes for each distinct observation, and for each arc of one.
const observationSteps, arcSteps = 100, 2

// NewSample fails if the instance has no observations, and its weights are not counts.
func NewSample(in *models.Instance) (s *Sample, err error) {
	s = &Sample{in: in}
	s.Unit, s.observations = in.Observations()
	for _, o := range s.observations {
		s.add(o.Count)
		for _, r := range o.Rankings {
			s.drawWork += arcSteps * int64(len(r.Places)) * int64(len(r.Places)-1) / 2
		}
	}
	if s.Unit != "" {
		return s, nil
	}
	s.Unit, s.ByWeight = "unit of weight", true
	if in.IsRanking() && in.Kind() == models.Graph { // a list of winners and losers
		s.Unit, s.ByWeight = "game", false
	}
	return s, s.addUnitsOfWeight()
}

func (s *Sample) add(count int64) {
	s.Size += count
	s.upTo = append(s.upTo, s.Size)
	s.drawWork += observationSteps
}

func (s *Sample) addUnitsOfWeight() error {
	in := s.in
	if in.Kind() == models.Ballots {
		return errors.New("resampling draws whole ballots, and these were read without format.Options.Resample")
	}
	arcs := 0
	for range in.Arcs() {
		arcs++
	}
	s.upTo = make([]int64, 0, arcs) // Growing it would leave garbage as large as the matrix.
	one := math.Pow10(in.Decimal(0).Places)
	for a := range in.Arcs() {
		if a.Weight < 0 || one > math.MaxInt64 || a.Weight%int64(one) != 0 {
			return fmt.Errorf("--resample needs weights that count games, votes or other observations, but that of %q over %q is %v",
				in.Label(a.From), in.Label(a.To), in.Decimal(a.Weight))
		}
		s.add(a.Weight / int64(one))
	}
	return nil
}

// bytes is the memory that the sample takes, with the drawers of so many threads.
func (s *Sample) bytes(threads int) int64 {
	_, arcs := s.in.Footprint()
	return int64(100*len(s.observations) + 8*len(s.upTo) + threads*(16*len(s.upTo)+48*arcs))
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
func (d *drawer) drawCounts(ctx context.Context, rng *rand.Rand) {
	clear(d.counts)
	left := d.Size
	for left > int64(2*len(d.counts)+16) {
		rate := (float64(left) - 2*math.Sqrt(float64(left))) / float64(d.Size)
		var total, before int64
		for i, upTo := range d.upTo {
			if ctx.Err() != nil {
				return
			}
			d.batch[i] = int64(distuv.Poisson{Lambda: rate * float64(upTo-before), Src: rng}.Rand())
			total += d.batch[i]
			before = upTo
		}
		if total > left {
			continue
		}
		left -= total
		for i, count := range d.batch {
			d.counts[i] += count
		}
	}
	for ; left > 0 && ctx.Err() == nil; left-- {
		i, _ := slices.BinarySearch(d.upTo, 1+rng.Int64N(d.Size))
		d.counts[i]++
	}
}

// draw makes the instance of a new sample, in which item u has the index number[u]. That
// lasts until the next draw. It is nil if ctx ends first.
func (d *drawer) draw(ctx context.Context, rng *rand.Rand, number []int) (*models.Instance, error) {
	d.drawCounts(ctx, rng)
	d.arcs = d.arcs[:0]
	for _, row := range d.weights {
		clear(row)
	}
	add := func(from, to int, weight int64) {
		if d.weights != nil {
			d.weights[number[from]][number[to]] += weight
		} else if weight != 0 {
			d.arcs = append(d.arcs, models.Arc{From: number[from], To: number[to], Weight: weight})
		}
	}
	for i, o := range d.observations {
		if d.counts[i] > 0 && ctx.Err() == nil {
			for a := range o.Arcs {
				add(a.From, a.To, d.counts[i]*a.Weight)
			}
		}
	}
	if d.observations == nil && len(d.counts) > 0 && ctx.Err() == nil {
		counts := d.counts
		for a := range d.in.Arcs() {
			add(a.From, a.To, counts[0])
			counts = counts[1:]
		}
	}
	if ctx.Err() != nil {
		return nil, nil
	}
	if d.weights != nil {
		return models.New(d.weights, models.Meta{})
	}
	return models.FromArcs(len(number), d.arcs, models.Meta{})
}
