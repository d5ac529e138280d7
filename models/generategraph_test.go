package models_test

import (
	"fmt"
	"hash/crc32"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

func TestAGeneratedGraphHasTheArcsAskedFor(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(2, 40).Draw(t, "n")
		arcs := rapid.IntRange((n+1)/2, n*(n-1)).Draw(t, "arcs")
		in, hidden, err := models.GenerateGraph(n, arcs, rapid.Uint64().Draw(t, "seed"))
		if err != nil || hidden.Check(n) != nil || in.Kind() != models.Graph {
			t.Fatalf("got the order %v and the error %v", hidden, err)
		}
		count, opposite, joined := 0, 0, make([]bool, n)
		for arc := range in.Arcs() {
			count, opposite = count+1, opposite+int(in.Weight(arc.To, arc.From))
			joined[arc.From], joined[arc.To] = true, true
		}
		if count != arcs || in.Total() != int64(arcs) || slices.Contains(joined, false) {
			t.Fatalf("%d arcs weigh %d and join the items %v", count, in.Total(), joined)
		}
		surplus := max(0, arcs-n*(n-1)/2)
		if against := arcs - int(in.Value(hidden)); opposite != 2*surplus || against != max(surplus, (15*arcs+50)/100) {
			t.Fatalf("%d arcs have an opposite, and %d go against the order", opposite, against)
		}
	})
}

func TestAGeneratedGraphHasHubsAndHidesItsOrder(t *testing.T) {
	const n, arcs = 3000, 20_000
	in, _, err := models.GenerateGraph(n, arcs, 1)
	if err != nil {
		t.Fatal(err)
	}
	var text []byte
	degrees := make([]int, n)
	for arc := range in.Arcs() {
		text = fmt.Append(text, arc)
		degrees[arc.From]++
		degrees[arc.To]++
	}
	if slices.Sort(degrees); degrees[n-1] < 30*degrees[n/2] {
		t.Errorf("the largest degree is %d, and the median %d", degrees[n-1], degrees[n/2])
	}
	if share := 100 * in.Value(models.Identity(n)) / arcs; share < 46 || share > 54 {
		t.Errorf("the items' numbers agree with %d%% of the arcs", share)
	}
	// People cite a graph by its size and seed, so this must never change.
	if got := crc32.ChecksumIEEE(text); got != 0xbbd6739b {
		t.Errorf("checksum %#x", got)
	}
}

func TestImpossibleGraphsAreRefused(t *testing.T) {
	for _, size := range [][2]int{{-1, 0}, {0, 1}, {1, 0}, {5, -1}, {5, 2}, {5, 21}, {1e6, 1e9}, {1e9, 1}} {
		if _, _, err := models.GenerateGraph(size[0], size[1], 1); err == nil {
			t.Errorf("%d items with %d arcs were accepted", size[0], size[1])
		}
	}
}
