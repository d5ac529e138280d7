package study

import (
	"math"
	"slices"

	"github.com/lop/lop/cli/internal/significance"
)

// Tests say which contenders differ by more than chance would explain.
type Tests struct {
	// Instances counts those that have a deviation. Without any, the rest is empty.
	Instances int
	// Ranks are the contenders' mean places on those.
	Ranks []float64
	// Friedman is nil for fewer than three contenders.
	Friedman *Friedman
	Pairs    []Pair
}

// Friedman is the test of whether all contenders rank alike.
type Friedman struct {
	Statistic float64 `json:"statistic"`
	P         float64 `json:"p"`
}

// A Pair is Wilcoxon's test of two contenders, given by their indices.
type Pair struct {
	A, B    int
	P, Holm float64
	// Better is A or B, or nil if they cannot be told apart.
	Better *int
}

// Test compares the contenders by their mean deviation on each trial, in that trial's own measure.
func Test(trials []Trial) Tests {
	var table [][]float64
	for _, trial := range trials {
		if trial.Measure().Applies(trial) {
			table = append(table, trial.meanDeviations())
		}
	}
	if len(table) == 0 {
		return Tests{}
	}
	tests := Tests{Instances: len(table), Ranks: significance.MeanRanks(table), Pairs: testPairs(table)}
	if len(tests.Ranks) >= 3 {
		statistic, p := significance.Friedman(table)
		tests.Friedman = &Friedman{statistic, p}
	}
	return tests
}

// meanDeviations has one for each contender. Unlike [Measure.Mean] it rounds only at the end,
// so that equal means are a tie in whatever order the seeds gave their values.
func (t Trial) meanDeviations() (deviations []float64) {
	means := t.means()
	for c := range means {
		deviations = append(deviations, t.Measure().deviation(t, &means[c]))
	}
	return deviations
}

func testPairs(table [][]float64) (pairs []Pair) {
	var raw, leans []float64
	for a := range table[0] {
		for b := a + 1; b < len(table[0]); b++ {
			differences := make([]float64, len(table))
			for i, row := range table {
				differences[i] = row[a] - row[b]
			}
			p, lean := significance.Wilcoxon(differences)
			pairs = append(pairs, Pair{A: a, B: b, P: p})
			raw = append(raw, p)
			leans = append(leans, lean)
		}
	}
	for i, corrected := range significance.Holm(raw) {
		pair := &pairs[i]
		pair.Holm = corrected
		switch {
		case corrected >= significance.Level:
		case leans[i] < 0:
			pair.Better = new(pair.A)
		default:
			pair.Better = new(pair.B)
		}
	}
	return pairs
}

// TooFew reports whether even a contender that won on every instance would not be told from the others.
func (t Tests) TooFew() bool {
	leastP := math.Ldexp(2, -t.Instances)
	return leastP*float64(len(t.Pairs)) >= significance.Level
}

// Beats reports whether one contender is significantly better than another.
func (t Tests) Beats(winner, loser int) bool {
	return slices.ContainsFunc(t.Pairs, func(p Pair) bool {
		return p.A == min(winner, loser) && p.B == max(winner, loser) && p.Better != nil && *p.Better == winner
	})
}

// A Standing is what the tests make of a contender.
type Standing string

// The standings.
const (
	// Best has the least mean rank, perhaps with others.
	Best Standing = "best"
	// Rival is not significantly worse than any that is Best.
	Rival Standing = "rival"
	Worse Standing = "worse"
)

// Standing is that of a contender, if some instance was tested.
func (t Tests) Standing(contender int) Standing {
	least := slices.Min(t.Ranks)
	if t.Ranks[contender] == least {
		return Best
	}
	for other, rank := range t.Ranks {
		if rank == least && t.Beats(other, contender) {
			return Worse
		}
	}
	return Rival
}
