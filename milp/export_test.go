package milp

import (
	"bytes"
	"errors"
	"io"
	"strconv"
	"strings"
	"testing"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

var modelWriters = map[string]func(Export, io.Writer, *models.Instance) error{"lp": Export.WriteLP, "mps": Export.WriteMPS}

// eachExport calls check with each format, model and sense.
func eachExport(check func(extension string, e Export)) {
	for _, extension := range []string{"lp", "mps"} {
		for _, e := range []Export{{}, {Minimize: true}, {Compact: true}, {Compact: true, Minimize: true}} {
			check(extension, e)
		}
	}
}

func exported(t testing.TB, extension string, e Export, in *models.Instance) string {
	t.Helper()
	var text strings.Builder
	if err := modelWriters[extension](e, &text, in); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// awkwardLabels look like parts of a model file, or are too long for a line of one.
func awkwardLabels(n int) (labels []string) {
	awkward := []string{"a\nEnd\n", "\r\nENDATA\n", `\* x1_2 >= 1 *\`, "Zürich\x00", strings.Repeat("long ", 500),
		strings.Repeat("🙂", 50), " Minimize obj: $ 'MARKER'"}
	for u := range n {
		labels = append(labels, awkward[u%len(awkward)]+strconv.Itoa(u))
	}
	return labels
}

// cycles is a graph of so many separate cycles of three arcs, after some lone items.
func cycles(t testing.TB, lone, count int) *models.Instance {
	t.Helper()
	var arcs []models.Arc
	for i := range 3 * count {
		arcs = append(arcs, models.Arc{From: lone + i, To: lone + i - i%3 + (i+1)%3, Weight: int64(1 + i%3)})
	}
	n := lone + 3*count
	in, err := models.FromArcs(n, arcs, models.Meta{Labels: awkwardLabels(n)})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestExportedLinesAreShortASCII(t *testing.T) {
	t.Parallel()
	eachExport(func(extension string, e Export) {
		for line := range strings.SplitSeq(exported(t, extension, e, cycles(t, 0, 5)), "\n") {
			if len(line) > 255 || strings.ContainsFunc(line, func(r rune) bool { return r < ' ' || r > '~' }) {
				t.Errorf("%s %+v: %q", extension, e, line)
			}
		}
	})
}

func TestAnExportedModelIsRefusedByName(t *testing.T) {
	t.Parallel()
	for _, in := range []*models.Instance{cycles(t, 0, 1), cycles(t, 0, 15)} {
		eachExport(func(extension string, e Export) {
			_, err := format.Read(strings.NewReader(exported(t, extension, e, in)), "model", format.Options{})
			if err == nil || !strings.Contains(err.Error(), "an "+strings.ToUpper(extension)+" model") {
				t.Errorf("%d items, %s %+v: got %v", in.N(), extension, e, err)
			}
		})
	}
}

func TestTheCompactModelGrowsWithTheArcs(t *testing.T) {
	t.Parallel()
	testkit.Long(t)
	in := cycles(t, 0, 10_000)
	for extension := range modelWriters {
		lines := strings.Count(exported(t, extension, Export{Compact: true}, in), "\n")
		if lines > 12*in.N() {
			t.Errorf("%s: %d lines for %d arcs", extension, lines, in.N())
		}
	}
}

func TestManyLabelsFollowTheEndOfAnLPFile(t *testing.T) {
	t.Parallel()
	in := cycles(t, 10_000, 1)
	_, after, _ := strings.Cut(exported(t, "lp", Export{Compact: true}, in), "\nEnd\n")
	got := strings.Count(after, `\ Item `)
	if got != in.N() {
		t.Errorf("%d labels of %d", got, in.N())
	}
}

func TestExportWritesNothingForACycleOfConstraints(t *testing.T) {
	t.Parallel()
	eachExport(func(extension string, e Export) {
		e.Constraints = []models.Constraint{{Before: 0, After: 1}, {Before: 1, After: 0}}
		var text bytes.Buffer
		err := modelWriters[extension](e, &text, cycles(t, 0, 1))
		_, cyclic := errors.AsType[*models.CycleError](err)
		if !cyclic || text.Len() > 0 {
			t.Errorf("%s %+v: got %v and %q", extension, e, err, &text)
		}
	})
}

func TestExportReportsAFailedWrite(t *testing.T) {
	t.Parallel()
	reader, writer := io.Pipe()
	reader.Close()
	for i, write := range []func(io.Writer, *models.Instance) error{WriteLP, WriteMPS} {
		if err := write(writer, testkit.Instance(t, [][]int64{{0, 1}, {2, 0}})); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("writer %d: got %v", i, err)
		}
	}
}
