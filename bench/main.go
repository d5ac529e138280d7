// Bench measures what docs/performance.md reports, and prints its tables in
// Markdown. All that a table compares is measured in one run, and every value is
// checked.
//
//	go run ./bench -data FOLDER [flags] TABLE...
//
// FOLDER holds lolib/, exiobase/, graphs/, networks/, open/, pace/, pace-heuristic/, published/, best-known.csv and paper-results.csv.
package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

// A bench is the settings that all the tables share.
type bench struct {
	data    string
	oscm    string
	segura  string
	lop     string
	viprchk string
	sets    string
	limit   time.Duration
	search  time.Duration
	repeat  int

	shardCount int
	clusters   bool
}

var tables = map[string]func(*bench){
	"engines": (*bench).engines,
	"threads": (*bench).threads,
	"bounds":  (*bench).bounds,
	"leaves":  (*bench).leaves,
	"cores":   (*bench).cores,
	"graphs":  (*bench).graphs,
	"large":   (*bench).large,
	"ties":    (*bench).ties,
	"open":    (*bench).open,
	"pace":    (*bench).pace,
	"proofs":  (*bench).proofs,
	"shards":  (*bench).shards,
	"kills":   (*bench).kills,
	"scale":   (*bench).scale,
	"uniform": (*bench).uniform,

	"track":        (*bench).track,
	"drawings":     (*bench).drawings,
	"networks":     (*bench).networks,
	"coverage":     (*bench).coverage,
	"resampling":   (*bench).resampling,
	"certificates": (*bench).certificates,
}

// wants reports whether -sets names a set or an instance, or names none.
func (b *bench) wants(name string) bool {
	return b.sets == "" || slices.Contains(strings.Split(b.sets, ","), name)
}

func main() {
	log.SetFlags(0)
	var b bench
	flag.StringVar(&b.data, "data", os.Getenv("LOP_DATA"), "the `folder` of public data")
	flag.IntVar(&b.repeat, "repeat", 3, "the `number` of runs of a quick solve, of which the fastest counts; in the proofs table, all count")
	flag.StringVar(&b.oscm, "oscm", "", "the `path` of the binary of PACE 2024's winner, for the pace table")
	flag.StringVar(&b.segura, "segura", "", "the `path` of the binary of the heuristic track's winner, for the track and drawings tables")
	flag.DurationVar(&b.search, "time", 10*time.Second, "the `time` for each instance of the track and networks tables")
	flag.StringVar(&b.lop, "lop", "", "the `path` of lop, for the certificates and kills tables; without it, this checkout is built")
	flag.StringVar(&b.viprchk, "viprchk", "viprchk", "the `path` of SCIP's checker, for the certificates table")
	flag.StringVar(&b.sets, "sets", "", "only these `names` of the certificates, open, track or uniform table, or these patterns of files for the proofs and shards tables, with commas")
	flag.DurationVar(&b.limit, "limit", 20*time.Minute, "the `time` for each proof in the uniform table")
	flag.IntVar(&b.shardCount, "shards", 8, "the `number` of shards in the shards table")
	flag.BoolVar(&b.clusters, "clusters", true, "have the shards table prove each instance once more, in 1,000 shards")
	flag.Parse()
	if b.data == "" || b.repeat < 1 || b.shardCount < 1 || flag.NArg() == 0 || slices.ContainsFunc(flag.Args(), func(name string) bool { return tables[name] == nil }) {
		log.Fatal("usage: bench -data FOLDER [flags] TABLE...\nthe tables: ", strings.Join(slices.Sorted(maps.Keys(tables)), ", "))
	}
	for _, name := range flag.Args() {
		tables[name](&b)
		fmt.Println()
	}
}

// check ends the benchmark at the first error: no figure is better than a wrong one.
func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

// solve runs on one thread unless opt says otherwise.
func solve(in *models.Instance, opt lop.Options) *lop.Result {
	opt.Threads = max(opt.Threads, 1)
	runtime.GC()
	return must(lop.Solve(context.Background(), in, opt))
}

// binary is the path of the command, which it builds in a folder unless -lop names one.
func (b *bench) binary(folder string) string {
	if b.lop != "" {
		return b.lop
	}
	path := filepath.Join(folder, "lop")
	must(execute(time.Hour, nil, "go", "build", "-o", path, "github.com/lop/lop/cli/lop"))
	return path
}

// errTooSlow is the failure of a program that outlasts its limit.
var errTooSlow = errors.New("takes too long")

// execute runs another program on some input, and returns what it prints.
func execute(limit time.Duration, input []byte, program string, args ...string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	var said bytes.Buffer
	command := exec.CommandContext(ctx, program, args...)
	command.Stdin, command.Stderr = bytes.NewReader(input), &said
	output, err := command.Output()
	if err != nil && ctx.Err() != nil {
		return nil, errTooSlow
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", program, err, &said)
	}
	return output, nil
}

func header(cells ...string) {
	row(cells...)
	fmt.Println("|---|" + strings.Repeat("--:|", len(cells)-1))
}

func row(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func seconds(s float64) string { return fmt.Sprintf("%.3g s", s) }
