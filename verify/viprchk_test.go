package verify_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models/format"
)

// bothCheckers gives a function that requires SCIP's checker to accept a certificate, with
// the value and the bound that ours finds.
func bothCheckers(t *testing.T) func(rapid.TB, problem, string) {
	viprchk, path := os.Getenv("LOP_VIPRCHK"), filepath.Join(t.TempDir(), "proof.vipr")
	if viprchk == "" {
		t.Skip("skipped: LOP_VIPRCHK does not give the path of viprchk")
	}
	return func(t rapid.TB, p problem, text string) {
		t.Helper()
		res, err := p.check(text)
		if err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		out, err := exec.Command(viprchk, path).CombinedOutput()
		if want := fmt.Sprintf("Successfully verified optimal value range [%d, %d]", res.Value.Units, res.Bound.Units); err != nil || !strings.Contains(string(out), want) {
			t.Fatalf("viprchk: %v\n%.2000s\n%.2000s", err, out, text)
		}
	}
}

func TestViprchkAcceptsSmallCertificates(t *testing.T) {
	t.Parallel()
	accept := bothCheckers(t)
	accept(t, cycle(t), byHand)
	for _, p := range hardProblems(t) {
		accept(t, p, p.certify(t))
	}
	testkit.Check(t, func(t *rapid.T) {
		p := drawProblem(t)
		accept(t, p, p.certify(t))
	})
}

func TestViprchkAcceptsCertificatesOfPublicInstances(t *testing.T) {
	t.Parallel()
	accept := bothCheckers(t)
	for _, name := range []string{"lolib/IO/be75np", "lolib/IO/t65l11xx", "graphs/circuits/s838.csv", "graphs/circuits-weighted/ecc.csv"} {
		in, err := format.ReadFile(testkit.Data(t, filepath.FromSlash(name)), format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		p := problem{in: in}
		accept(t, p, p.certify(t))
	}
}
