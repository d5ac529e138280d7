package cycle

import (
	"context"
	"slices"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/milp/internal/relax"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

// A rounder turns fractional points into orders. It keeps the arcs one by one, from
// the least lost on, as long as they close no cycle.
type rounder struct {
	dag   dag
	queue []uint64
	order models.Order
	// refused are the arcs that the latest order goes against, as their fates turn them.
	// Every cycle has one.
	refused []int32
}

// round offers best the order that lp's centre suggests, and returns its loss. With
// enough reach, that order respects the fates if any does.
func (r *rounder) round(ctx context.Context, lp *relaxation, reach int, best *tree.Bounds) (loss int64) {
	d := &r.dag
	clear(d.admitted)
	r.queue = r.queue[:0]
	for a, f := range lp.fates {
		if f != free {
			d.admit(&lp.adjacency, int32(a), lp.turned(int32(a)), reach)
		}
	}
	for a, f := range lp.fates {
		level := int32(kernel.Clip(lp.centre[a]) * 255)
		switch {
		case f != free:
		case level == 0 && d.leadsOn(lp.arcs[a]):
			d.admitted[a] = true
		default:
			r.queue = append(r.queue, entry(level<<8|int32(relax.Below(&lp.source, 256)), int32(a)))
		}
	}
	slices.Sort(r.queue)
	for i, e := range r.queue {
		if i%16 == 0 && (lp.work+d.work > lp.deadline || ctx.Err() != nil) {
			reach = 0
		}
		d.admit(&lp.adjacency, int32(e), lp.arcs[int32(e)], reach)
	}
	d.respace(r.order)
	lp.m.Repair(r.order)
	lp.work += d.work + int64(5*len(lp.arcs)+60*len(r.queue))
	d.work = 0
	loss = r.adopt(lp, r.order)
	best.Offer(r.order, loss)
	return loss
}

// adopt makes an order the latest, and returns its loss.
func (r *rounder) adopt(lp *relaxation, order models.Order) (loss int64) {
	copy(r.order, order)
	r.dag.follow(order)
	r.refused = r.refused[:0]
	for a, e := range lp.arcs {
		back := !r.dag.leadsOn(e)
		if back {
			loss += lp.weight[a]
		}
		if back != (lp.fates[a] == reversed) {
			r.refused = append(r.refused, int32(a))
		}
	}
	lp.work += int64(3 * len(lp.arcs))
	return loss
}

// turned is an arc in the direction that its fate gives it.
func (lp *relaxation) turned(a int32) arc {
	if lp.fates[a] == reversed {
		return lp.arcs[a].Turned()
	}
	return lp.arcs[a]
}
