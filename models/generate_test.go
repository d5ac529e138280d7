package models_test

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"slices"
	"testing"

	"github.com/lop/lop/models"
)

func generate(t *testing.T, family models.Family, n int, seed uint64) *models.Instance {
	t.Helper()
	in, err := models.Generate(family, n, seed)
	if err != nil {
		t.Fatal(err)
	}
	if in.N() != n {
		t.Fatalf("%d items, want %d", in.N(), n)
	}
	return in
}

func checksum(in *models.Instance) uint32 {
	var text []byte
	for u := range in.N() {
		text = fmt.Append(text, in.Row(u))
	}
	return crc32.ChecksumIEEE(text)
}

// People cite an instance by its kind, size and seed, so these must never change.
func TestASeedAlwaysGivesTheSameInstance(t *testing.T) {
	for family, want := range map[models.Family]uint32{models.Uniform: 0x485d40d4, models.IO: 0x7b276fdc, models.Planted: 0x9cd84f40} {
		if got := checksum(generate(t, family, 30, 1)); got != want {
			t.Errorf("%s: checksum %#x, want %#x", family, got, want)
		}
		if checksum(generate(t, family, 30, 2)) == want {
			t.Errorf("%s: the seed makes no difference", family)
		}
		generate(t, family, 0, 1)
		generate(t, family, 1, 1)
	}
}

func TestInputOutputInstancesAreSparseAndHeavyTailed(t *testing.T) {
	const n = 250
	in := generate(t, models.IO, n, 1)
	var flows []int64
	for u := range n {
		flows = append(flows, in.Row(u)...)
	}
	flows = slices.DeleteFunc(flows, func(w int64) bool { return w == 0 })
	slices.Sort(flows)
	density, median, top := 100*len(flows)/(n*n), flows[len(flows)/2], flows[len(flows)*99/100]
	t.Logf("density %d%%, median %d, 99th percentile %d, largest %d", density, median, top, slices.Max(flows))
	if density < 34 || density > 45 || median < 30 || median > 75 || top < 50*median || flows[0] < 0 {
		t.Error("that is unlike xLOLIB")
	}
}

func TestAPlantedOrderIsHiddenButCanBeFound(t *testing.T) {
	const n = 200
	in := generate(t, models.Planted, n, 1)
	margins, score := in.Margins(), make([]int64, n)
	for u := range n {
		for _, d := range margins.Row(u) {
			score[u] += d
		}
	}
	found := models.Identity(n)
	slices.SortFunc(found, func(u, v int) int { return cmp.Compare(score[v], score[u]) })
	lost := func(order models.Order) int64 { return 100 * margins.Loss(order) / margins.Total() }
	if asGiven, sorted := lost(models.Identity(n)), lost(found); asGiven < 43 || asGiven > 57 || sorted > 25 {
		t.Errorf("the given order loses %d%% of the margins, and the order by score %d%%", asGiven, sorted)
	}
}

func TestGenerateRefusesUnknownKindsAndAbsurdSizes(t *testing.T) {
	for family, n := range map[models.Family]int{"normal": 5, models.IO: -1, models.Uniform: 1e9} {
		if _, err := models.Generate(family, n, 1); err == nil {
			t.Errorf("%s with %d items was accepted", family, n)
		}
	}
}
