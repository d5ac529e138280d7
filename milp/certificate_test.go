package milp

import (
	"bytes"
	"io"
	"testing"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
	"github.com/lop/lop/verify"
)

// A fresh root must not lose the lower bound of the tree before it, wherever the run then ends.
func TestARestartIsCertified(t *testing.T) {
	t.Parallel()
	in, restarts := testkit.Tournament(t, 38, 1, 100), 0
	for work := int64(20_000_000); work < 1_000_000_000; work *= 2 {
		s, err := NewSolver(t.Context(), in.Margins(), Options{Certify: true, Threads: 2})
		if err != nil {
			t.Fatal(err)
		}
		p := s.waiting[0]
		for p.tree == nil {
			if _, err := s.Run(t.Context(), 1); err != nil {
				t.Fatal(err)
			}
		}
		if _, err := s.Run(t.Context(), 10_000_000); err != nil {
			t.Fatal(err)
		}
		if p.Gap() > 0 {
			restarts++
			s.restart(t.Context(), p, 0)
		}
		res, err := s.Run(t.Context(), work-19_000_000)
		var text bytes.Buffer
		if err == nil {
			err = s.WriteCertificate(&text, in, res.Order)
		}
		if err != nil {
			t.Fatal(err)
		}
		proved, err := verify.Certificate(&text, in, verify.Options{})
		if err != nil || proved.Bound.Units != in.Ceiling()-res.Floor {
			t.Fatalf("got %+v and %v for %+v", proved, err, res)
		}
		if res.Proved() || testing.Short() && restarts > 0 {
			break
		}
	}
	if testkit.UsualCases() && restarts < 2 {
		t.Errorf("only %d runs had a restart", restarts)
	}
}

func TestACertificateNeedsAProofAndIsWrittenOnce(t *testing.T) {
	t.Parallel()
	in := testkit.Tournament(t, 5, 1, 1)
	for _, certify := range []bool{false, true} {
		s, err := NewSolver(t.Context(), in.Margins(), Options{Certify: certify})
		if err != nil {
			t.Fatal(err)
		}
		first, second := s.WriteCertificate(io.Discard, in, models.Identity(5)), s.WriteCertificate(io.Discard, in, models.Identity(5))
		if (first == nil) != certify || second == nil {
			t.Errorf("with Certify %v: got %v, and then %v", certify, first, second)
		}
	}
}
