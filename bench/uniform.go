package main

import (
	"log"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

// uniform times the proofs of LOLIB's uniform instances of 50 items.
func (b *bench) uniform() {
	known := b.known("best-known.csv")
	header("Instance", "Value", "Bound", "Time")
	for _, in := range b.set("lolib/RandB_50") {
		if !b.wants(in.Name()) {
			continue
		}
		res := solve(in, lop.Options{Mode: lop.Exact, TimeLimit: b.limit})
		value, best := rescore(in, res.Indices, res.Value.String()), known[in.Name()].Value
		if value.Cmp(best) > 0 || res.Bound.Cmp(best) < 0 {
			log.Fatalf("%s: a value of %v and a bound of %v, but the best known is %v", in.Name(), value, res.Bound, best)
		}
		row("`"+in.Name()+"`", value.String(), res.Bound.String(), seconds(res.Seconds))
	}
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
