package milp

import (
	"bytes"
	"cmp"
	"context"
	"os"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/highs"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
	"github.com/lop/lop/verify"
)

// A longProof is an instance, and a folder that many runs work on.
type longProof struct {
	in          *models.Instance
	constraints []models.Constraint
	m           *models.Margins
	least       int64
	folder      string
	certified   bool
	mostOpen    int
}

func drawLongProof(t *rapid.T, parent string) *longProof {
	n := rapid.IntRange(14, 16).Draw(t, "n")
	small := testkit.Tournament(t, n, rapid.Uint64().Draw(t, "seed"), rapid.SampledFrom([]int64{1, 3, 100}).Draw(t, "heaviest"))
	if rapid.IntRange(0, 5).Draw(t, "kind") == 5 {
		small = testkit.Draw(t, n, n)
	}
	l := &longProof{in: small, constraints: testkit.DrawConstraints(t, n, 2), certified: rapid.Bool().Draw(t, "certified")}
	if rapid.Bool().Draw(t, "sparse") {
		l.in = testkit.Pad(t, small, 0)
	}
	m, ceiling, err := l.in.Constrain(l.constraints)
	l.m, l.least = m, ceiling-testkit.Optimum(small, l.constraints...)
	folder, folderErr := os.MkdirTemp(parent, "")
	if err := cmp.Or(err, folderErr); err != nil {
		t.Fatal(err)
	}
	l.folder = folder
	return l
}

// open begins a process.
func (l *longProof) open(t *rapid.T, shard, shards int) *Solver {
	c, err := OpenCheckpoint(l.folder, l.in, l.constraints, CheckpointOptions{Certify: l.certified, Shard: shard, Shards: shards})
	if err != nil {
		t.Fatal(err)
	}
	opt := Options{Checkpoint: c, Engine: Builtin, Seed: rapid.Uint64Range(0, 9).Draw(t, "seed"), Start: testkit.DrawOrder(t, l.m.N())}
	opt.Threads = rapid.IntRange(1, 2).Draw(t, "threads")
	if _, missing := highs.Find(); missing == nil && !l.certified && rapid.IntRange(0, 15).Draw(t, "highs") == 7 {
		opt.Engine = HiGHS
	}
	s, err := NewSolver(context.Background(), l.m, opt)
	if err != nil {
		t.Fatal(err)
	}
	s.routing.tinyItems, s.routing.dpItems, s.routing.retries = min(s.routing.tinyItems, 2), 0, 0
	s.routing.restartAfter = rapid.SampledFrom([]int64{1 << 40, 1 << 40, 1 << 40, 0}).Draw(t, "restart")
	return s
}

// work takes some actions, or all if that is negative, and checks what the solver then claims.
func (l *longProof) work(t *rapid.T, s *Solver, actions int) {
	hasty := rapid.IntRange(0, 5).Draw(t, "haste") < 5
	for p := s.next(); p != nil && actions != 0; p = s.next() {
		if hasty && p.phase == bounding && p.root != nil {
			p.phase = branching // A weak root makes a deep tree of a small instance.
		}
		ctx := context.Background()
		if hasty && actions > 0 && (p.phase == bounding || s.opt.Engine == Builtin) {
			ctx = &impatient{Context: ctx, calls: rapid.SampledFrom([]int{1, 1, 1, 1, 2, 3, 20}).Draw(t, "patience")}
		}
		if err := s.advance(ctx, p, 0); err != nil {
			t.Fatal(err)
		}
		actions--
	}
	res := s.result
	if l.m.Loss(res.Order) != res.Loss || res.Loss < l.least || s.lowerBound() > l.least || !testkit.Obeys(res.Order, l.constraints) || len(res.Notices) > 0 {
		t.Fatalf("got %+v with the bound %d, but the least loss is %d", res, s.lowerBound(), l.least)
	}
	l.mostOpen = max(l.mostOpen, s.Outlook().Open)
}

func (l *longProof) requireCertificate(t *rapid.T, s *Solver) {
	var text bytes.Buffer
	lower := s.lowerBound()
	if err := s.WriteCertificate(&text, l.in, s.result.Order); err != nil {
		t.Fatal(err)
	}
	proved, err := verify.Certificate(&text, l.in, verify.Options{Constraints: l.constraints})
	if err != nil || proved.Bound.Units-proved.Value.Units != s.result.Loss-lower {
		t.Fatalf("got %+v and %v, for %+v", proved, err, s.result)
	}
}

// Processes begin, work, save and die in any order, so that shares overlap and go stale.
func TestAnyMixOfStopsResumesAndShardsEndsAtTheOptimum(t *testing.T) {
	t.Parallel()
	parent := t.TempDir()
	split := 0
	testkit.Check(t, func(t *rapid.T) {
		l := drawLongProof(t, parent)
		first := l.open(t, 0, 0)
		l.work(t, first, 12-rapid.IntRange(0, 12).Draw(t, "actions"))
		if err := first.Save(); err != nil {
			t.Fatal(err)
		}
		running := []*Solver{first}
		for range rapid.IntRange(0, 12).Draw(t, "events") {
			if rapid.IntRange(0, 2).Draw(t, "begin") > 0 {
				shards := rapid.IntRange(0, 3).Draw(t, "shards")
				running = append(running, l.open(t, rapid.IntRange(min(shards, 1), shards).Draw(t, "shard"), shards))
			}
			s := running[len(running)-1-rapid.IntRange(0, len(running)-1).Draw(t, "age")]
			l.work(t, s, rapid.IntRange(0, 12).Draw(t, "actions"))
			if err := s.Save(); err != nil {
				t.Fatal(err)
			}
		}
		if l.certified {
			l.requireCertificate(t, l.open(t, 0, 0))
		}
		last := l.open(t, 0, 0)
		l.work(t, last, -1)
		if last.lowerBound() != l.least || last.result.Loss != l.least {
			t.Fatalf("got %+v, want %d", last.result, l.least)
		}
		if l.certified {
			l.requireCertificate(t, last)
		}
		if l.mostOpen > 2 {
			split++
		}
	})
	if testkit.UsualCases() && split < 20 {
		t.Errorf("only %d proofs were saved with several subproblems", split)
	}
}

func TestHiGHSGetsTheSubproblemsOfACheckpoint(t *testing.T) {
	t.Parallel()
	testkit.NeedHiGHS(t)
	parent := t.TempDir()
	delegated := 0
	testkit.Check(t, func(t *rapid.T) {
		l := drawLongProof(t, parent)
		l.certified = false
		s := l.open(t, 0, 0)
		s.opt.Engine = Builtin
		l.work(t, s, 6)
		if err := s.Save(); err != nil {
			t.Fatal(err)
		}
		s = l.open(t, 0, 0)
		s.opt.Engine = HiGHS
		l.work(t, s, -1)
		if s.lowerBound() != l.least {
			t.Fatalf("got %+v, want %d", s.result, l.least)
		}
		delegated += s.result.Subproblems.HiGHS
	})
	if testkit.UsualCases() && delegated < 10 {
		t.Errorf("HiGHS closed only %d subproblems", delegated)
	}
}

// impatient is a context that ends once it has been asked so often.
type impatient struct {
	context.Context
	mu    sync.Mutex
	calls int
}

func (c *impatient) Err() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.calls--
	if c.calls < 0 {
		return context.Canceled
	}
	return nil
}
