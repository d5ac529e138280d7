package main

import (
	"bytes"
	_ "embed"
	"fmt"
	"log"
	"os"
	"os/exec"

	"github.com/lop/lop/internal/study"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

//go:embed igraph.py
var igraphScript string

// igraph is the time that igraph's exact feedback arc set takes on a set, without
// starting Python or reading.
func (b *bench) igraph(set []*models.Instance, known study.Known) (total float64) {
	for _, in := range set {
		var text bytes.Buffer
		check(format.WriteLOLIB(&text, in))
		cmd := exec.Command(b.python, "-I", "-c", igraphScript)
		cmd.Stdin, cmd.Stderr = &text, os.Stderr
		var value int64
		var spent float64
		must(fmt.Sscan(string(must(cmd.Output())), &value, &spent))
		if want := known[in.Name()].Value; in.Decimal(value) != want {
			log.Fatalf("%s: igraph gives %d, want %v", in.Name(), value, want)
		}
		total += spent
	}
	return total
}
