package format

import "testing"

func TestAGraphHoldsNoMoreArcsThanItsLimit(t *testing.T) {
	g := newGraph(&source{path: "f"}, 3)
	g.most, g.items.labels = 2, []string{"a", "b", "c"}
	for line, want := range []bool{true, true, false} {
		err := g.add(line, (line+1)%3, cell{}, line+1)
		if (err == nil) != want || err != nil && err.Error() != "f:3: there are more arcs than the limit of 2" {
			t.Errorf("arc %d: got %v", line+1, err)
		}
	}
}

func TestRepeatsAmongFewItemsTakeNoMoreMemory(t *testing.T) {
	g := newGraph(&source{path: "f"}, 3)
	g.most, g.items.labels = 2*fewArcs, []string{"a", "b"}
	for line := range 5 * fewArcs {
		if err := g.add(0, 1, cell{number: number{units: 1}}, line+1); err != nil {
			t.Fatal(err)
		}
	}
	if in, err := g.instance(); err != nil || in.Total() != 5*fewArcs {
		t.Errorf("the repeats did not add up: %v", err)
	}
}
