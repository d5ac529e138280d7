package lop_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// branching is an instance whose proof takes a tree, and some hundredths of a second.
func branching(t *testing.T) (in *models.Instance, optimum models.Decimal) {
	in = testkit.Tournament(t, 38, 1, 100)
	return in, solve(t, in, lop.Options{Mode: lop.Exact}).Value
}

// begun is a folder with a proof that has many open subproblems.
func begun(t *testing.T, in *models.Instance, opt lop.Options) lop.Options {
	opt.Checkpoint, opt.Threads = filepath.Join(t.TempDir(), "proof"), 1
	first := opt
	first.WorkLimit = 5_000_000
	for {
		res := solve(t, in, first)
		if res.Status == lop.Optimal {
			t.Fatal("the instance is too easy")
		}
		if res.Checkpoint.Open >= 8 {
			return opt
		}
	}
}

func shard(opt lop.Options, number, of int) lop.Options {
	opt.Shard = lop.Shard{Number: number, Of: of}
	return opt
}

func TestShardsFinishAProofAndItsCertificate(t *testing.T) {
	t.Parallel()
	in, optimum := branching(t)
	opt := begun(t, in, lop.Options{Certificate: io.Discard})
	opt.Certificate = nil // The folder goes on keeping the pieces.
	var shards sync.WaitGroup
	for _, number := range []int{1, 2, 3, 3} {
		shards.Go(func() {
			res, err := lop.Solve(t.Context(), in, shard(opt, number, 3))
			if err != nil || res.Bound.Cmp(optimum) < 0 || res.Stop != lop.StopDone && res.Stop != lop.StopProved {
				t.Errorf("got %+v and %v", res, err)
			}
		})
	}
	shards.Wait()
	opt.WorkLimit = 1
	res, _ := certify(t.Context(), t, in, opt)
	if res.Status != lop.Optimal || res.Value != optimum || res.Checkpoint.Open != 0 || res.Checkpoint.Done != 1 || res.Checkpoint.Work <= res.Work {
		t.Errorf("got %+v with %+v", res, res.Checkpoint)
	}
}

func TestTwoRunsAtOnceLeaveASoundProof(t *testing.T) {
	t.Parallel()
	in, optimum := branching(t)
	opt := begun(t, in, lop.Options{Certificate: io.Discard})
	var runs sync.WaitGroup
	for seed := range uint64(2) {
		runs.Go(func() {
			own := opt
			own.Seed, own.WorkLimit = 5+seed, 10_000_000
			if _, err := lop.Solve(t.Context(), in, own); err != nil {
				t.Error(err)
			}
		})
	}
	runs.Wait()
	if res, _ := certify(t.Context(), t, in, opt); res.Status != lop.Optimal || res.Value != optimum {
		t.Errorf("got %+v", res)
	}
}

func TestADamagedFileIsNotTrusted(t *testing.T) {
	t.Parallel()
	in, optimum := branching(t)
	damage := map[string]func([]byte) []byte{
		"lop-proof": func(data []byte) []byte { return data[:len(data)/2] },
		"share-*":   func(data []byte) []byte { data[len(data)/2]++; return data },
		"piece-*":   func([]byte) []byte { return nil },
	}
	for pattern, spoil := range damage {
		opt := begun(t, in, lop.Options{Certificate: io.Discard})
		solve(t, in, shard(opt, 1, 2))
		files, _ := filepath.Glob(filepath.Join(opt.Checkpoint, pattern))
		data, err := os.ReadFile(files[0])
		if err = errors.Join(err, os.WriteFile(files[0], spoil(data), 0o666)); err != nil {
			t.Fatal(err)
		}
		res, _ := certify(t.Context(), t, in, opt)
		told := slices.ContainsFunc(res.Notices, func(text string) bool {
			return strings.Contains(text, files[0]) && strings.Contains(text, "open again")
		})
		if res.Status != lop.Optimal || res.Value != optimum || !told {
			t.Errorf("%s: got %+v", pattern, res)
		}
	}
}

func TestAFolderIsRefusedIfItCannotServe(t *testing.T) {
	t.Parallel()
	in := generate(t, models.Uniform, 12)
	kept := lop.Options{Checkpoint: t.TempDir()}
	solve(t, in, kept)
	constrained, certified := kept, kept
	constrained.Constraints = []models.Constraint{{Before: 1, After: 0}}
	certified.Certificate = io.Discard
	for want, try := range map[string]struct {
		in  *models.Instance
		opt lop.Options
	}{
		"another instance":      {generate(t, models.Planted, 12), kept},
		"other constraints":     {in, constrained},
		"without a certificate": {in, certified},
		"no proof to share":     {in, shard(lop.Options{Checkpoint: t.TempDir()}, 1, 2)},
		"needs exact mode":      {in, lop.Options{Checkpoint: kept.Checkpoint, Mode: lop.Hybrid}},
	} {
		_, err := lop.Solve(t.Context(), try.in, try.opt)
		if _, refused := errors.AsType[*lop.OptionError](err); !refused || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestASaveThatFailsEndsTheRunWithItsResult(t *testing.T) {
	t.Parallel()
	in, optimum := branching(t)
	opt := begun(t, in, lop.Options{})
	aside := opt.Checkpoint + ".aside"
	losing := opt
	losing.Progress = func(p lop.Progress) {
		if p.Stage == "proof" {
			_ = os.Rename(opt.Checkpoint, aside) // It works only once.
		}
	}
	res, err := lop.Solve(t.Context(), in, losing)
	if err == nil || res == nil || res.Value != optimum {
		t.Fatalf("got %+v and %v", res, err)
	}
	opt.Checkpoint = aside
	if res := solve(t, in, opt); res.Status != lop.Optimal || len(res.Notices) > 0 {
		t.Errorf("got %+v", res)
	}
}

// The solver's own tests reach deep trees. This one is about the reductions, and the searches beside the proof.
func TestAGraphResumesToItsOptimum(t *testing.T) {
	t.Parallel()
	parent := t.TempDir()
	testkit.Check(t, func(t *rapid.T) {
		small := testkit.DrawGraph(t, 2, 14)
		in := testkit.Pad(t, small, 0)
		folder, err := os.MkdirTemp(parent, "")
		if err != nil {
			t.Fatal(err)
		}
		opt := lop.Options{Checkpoint: folder, Constraints: testkit.DrawConstraints(t, small.N(), 4)}
		optimum := testkit.Optimum(small, opt.Constraints...)
		for _, work := range []int64{1 << rapid.IntRange(0, 16).Draw(t, "work"), 0, 1} {
			opt.WorkLimit = work
			res := solve(t, in, opt)
			requireHonest(t, in, res, optimum)
			if len(res.Notices) > 0 || work == 0 && res.Status != lop.Optimal {
				t.Fatalf("got %+v", res)
			}
		}
	})
}

func TestAGatheringRunRemovesOnlyWhatIsStale(t *testing.T) {
	t.Parallel()
	in, optimum := branching(t)
	opt := begun(t, in, lop.Options{Certificate: io.Discard})
	solve(t, in, shard(opt, 1, 2))
	old, young := strings.Repeat("A", 26), strings.Repeat("B", 26)
	stays := map[string]bool{
		"piece-" + old: false, ".lop-" + old + ".tmp": false, "piece-" + young: true, ".lop-" + young + ".tmp": true,
		"piece-of-mine.txt": true, "share-prices.csv": true,
	}
	for name := range stays {
		if err := os.WriteFile(filepath.Join(opt.Checkpoint, name), nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	files, _ := filepath.Glob(filepath.Join(opt.Checkpoint, "*"))
	longAgo := time.Now().Add(-25 * time.Hour)
	for _, file := range slices.DeleteFunc(files, func(file string) bool { return strings.Contains(file, young) }) {
		if err := os.Chtimes(file, longAgo, longAgo); err != nil {
			t.Fatal(err)
		}
	}
	res, _ := certify(t.Context(), t, in, opt)
	if res.Status != lop.Optimal || res.Value != optimum || len(res.Notices) > 0 {
		t.Errorf("got %+v", res)
	}
	for name, want := range stays {
		if _, err := os.Stat(filepath.Join(opt.Checkpoint, name)); (err == nil) != want {
			t.Errorf("%s: got %v, want it to stay: %t", name, err, want)
		}
	}
}

func TestARunThatSplitsCertifiesOnlyAFinishedProof(t *testing.T) {
	t.Parallel()
	in, _ := branching(t)
	var certificate strings.Builder
	for _, work := range []int64{1000, 0} {
		res := solve(t, in, lop.Options{Checkpoint: t.TempDir(), Subproblems: 1_000_000, WorkLimit: work, Certificate: &certificate})
		proved := res.Status == lop.Optimal
		if proved != (work == 0) || proved != (certificate.Len() > 0) {
			t.Errorf("with a work limit of %d, got %s and a certificate of %d bytes", work, res.Status, certificate.Len())
		}
	}
}

// The folders in testdata/checkpoints-1 were written by the first release that had checkpoints, and are never made anew.
// The dense one is certified, and its share, which is not yet gathered, has closed two subproblems and lowered the
// bound from 3398. The graph's proof is about what the reductions leave of it, under a constraint that costs 12.
func TestCheckpointsOfVersion1GoOn(t *testing.T) {
	t.Parallel()
	for _, saved := range []struct {
		folder, instance     string
		constraints          []models.Constraint
		certified            bool
		open                 int
		work, bound, optimum int64
	}{
		{"dense", "dense.lop", nil, true, 3, 1_569_993, 3384, 3331},
		{"graph", "graph.csv", []models.Constraint{{Before: 1, After: 0}}, false, 5, 349_243_697, 2554, 2544},
	} {
		t.Run(saved.folder, func(t *testing.T) {
			t.Parallel()
			stored := filepath.Join("testdata", "checkpoints-1")
			opt := lop.Options{Checkpoint: t.TempDir(), Constraints: saved.constraints, WorkLimit: 1}
			in, err := format.ReadFile(filepath.Join(stored, saved.instance), format.Options{})
			if err = errors.Join(err, os.CopyFS(opt.Checkpoint, os.DirFS(filepath.Join(stored, saved.folder)))); err != nil {
				t.Fatal(err)
			}

			res := solve(t, in, opt)
			if len(res.Notices) > 0 || res.Bound.Units != saved.bound || res.Checkpoint.Open != saved.open || res.Checkpoint.Work < saved.work {
				t.Fatalf("got the bound %v, %+v and the notices %q, from %+v", res.Bound, res.Checkpoint, res.Notices, saved)
			}

			opt.WorkLimit = 0
			if saved.certified {
				res, _ = certify(t.Context(), t, in, opt)
			} else {
				res = solve(t, in, opt)
			}
			if len(res.Notices) > 0 || res.Status != lop.Optimal || res.Value.Units != saved.optimum {
				t.Errorf("got %s at %v with the notices %q, want the optimum %d", res.Status, res.Value, res.Notices, saved.optimum)
			}
		})
	}
}
