package build

import (
	"testing"

	"github.com/lop/lop/models/format/internal/text/faults"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

func TestAGraphHoldsNoMoreArcsThanItsLimit(t *testing.T) {
	g := NewGraph(&input.Source{Keeper: &faults.Keeper{}, Path: "f", Report: &input.Report{}}, 3)
	g.most, g.Items.Labels = 2, []string{"a", "b", "c"}
	for line, want := range []bool{true, true, false} {
		g.Add(line, (line+1)%3, numeral.Cell{}, line+1)
		err := g.src.Fault
		if (err == nil) != want || err != nil && err.Error() != "f:3: there are more arcs than the limit of 2" {
			t.Errorf("arc %d: got %v", line+1, err)
		}
	}
}

func TestRepeatsAmongFewItemsTakeNoMoreMemory(t *testing.T) {
	g := NewGraph(&input.Source{Keeper: &faults.Keeper{}, Path: "f", Report: &input.Report{}}, 3)
	g.most, g.Items.Labels = 2*fewArcs, []string{"a", "b"}
	for line := range 5 * fewArcs {
		g.Add(0, 1, numeral.One, line+1)
	}
	if in, err := g.Instance(); err != nil || in.Total() != 5*fewArcs {
		t.Errorf("the repeats did not add up: %v", err)
	}
}
