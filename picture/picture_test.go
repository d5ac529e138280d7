package picture

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image"
	"image/png"
	"io"
	"slices"
	"testing"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

func TestLabelsStayText(t *testing.T) {
	t.Parallel()
	labels := []string{"<b>&amp;", "東京", "Ελλάδα", "a\x00b"}
	in, err := models.New([][]int64{{0, 1, 0, 0}, {5, 0, 0, 0}, {0, -2, 0, 0}, {0, 0, 0, 0}}, models.Meta{Labels: labels})
	if err != nil {
		t.Fatal(err)
	}
	var svg bytes.Buffer
	if err := WriteSVG(&svg, in, models.Order{1, 0, 2, 3}); err != nil {
		t.Fatal(err)
	}
	count := make(map[string]int)
	for tokens := xml.NewDecoder(&svg); ; {
		token, err := tokens.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok {
			count[string(text)]++
		}
	}
	for _, label := range append(labels[:3:3], `a\x00b`) {
		if count[label] != 4 {
			t.Errorf("%q is there %d times, want it by a row and a column of each panel", label, count[label])
		}
	}
	if got := newLabels(in, true).texts; !slices.Equal(got[:3], []string{labels[0], "#2", labels[2]}) {
		t.Errorf("PNG shows %q", got)
	}
}

func TestCellsFollowTheOrderAndShowWhetherItAgrees(t *testing.T) {
	t.Parallel()
	in := testkit.Instance(t, [][]int64{{0, 100}, {1000, 0}})
	img := newScale(in).raster(newGrid(in, models.Order{1, 0})).(*image.Paletted)
	last := img.Rect.Dx() - 1
	if got := []uint8{img.ColorIndexAt(0, 0), img.ColorIndexAt(last, 0), img.ColorIndexAt(0, last)}; !slices.Equal(got, []uint8{0, shades, shades + 1}) {
		t.Errorf("got shades %v, want white, the darkest blue and the lightest orange", got)
	}
}

func TestPicturesOfAnySizeAreSmall(t *testing.T) {
	t.Parallel()
	for _, n := range []int{0, 1, 80, 500, 1000} {
		in, err := models.Generate(models.Uniform, n, 1)
		if err != nil {
			t.Fatal(err)
		}
		var svg, bitmap bytes.Buffer
		if err := errors.Join(WriteSVG(&svg, in, models.Identity(n)), WritePNG(&bitmap, in, models.Identity(n))); err != nil {
			t.Fatal(err)
		}
		if max(svg.Len(), bitmap.Len()) > 2e6 {
			t.Errorf("%d items take %d bytes as SVG and %d as PNG", n, svg.Len(), bitmap.Len())
		}
		if _, err := png.Decode(&bitmap); err != nil {
			t.Error(err)
		}
	}
}

func TestALargeGraphShowsTheSumsOfItsBlocksAndTheWeightRemoved(t *testing.T) {
	t.Parallel()
	in, hidden, err := models.GenerateGraph(100_000, 200_000, 1)
	if err != nil {
		t.Fatal(err)
	}
	var agreed, removed int64
	g := newGrid(in, hidden)
	for _, w := range slices.Concat(g.dots, g.below) {
		agreed, removed = agreed+max(w, 0), removed-min(w, 0)
	}
	if agreed != 170_000 || removed != 30_000 {
		t.Errorf("the dots add up to %d with the order and %d against it", agreed, removed)
	}
	var svg bytes.Buffer
	if err := WriteSVG(&svg, in, hidden); err != nil || !bytes.Contains(svg.Bytes(), []byte("Removed 30000: 15.0% of the weight is below the diagonal")) {
		t.Errorf("the caption lacks the weight removed, or the error is %v", err)
	}
}
