package milp

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
)

func TestWithLittleMemoryTheLowerBoundIsTrueAndANoticeSaysWhyThereIsNoProof(t *testing.T) {
	t.Parallel()
	held := 0
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Tournament(t, rapid.IntRange(10, 15).Draw(t, "n"), rapid.Uint64().Draw(t, "seed"), 3)
		opt := Options{MaxMemory: 1 << rapid.IntRange(10, 20).Draw(t, "log bytes"), Threads: rapid.IntRange(1, 3).Draw(t, "threads")}
		res := solveRouted(t.Context(), t, in.Margins(), opt, noShortcuts)
		requireTrue(t, in.Margins(), res, leastLoss(in))
		if !res.Proved() {
			held++
			if !strings.Contains(fmt.Sprint(res.Notices), "memory limit") {
				t.Fatalf("got %+v", res)
			}
		}
	})
	if held == 0 {
		t.Error("no limit held a solve back")
	}
}

func TestHiGHSGivesWayWhereItWouldNotFit(t *testing.T) {
	t.Parallel()
	testkit.NeedHiGHS(t)
	in := testkit.Tournament(t, 16, 1, 100)
	res := solveRouted(t.Context(), t, in.Margins(), Options{Engine: HiGHS, MaxMemory: 5_000_000}, measuredRouting)
	if res.Floor != leastLoss(in) || res.Subproblems.HiGHS != 0 || !strings.Contains(fmt.Sprint(res.Notices), "too large for HiGHS") {
		t.Errorf("got %+v", res)
	}
}
