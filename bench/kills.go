package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/lop/lop"
)

// A mishap is something that befalls a proof. It reports whether it came about: a run may end before it is killed.
type mishap struct {
	name   string
	times  int // for each of the two kinds of proof
	befall func(*trial) bool
}

// kills lets mishaps befall proofs of uniform instances, under the built command. Each proof must end
// at the optimum without a file being distrusted, and each certificate must hold.
func (b *bench) kills() {
	folder := must(os.MkdirTemp("", "bench"))
	defer os.RemoveAll(folder)
	common := trial{
		binary: b.binary(folder), rng: rand.New(rand.NewPCG(1, 1)),
		file: filepath.Join(folder, "u.lop"), kept: filepath.Join(folder, "kept"), certificate: filepath.Join(folder, "u.vipr"),
	}
	header("Mishap", "Times", "Proofs, all at the optimum", "Certificates, all accepted", "Drafts left")
	for _, m := range []mishap{
		{"A plain run is killed", 50, func(t *trial) bool { return t.kill(t.short()) }},
		{"A shard is killed", 50, func(t *trial) bool { return t.kill(t.shortShard()) }},
		{"The disk is full", 10, (*trial).fillDisk},
		{"A shard runs twice at once", 10, func(t *trial) bool { return t.twice(t.shortShard()) }},
		{"Two plain runs at once", 10, func(t *trial) bool { return t.twice(t.short()) }},
	} {
		plain, drafts := common.suffer(m)
		certifying := common
		certifying.certified = true
		certified, more := certifying.suffer(m)
		row(m.name, strconv.Itoa(2*m.times), strconv.Itoa(plain+certified), strconv.Itoa(certified), strconv.Itoa(drafts+more))
	}
}

// A trial is one proof after another, in the same files.
type trial struct {
	binary, file, kept, certificate string
	certified                       bool
	rng                             *rand.Rand

	optimum json.Number
	// lasted is the time that the last short run took.
	lasted time.Duration
}

// suffer has a mishap come about often enough, between short runs, each of which saves at its start and its end.
func (t trial) suffer(m mishap) (proofs, drafts int) {
	for count := 0; count < m.times; proofs++ {
		t.begin()
		for count < m.times && t.advance() {
			if m.befall(&t) {
				count++
			}
		}
		t.finish()
		drafts += len(must(filepath.Glob(filepath.Join(t.kept, ".lop-*.tmp"))))
	}
	return proofs, drafts
}

func (t *trial) begin() {
	items, seed := 38+t.rng.IntN(7), 1+t.rng.IntN(1_000_000)
	must(execute(time.Minute, nil, t.binary, "generate", "uniform", "-n", strconv.Itoa(items), "--seed", strconv.Itoa(seed), "-o", t.file))
	t.optimum = provedValue(t.file, must(execute(time.Hour, nil, t.binary, "solve", t.file, "--mode", "exact", "--json")))
	check(os.RemoveAll(t.kept))
	t.run(append(t.certifying(), "--work-limit", "1"))
}

// advance makes a short run, and reports whether the proof is still open.
func (t *trial) advance() bool {
	began := time.Now()
	res := t.run(t.short())
	t.lasted = time.Since(began)
	return res.Status != lop.Optimal
}

func (t *trial) finish() {
	if t.run(t.certifying()).Status != lop.Optimal {
		log.Fatalf("the proof in %s does not end", t.kept)
	}
	if t.certified && provedValue(t.file, must(execute(time.Hour, nil, t.binary, "verify", t.file, t.certificate, "--json"))) != t.optimum {
		log.Fatalf("%s is not of the optimum, %s", t.certificate, t.optimum)
	}
}

func (t *trial) solving() []string {
	return []string{"solve", t.file, "--checkpoint", t.kept, "--threads", "1", "--json"}
}

func (t *trial) certifying() []string {
	if t.certified {
		return append(t.solving(), "--certificate", t.certificate)
	}
	return t.solving()
}

func (t *trial) short() []string { return append(t.solving(), "--work-limit", "3e6") }

func (t *trial) shortShard() []string {
	return append(t.short(), "--shard", fmt.Sprintf("%d/3", 1+t.rng.IntN(3)))
}

func (t *trial) run(args []string) *lop.Result {
	return t.checked(must(execute(time.Hour, nil, t.binary, args...)))
}

// checked reads a result, which must have the optimum between its value and its bound, and no notice.
func (t *trial) checked(output []byte) *lop.Result {
	res := new(lop.Result)
	check(json.Unmarshal(output, res))
	optimum := must(t.optimum.Float64())
	if res.Value.Float64() > optimum || res.Bound != nil && res.Bound.Float64() < optimum || len(res.Notices) > 0 {
		log.Fatalf("%s: the optimum is %s, but a run gives\n%s", t.kept, t.optimum, output)
	}
	return res
}

// kill sends a run SIGKILL at a random moment.
func (t *trial) kill(args []string) bool {
	command := exec.Command(t.binary, args...)
	check(command.Start())
	time.Sleep(time.Duration(t.rng.Int64N(int64(t.lasted))))
	_ = command.Process.Kill() // It may have ended.
	err := command.Wait()
	if command.ProcessState.Exited() {
		check(err)
	}
	return !command.ProcessState.Exited()
}

// fillDisk makes a run or a shard whose files cannot pass a random size. It must give a result all the same.
func (t *trial) fillDisk() bool {
	args := t.short()
	if t.rng.IntN(2) == 0 {
		args = t.shortShard()
	}
	limit := fmt.Sprintf(`ulimit -f %d && exec "$@"`, 1<<t.rng.IntN(10))
	var said bytes.Buffer
	command := exec.Command("sh", slices.Concat([]string{"-c", limit, "sh", t.binary}, args)...)
	command.Stderr = &said
	output, err := command.Output()
	if err != nil && (command.ProcessState.ExitCode() != 1 || !bytes.Contains(said.Bytes(), []byte("cannot write"))) {
		log.Fatalf("a full disk gives %v\n%s", err, &said)
	}
	t.checked(output)
	return err != nil
}

// twice makes a run twice at once, with two seeds.
func (t *trial) twice(args []string) bool {
	var runs sync.WaitGroup
	for _, seed := range []string{"1", "2"} {
		runs.Go(func() { t.run(slices.Concat(args, []string{"--seed", seed})) })
	}
	runs.Wait()
	return true
}
