package report

import (
	"strings"
	"testing"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

func emptyOf(t *testing.T, kind models.Kind) *models.Instance {
	in, err := models.New(nil, models.Meta{Kind: kind})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestGapsRoundUpAndNeverToZero(t *testing.T) {
	for gap, want := range map[float64]string{
		0: "0%", 0.07: "7%", 0.005: "0.5%", 0.012301: "1.24%", 0.99999: "100%", 25: "2500%", 1e-12: "0.0000000001%",
	} {
		if got := gapPercent(gap); got != want {
			t.Errorf("gap %g reads %s, want %s", gap, got, want)
		}
	}
}

func TestLabelsCannotSteerTheTerminal(t *testing.T) {
	var text strings.Builder
	res := &lop.Result{Order: []string{"\x1b[2J", "a\r\nb", "\u009b\x9b", "\u202eabc", `Zürich "東"`}}
	if err := ResultText(&text, res, emptyOf(t, models.Ballots)); err != nil {
		t.Fatal(err)
	}
	want := `
   1  \x1b[2J
   2  a\r\nb
   3  \u009b\x9b
   4  \u202eabc
   5  Zürich "東"
`
	if !strings.HasSuffix(text.String(), want) {
		t.Errorf("got\n%s\nwant it to end in%s", &text, want)
	}
}

func TestAGraphLeadsWithTheWeightRemoved(t *testing.T) {
	res := &lop.Result{
		Value: models.Decimal{Units: 4268}, Bound: &models.Decimal{Units: 4560}, Gap: new(292.0 / 4560),
		Removed: models.Decimal{Units: 322}, RemovedBound: &models.Decimal{Units: 30}, RemovedGap: new(292.0 / 322),
	}
	for kind, want := range map[models.Kind]string{
		models.Graph: "search  removed 322  at least 30  gap 90.7%\nAt most 90.7% from optimal.\nRemoved   322\nAt least  30\nValue     4268\nTime      0.000 s\n",
		models.Table: "search  value 4268  bound 4560  gap 6.41%\nAt most 6.41% from optimal.\nValue  4268\nBound  4560\nTime   0.000 s\n",
	} {
		var text strings.Builder
		text.WriteString(ProgressLine(lop.Progress{Stage: "search", Best: res}, kind) + "\n")
		if err := ResultText(&text, res, emptyOf(t, kind)); err != nil || text.String() != want {
			t.Errorf("got\n%swant\n%sand the error %v", &text, want, err)
		}
	}
}
