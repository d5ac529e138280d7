//go:build linux

package cli_test

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestAContestRunEndsWellOnSIGTERM(t *testing.T) {
	t.Parallel()
	const n, degree = 1500, 8
	rng, graph := rand.New(rand.NewPCG(1, 1)), new(strings.Builder)
	fmt.Fprintln(graph, "p ocr", n, n, n*degree)
	for i := range n * degree {
		fmt.Fprintln(graph, 1+rng.IntN(n), n+1+i%n)
	}
	var order strings.Builder
	command := exec.Command("lop", "uncross", "--contest")
	command.Stdin, command.Stdout = strings.NewReader(graph.String()), &order
	said, err := command.StderrPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	if _, err := said.Read(make([]byte, 1)); err != nil { // It has read the graph.
		t.Fatal(err)
	}
	time.Sleep(200 * time.Millisecond)
	if err := command.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	if err := command.Wait(); err != nil || strings.Count(order.String(), "\n") != n || len(strings.Fields(order.String())) != n {
		t.Errorf("it ended with %v, and printed %.100q", err, order.String())
	}
}
