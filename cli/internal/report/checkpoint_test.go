package report

import (
	"strings"
	"testing"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

func TestTheProgressLineTellsTheShareDoneAndTheTimeToGo(t *testing.T) {
	t.Parallel()
	for want, p := range map[string]lop.Progress{
		"value 0":                 {},
		"99% done, 1 s to go":     {Done: 0.999, SecondsToGo: 0.2},
		"25% done, 5 min to go":   {Done: 0.25, SecondsToGo: 310},
		"1% done, 28 h to go":     {Done: 0.01, SecondsToGo: 1e5},
		"0% done, 116 days to go": {Done: 1e-4, SecondsToGo: 1e7},
		"0% done, years to go":    {Done: 1e-30, SecondsToGo: 1e30},
	} {
		p.Best = new(lop.Result)
		if got := ProgressLine(p, models.Table); !strings.HasSuffix(got, "  "+want) {
			t.Errorf("got %q, want it to end in %q", got, want)
		}
	}
}
