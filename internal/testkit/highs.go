package testkit

import (
	"errors"
	"os"
	"testing"

	"github.com/lop/lop/internal/base/highs"
)

// NeedHiGHS skips the test if HiGHS is absent. It fails the test instead if the
// library is broken, or if LOP_REQUIRE_HIGHS is set, as it is by "make test".
func NeedHiGHS(t testing.TB) {
	t.Helper()
	_, err := highs.Find()
	if errors.Is(err, highs.ErrNotFound) && os.Getenv("LOP_REQUIRE_HIGHS") == "" {
		t.Skipf("skipped: %v", err)
	}
	if err != nil {
		t.Fatal(err)
	}
}
