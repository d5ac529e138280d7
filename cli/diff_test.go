package cli_test

import (
	"encoding/json"
	"os/exec"
	"testing"

	"github.com/lop/lop/internal/testkit"
)

func TestDiffProvesTheDistancesOfRealTables(t *testing.T) {
	t.Parallel()
	testkit.NeedHiGHS(t)
	for _, c := range []struct {
		a, b     string
		distance int
	}{{"tiw56n54", "tiw56n72", 213}, {"t59n11xx", "t75n11xx", 53}} {
		a, b := testkit.Data(t, "lolib/IO/"+c.a), testkit.Data(t, "lolib/IO/"+c.b)
		out, err := exec.Command("lop", "diff", a, b, "--mode", "exact", "--json").Output()
		if err != nil {
			t.Fatal(err)
		}
		var got struct {
			Distance int
			Proved   bool
		}
		if err := json.Unmarshal(out, &got); err != nil || got.Distance != c.distance || !got.Proved {
			t.Errorf("%s and %s: got %+v, want %d with a proof: %v", c.a, c.b, got, c.distance, err)
		}
	}
}
