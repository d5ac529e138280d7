package lop

import (
	"github.com/lop/lop/internal/driver/trace"
	"github.com/lop/lop/models"
)

// A TracePoint is the best value and the bound at some time in a run.
type TracePoint struct {
	Seconds float64        `json:"seconds"`
	Value   models.Decimal `json:"value"`
	// Bound is nil if there was none at that time.
	Bound *models.Decimal `json:"bound"`
}

// addTrace gives a result the recorded points, and ends them with its own figures.
func (res *Result) addTrace(recorded *trace.Recorder) {
	end := trace.Point{Seconds: res.Seconds, Value: res.Value, Bound: res.Bound}
	for _, point := range recorded.Points(end) {
		res.Trace = append(res.Trace, TracePoint(point))
	}
}
