package lop_test

import (
	"go/build"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/lop/lop"

// What a sceptic must read to trust package verify holds no solver, however indirectly.
func TestVerifyReachesNoSolver(t *testing.T) {
	reached := []string{"verify"}
	for next := 0; next < len(reached); next++ {
		pkg, err := build.ImportDir(filepath.FromSlash(reached[next]), 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range pkg.Imports {
			if own, ok := strings.CutPrefix(path, module+"/"); ok && !slices.Contains(reached, own) {
				reached = append(reached, own)
			} else if path == module {
				t.Errorf("%s imports %s", reached[next], path)
			}
		}
	}
	slices.Sort(reached)
	if want := []string{"internal/memory", "internal/scc", "internal/subset", "models", "verify"}; !slices.Equal(reached, want) {
		t.Errorf("verify reaches %v, want %v", reached, want)
	}
}

// Each solver package lists all that it and its rooms may import from this module, besides
// each other. That keeps the layers in order, and reporting code and published values out of reach.
func TestImportsRunOneWay(t *testing.T) {
	for dir, allowed := range map[string][]string{
		".":                 {"milp", "models", "internal/budget", "internal/highs", "internal/memory", "internal/optima", "internal/pipeline", "internal/resample", "internal/textual", "internal/tuning"},
		"internal/resample": {"milp", "models", "internal/budget", "internal/memory", "internal/pipeline", "internal/tuning"},
		"internal/band":     {"models", "internal/budget", "internal/kernel", "internal/scc"},
		"internal/pipeline": {"decomp", "heur", "milp", "models", "internal/band", "internal/budget", "internal/highs", "internal/memory", "internal/schedule", "internal/tuning"},
		"internal/optima":   {"milp", "models", "internal/pipeline"},
		"decomp":            {"models", "internal/scc", "internal/subset"},
		"heur":              {"models", "internal/budget", "internal/kernel", "internal/scc"},
		"milp":              {"heur", "models", "internal/highs", "internal/kernel", "internal/kernel/lanes", "internal/scc"},
		"models":            {"internal/scc", "internal/subset"},
		"models/format":     {"models", "internal/memory", "internal/textual"},
		"crossing":          {"models", "models/format", "internal/budget", "internal/kernel", "internal/memory", "internal/schedule", "internal/tuning"},
		"internal/schedule": {"internal/budget", "internal/tuning"},
		"verify":            {"models", "internal/memory"},
		"picture":           {"models", "internal/textual"},
		"internal/highs":    {},
		"internal/kernel":   {"models"},
		"internal/scc":      {},
		"internal/subset":   {},
	} {
		rooms, _ := filepath.Glob(filepath.Join(dir, "internal", "*"))
		if dir == "." {
			rooms = nil
		}
		for _, folder := range append(rooms, filepath.FromSlash(dir)) {
			pkg, err := build.ImportDir(folder, 0)
			if err != nil {
				t.Fatal(err)
			}
			for _, path := range pkg.Imports {
				own, ok := strings.CutPrefix(path, module+"/")
				if path == module && dir != "crossing" && dir != "picture" || ok && !strings.HasPrefix(own, dir+"/internal/") && !slices.Contains(allowed, own) {
					t.Errorf("%s imports %s", folder, path)
				}
			}
		}
	}
}
