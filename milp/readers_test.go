package milp

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/highs"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

// A modelReader is another's solver, which is told only a file's format.
type modelReader struct {
	need func(testing.TB)
	// solve gives the optimum, and the columns in the file's order.
	solve func(t *testing.T, path string) (optimum float64, columns []float64, err error)
	// objsense says that it can maximise from an MPS file.
	objsense bool
}

var modelReaders = map[string]modelReader{
	"HiGHS": {testkit.NeedHiGHS, solveByHiGHS, true},
	"Cbc":   {needProgram("cbc"), solveByCbc, false},
	"GLPK":  {needProgram("glpsol"), solveByGLPK, false},
}

// needProgram skips a test if a program is absent, or fails it under "make test-solvers".
func needProgram(name string) func(testing.TB) {
	return func(t testing.TB) {
		if _, err := exec.LookPath(name); err != nil && os.Getenv("LOP_REQUIRE_SOLVERS") != "" {
			t.Fatal(err)
		} else if err != nil {
			t.Skipf("skipped: %v", err)
		}
	}
}

func solveByHiGHS(t *testing.T, path string) (float64, []float64, error) {
	solver, err := highs.New()
	if err != nil {
		return 0, nil, err
	}
	defer solver.Close()
	solver.Read(path)
	out, err := solver.Run(t.Context(), highs.Limits{})
	if err == nil && !out.Optimal {
		err = fmt.Errorf("no optimum: %+v", out)
	}
	return out.Objective, out.X, err
}

var (
	cbcOptimum  = regexp.MustCompile(`^Optimal - objective value +(\S+)`)
	cbcColumn   = regexp.MustCompile(`(?m)^ *\d+ (?:[xp]\d\S*|constant) +(\S+)`)
	glpkOptimum = regexp.MustCompile(`(?m)^s (?:mip \d+ \d+ o|bas \d+ \d+ f f) (\S+)`)
	glpkColumn  = regexp.MustCompile(`(?m)^j \d+ (?:[a-z] )?(\S+)`)
	complaint   = regexp.MustCompile(`(?i)warning|###|bad image|no match|[1-9]\d* errors`)
)

func solveByCbc(t *testing.T, path string) (float64, []float64, error) {
	command := exec.CommandContext(t.Context(), "cbc", path, "solve", "printingOptions", "all", "solution", path+".sol")
	return solveByProgram(command, path+".sol", cbcOptimum, cbcColumn)
}

func solveByGLPK(t *testing.T, path string) (float64, []float64, error) {
	flag := map[string]string{".lp": "--lp", ".mps": "--freemps"}[filepath.Ext(path)]
	return solveByProgram(exec.CommandContext(t.Context(), "glpsol", flag, path, "-w", path+".sol"), path+".sol", glpkOptimum, glpkColumn)
}

// solveByProgram runs a command that must not complain, and reads and removes its solution.
func solveByProgram(command *exec.Cmd, solution string, optimum, column *regexp.Regexp) (float64, []float64, error) {
	log, runErr := command.CombinedOutput()
	text, readErr := os.ReadFile(solution)
	best := optimum.FindSubmatch(text)
	if err := cmp.Or(runErr, readErr, os.Remove(solution)); err != nil {
		return 0, nil, fmt.Errorf("%w:\n%.2000s", err, log)
	}
	if best == nil || complaint.Match(log) {
		return 0, nil, fmt.Errorf("no clean optimum:\n%.2000s\n%.2000s", log, text)
	}
	var numbers []float64
	for _, match := range slices.Insert(column.FindAllSubmatch(text, -1), 0, best) {
		number, err := strconv.ParseFloat(string(match[1]), 64)
		if err != nil {
			return 0, nil, err
		}
		numbers = append(numbers, number)
	}
	return numbers[0], numbers[1:], nil
}

// columnNames finds the objective's entries, in either format.
var columnNames = regexp.MustCompile(`(?m)^  [+-] \S+ (\S+)$|^    ([xp]\S+) value `)

// orderOf reads an order from a solution, as the docs tell users to.
func orderOf(text string, columns []float64, n int, compact bool) models.Order {
	place := make([]float64, n+1)
	for i, match := range columnNames.FindAllStringSubmatch(text, -1) {
		var u, v int
		if _, err := fmt.Sscanf(match[1]+match[2], "p%d", &u); err == nil {
			place[u] = columns[i]
		} else if _, err := fmt.Sscanf(match[1]+match[2], "x%d_%d", &u, &v); err == nil && !compact {
			place[u], place[v] = place[u]+1-columns[i], place[v]+columns[i]
		}
	}
	order := models.Identity(n)
	slices.SortFunc(order, func(u, v int) int { return cmp.Compare(place[u+1], place[v+1]) })
	return order
}

// check requires the best value, and an order that has it, from one file.
func (r modelReader) check(t *testing.T, path string, e Export, in *models.Instance, best int64) error {
	extension := filepath.Ext(path)[1:]
	if extension == "mps" && !e.Minimize && !r.objsense {
		return nil
	}
	text := exported(t, extension, e, in)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		return err
	}
	got, columns, err := r.solve(t, path)
	if err != nil {
		return fmt.Errorf("%w from\n%.4000s", err, text)
	}
	if e.Minimize {
		got = -got
	}
	want := in.Decimal(best).Float64()
	if math.Abs(got-want) > 1e-5 {
		return fmt.Errorf("got %v, want %v from\n%.4000s", got, want, text)
	}
	order := orderOf(text, columns, in.N(), e.Compact)
	if in.Value(order) != best || !testkit.Obeys(order, e.Constraints) {
		return fmt.Errorf("%v is not a best order of\n%.4000s", order, text)
	}
	return nil
}

func eachReader(t *testing.T, test func(t *testing.T, r modelReader, stem string)) {
	for name, r := range modelReaders {
		t.Run(name, func(t *testing.T) {
			r.need(t)
			test(t, r, filepath.Join(t.TempDir(), "model."))
		})
	}
}

// drawAwkward draws a table or a graph, with decimal weights and awkward labels.
func drawAwkward(t *rapid.T) *models.Instance {
	plain := rapid.SampledFrom([]func(*rapid.T, int, int) *models.Instance{testkit.Draw, testkit.DrawGraph}).Draw(t, "kind")(t, 3, 7)
	meta := models.Meta{Places: rapid.IntRange(0, 3).Draw(t, "places"), Labels: awkwardLabels(plain.N())}
	in, err := models.FromArcs(plain.N(), slices.Collect(plain.Arcs()), meta)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestOtherSolversFindTheOptimumOfRandomInstances(t *testing.T) {
	t.Parallel()
	eachReader(t, func(t *testing.T, r modelReader, stem string) {
		testkit.Check(t, func(rt *rapid.T) {
			in := drawAwkward(rt)
			constraints := testkit.DrawConstraints(rt, in.N(), 4)
			best := testkit.Optimum(in, constraints...)
			e := Export{slices.Repeat(constraints, 2), rapid.Bool().Draw(rt, "compact"), rapid.Bool().Draw(rt, "minimize")}
			if e.Compact && rapid.Bool().Draw(rt, "sparse") {
				in = testkit.Pad(rt, in, 0)
			}
			for _, extension := range []string{"lp", "mps"} {
				if err := r.check(t, stem+extension, e, in, best); err != nil {
					rt.Fatal(err)
				}
			}
		})
	})
}

func TestOtherSolversFindTheOptimumOfDegenerateInstances(t *testing.T) {
	t.Parallel()
	eachReader(t, func(t *testing.T, r modelReader, stem string) {
		for _, weights := range [][][]int64{
			{}, {{0}}, {{0, 1}, {2, 0}}, {{0, -1}, {-2, 0}}, {{0, 5}, {5, 0}}, {{0, 0, 0}, {0, 0, 0}, {0, 0, 0}},
		} {
			in := testkit.Instance(t, weights)
			eachExport(func(extension string, e Export) {
				if err := r.check(t, stem+extension, e, in, testkit.Optimum(in)); err != nil {
					t.Error(err)
				}
			})
		}
	})
}

// As names grow, the fields of a line move through the columns of the fixed MPS format.
func TestOtherSolversFindTheOptimumOfLargerInstances(t *testing.T) {
	t.Parallel()
	testkit.Long(t)
	eachReader(t, func(t *testing.T, r modelReader, stem string) {
		for _, extension := range []string{"lp", "mps"} {
			for lone, compact := range map[int]bool{6: false, 95: true, 995: true, 9995: true} {
				e := Export{Compact: compact, Minimize: extension == "mps"}
				if err := r.check(t, stem+extension, e, cycles(t, lone, 3), 3*5); err != nil {
					t.Errorf("%d lone items: %v", lone, err)
				}
			}
		}
	})
}
