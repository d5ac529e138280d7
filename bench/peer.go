package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// peerSetting is MA-EDM's best population and crossover, by the seconds that it
// has for each weight. The cases come from trial runs of several settings.
func peerSetting(n int, limit time.Duration) (population int, crossover string) {
	budget := limit.Seconds() / float64(n*n)
	switch {
	case budget > 1e-3:
		return 64, "cx"
	case budget > 1.5e-4:
		return 32, "cx"
	case budget > 1e-5:
		return 16, "ob"
	case budget > 3e-6:
		return 8, "ob"
	}
	return 4, "ob"
}

var peerOutput = regexp.MustCompile(`Solution:([\d\s]*)Cost:\s*(-?\d+)`)

// peer runs MA-EDM, and returns the value of its order as scored here.
func (b *bench) peer(in *models.Instance, limit time.Duration, seed uint64) models.Decimal {
	folder := must(os.MkdirTemp("", "bench"))
	defer os.RemoveAll(folder)
	input := must(os.Create(filepath.Join(folder, "instance")))
	output := filepath.Join(folder, "result")
	check(format.WriteLOLIB(input, in))
	check(input.Close())

	population, crossover := peerSetting(in.N(), limit)
	check(exec.Command(b.maedm, fmt.Sprint(population), crossover, fmt.Sprint(limit.Seconds()), fmt.Sprint(seed), input.Name(), output).Run())
	found := peerOutput.FindStringSubmatch(string(must(os.ReadFile(output))))
	if found == nil {
		log.Fatalf("%s: MA-EDM wrote no solution", in.Name())
	}
	var order models.Order
	for _, word := range strings.Fields(found[1]) {
		order = append(order, must(strconv.Atoi(word)))
	}
	return rescore(in, order, found[2])
}

// rescore scores an order pair by pair, and checks the value claimed for it.
func rescore(in *models.Instance, order models.Order, claimed string) models.Decimal {
	check(order.Check(in.N()))
	var units int64
	for p, u := range order {
		for _, v := range order[p+1:] {
			units += in.Weight(u, v)
		}
	}
	value := in.Decimal(units)
	if value.String() != claimed {
		log.Fatalf("%s: an order said to be worth %s is worth %v", in.Name(), claimed, value)
	}
	return value
}
