package significance

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestPValuesAreThoseOfSciPy(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile("testdata/scipy.jsonl")
	if err != nil || len(text) == 0 {
		t.Fatal("there is no table: ", err)
	}
	for line := range strings.Lines(string(text)) {
		var want struct {
			Kind                          string
			Statistic, Friedman, Wilcoxon float64
			Table                         [][]float64
		}
		if err := json.Unmarshal([]byte(line), &want); err != nil {
			t.Fatal(err)
		}
		var differences []float64
		for _, row := range want.Table {
			differences = append(differences, row[0]-row[1])
		}
		statistic, friedman := Friedman(want.Table)
		wilcoxon, _ := Wilcoxon(differences)
		got := []float64{statistic, friedman, wilcoxon}
		wanted := []float64{want.Statistic, want.Friedman, want.Wilcoxon}
		if !slices.EqualFunc(got, wanted, func(a, b float64) bool { return a >= b*(1-1e-9) && a <= b*(1+1e-9) }) {
			t.Errorf("%d instances, %s: got %v, want %v", len(want.Table), want.Kind, got, wanted)
		}
	}
}

func TestMethodsThatNeverDifferHaveAPOfOne(t *testing.T) {
	t.Parallel()
	for _, instances := range []int{1, 5, 20, 60} {
		statistic, friedman := Friedman(slices.Repeat([][]float64{{2, 2, 2}}, instances))
		wilcoxon, lean := Wilcoxon(make([]float64, instances))
		if statistic != 0 || friedman != 1 || wilcoxon != 1 || lean != 0 {
			t.Errorf("%d instances: got %v", instances, []float64{statistic, friedman, wilcoxon, lean})
		}
	}
}

func TestWilcoxonLeansByRanksAndNotByTheMean(t *testing.T) {
	t.Parallel()
	if _, lean := Wilcoxon([]float64{1, 2, 3, 4, -1000}); lean <= 0 {
		t.Errorf("got %v", lean)
	}
}

func TestHolmStepsDownAndKeepsTheOrder(t *testing.T) {
	t.Parallel()
	got := Holm([]float64{0.04, 0.01, 0.7, 0.011, 0.6})
	if want := []float64{0.12, 0.05, 1, 0.05, 1}; !floats.EqualApprox(got, want, 1e-12) {
		t.Errorf("got %v, want %v", got, want)
	}
}
