package main

import (
	"bytes"
	"fmt"
	"math"
	"runtime/debug"
	"slices"
	"time"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// scale times reading and the quick methods at two sizes. Each method starts from
// a freshly read instance, so that its time includes building the margins. Then it
// gives the bound that hybrid mode reaches on the larger.
func (b *bench) scale() {
	const small, large = 1000, 10_000
	steps := []lop.Method{"reading", "becker", "borda", "rborda"}
	measure := func(n int) []float64 {
		var text bytes.Buffer
		check(format.WriteLOLIB(&text, must(models.Generate(models.IO, n, 1))))
		spent := slices.Repeat([]float64{math.Inf(1)}, len(steps))
		for i := 1; i < len(steps); i++ {
			debug.FreeOSMemory() // as in a new process, every page is yet to be touched
			began := time.Now()
			in := must(format.Read(bytes.NewReader(text.Bytes()), "", format.Options{}))
			spent[0] = min(spent[0], time.Since(began).Seconds())
			spent[i] = solve(in, lop.Options{Method: steps[i]}).Seconds
		}
		return spent
	}
	before, after := measure(small), measure(large)
	header("`generate io`", "1,000 items", "10,000 items", "Growth (n² log n: 133×)")
	for i, step := range steps {
		row(string(step), seconds(before[i]), seconds(after[i]), times(after[i]/before[i]))
	}

	fmt.Println()
	opt := lop.Options{Threads: 2, TimeLimit: 2 * time.Minute, MaxMemory: 4e9}
	res := solve(must(models.Generate(models.IO, large, 1)), opt)
	header("Hybrid mode, two threads, 4 GB", "Time taken", "Value", "Bound", "Above the value")
	row("10,000 items", seconds(res.Seconds), res.Value.String(), res.Bound.String(),
		fmt.Sprintf("%.1f%%", 100*float64(res.Bound.Units-res.Value.Units)/float64(res.Value.Units)))
}
