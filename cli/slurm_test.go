//go:build slurm

package cli_test

import (
	"os"
	"testing"
)

func TestSlurmRunsStudiesAndProofs(t *testing.T) {
	if os.Getenv("LOP_PRIVATE_SLURM") == "" {
		t.Fatal(`this test must not reach a real cluster: run it with "make test-slurm"`)
	}
	runScripts(t, "testdata/slurm", "SLURM_CONF")
}
