package study

import (
	"math"
	"slices"
	"testing"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

func whole(value int64) models.Decimal { return models.Decimal{Units: value} }

// trialOf has one seed, and a contender for each value.
func trialOf(n int, values ...int64) Trial {
	trial := Trial{N: n}
	for _, value := range values {
		trial.Runs = append(trial.Runs, []Run{{Result: &lop.Result{Value: whole(value), Seconds: float64(value)}}})
	}
	trial.Reference = UseRun.choose(nil, slices.Concat(trial.Runs...))
	return trial
}

func TestSummaryGroupsBySizeAndSharesTiedRanks(t *testing.T) {
	got := ByValue.Summaries([]Trial{trialOf(9, 100, 100, 50), trialOf(4, 1, 2, 4), trialOf(9, 150, 200, 150)})
	if len(got) != 6 || got[0].N != 4 || got[0].Mean != 75 || !math.IsNaN(got[0].StdDev) {
		t.Fatalf("got %+v, want six rows that start with size 4, 75%% off and without spread", got)
	}
	for i, want := range []struct{ mean, variance, rank, wins, seconds float64 }{
		{12.5, 312.5, 2, 1, 125}, {0, 0, 1.25, 2, 150}, {37.5, 312.5, 2.75, 0, 100},
	} {
		if s := got[3+i]; s.Instances != 2 || s.Mean != want.mean || s.StdDev != math.Sqrt(want.variance) ||
			s.Rank != want.rank || float64(s.Wins) != want.wins || s.Seconds != want.seconds {
			t.Errorf("contender %d: got %+v, want %+v", i, s, want)
		}
	}
}

func TestDeviationIsPositiveForEveryWorseValue(t *testing.T) {
	for _, c := range []struct {
		reference, value int64
		want             float64
	}{{200, 150, 25}, {-200, -250, 25}, {200, 250, -25}, {0, 0, 0}, {1 << 60, 1<<60 - 1, 100.0 / (1 << 60)}} {
		if got := ByValue.Deviation(Trial{Reference: Reference{Value: whole(c.reference)}}, whole(c.value)); got != c.want {
			t.Errorf("%d against %d: got %g, want %g", c.value, c.reference, got, c.want)
		}
	}
	if got := ByValue.Deviation(Trial{}, whole(-1)); !math.IsNaN(got) {
		t.Errorf("against zero: got %g, want NaN", got)
	}
}

func TestPoliciesChooseTheirReference(t *testing.T) {
	runs := slices.Concat(trialOf(3, 8, 10).Runs...)
	low, high, best := Reference{whole(9), BestKnown, "a"}, Reference{whole(11), Optimal, "b"}, Reference{whole(10), BestOfRun, ""}
	for _, c := range []struct {
		policy Policy
		known  *Reference
		want   Reference
	}{{UseKnown, &low, low}, {UseKnown, nil, best}, {UseRun, &high, best}, {UseBetter, &low, best}, {UseBetter, &high, high}} {
		if got := c.policy.choose(c.known, runs); got != c.want {
			t.Errorf("%s with %v: got %v, want %v", c.policy, c.known, got, c.want)
		}
	}
}

func TestAnInstanceCountsOnceWithItsMeanOverTheSeeds(t *testing.T) {
	first, second := trialOf(3, 100, 90, 80), trialOf(3, 80, 90, 90)
	for c := range first.Runs {
		first.Runs[c] = append(first.Runs[c], second.Runs[c]...)
	}
	got := ByValue.Summarize([]Trial{first})
	if got[0].Mean != 10 || got[0].Rank != 1.5 || got[1].Wins != 1 || got[2].Mean != 15 || got[2].Wins != 0 || got[2].Seconds != 85 {
		t.Errorf("got %+v", got)
	}
}

func TestAReferenceOfZeroLeavesEveryMeanAlike(t *testing.T) {
	got := ByValue.Summarize([]Trial{trialOf(3, 0, -1), trialOf(3, 50, 100)})
	if got[0].Mean != 50 || got[1].Mean != 0 || got[0].Rank != 1.5 {
		t.Errorf("got %+v, want means of the second instance alone, and ranks of both", got)
	}
}

func TestShardsMakeEachRunOnceAndShareEvenly(t *testing.T) {
	p := &Plan{Files: make([]string, 6), Contenders: make([]Contender, 5), Seeds: make([]uint64, 2)}
	for _, count := range []int{1, 2, 6, 10, 20, 60} {
		makers := make([]int, 60)
		for index := 1; index <= count; index++ {
			p.Shard = Shard{index, count}
			own := 0
			for run := range makers {
				if p.owns(run/10, run%10) {
					makers[run]++
					own++
				}
			}
			if own != 60/count {
				t.Errorf("shard %v has %d of the 60 runs", p.Shard, own)
			}
		}
		if slices.Min(makers) != 1 || slices.Max(makers) != 1 {
			t.Errorf("%d shards make the runs %v times", count, makers)
		}
	}
}

func TestAGraphIsMeasuredByWhatItsReferenceRemoves(t *testing.T) {
	trial := trialOf(3, 4000, 3700)
	trial.Total = whole(4030)
	if got := ByRemoved.Summarize([]Trial{trial}); got[0].Mean != 0 || got[1].Mean != 1000 || *trial.ReferenceRemoved() != whole(30) {
		t.Errorf("got %+v, want 330 against 30 to be 1000%% off", got)
	}
	if trial.Total = whole(4000); ByRemoved.Applies(trial) || !ByValue.Applies(trial) {
		t.Error("a miss of a reference that removes nothing has a deviation by value alone")
	}
}
