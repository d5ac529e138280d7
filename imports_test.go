package lop_test

import (
	"go/build"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/lop/lop"

// layers are the folders of the module from the top down. A package belongs to the longest folder
// that holds it. It may import only what is in that folder, and in the layers below.
var layers = [][]string{
	{"cli", "bench", "scripts"},
	{"crossing", "picture"},
	{"."},
	{"internal/driver"},
	{"milp"},
	{"decomp", "heur"},
	{"models/format", "verify", "internal/testkit"},
	{"models"},
	{"internal/base"},
}

// layerOf finds the folder in layers that a package belongs to, and its depth.
func layerOf(pkg string) (folder string, depth int) {
	for d, folders := range layers {
		for _, f := range folders {
			if len(f) > len(folder) && strings.HasPrefix(pkg+"/", f+"/") {
				folder, depth = f, d
			}
		}
	}
	return folder, depth
}

// imports lists each package of the module with those of the module that it imports.
func imports(t *testing.T) map[string][]string {
	all := map[string][]string{}
	err := filepath.WalkDir(".", func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		if slices.Contains([]string{".git", "bin", "dist", "testdata"}, entry.Name()) {
			return filepath.SkipDir
		}
		pkg, err := build.ImportDir(dir, 0)
		if err != nil {
			return nil // It holds no Go code.
		}
		var own []string
		for _, path := range pkg.Imports {
			if path == module {
				own = append(own, ".")
			} else if below, ok := strings.CutPrefix(path, module+"/"); ok {
				own = append(own, below)
			}
		}
		all[filepath.ToSlash(dir)] = own
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

// reach lists a package and all that it imports, however indirectly.
func reach(all map[string][]string, pkg string) []string {
	reached := []string{pkg}
	for next := 0; next < len(reached); next++ {
		for _, imported := range all[reached[next]] {
			if !slices.Contains(reached, imported) {
				reached = append(reached, imported)
			}
		}
	}
	slices.Sort(reached)
	return reached
}

func TestImportsRunOneWay(t *testing.T) {
	t.Parallel()
	for pkg, imported := range imports(t) {
		folder, depth := layerOf(pkg)
		if folder == "" {
			t.Errorf("%s is in no layer", pkg)
		}
		for _, other := range imported {
			otherFolder, otherDepth := layerOf(other)
			if otherFolder != folder && otherDepth <= depth {
				t.Errorf("%s imports %s, which is not below it", pkg, other)
			}
		}
	}
}

// A solver sees margins. It reads no file, draws nothing, and cannot lean on the checker of its proofs.
func TestSolversReachNoReaderAndNoChecker(t *testing.T) {
	t.Parallel()
	for _, pkg := range reach(imports(t), ".") {
		folder, _ := layerOf(pkg)
		if slices.Contains([]string{"models/format", "verify", "internal/testkit"}, folder) || pkg == "internal/base/chart" {
			t.Errorf("package lop reaches %s", pkg)
		}
	}
}

// What a sceptic must read to trust package verify holds no solver, however indirectly.
func TestVerifyReachesNoSolver(t *testing.T) {
	t.Parallel()
	want := []string{"internal/base/memory", "internal/base/scc", "internal/base/subset", "models", "verify"}
	if reached := reach(imports(t), "verify"); !slices.Equal(reached, want) {
		t.Errorf("verify reaches %v, want %v", reached, want)
	}
}

// The builtin engines need nothing installed, so none of them knows of HiGHS.
func TestBuiltinEnginesDoNotReachHiGHS(t *testing.T) {
	t.Parallel()
	all := imports(t)
	for pkg := range all {
		if strings.HasPrefix(pkg, "milp/internal/bound/") && slices.Contains(reach(all, pkg), "internal/base/highs") {
			t.Errorf("%s reaches HiGHS", pkg)
		}
	}
}
