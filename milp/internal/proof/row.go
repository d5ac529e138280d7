package proof

import "fmt"

// A Row holds for every order that the constraints allow. It enters the certificate when a
// proof first needs it. Threads may share it.
type Row struct {
	terms []Term
	need  int64
	from  []Premise // nil for a cycle
	ref   ref
	known bool
}

// Cycle is the row that an order goes against at least one of the arcs of a closed walk.
func Cycle(arcs []Arc) *Row {
	r := &Row{terms: make([]Term, len(arcs)), need: 1}
	for i, a := range arcs {
		r.terms[i] = Term{a.Turned(), 1}
	}
	return r
}

// Half is the row that some terms add up to at least need. It must follow from half the sum
// of some premises, the bounds and the constraints, by rounding up.
func Half(terms []Term, need int64, from []Premise) *Row {
	return &Row{terms: terms, need: need, from: from}
}

// A Premise is a multiple of a row. Without a Row, that is the cycle through the items of
// Triangle, in turn.
type Premise struct {
	Row      *Row
	Triangle [3]int32
	Times    int64
}

// terms may use buffer.
func (pr *Premise) terms(buffer *[3]Term) (terms []Term, need int64) {
	if pr.Row != nil {
		return pr.Row.terms, pr.Row.need
	}
	for i, u := range pr.Triangle {
		buffer[i] = Term{Arc{pr.Triangle[(i+1)%3], u}, 1}
	}
	return buffer[:], 1
}

// cite lists a premise's row, unless that has been done.
func (p *part) cite(pr *Premise) ref {
	r := pr.Row
	if r == nil {
		t := pr.Triangle
		for t[0] > min(t[1], t[2]) {
			t = [3]int32{t[1], t[2], t[0]}
		}
		key := uint64(t[0])<<42 | uint64(t[1])<<21 | uint64(t[2]) // a dense part is far smaller than that
		listed := p.triangles[key]
		if listed == none {
			listed = p.listCycle(pr)
			p.triangles[key] = listed
		}
		return listed
	}
	if !r.known {
		if r.known = true; r.from == nil {
			r.ref = p.listCycle(pr)
		} else {
			r.ref = p.halve(r)
		}
		r.from = nil
	}
	return r.ref
}

// listCycle gives none for a walk that only goes back the way it came, which says nothing.
func (p *part) listCycle(pr *Premise) ref {
	terms, need := pr.terms(new([3]Term))
	for _, t := range terms {
		p.sum.add(t.Arc, 1)
	}
	q := p.atLeast(need)
	if len(q.entries) == 0 {
		return none
	}
	return p.log.row(q)
}

func (p *part) halve(r *Row) ref {
	for _, t := range r.terms {
		p.sum.add(t.Arc, 2*t.Weight)
	}
	d := p.derive(r.from, 0, p.decidedAt(nil))
	if d.least < 2*r.need-1 {
		p.log.fail(fmt.Errorf("internal error: a cut needs %d, but only half of %d follows", r.need, d.least))
	}
	uses := d.uses()
	for _, t := range r.terms {
		p.sum.add(t.Arc, t.Weight)
	}
	return p.log.step(p.atLeast(r.need), false, halved, uses...)
}
