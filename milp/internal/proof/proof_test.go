package proof

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
	"github.com/lop/lop/verify"
)

// enumerate splits on every arc, even one that the branches above have decided.
func enumerate(c tree.Tracer, arcs []Arc, lower int64) {
	if len(arcs) == 0 {
		c.Close(lower)
		return
	}
	with, against := c.Branch(arcs[0])
	enumerate(with, arcs[1:], lower)
	enumerate(against, arcs[1:], lower)
}

// With no multipliers at all, each leaf is a contradiction or one order. The part leaves out
// the last item, which has no weights, so that a constraint may lead by way of it.
func TestBranchesAloneProveTheOptimumAndNoMore(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		small := testkit.Draw(t, 2, 4)
		n := small.N()
		constraints := testkit.DrawConstraints(t, n+1, 4)
		in := testkit.Graph(t, n+1, slices.Collect(small.Arcs()))
		optimum := testkit.Optimum(in, constraints...)
		if rapid.Bool().Draw(t, "sparse") {
			in = testkit.Pad(t, in, 100)
		}
		m, ceiling, err := in.Constrain(constraints)
		if err != nil {
			t.Fatal(err)
		}
		var arcs []Arc
		for _, a := range rapid.Permutation(newPairs(n, false).arcs).Draw(t, "arcs") {
			arcs = append(arcs, a.Turned())
		}
		order := models.Identity(in.N())
		m.Repair(order)

		for _, lower := range []int64{ceiling - optimum, ceiling - optimum + 1} {
			log, text := New(m), new(bytes.Buffer)
			root := log.Open(models.Identity(n), m.Sub(models.Identity(n)))
			enumerate(root, arcs, lower)
			root.Settle(lower)
			err := log.Write(text, in, order, lower)
			if lower > ceiling-optimum {
				if err == nil {
					t.Fatal("a lower bound above the least loss was written")
				}
				continue
			}
			res, flaw := verify.Certificate(text, in, verify.Options{Constraints: constraints})
			if err != nil || flaw != nil || res.Bound.Units != optimum {
				t.Fatalf("got %+v, %v and %v, but the optimum is %d", res, err, flaw, optimum)
			}
		}
	})
}

func TestASpoolGivesBackMoreThanItKeepsInMemory(t *testing.T) {
	var s spool
	defer s.close()
	for i := range int64(spoolBytes / 2) {
		s.put(i, -i<<40)
	}
	s.rewind()
	for i := range int64(spoolBytes / 2) {
		a, b := s.get(), s.get()
		if a != i || b != -i<<40 || s.file == nil {
			t.Fatalf("got %d and %d at %d: %v", a, b, i, s.err)
		}
	}
	s.get()
	if !errors.Is(s.err, io.EOF) {
		t.Errorf("after the end: %v", s.err)
	}
}
