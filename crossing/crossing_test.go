package crossing

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

// recount tries every two edges.
func recount(g *Graph, order models.Order) (count int64) {
	position := order.Positions()
	for _, e := range g.Edges {
		for _, f := range g.Edges {
			if e.Fixed < f.Fixed && position[e.Free] > position[f.Free] {
				count++
			}
		}
	}
	return count
}

// drawGraph is rich in twins, parallel edges, isolated vertices and spans that touch.
func drawGraph(t *rapid.T, most int) *Graph {
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream")))
	g := &Graph{Fixed: 1 + rng.IntN(10), Free: rng.IntN(most + 1)}
	for v := range g.Free {
		start, span := rng.IntN(g.Fixed), 1+rng.IntN(g.Fixed)
		for range rng.IntN(5) {
			g.Edges = append(g.Edges, Edge{min(start+rng.IntN(span), g.Fixed-1), v})
		}
	}
	t.Logf("%+v", g)
	return g
}

// fewest is by a dynamic program on the crossings of each two vertices.
func fewest(t *rapid.T, g *Graph) int64 {
	var arcs []models.Arc
	for _, e := range g.Edges {
		for _, f := range g.Edges {
			if e.Fixed < f.Fixed {
				arcs = append(arcs, models.Arc{From: e.Free, To: f.Free, Weight: 1})
			}
		}
	}
	in := testkit.Graph(t, g.Free, arcs)
	return in.Total() - testkit.Optimum(in)
}

func TestTheFewestCrossingsAreProvedAndABoundIsTrue(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		for range 5 {
			g := drawGraph(t, 13)
			want := fewest(t, g)
			for _, opt := range []lop.Options{{Mode: lop.Exact}, {}, {Method: "borda", Bound: true, WorkLimit: 1}} {
				res, err := Solve(t.Context(), g, opt)
				if err != nil {
					t.Fatal(err)
				}
				if res.Crossings != recount(g, res.Indices) || *res.CrossingsBound > want || (res.Status == lop.Optimal) != (*res.CrossingsBound == res.Crossings) ||
					opt.Method == "" && res.Status != lop.Optimal {
					t.Fatalf("%+v gives %+v, but the fewest are %d", opt, res, want)
				}
			}
		}
	})
}

func TestSpansApartAreOrderedJustWhereOneWayIsFree(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		block, _ := bundleUp(drawGraph(t, 20))
		in, err := instance(t.Context(), block)
		if err != nil {
			t.Fatal(err)
		}
		m, _, err := in.Constrain(apart(block))
		if err != nil {
			t.Fatal(err)
		}
		for i := range block {
			for j := range block {
				if free := in.Weight(j, i) == 0 && in.Weight(i, j) > 0; m.Forced(i, j) != free {
					t.Fatalf("%v before %v is forced: %v", block[i], block[j], m.Forced(i, j))
				}
			}
		}
	})
}

func TestFilesAreReadOrRefusedAtTheirLine(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"c note\r\np ocr 2 3 3\r\n1 4\r\n\r\nc more\r\n4 1\r\n2 3":              "&{f 2 3 [{0 1} {0 1} {1 0}]}",
		"p ocr 1 1 1 1\n2\n1\n1 2\n":                                            "&{f 1 1 [{0 0}]}",
		"\uFEFFc\rp ocr 1 1 1\r1 2\r":                                           "&{f 1 1 [{0 0}]}",
		"\xfe\xff\x00" + strings.Join(strings.Split("p ocr 1 1 0", ""), "\x00"): "&{f 1 1 []}",
		"p ocr 2 2 1\r\n\r1 2\r\n":                                              "f:3: vertices 1 and 2 are in one layer",
		"":                                                                      `f: the file must begin with "p ocr"`,
		"1 2\n":                                                                 `f:1: the file must begin with "p ocr"`,
		"p ocr 1 99999999999 1\n":                                               `f:1: the file must begin with "p ocr"`,
		"p ocr 2 2 2\n1 3\n":                                                    "f:2: the file ends after 1 of the 2 edges",
		"p ocr 2 2 1\n1 3\n2 4\n":                                               "f:3: there are more edges than the 1 announced",
		"p ocr 2 2 1\n1 2\n":                                                    "f:2: vertices 1 and 2 are in one layer",
		"p ocr 2 2 1\n1 5\n":                                                    `f:2: "5" is not a number from 1 to 4`,
		"p ocr 2 2 1\n1 3 4\n":                                                  "f:2: an edge is two vertices, not 3",
		"p ocr 2 2 1 1\n1\n1 3\n":                                               "f:3: the header gives a cutwidth, so 3 more lines",
	} {
		g, err := Read(strings.NewReader(text), "f")
		got := fmt.Sprint(g)
		if err != nil {
			got = err.Error()
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("c\np ocr 2 2 2 1\n1\n2\n3\n4\n1 4\n3 2\n")
	f.Fuzz(func(t *testing.T, text string) {
		if g, err := Read(strings.NewReader(text), "f"); err == nil && g.check() != nil {
			t.Errorf("%q gives a graph of which %v", text, g.check())
		}
	})
}

// Number 73 has a strong component of over 1,500 vertices.
func TestContestInstancesAreProvedAtTheirValues(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]int64{"1": 1482, "17": 33251, "38": 25208, "50": 106802, "73": 599603} {
		text, err := os.ReadFile(testkit.Data(t, "pace", name+".gr.gz"))
		if err != nil {
			t.Fatal(err)
		}
		g, err := Read(bytes.NewReader(text), name)
		if err != nil {
			t.Fatal(err)
		}
		if res, err := Solve(t.Context(), g, lop.Options{Mode: lop.Exact}); err != nil || res.Status != lop.Optimal || res.Crossings != want || recount(g, res.Indices) != want {
			t.Errorf("%s is not proved at %d: %v", name, want, err)
		}
	}
}
