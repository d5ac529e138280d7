package study

import (
	"math"
	"slices"
	"testing"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

// tracedTrial has a contender for each list of values. Each run reaches its value after a second.
func tracedTrial(reference int64, values ...[]int64) Trial {
	trial := Trial{Reference: Reference{Value: models.Decimal{Units: reference}}}
	for _, seeds := range values {
		var runs []Run
		for _, units := range seeds {
			value := models.Decimal{Units: units}
			runs = append(runs, Run{Result: &lop.Result{Value: value, Trace: []lop.TracePoint{{Seconds: 1, Value: value}}}})
		}
		trial.Runs = append(trial.Runs, runs)
	}
	return trial
}

func TestEqualMeansTieWhateverTheRounding(t *testing.T) {
	t.Parallel()
	trial := tracedTrial(1000, []int64{999, 998, 997}, []int64{997, 998, 999})
	tests := Test(slices.Repeat([]Trial{trial}, 10))
	if tests.Pairs[0].P != 1 || tests.Standing(0) != Best || tests.Standing(1) != Best {
		t.Errorf("got %+v", tests)
	}
}

func TestAnInstanceWithNoDeviationIsNotTested(t *testing.T) {
	t.Parallel()
	none := tracedTrial(0, []int64{0}, []int64{-1})
	if tests := Test([]Trial{none}); tests.Instances != 0 || tests.Pairs != nil {
		t.Errorf("got %+v", tests)
	}
	if tests := Test([]Trial{none, tracedTrial(5, []int64{4}, []int64{5})}); !slices.Equal(tests.Ranks, []float64{2, 1}) {
		t.Errorf("got %+v", tests)
	}
}

func TestAGraphsTargetIsInTheWeightRemoved(t *testing.T) {
	t.Parallel()
	trial := tracedTrial(990, []int64{989})
	trial.Graph, trial.Total = true, models.Decimal{Units: 1000}
	run := trial.Runs[0][0]
	if !math.IsNaN(Target(0.09).Seconds(trial, run)) || Target(0.1).Seconds(trial, run) != 1 {
		t.Error("to remove 11 where 10 will do is not taken for 10% off")
	}
}

func TestARunWithNoTraceNeitherArrivesNorMisses(t *testing.T) {
	t.Parallel()
	trial := tracedTrial(10, []int64{10, 9, 10})
	trial.Runs[0][2].Result.Trace = nil
	a := Target(0).Arrivals([]Trial{trial}, 0)
	if a.Traced != 2 || len(a.Seconds) != 1 || a.Median() != 1 {
		t.Errorf("got %+v", a)
	}
}
