package sparse

import (
	"cmp"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

func TestHeapPopsTheLeastItemAsPrioritiesChange(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		priorities := rapid.IntRange(-3, 3)
		priority := rapid.SliceOfN(priorities, 1, 30).Draw(t, "priorities")
		compare := func(u, v int) int { return cmp.Compare(priority[u], priority[v]) }
		heap, left := NewHeap(len(priority), compare), models.Identity(len(priority))
		for len(left) > 0 {
			changed := rapid.IntRange(0, len(priority)-1).Draw(t, "item") // perhaps popped already
			priority[changed] = priorities.Draw(t, "priority")
			heap.Fix(changed)
			got, want := heap.Pop(), slices.MinFunc(left, compare)
			if got != want {
				t.Fatalf("popped %d, want %d", got, want)
			}
			left = slices.DeleteFunc(left, func(u int) bool { return u == got })
		}
	})
}
