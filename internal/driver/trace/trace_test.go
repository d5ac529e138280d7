package trace

import (
	"math"
	"slices"
	"testing"

	"github.com/lop/lop/models"
)

func whole(units int) models.Decimal { return models.Decimal{Units: int64(units)} }

func TestAShortTraceHasEveryChangeOnce(t *testing.T) {
	t.Parallel()
	var r Recorder
	r.Add(1, whole(5), nil)
	r.Add(2, whole(5), nil)
	r.Add(3, whole(5), new(whole(9)))
	r.Add(4, whole(5), new(whole(9)))
	r.Add(5, whole(7), new(whole(9)))
	var times []float64
	points := r.Points(Point{6, whole(7), new(whole(9))})
	for _, p := range points {
		times = append(times, p.Seconds)
	}
	if !slices.Equal(times, []float64{1, 3, 5, 6}) || points[0].Bound != nil || *points[1].Bound != whole(9) {
		t.Errorf("got %v", points)
	}
}

func TestThinningDelaysAGainLittleAndNeverHastensIt(t *testing.T) {
	t.Parallel()
	const gains = 20_000
	paces := map[string]func(share, length float64) float64{
		"steady":    func(share, length float64) float64 { return share * length },
		"early":     func(share, length float64) float64 { return math.Pow(share, 8) * length },
		"late":      func(share, length float64) float64 { return math.Pow(share, 0.125) * length },
		"geometric": func(share, length float64) float64 { return 1e-5 * math.Pow(length/1e-5, share) },
	}
	for name, pace := range paces {
		for length, mostDelay := range map[float64]float64{10: 1.10, 3600: 1.17} {
			timeOf := func(value int) float64 { return pace(float64(value)/gains, length) }
			var r Recorder
			for value := 1; value <= gains; value++ {
				r.Add(timeOf(value), whole(value), nil)
			}
			points := r.Points(Point{length, whole(gains), nil})
			if len(points) != MostPoints || points[0].Value != whole(1) {
				t.Fatalf("%s: %d points, from %v", name, len(points), points[0])
			}
			for value := 1; value <= gains; value++ {
				shown := points[slices.IndexFunc(points, func(p Point) bool { return p.Value.Units >= int64(value) })].Seconds
				if shown < timeOf(value) || shown+instant > mostDelay*(timeOf(value)+instant) {
					t.Fatalf("%s: a gain at %g s of %g is shown at %g", name, timeOf(value), length, shown)
				}
			}
		}
	}
}

func TestTheTimeOfTheBestValueOutlastsManyBounds(t *testing.T) {
	t.Parallel()
	var r Recorder
	for step := range 5000 {
		r.Add(1+float64(step)/1000, whole(min(step, 1234)), new(whole(1e6-step)))
	}
	points := r.Points(Point{Seconds: 6, Value: whole(1234)})
	best := points[slices.IndexFunc(points, func(p Point) bool { return p.Value == whole(1234) })]
	if *best.Bound != whole(1e6-1234) {
		t.Errorf("the best value first shows at %g s", best.Seconds)
	}
}

// BenchmarkAdd times the worst case, in which every call has to thin the trace.
func BenchmarkAdd(b *testing.B) {
	b.ReportAllocs()
	var r Recorder
	for step := 0; b.Loop(); step++ {
		r.Add(float64(step)/1e4, whole(step), new(whole(math.MaxInt32)))
	}
}
