package milp

import (
	"bytes"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/highs"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

var modelWriters = map[string]func(io.Writer, *models.Instance) error{"lp": WriteLP, "mps": WriteMPS}

// drawAwkward draws an instance with decimal weights, and labels that look like
// parts of a model file.
func drawAwkward(t *rapid.T) *models.Instance {
	plain := testkit.Draw(t, 0, 9)
	awkward := []string{"a\nEnd\n", "\r\nENDATA\n", `\* x1_2 >= 1`, "Zürich\x00", strings.Repeat("long ", 500)}
	var weights [][]int64
	meta := models.Meta{Places: rapid.IntRange(0, 3).Draw(t, "places")}
	for u := range plain.N() {
		weights = append(weights, plain.Row(u))
		meta.Labels = append(meta.Labels, awkward[u%len(awkward)]+strconv.Itoa(u))
	}
	in, err := models.New(weights, meta)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestHiGHSReadsAnExportedModelToTheOptimum(t *testing.T) {
	testkit.NeedHiGHS(t)
	for extension, write := range modelWriters {
		t.Run(extension, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "model."+extension)
			testkit.Check(t, func(t *rapid.T) {
				in := drawAwkward(t)
				var text bytes.Buffer
				if err := errors.Join(write(&text, in), os.WriteFile(path, text.Bytes(), 0o600)); err != nil {
					t.Fatal(err)
				}
				solver, err := highs.New()
				if err != nil {
					t.Fatal(err)
				}
				defer solver.Close()
				solver.Read(path)
				out, err := solver.Run(t.Context(), highs.Limits{})
				want := in.Decimal(testkit.Optimum(in)).Float64()
				if err != nil || !out.Optimal || math.Abs(out.Objective-want) > 1e-5 || len(out.X) != in.N()*(in.N()-1)/2 {
					t.Fatalf("got %+v, %v; want %v from\n%s", out, err, want, &text)
				}
			})
		})
	}
}

func TestExportReportsAFailedWrite(t *testing.T) {
	reader, writer := io.Pipe()
	reader.Close()
	for extension, write := range modelWriters {
		if err := write(writer, testkit.Instance(t, [][]int64{{0, 1}, {2, 0}})); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s: got %v", extension, err)
		}
	}
}
