package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lop/lop"
	"github.com/lop/lop/crossing"
	"github.com/lop/lop/models"
)

const paceLimit = 10 * time.Second

// An entrant takes a drawing and its optimum. It returns an order if it proves one optimal
// in time, and else nil.
type entrant func(g *crossing.Graph, least int64) models.Order

// A score is an entrant's row.
type score struct {
	name           string
	run            entrant
	proofs         int
	total, slowest float64
}

// pace proves the public instances of PACE 2024 whose optimum is known, as given and with
// their free layers renumbered, and runs the contest's winner if there is one. They take
// turns on each instance, so that a slow spell of the machine falls on all alike.
func (b *bench) pace() {
	rows := slices.DeleteFunc(b.table("pace"), func(cells []string) bool { return cells[3] != "optimal" })
	scores := []*score{{name: "`lop`", run: uncross}, {name: "`lop`, free layer renumbered", run: renumbered(uncross)}}
	if b.oscm != "" {
		scores = append(scores, &score{name: "The winner", run: b.winner})
	}
	for _, cells := range rows {
		g := must(crossing.Read(bytes.NewReader(must(os.ReadFile(filepath.Join(b.data, "pace", cells[0])))), cells[0]))
		least := must(strconv.ParseInt(cells[2], 10, 64))
		for _, s := range scores {
			began := time.Now()
			order := s.run(g, least)
			spent := time.Since(began).Seconds()
			s.total, s.slowest = s.total+spent, max(s.slowest, spent)
			if order == nil {
				continue
			}
			count := recount(g, order)
			if count != least {
				log.Fatalf("%s: %s proves an order of %d crossings, but the optimum is %d", g.Name, s.name, count, least)
			}
			s.proofs++
		}
	}
	header("Solver", "Proved", "Time", "Slowest")
	for _, s := range scores {
		row(s.name, fmt.Sprintf("%d of %d", s.proofs, len(rows)), seconds(s.total), seconds(s.slowest))
	}
}

func uncross(g *crossing.Graph, least int64) models.Order {
	res := must(crossing.Solve(context.Background(), g, lop.Options{Mode: lop.Exact, Threads: 1, TimeLimit: paceLimit}))
	if *res.CrossingsBound > least {
		log.Fatalf("%s: at least %d crossings, but the optimum is %d", g.Name, *res.CrossingsBound, least)
	}
	if res.Status == lop.Optimal && res.Crossings == least {
		return res.Indices
	}
	count := recount(g, res.Indices)
	if count != res.Crossings || count < least {
		log.Fatalf("%s: an order said to have %d crossings has %d, and the optimum is %d", g.Name, res.Crossings, count, least)
	}
	return nil
}

// renumbered gives an entrant each drawing with its free layer shuffled.
func renumbered(run entrant) entrant {
	rng := rand.New(rand.NewPCG(1, 1))
	return func(g *crossing.Graph, least int64) models.Order {
		number, shuffled := models.Order(rng.Perm(g.Free)), *g
		shuffled.Edges = slices.Clone(g.Edges)
		for i, e := range g.Edges {
			shuffled.Edges[i].Free = number[e.Free]
		}
		order, given := run(&shuffled, least), number.Positions()
		for p, v := range order {
			order[p] = given[v]
		}
		return order
	}
}

// winner runs pauljngr/PACE2024, which prints an order only once it has a proof.
func (b *bench) winner(g *crossing.Graph, _ int64) models.Order {
	return contestant(b.oscm, g, paceLimit)
}

// contestant runs a program by the protocol of PACE. It returns nil if that runs out of time.
func contestant(program string, g *crossing.Graph, limit time.Duration) (order models.Order) {
	text := fmt.Appendf(nil, "p ocr %d %d %d\n", g.Fixed, g.Free, len(g.Edges))
	for _, e := range g.Edges {
		text = fmt.Appendf(text, "%d %d\n", e.Fixed+1, g.Fixed+e.Free+1)
	}
	output, err := execute(limit, text, program)
	if errors.Is(err, errTooSlow) {
		return nil
	}
	if err != nil || len(output) == 0 {
		log.Fatalf("%s: the winner gave no order: %v", g.Name, err)
	}
	for word := range strings.FieldsSeq(string(output)) {
		order = append(order, must(strconv.Atoi(word))-g.Fixed-1)
	}
	return order
}

// recount tries every two edges, and so shares nothing with the counter of package crossing.
func recount(g *crossing.Graph, order models.Order) (count int64) {
	check(order.Check(g.Free))
	position, drawn := order.Positions(), slices.Clone(g.Edges)
	for i, e := range drawn {
		drawn[i].Free = position[e.Free]
	}
	for i, e := range drawn {
		for _, f := range drawn[:i] {
			if int64(e.Fixed-f.Fixed)*int64(e.Free-f.Free) < 0 {
				count++
			}
		}
	}
	return count
}
