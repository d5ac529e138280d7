package format_test

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

func labelled(t rapid.TB, labels ...string) *models.Instance {
	t.Helper()
	weights := make([][]int64, len(labels))
	for u := range weights {
		weights[u] = make([]int64, len(labels))
	}
	in, err := models.New(weights, models.Meta{Labels: labels})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func readOrder(t rapid.TB, dir, text string, in *models.Instance) (models.Order, error) {
	t.Helper()
	path := filepath.Join(dir, "f")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return format.ReadOrderFile(path, in)
}

func TestAnyLabelReadsBackUnchanged(t *testing.T) {
	t.Parallel()
	piece := rapid.SampledFrom([]string{
		"a", "é", " ", "\t", "\r", "\n", `"`, "'", ",", "=", "-", "{", "}", `\`, "\x00", "\xff", "\xfe", "\uFEFF", "rank,item,index",
	})
	label := rapid.Map(rapid.SliceOfN(piece, 0, 3), func(pieces []string) string { return strings.Join(pieces, "") })
	dir := t.TempDir()
	testkit.Check(t, func(t *rapid.T) {
		in := labelled(t, rapid.SliceOfNDistinct(label, 0, 40, rapid.ID).Draw(t, "labels")...)
		want := testkit.DrawOrder(t, in.N())
		for _, write := range []func(io.Writer, *models.Instance, models.Order) error{format.WriteOrderCSV, format.WriteOrderText} {
			var text strings.Builder
			if err := write(&text, in, want); err != nil {
				t.Fatal(err)
			}
			if got, err := readOrder(t, dir, text.String(), in); err != nil || !slices.Equal(got, want) {
				t.Fatalf("%q was read as %v, not %v (error: %v)", text.String(), got, want, err)
			}
		}
	})
}

func TestALabelIsNoFormulaInCSV(t *testing.T) {
	t.Parallel()
	var text bytes.Buffer
	err := format.WriteOrderCSV(&text, labelled(t, "=A1", "b,c"), models.Order{1, 0})
	if want := "rank,item,index\n1,\"b,c\",1\n2,'=A1,0\n"; err != nil || text.String() != want {
		t.Errorf("got %q, want %q (error: %v)", &text, want, err)
	}
}

func TestOrdersAreReadAsPeopleSaveThem(t *testing.T) {
	t.Parallel()
	in := labelled(t, "a", "b", "é")
	for _, text := range []string{
		`{"schema": 1, "value": 2.5, "order": ["é", "a", "b"]}`,
		"\uFEFF é \r\n\r\n\"a\"\r\nb", "\xe9\ra\rb\r",
		"Rank;Item;Index\r\n2;a;0\r\n3;b;1\r\n1;é;2\r\n;;\r\n",
		"rank,item,index\n1,é,0\n2,a,1\n3,b,2\n",
	} {
		if got, err := readOrder(t, t.TempDir(), text, in); err != nil || !slices.Equal(got, models.Order{2, 0, 1}) {
			t.Errorf("%q was read as %v (error: %v)", text, got, err)
		}
	}
}

func TestABadOrderIsRefusedByName(t *testing.T) {
	t.Parallel()
	const header = "rank,item,index\n"
	in := labelled(t, "a", "b")
	for text, want := range map[string]string{
		"a\n":                            `f: item "b" is missing`,
		"a\nb\na\n":                      `f:3: item "a" is repeated`,
		"a\nc\n":                         `f:2: unknown item "c"`,
		header + "1,a,0\n2,c,1":          `f:3: column 2: unknown item "c"`,
		header + "1,a,0\n1,b,1":          "f:3: column 1: rank 1 is on line 2 too",
		header + "x,a,0":                 `f:2: column 1: "x" is not a rank`,
		header + "1":                     "f:2: column 2: rank 1 has no item",
		header + "1,\"a":                 "f:2: column 2: the quote that opens here is never closed",
		`{"schema":1,"order":["b","b"]}`: `item "b" is repeated`,
		`{"schema":2,"order":["a","b"]}`: `"schema": 1`,
		`{"schema":1,"order":[1,2]}`:     "a list of strings",
		"{\"schema\":1,\n\"order\":[\"a": "f:2: this is not valid JSON",
	} {
		_, err := readOrder(t, t.TempDir(), text, in)
		wantError(t, err, want)
	}
}

func FuzzReadOrderFile(f *testing.F) {
	for _, seed := range []string{"b\n\"a\"", "rank,item,index\n1,a,0\n2,b,1", `{"schema":1,"order":["a","b"]}`} {
		f.Add(seed)
	}
	in, dir := labelled(f, "a", "b"), f.TempDir()
	f.Fuzz(func(t *testing.T, text string) {
		if order, err := readOrder(t, dir, text, in); err != nil {
			wantError(t, err, "f:")
		} else if err := order.Check(in.N()); err != nil {
			t.Error(err)
		}
	})
}

func TestAPartialOrderSetsOtherLabelsAside(t *testing.T) {
	t.Parallel()
	in, err := models.FromArcs(3, nil, models.Meta{Labels: []string{"Ann", "Bo", "Cy"}})
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{
		"Cy\nEd\nann\n":                        "Cy Ann; Ed",
		"bo\nCy\nBo\n":                         "Cy Bo; bo",
		"Bo\nCy\nbo\n":                         "Bo Cy; bo",
		"rank,item\n2,Ann\n1,Ed\n3,Bo\n":       "Ann Bo; Ed",
		`{"schema": 1, "order": ["Ed", "Bo"]}`: "Bo; Ed",
	} {
		partial, err := format.ReadPartialOrder(strings.NewReader(text), "old", in)
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		got := strings.Join(in.Labels(partial.Order), " ") + "; " + strings.Join(partial.Others, " ")
		if got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
