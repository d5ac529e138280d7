package published_test

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/lop/lop/cli/internal/published"
	"github.com/lop/lop/cli/internal/study"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

func read(t *testing.T, path string) *models.Instance {
	t.Helper()
	in, err := format.ReadFile(path, format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestEveryPublicInstanceHasItsValue(t *testing.T) {
	known, err := study.ReadKnown(testkit.Data(t, "best-known.csv"), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	paths, err := study.Files([]string{testkit.Data(t, "lolib"), testkit.Data(t, "exiobase")}, func(string) bool { return false })
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range paths {
		want := known[filepath.Base(path)]
		got, ok := published.Lookup(read(t, path))
		if !ok || got.Value != want.Value || got.Optimal != (want.Kind == study.Optimal) || got.Name != filepath.Base(path) || got.Source == "" {
			t.Errorf("%s: got %+v, want %+v", path, got, want)
		}
	}
}

func TestARawFileIsKnownByItsMargins(t *testing.T) {
	in := read(t, testkit.Data(t, "user-files", "lolib-t65i11xx.lop"))
	if got, _ := published.Lookup(in); got.Name != "t65i11xx" || got.Value.Units != 16389651 {
		t.Errorf("got %+v", got)
	}
	weights := make([][]int64, in.N())
	for u := range weights {
		weights[u] = slices.Clone(in.Row(u))
	}
	weights[0][1]++
	if got, ok := published.Lookup(testkit.Instance(t, weights)); ok {
		t.Errorf("with one weight changed: got %+v", got)
	}
}
