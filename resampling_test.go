package lop_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

func observedIn(t *testing.T, text string, opt format.Options) *models.Instance {
	t.Helper()
	opt.Resample = true
	in, err := format.Read(strings.NewReader(text), "f", opt)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// counts is a matrix of small random counts.
func counts(t *testing.T, n int) *models.Instance {
	rng, weights := rand.New(rand.NewPCG(1, 1)), make([][]int64, n)
	for u := range n * n {
		weights[u/n] = append(weights[u/n], rng.Int64N(4))
	}
	return testkit.Instance(t, weights)
}

func resampled(t *testing.T, in *models.Instance, opt lop.Options) *lop.Result {
	t.Helper()
	res, err := lop.Solve(t.Context(), in, opt)
	if err != nil {
		t.Fatal(err)
	}
	return res
}

func TestTheShareOfDrawsThatAnItemLeadsIsItsProbability(t *testing.T) {
	t.Parallel()
	const draws = 4000
	wins := distuv.Binomial{N: 1000, P: 0.51}
	const games = "winner,loser,judge\nA,B,x\nA,B,x\nA,B,x\nA,B,x\nB,A,y\nB,A,z\n"
	for _, c := range []struct {
		name, text string
		opt        format.Options
		want       float64 // for A
	}{
		{"counted ballots", "3: A > B\n2: B > A\n", format.Options{}, 0.68256},
		{"large counts", "510: A > B\n490: B > A\n", format.Options{}, 1 - wins.CDF(500) + wins.Prob(500)/2},
		{"units of weight", ",A,B\nA,0,3\nB,2,0\n", format.Options{}, 0.68256},
		{"counted games", "winner,loser,count\nB,A,2\nA,B,3\n", format.Options{}, 0.68256},
		{"whole ballots", "B > A > C\n2: C > A > B\n", format.Options{}, 0},
		{"transposed ties", "3: C > B = D > A\n2: A = B > C = D\n", format.Options{Transpose: true}, 0.68256},
		{"omitted items", "3: A\n2: B > A\n", format.Options{Unranked: format.Last}, 0.68256},
		{"single games", games, format.Options{}, 496.0/729 + 80.0/729},
		{"groups of rows", games, format.Options{ResampleBy: "judge"}, 19.0 / 27},
		{"groups of arcs", games, format.Options{From: format.Edges, Columns: "winner,loser", ResampleBy: "judge"}, 19.0 / 27},
		{"a draw is a game", "home,away,home_score,away_score\nA,B,1,0\nA,B,2,2\n", format.Options{}, 7.0 / 8},
		{"margins", "home,away,home_score,away_score\nA,B,3,0\nA,B,1,2\nA,B,0,1\n", format.Options{By: format.ByMargin}, 19.0 / 27},
		{"columns of scores", "item,x,y,z\nA,2,2,1\nB,1,1,2\n", format.Options{From: format.Scores}, 20.0 / 27},
		{"whole contests", "race,car,x,y\n1,A,2,2\n1,B,1,1\n2,A,1,1\n2,B,2,2\n3,A,1,1\n3,B,2,2\n",
			format.Options{From: format.Results, Group: "race", Labels: "car", Columns: "x,y"}, 7.0 / 27},
		{"two unbeaten items", "winner,loser,count\nA,B,50\nA,C,50\nB,C,50\nZ,C,50\n", format.Options{}, 2.0 / 3},
		{"two pools", "winner,loser,count\nA,B,50\nA,C,50\nB,C,50\nX,Y,50\n", format.Options{}, 6.0 / 10},
		{"a cycle, listed first", "winner,loser\nA,B\nB,C\nC,A\n", format.Options{}, 1.0 / 3},
		{"a cycle, listed last", "winner,loser\nB,C\nC,A\nA,B\n", format.Options{}, 1.0 / 3},
	} {
		res := resampled(t, observedIn(t, c.text, c.opt), lop.Options{Resample: draws})
		got := res.Resampling.Ranks[slices.Index(res.Order, "A")].First
		if math.Abs(got-c.want) > 4*math.Sqrt(c.want*(1-c.want)/draws) || res.Resampling.Proved != draws {
			t.Errorf("%s: A leads %v of the draws, of which %d are proved; want %v", c.name, got, res.Resampling.Proved, c.want)
		}
	}
}

func TestDrawsDoNotDependOnTheThreadsAndObeyTheConstraints(t *testing.T) {
	t.Parallel()
	in := counts(t, 14)
	opt := lop.Options{Resample: 60, Threads: 1, Constraints: []models.Constraint{{Before: 3, After: 5}}}
	one := resampled(t, in, opt)
	opt.Threads = 3
	three := resampled(t, in, opt)
	if !reflect.DeepEqual(one.Resampling, three.Resampling) {
		t.Errorf("one thread gives %+v, and three %+v", one.Resampling, three.Resampling)
	}
	position := one.Indices.Positions()
	before, after := one.Resampling.Ranks[position[3]], one.Resampling.Ranks[position[5]]
	if after.First > 0 || before.Shares[13] > 0 || before.Mean+1 > after.Mean {
		t.Errorf("%+v must always be above %+v", before, after)
	}
}

func TestALimitOrAnInterruptLeavesTheFinishedDraws(t *testing.T) {
	t.Parallel()
	in := counts(t, 60)
	few := resampled(t, in, lop.Options{Resample: 1000, WorkLimit: 20_000_000}).Resampling
	if few.Resamples == 0 || few.Resamples == 1000 || few.Proved != 0 || len(few.Ranks) != 60 {
		t.Errorf("under a work limit, %d draws were finished and %d proved", few.Resamples, few.Proved)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	res, err := lop.Solve(ctx, counts(t, 12), lop.Options{Resample: 1000, Threads: 1, Progress: func(p lop.Progress) {
		if p.Best.Resampling != nil {
			cancel()
		}
	}})
	if err != nil || res.Status != lop.Optimal || res.Resampling.Resamples != 1 {
		t.Errorf("after an interrupt, got %+v, %v", res, err)
	}
}

func TestWhatIsNoCountIsNotResampled(t *testing.T) {
	t.Parallel()
	_, err := lop.Solve(t.Context(), observedIn(t, ",A,B\nA,0,2.5\nB,1,0\n", format.Options{}), lop.Options{Resample: 5})
	if wrong, ok := errors.AsType[*lop.OptionError](err); !ok || !strings.Contains(wrong.Reason, `"A" over "B" is 2.5`) {
		t.Errorf("for amounts, got %v", err)
	}
	for want, c := range map[string][2]string{
		"f:3: --resample needs counts": {"left,right,winner,count\nA,B,left,1\nB,A,left,0.5\n"},
		`f:3: --resample-by: the row`:  {"winner,loser,judge\nA,B,x\nB,A,\n", "judge"},
		`"season" is no column`:        {"winner,loser,judge\nA,B,x\nB,A,y\n", "season"},
		"--resample-by needs a table":  {"A > B\nB > A\n", "judge"},
		"groups cannot be drawn apart": {"model,lab,x,y\nA,p,2,4.5\nB,q,1,7.5\n", "lab"},
	} {
		_, err := format.Read(strings.NewReader(c[0]), "f", format.Options{Resample: true, ResampleBy: c[1]})
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: got %v, want %q", c[0], err, want)
		}
	}
}

func TestATieIsRealAndGroupsAreCounted(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.DrawAny(t, 1, 6)
		constraints := testkit.DrawConstraints(t, in.N(), 2)
		res, err := lop.Solve(t.Context(), in, lop.Options{Constraints: constraints})
		if err != nil {
			t.Fatal(err)
		}
		if res.Tied && len(testkit.Optima(in, constraints)) < 2 {
			t.Fatalf("%v is the only optimal order", res.Order)
		}
		group := models.Identity(in.N())
		for range in.N() {
			for a := range in.Arcs() {
				group[a.From] = min(group[a.From], group[a.To])
				group[a.To] = group[a.From]
			}
		}
		want := len(slices.Compact(slices.Sorted(slices.Values(group))))
		if res.Groups != want || want > 1 && len(constraints) == 0 && !res.Tied {
			t.Fatalf("%d groups and tied is %v, but there are %d", res.Groups, res.Tied, want)
		}
	})
}
