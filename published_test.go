package lop_test

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// table reads a CSV file of the public data.
func table(t *testing.T, name string) [][]string {
	t.Helper()
	file, err := os.Open(testkit.Data(t, name))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	records, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return records
}

// published reads one column of a table of values, by instance.
func published(t *testing.T, file, column string) map[string]int64 {
	t.Helper()
	var err error
	records := table(t, file)
	name, value := slices.Index(records[0], "instance"), slices.Index(records[0], column)
	values := map[string]int64{}
	for _, record := range records[1:] {
		if record[value] == "" {
			continue
		}
		if values[record[name]], err = strconv.ParseInt(record[value], 10, 64); err != nil {
			t.Fatal(err)
		}
	}
	return values
}

// set reads a folder of instances.
func set(t *testing.T, folder string) (instances []*models.Instance) {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(testkit.Data(t, folder), "*"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no instances in %s: %v", folder, err)
	}
	for _, path := range paths {
		in, err := format.ReadFile(path, format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		instances = append(instances, in)
	}
	return instances
}

func requirePublishedOptima(t *testing.T, folder string, opt lop.Options) {
	t.Helper()
	optima := published(t, "best-known.csv", "value")
	for _, in := range set(t, folder) {
		if res := solve(t, in, opt); res.Status != lop.Optimal || res.Value.Units != optima[in.Name()] {
			t.Errorf("%s: %s at %v, want optimal at %d", in.Name(), res.Status, res.Value, optima[in.Name()])
		}
	}
}

func TestEveryEngineProvesThePublishedOptimaOfIO(t *testing.T) {
	t.Parallel()
	forEachEngine(t, func(t *testing.T, engine milp.Engine) {
		requirePublishedOptima(t, "lolib/IO", lop.Options{Mode: lop.Exact, Engine: engine})
	})
}

func TestExactModeProvesThePublishedOptima(t *testing.T) {
	t.Parallel()
	for _, folder := range []string{"lolib/SGB", "lolib/MB", "lolib/RandB", "lolib/Spec", "exiobase"} {
		requirePublishedOptima(t, folder, lop.Options{Mode: lop.Exact})
	}
}

func TestHybridProvesInputOutputTables(t *testing.T) {
	t.Parallel()
	requirePublishedOptima(t, "lolib/IO", lop.Options{WorkLimit: 1e10})
	requirePublishedOptima(t, "exiobase", lop.Options{WorkLimit: 1e10})
}

func TestRootBoundsComeCloseToTheLinearProgram(t *testing.T) {
	t.Parallel()
	for path, most := range map[string]int64{"xLOLIB_150/be75eec_150": 3_527_400, "xLOLIB_250/be75eec_250": 9_152_000} {
		in, err := format.ReadFile(testkit.Data(t, "lolib", path), format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		res := solve(t, in, lop.Options{Mode: lop.Exact, WorkLimit: 600_000_000})
		if known := published(t, "best-known.csv", "value")[in.Name()]; res.Bound.Units > most || res.Bound.Units < known {
			t.Errorf("%s: bound %v, want %d to %d", path, res.Bound, known, most)
		}
	}
}

func TestScoreRulesEqualThePapersValues(t *testing.T) {
	t.Parallel()
	instances := slices.Concat(set(t, "lolib/xLOLIB_150"), set(t, "lolib/xLOLIB_250"))
	for method, column := range map[lop.Method]string{"borda": "borda", "becker": "becker_without_diagonal"} {
		want := published(t, "paper-results.csv", column)
		for _, in := range instances {
			if got := solve(t, in, lop.Options{Method: method}).Value; got.Units != want[in.Name()] {
				t.Errorf("%s on %s: got %v, want %d", method, in.Name(), got, want[in.Name()])
			}
		}
	}
}

// The deviations are from Ando, Sugimoto and Sukegawa (2026) and the results
// published with their code.
func TestMeanDeviationsAreThePapers(t *testing.T) {
	t.Parallel()
	reference := published(t, "paper-results.csv", "value")
	n150, n250 := set(t, "lolib/xLOLIB_150"), set(t, "lolib/xLOLIB_250")
	for _, c := range []struct {
		method       lop.Method
		instances    []*models.Instance
		maxSize      int
		want, within float64
	}{
		{"rborda", n150, 40, 4.967, 0.02}, {"rborda", n250, 40, 5.306, 0.02},
		{"mincut", n150, 40, 5.674, 0.1}, {"mincut", n250, 40, 7.132, 0.1},
		{"level", n150, 40, 7.659, 0.15}, {"level", n250, 40, 9.228, 0.15},
		{"rborda", n150, 60, 4.805, 0.1}, {"mincut", n150, 60, 4.698, 0.1},
		{"becker+ls", n150, 40, 1.911, 0.15}, {"borda+ls", n150, 40, 1.882, 0.15}, {"rborda+ls", n150, 40, 2.071, 0.15},
	} {
		var mean float64
		for _, in := range c.instances {
			res, best := solve(t, in, lop.Options{Method: c.method, MaxSize: c.maxSize}), float64(reference[in.Name()])
			if res.LeavesUnproven > 0 {
				t.Errorf("%s on %s: %d leaves unproven", c.method, in.Name(), res.LeavesUnproven)
			}
			mean += 100 * (best - res.Value.Float64()) / best / float64(len(c.instances))
		}
		t.Logf("%s at n=%d, leaves of %d: %.3f", c.method, c.instances[0].N(), c.maxSize, mean)
		if math.Abs(mean-c.want) > c.within {
			t.Errorf("%s at n=%d: mean deviation %.3f, want %.3f ± %g", c.method, c.instances[0].N(), mean, c.want, c.within)
		}
	}
}
