package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"time"
)

// What each command and each certificate must fit.
const certificateTime, certificateBytes = 10 * time.Minute, 1_000_000_000

// quickCommand is the seconds under which a command is run again, as noise could decide it.
const quickCommand = 2

// A certification is the seconds of the four commands on an instance, and its certificate's size.
type certification struct {
	plain, certified, verify, viprchk float64
	bytes                             int64
}

// certificates times whole commands, on one thread in exact mode. The totals leave out the
// instances that do not fit, which are named below the table.
func (b *bench) certificates() {
	must(exec.LookPath(b.viprchk))
	folder := must(os.MkdirTemp("", "bench"))
	defer os.RemoveAll(folder)
	binary := b.binary(folder)

	header("Set", "Proved and accepted by both", "Plain", "Certified", "`lop verify`", "`viprchk`", "Size", "Largest", "`lop verify` faster")
	var misfits []string
	for _, set := range []string{"lolib/IO", "lolib/SGB", "lolib/RandB", "graphs/circuits", "graphs/circuits-weighted"} {
		if b.wants(path.Base(set)) {
			misfits = append(misfits, b.certifySet(binary, set, filepath.Join(folder, "proof.vipr"))...)
		}
	}
	if len(misfits) > 0 {
		fmt.Printf("\nBeyond %v or %s: %s.\n", certificateTime, megabytes(certificateBytes), strings.Join(misfits, "; "))
	}
}

// certifySet prints the row of a set.
func (b *bench) certifySet(binary, set, proof string) (misfits []string) {
	var total certification
	var largest int64
	files, faster := b.paths(set), 0
	for _, file := range files {
		name := filepath.Base(file)
		c, err := b.certify(binary, file, proof)
		if err != nil {
			misfits = append(misfits, fmt.Sprintf("%s/%s (%v)", path.Base(set), name, err))
			continue
		}
		total = certification{total.plain + c.plain, total.certified + c.certified, total.verify + c.verify, total.viprchk + c.viprchk, total.bytes + c.bytes}
		largest = max(largest, c.bytes)
		if c.verify < c.viprchk {
			faster++
		}
	}
	proved := len(files) - len(misfits)
	row(path.Base(set), fmt.Sprintf("%d of %d", proved, len(files)),
		seconds(total.plain), seconds(total.certified), seconds(total.verify), seconds(total.viprchk), megabytes(total.bytes), megabytes(largest),
		fmt.Sprintf("%d of %d", faster, proved))
	return misfits
}

// certify fails if an instance does not fit. A wrong answer ends the benchmark.
func (b *bench) certify(binary, file, proof string) (c certification, err error) {
	solve := []string{"solve", file, "--mode", "exact", "--threads", "1", "--json"}
	var plain, certified, verified, checked []byte
	if plain, c.plain, err = b.command(binary, solve...); err != nil {
		return c, fmt.Errorf("the plain run %w", err)
	}
	if certified, c.certified, err = b.command(binary, append(solve, "--certificate", proof)...); err != nil {
		return c, fmt.Errorf("the certified run %w", err)
	}
	c.bytes = must(os.Stat(proof)).Size()
	if c.bytes > certificateBytes {
		return c, fmt.Errorf("the certificate has %s", megabytes(c.bytes))
	}
	if verified, c.verify, err = b.command(binary, "verify", file, proof, "--json"); err != nil {
		return c, fmt.Errorf("lop verify %w", err)
	}
	if checked, c.viprchk, err = b.command(b.viprchk, proof); err != nil {
		return c, fmt.Errorf("viprchk %w", err)
	}
	optimum := provedValue(file, plain)
	if provedValue(file, certified) != optimum || provedValue(file, verified) != optimum {
		log.Fatalf("%s: the certificate is not of the optimum, %s", file, optimum)
	}
	if !bytes.Contains(checked, fmt.Appendf(nil, "Successfully verified optimal value range [%s, %[1]s]", optimum)) {
		log.Fatalf("%s: viprchk does not confirm %s:\n%s", file, optimum, checked)
	}
	return c, nil
}

func provedValue(file string, result []byte) json.Number {
	var res struct{ Value, Bound json.Number }
	check(json.Unmarshal(result, &res))
	if res.Value != res.Bound {
		log.Fatalf("%s: the value %s is not proved", file, res.Value)
	}
	return res.Value
}

// command gives the output of a program and its fastest time, unless it is too slow.
func (b *bench) command(program string, args ...string) (out []byte, fastest float64, err error) {
	fastest = math.Inf(1)
	for run := 0; run == 0 || run < b.repeat && fastest < quickCommand; run++ {
		start := time.Now()
		out, err = execute(certificateTime, nil, program, args...)
		fastest = min(fastest, time.Since(start).Seconds())
		if errors.Is(err, errTooSlow) {
			return nil, 0, err
		}
		check(err)
	}
	return out, fastest, nil
}

func megabytes(size int64) string { return fmt.Sprintf("%.1f MB", float64(size)/1e6) }
