package study

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

func whole(value int64) models.Decimal { return models.Decimal{Units: value} }

func trialOf(n int, values ...int64) Trial {
	trial := Trial{N: n}
	for _, value := range values {
		trial.Runs = append(trial.Runs, Run{Result: &lop.Result{Value: whole(value), Seconds: float64(value)}})
	}
	trial.Reference = UseRun.choose(nil, trial.Runs)
	return trial
}

func TestSummaryGroupsBySizeAndSharesTiedRanks(t *testing.T) {
	got := Summarize([]Trial{trialOf(9, 100, 100, 50), trialOf(4, 1, 2, 4), trialOf(9, 150, 200, 150)})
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
		if got := (Reference{Value: whole(c.reference)}).Deviation(whole(c.value)); got != c.want {
			t.Errorf("%d against %d: got %g, want %g", c.value, c.reference, got, c.want)
		}
	}
	if got := (Reference{}).Deviation(whole(-1)); !math.IsNaN(got) {
		t.Errorf("against zero: got %g, want NaN", got)
	}
}

func TestPoliciesChooseTheirReference(t *testing.T) {
	runs := trialOf(3, 8, 10).Runs
	low, high, best := Reference{whole(9), BestKnown}, Reference{whole(11), Optimal}, Reference{whole(10), BestOfRun}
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

func TestKnownValuesAreReadAsASpreadsheetSavesThem(t *testing.T) {
	path := filepath.Join(t.TempDir(), "known.csv")
	text := "\ufeffValue,Instance,Status\r\n12.5,a,optimal\r\n,b,\r\n"
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	known, err := ReadKnown(path)
	if err != nil {
		t.Fatal(err)
	}
	want := Reference{models.Decimal{Units: 125, Places: 1}, Optimal}
	if got := known.lookup("a.lop.gz"); got == nil || *got != want || known.lookup("b") != nil {
		t.Errorf("got %v, want only a, at %v", known, want)
	}
	if known.add("a", "13", BestKnown) == nil {
		t.Error("a second, different value was accepted")
	}
}
