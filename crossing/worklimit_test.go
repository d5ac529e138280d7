package crossing_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lop/lop"
	"github.com/lop/lop/crossing"
)

func TestAWorkLimitBuildsNoMatrixThatItCannotPayFor(t *testing.T) {
	t.Parallel()
	const n, degree = 2000, 4
	rng, g := rand.New(rand.NewPCG(1, 1)), &crossing.Graph{Fixed: n, Free: n}
	for i := range n * degree {
		g.Edges = append(g.Edges, crossing.Edge{Fixed: rng.IntN(n), Free: i % n})
	}
	res, err := crossing.Solve(t.Context(), g, lop.Options{WorkLimit: 1000})
	if err != nil {
		t.Fatal(err)
	}
	if res.Stop != lop.StopWorkLimit || !strings.Contains(strings.Join(res.Notices, "\n"), "without a matrix") {
		t.Errorf("it stopped for %q, with the notices %q", res.Stop, res.Notices)
	}
}
