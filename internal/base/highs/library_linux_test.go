//go:build cgo

package highs

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// openWithout loads a copy of the installed HiGHS from which some functions are missing.
func openWithout(t *testing.T, functions ...string) (*library, error) {
	t.Helper()
	installed, err := Find()
	if errors.Is(err, ErrNotFound) && os.Getenv("LOP_REQUIRE_HIGHS") == "" {
		t.Skipf("skipped: %v", err)
	}
	if err != nil {
		t.Fatal(err)
	}
	code, err := os.ReadFile(installed.Path)
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range functions {
		code = bytes.ReplaceAll(code, []byte("Highs_"+name+"\x00"), []byte("Gone__"+name+"\x00"))
	}
	path := filepath.Join(t.TempDir(), "libhighs.so.1")
	if err := os.WriteFile(path, code, 0o600); err != nil {
		t.Fatal(err)
	}
	return open(path)
}

func TestALibraryWithoutTheOptionalFunctionsStillSolves(t *testing.T) {
	lib, err := openWithout(t, "resetGlobalScheduler", "readModel")
	if err != nil {
		t.Fatal(err)
	}
	for range 2 { // the second solver meets the scheduler that the first could not reset
		s, err := lib.newSolver()
		if err != nil {
			t.Fatal(err)
		}
		s.SetObjective([]float64{-2, 3}, 10)
		s.RequireIntegers()
		if out, err := s.Run(t.Context(), Limits{}); err != nil || !out.Optimal || out.Objective != 8 {
			t.Errorf("got %+v, %v", out, err)
		}
		s.Read("model.lp")
		if _, err := s.Run(t.Context(), Limits{}); err == nil || !strings.Contains(err.Error(), "refused the file model.lp") {
			t.Errorf("after a call to a missing function: got %v", err)
		}
		s.Close()
	}
}

func TestALibraryWithoutARequiredFunctionIsRefused(t *testing.T) {
	_, err := openWithout(t, "getSolution")
	if err == nil || !strings.Contains(err.Error(), "it has no function Highs_getSolution") {
		t.Errorf("got %v", err)
	}
}
