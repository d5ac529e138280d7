package lop_test

import (
	"go/build"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/lop/lop"

// Each solver package lists all that it may import from this module. That keeps
// the layers in order, and reporting code and published values out of reach.
func TestImportsRunOneWay(t *testing.T) {
	for dir, allowed := range map[string][]string{
		".":                    {"decomp", "heur", "milp", "models", "internal/highs"},
		"decomp":               {"models", "internal/scc", "internal/subset"},
		"heur":                 {"models", "heur/internal/budget", "heur/internal/dense", "heur/internal/heap", "heur/internal/sparse"},
		"heur/internal/budget": {},
		"heur/internal/dense":  {"models", "heur/internal/budget", "internal/kernel"},
		"heur/internal/heap":   {},
		"heur/internal/sparse": {"models", "heur/internal/heap"},
		"milp":                 {"heur", "models", "internal/highs", "internal/kernel", "internal/scc"},
		"models":               {"internal/scc", "internal/subset"},
		"models/format":        {"models", "internal/sheet"},
		"picture":              {"models", "internal/printable"},
		"internal/highs":       {},
		"internal/kernel":      {"models"},
		"internal/scc":         {},
		"internal/subset":      {},
	} {
		pkg, err := build.ImportDir(filepath.FromSlash(dir), 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range pkg.Imports {
			if own, ok := strings.CutPrefix(path, module); ok && !slices.Contains(allowed, strings.TrimPrefix(own, "/")) {
				t.Errorf("%s imports %s", dir, path)
			}
		}
	}
}
