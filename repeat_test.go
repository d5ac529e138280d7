package lop_test

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"testing"

	"github.com/lop/lop"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

var (
	writeOrders = flag.String("write-orders", "", "the file to which TestOrdersAreTheSameOnOtherCPUs writes this build's results")
	wantOrders  = flag.String("want-orders", "", "a file from another build's -write-orders, which this build must match")
)

// The work limits stop most of these runs far from the optimum, where any step that
// differs would show in the order or in the bound.
func TestOrdersAreTheSameOnOtherCPUs(t *testing.T) {
	if *writeOrders == "" && *wantOrders == "" {
		t.Skip("needs two builds: run make test-purego or make test-arm64")
	}
	graph := func(n, arcs int) *models.Instance {
		in, _, err := models.GenerateGraph(n, arcs, 1)
		if err != nil {
			t.Fatal(err)
		}
		return in
	}
	var got bytes.Buffer
	for _, c := range []struct {
		name string
		in   *models.Instance
		work int64
	}{
		{"small uniform", generate(t, models.Uniform, 40), 3e7},
		{"uniform", generate(t, models.Uniform, 120), 3e7},
		{"io", generate(t, models.IO, 100), 2e7},
		{"small graph", graph(150, 900), 1e7},
		{"graph", graph(1000, 5000), 2e7},
	} {
		for _, opt := range []lop.Options{{Mode: lop.Exact, Threads: 1}, {Mode: lop.Hybrid, Threads: 2}} {
			opt.Engine, opt.Seed, opt.WorkLimit = milp.Builtin, 7, c.work
			res := solve(t, c.in, opt)
			fmt.Fprintf(&got, "%s, %s: %s, value %v, bound %v, order %x\n",
				c.name, opt.Mode, res.Stop, res.Value, res.Bound, sha256.Sum224(fmt.Append(nil, res.Indices)))
		}
	}

	if *writeOrders != "" {
		if err := os.WriteFile(*writeOrders, got.Bytes(), 0o600); err != nil {
			t.Fatal(err)
		}
		return
	}
	want, err := os.ReadFile(*wantOrders)
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(got.Bytes(), want) {
		t.Errorf("this build gives\n%s\nand the other\n%s", &got, want)
	}
}
