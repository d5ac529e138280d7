package study

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

func drawGraph(t *rapid.T, mostItems int) *models.Instance {
	n := rapid.IntRange(1, mostItems).Draw(t, "n")
	arcs := rapid.SliceOf(rapid.Custom(func(t *rapid.T) models.Arc {
		item := rapid.IntRange(0, n-1)
		return models.Arc{From: item.Draw(t, "from"), To: item.Draw(t, "to"), Weight: rapid.Int64Range(-300, 300).Draw(t, "weight")}
	})).Draw(t, "arcs")
	in, err := models.FromArcs(n, arcs, models.Meta{Places: rapid.IntRange(0, 2).Draw(t, "places"), Kind: models.Graph})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestContentIsTheHashOfEveryCellAsInTheFirstRelease(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in := drawGraph(t, 400)
		text := fmt.Appendln(nil, in.N(), in.Decimal(1))
		for u := range in.N() {
			for _, weight := range in.Row(u) {
				text = binary.AppendVarint(text, weight)
			}
		}
		if got, want := content(in), fmt.Sprintf("%x", sha256.Sum256(text)); got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	})
}

func TestContentTellsLargeGraphsApart(t *testing.T) {
	seen := map[string]bool{}
	for _, arc := range []models.Arc{{From: 0, To: 1, Weight: 1}, {From: 2, To: 1, Weight: 1}, {From: 0, To: 2, Weight: 1}, {From: 0, To: 1, Weight: 2}} {
		in, err := models.FromArcs(1_000_000, []models.Arc{arc}, models.Meta{})
		if err != nil || seen[content(in)] {
			t.Fatalf("%v has the hash of another, or the error %v", arc, err)
		}
		seen[content(in)] = true
	}
}

func TestARunSavedWithoutTheWeightRemovedGetsIt(t *testing.T) {
	removedFields := regexp.MustCompile(`"removed(_bound|_gap)?":[^,]*,`)
	testkit.Check(t, func(rt *rapid.T) {
		in := drawGraph(rt, 6)
		res, err := lop.Solve(t.Context(), in, lop.Options{Method: "borda", Bound: rapid.Bool().Draw(rt, "bound"), Threads: 1})
		if err != nil {
			rt.Fatal(err)
		}
		want, _ := json.Marshal(res)
		old := removedFields.ReplaceAll(want, nil)
		opened, err := savedRun{Schema: 1, Result: old, Checksum: checksum(old)}.open(runKey{}, in)
		if got, _ := json.Marshal(opened); err != nil || string(got) != string(want) || len(old) == len(want) {
			rt.Fatalf("got %s and the error %v, want %s", got, err, want)
		}
	})
}

func TestTheRemovedGapIsInAKeyOnlyIfItIsSet(t *testing.T) {
	for _, gap := range []float64{0, 0.1} {
		text, _ := json.Marshal(Contender{Options: lop.Options{RemovedGap: gap}}.settings(1))
		if strings.Contains(string(text), "removed_gap") != (gap > 0) {
			t.Errorf("a gap of %g gives %s", gap, text)
		}
	}
}
