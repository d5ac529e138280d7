package main

import (
	"fmt"
	"log"

	"github.com/lop/lop"
)

// leaves reports quality against time by leaf size, and the textbook model's time.
func (b *bench) leaves() {
	known := b.known("paper-results.csv")
	set := b.set("lolib/xLOLIB_150")
	methods := []lop.Method{"rborda", "mincut"}
	header("`--max-size`", "`rborda` deviation", "Time", "Unproven leaves", "`mincut` deviation", "Time", "Unproven leaves")
	for _, size := range []int{60, 70, 80} {
		cells := []string{fmt.Sprint(size)}
		for _, method := range methods {
			var mean, spent float64
			unproven := 0
			for _, in := range set {
				res := solve(in, lop.Options{Method: method, MaxSize: size})
				mean += deviation(known, in, res.Value) / float64(len(set))
				spent += res.Seconds
				unproven += res.LeavesUnproven
			}
			cells = append(cells, fmt.Sprintf("%.3f%%", mean), seconds(spent), fmt.Sprint(unproven))
		}
		row(cells...)
	}

	fmt.Println()
	header("Every tenth instance", "Leaves of 40", "Leaves of 60", "Textbook model at 40", "Against leaves of 40")
	for _, method := range methods {
		var at40, at60, baseline float64
		for _, in := range every(set, 0, 10) {
			slow := textbook
			slow.Method = method
			ours := solve(in, lop.Options{Method: method})
			theirs := solve(in, slow)
			if ours.Value != theirs.Value {
				log.Fatalf("%s on %s: %v, but %v by the textbook model", method, in.Name(), ours.Value, theirs.Value)
			}
			at40, baseline = at40+ours.Seconds, baseline+theirs.Seconds
			at60 += solve(in, lop.Options{Method: method, MaxSize: 60}).Seconds
		}
		row("`"+string(method)+"`", seconds(at40), seconds(at60), seconds(baseline), times(baseline/at40))
	}
}
