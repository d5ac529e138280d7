package picture_test

import (
	"bytes"
	"fmt"
	"image/png"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
	"github.com/lop/lop/picture"
)

// firstToLast is a difference in which the first of n items has become the last.
func firstToLast(n int) *lop.Difference {
	labels := []string{"<script>&"}
	for i := 1; i < n; i++ {
		labels = append(labels, fmt.Sprint("item ", i))
	}
	return &lop.Difference{
		A:      &lop.Result{Order: labels, Indices: models.Identity(n)},
		B:      &lop.Result{Order: slices.Concat(labels[1:], labels[:1])},
		Shared: n, Distance: int64(n - 1),
	}
}

func TestADiffLabelsAllOfFewItemsAndTheFurthestOfMany(t *testing.T) {
	t.Parallel()
	for _, n := range []int{2, 100, 101, 3000} {
		var svg strings.Builder
		if err := picture.WriteDiffSVG(&svg, firstToLast(n)); err != nil {
			t.Fatal(err)
		}
		others := strings.Count(svg.String(), ">item ") / 2
		if strings.Count(svg.String(), ">&lt;script&gt;&amp;</text>") != 2 || (others == n-1) != (n <= 100) {
			t.Errorf("of %d items, the furthest is not labelled twice as text, or %d others are", n, others)
		}
	}
}

func TestADiffIsDrawnAsPNGAndAnEmptyOneIsRefused(t *testing.T) {
	t.Parallel()
	var file bytes.Buffer
	if err := picture.WriteDiffPNG(&file, firstToLast(5)); err != nil {
		t.Fatal(err)
	}
	if _, err := png.Decode(&file); err != nil {
		t.Error(err)
	}
	if picture.WriteDiffSVG(io.Discard, &lop.Difference{}) == nil {
		t.Error("an empty difference was drawn")
	}
}
