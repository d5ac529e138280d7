package picture

import (
	"bytes"
	"encoding/base64"
	"encoding/xml"
	"errors"
	"image"
	"image/png"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lop/lop"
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
	if got := newLabels(in, models.Identity(4), leastSide, true).texts; !slices.Equal(got[:3], []string{labels[0], "#2", labels[2]}) {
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

func TestImagesInAnSVGNameTheirTrueType(t *testing.T) {
	t.Parallel()
	var svg bytes.Buffer
	if err := WriteSVG(&svg, testkit.Instance(t, [][]int64{{0, 1}, {2, 0}}), models.Order{1, 0}); err != nil {
		t.Fatal(err)
	}
	urls := regexp.MustCompile(`"data:(.*?);base64,(.*?)"`).FindAllStringSubmatch(svg.String(), -1)
	if len(urls) != 2 {
		t.Fatalf("%d images, want 2", len(urls))
	}
	for _, url := range urls {
		if _, err := png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(url[2]))); err != nil || url[1] != "image/png" {
			t.Errorf("an image is called %s, and decoding it as PNG gives %v", url[1], err)
		}
	}
}

func TestAsManyItemsAreLabelledAsFit(t *testing.T) {
	t.Parallel()
	for n, want := range map[int]int{80: 80, 81: 81, 130: 130, 131: 66, 160: 80, 800: 80} {
		in, err := models.Generate(models.Uniform, n, 1)
		if err != nil {
			t.Fatal(err)
		}
		order := models.Identity(n)
		slices.Reverse(order)
		l := newLabels(in, order, sideFor(n), false)
		if len(l.texts) != want || l.size < 5.9 || l.texts[1] != in.Label(order[l.step]) {
			t.Errorf("%d items get the labels %q in letters of %v points, want %d", n, l.texts, l.size, want)
		}
	}
}

func TestRangesAreDrawnFromBestToWorstAndMarkedIfNotProved(t *testing.T) {
	t.Parallel()
	res := &lop.Result{N: 3, Order: []string{"a", "b", "c"}, Indices: models.Identity(3), Optima: &lop.Optima{Ranks: []lop.RankRange{
		{Item: "a", Best: 1, Worst: 2, Proved: true}, {Item: "b", Best: 1, Worst: 3}, {Item: "c", Best: 3, Worst: 3, Proved: true},
	}}}
	var svg bytes.Buffer
	if err := WriteRanksSVG(&svg, res); err != nil {
		t.Fatal(err)
	}
	var widths []float64
	for _, band := range regexp.MustCompile(`d="M([\d.]+),[\d.]+L([\d.]+),[^"]*" style="fill:#F3C98B"`).FindAllStringSubmatch(svg.String(), -1) {
		left, _ := strconv.ParseFloat(band[1], 64)
		right, _ := strconv.ParseFloat(band[2], 64)
		widths = append(widths, right-left)
	}
	// A band leaves a tenth of a rank free. The third is in the key.
	if len(widths) != 3 || math.Abs(widths[0]/widths[1]-1.9/0.9) > 0.01 || !strings.Contains(svg.String(), "may be wider") {
		t.Errorf("the filled bands have the widths %v, or the key lacks the open one", widths)
	}
}
