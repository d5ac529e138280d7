//go:build linux

package cli_test

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"syscall"
	"testing"
)

func TestTheExactTrackGetsNoUnprovedOrder(t *testing.T) {
	t.Parallel()
	const n, degree = 600, 8
	rng, graph := rand.New(rand.NewPCG(1, 1)), new(strings.Builder)
	fmt.Fprintln(graph, "p ocr", n, n, n*degree)
	for i := range n * degree {
		fmt.Fprintln(graph, 1+rng.IntN(n), n+1+i%n)
	}
	for status, limit := range map[int]string{1: "1000", 130: "1e11"} {
		var order strings.Builder
		command := exec.Command("lop", "uncross", "--contest", "--mode", "exact", "--work-limit", limit)
		command.Stdin, command.Stdout = strings.NewReader(graph.String()), &order
		said, err := command.StderrPipe()
		if err == nil {
			err = command.Start()
		}
		if err == nil {
			_, err = said.Read(make([]byte, 1)) // It has read the graph.
		}
		if err == nil && status == 130 {
			err = command.Process.Signal(syscall.SIGTERM)
		}
		if err != nil {
			t.Fatal(err)
		}
		if err := command.Wait(); command.ProcessState.ExitCode() != status || order.Len() > 0 {
			t.Errorf("it ended with %v, want status %d, and printed %.100q", err, status, order.String())
		}
	}
}
