// Package reduce holds the graph reductions. Each keeps some optimal order, and
// records how to get it back.
package reduce

import "github.com/lop/lop/models"

// A Round is one application of every reduction.
type Round struct {
	// Paid is the loss that it proved unavoidable.
	Paid int64
	// Arcs counts the arcs that it met, and Shed those that it did away with.
	Arcs, Shed int

	component []int32 // by item: its strong component
	starts    []int32 // by component: the number of items in those before it
	chains    chains
	// anchors are the items that stand for the chains in the core, and inCore is its
	// inverse, with -1 for all other items.
	anchors, inCore []int32
}

// An arc is a positive margin, or a constraint.
type arc struct {
	from, to int32
	weight   int64 // 0 for a constraint
}

func (a arc) forced() bool { return a.weight == 0 }

// Once applies the reductions to m, and returns what is left.
func Once(m *models.Margins) (*Round, *models.Margins, error) {
	r := new(Round)
	r.split(m)
	arcs := r.innerArcs(m)
	r.chains = merge(m.N(), arcs)
	core, err := r.rebuild(arcs)
	return r, core, err
}

// rebuild makes margins of the arcs between the chains. That adds up parallel arcs,
// and cancels opposite ones, of which every order goes against the lighter.
func (r *Round) rebuild(arcs []arc) (*models.Margins, error) {
	anchor := r.chains.anchor
	r.inCore = make([]int32, len(anchor))
	for _, a := range arcs {
		from, to := anchor[a.from], anchor[a.to]
		if from != to {
			r.inCore[from], r.inCore[to] = 1, 1
		}
	}
	for u, linked := range r.inCore {
		r.inCore[u] = -1
		if linked == 1 {
			r.inCore[u], r.anchors = int32(len(r.anchors)), append(r.anchors, int32(u))
		}
	}

	weights := make([]models.Arc, 0, len(arcs))
	var constraints []models.Constraint
	for _, a := range arcs {
		from := int(r.inCore[anchor[a.from]])
		to := int(r.inCore[anchor[a.to]])
		switch {
		case from == to:
			r.Paid += a.weight // merge has spent the arcs that lead forward in a chain
		case a.forced():
			constraints = append(constraints, models.Constraint{Before: from, After: to})
		default:
			weights = append(weights, models.Arc{From: from, To: to, Weight: a.weight})
		}
	}
	in, err := models.FromArcs(len(r.anchors), weights, models.Meta{})
	if err != nil {
		return nil, err
	}
	core, ceiling, err := in.Constrain(constraints)
	r.Paid = r.Paid + in.Total() - ceiling
	r.Shed = r.Arcs - len(weights) - len(constraints)
	return core, err
}

// Lift turns an order of the core into one of the whole.
func (r *Round) Lift(order models.Order) models.Order {
	whole := make(models.Order, 0, len(r.inCore))
	for _, i := range order {
		whole = r.chains.appendChain(whole, r.anchors[i])
	}
	for u, anchor := range r.chains.anchor {
		if int(anchor) == u && r.inCore[u] < 0 {
			whole = r.chains.appendChain(whole, anchor)
		}
	}
	return r.regroup(whole)
}

// Project puts each chain where its anchor stands in an order of the whole.
func (r *Round) Project(order models.Order) models.Order {
	core := make(models.Order, 0, len(r.anchors))
	for _, u := range order {
		i := r.inCore[u]
		if i >= 0 {
			core = append(core, int(i))
		}
	}
	return core
}
