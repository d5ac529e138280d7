package tree

// A Tracer hears why the lower bound of one node holds, so that it can write a certificate.
// One thread at a time calls it.
type Tracer interface {
	// Bound says that the bound of a relaxation holds for the node.
	Bound(lp Relaxation)
	// Branch returns the tracers of the child that agrees with an arc, and of the other.
	Branch(a Arc) (with, against Tracer)
	// Close says that the node is a leaf, in which no order loses less than lower.
	Close(lower int64)
	// Settle says the same of a root, with whatever is open below it. A new tree may follow.
	Settle(lower int64)
}

// An Arc says that its tail comes before its head.
type Arc struct{ Tail, Head int32 }

// Before is the arc from u to v.
func Before[T int | int32](u, v T) Arc { return Arc{int32(u), int32(v)} }

// Times is the term of the arc with a weight.
func (a Arc) Times(weight int64) Term { return Term{a, weight} }

// Turned is the opposite arc.
func (a Arc) Turned() Arc { return Arc{a.Head, a.Tail} }

// A Term counts its weight for an order that agrees with its arc.
type Term struct {
	Arc
	Weight int64
}

// A Row says that its terms add up to at least Need, in every order that the constraints
// allow. Threads may share it.
type Row struct {
	Terms []Term
	Need  int64
	// From is nil for a cycle. Any other row follows from half the sum of these premises,
	// the bounds of the variables and the constraints, by rounding up.
	From []Premise
	// Listed and ID are the tracer's to set, once it has written the row down.
	Listed bool
	ID     int32
}

// Cycle is the row that an order goes against at least one of the arcs of a closed walk.
func Cycle(arcs []Arc) *Row {
	r := &Row{Terms: make([]Term, len(arcs)), Need: 1}
	for i, a := range arcs {
		r.Terms[i] = Term{a.Turned(), 1}
	}
	return r
}

// A Premise is a multiple of a row. If Row is nil, the row is the cycle through the items of
// Triangle, in turn.
type Premise struct {
	Row      *Row
	Triangle [3]int32
	Times    int64
}
