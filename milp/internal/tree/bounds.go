package tree

import "github.com/lop/lop/models"

// Bounds are the incumbent, which is the best order known, and a lower bound on the loss
// of every order.
type Bounds struct {
	Order models.Order
	Loss  int64
	LowerBound
}

// Gap is zero once the incumbent is proved optimal.
func (b *Bounds) Gap() int64 { return b.Loss - b.Lower }

// Offer makes a copy of an order the incumbent, if it is better.
func (b *Bounds) Offer(order models.Order, loss int64) {
	if loss < b.Loss {
		copy(b.Order, order)
		b.Loss = loss
	}
}

// A LowerBound is a loss that no order of some set goes below.
type LowerBound struct {
	Lower int64
	// Tracer hears why the bound holds. It is nil unless the run is certified.
	Tracer Tracer
}

// Raise takes a lower bound if it is higher.
func (b *LowerBound) Raise(lower int64) { b.Lower = max(b.Lower, lower) }

// Prove raises the bound to that of a relaxation, and tells the tracer.
func (b *LowerBound) Prove(lp Relaxation) {
	b.Raise(lp.Lower())
	if b.Tracer != nil {
		b.Tracer.Bound(lp)
	}
}

// Prune reports whether every order of the set loses more than limit. Unless the bound shows
// that, it fixes variables by their reduced costs. It fixes none under a tracer, because the
// proof of each would be as long as that of the bound.
func (b *LowerBound) Prune(lp Relaxation, limit int64) bool {
	return b.Lower > limit || b.Tracer == nil && !lp.FixByCost(limit)
}

// Settle tells the tracer of a root that its tree is given up at the present bound.
func (b *LowerBound) Settle() {
	if b.Tracer != nil {
		b.Tracer.Settle(b.Lower)
	}
}
