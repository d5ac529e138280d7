package proof

import (
	"fmt"

	"github.com/lop/lop/milp/internal/tree"
)

// termsOf states the row of a premise. It may use buffer.
func termsOf(pr *Premise, buffer *[3]Term) (terms []Term, need int64) {
	if pr.Row != nil {
		return pr.Row.Terms, pr.Row.Need
	}
	for i, u := range pr.Triangle {
		buffer[i] = tree.Before(pr.Triangle[(i+1)%3], u).Times(1)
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
	if !r.Listed {
		if r.From == nil {
			r.ID = int32(p.listCycle(pr))
		} else {
			r.ID = int32(p.halve(r))
		}
		r.Listed = true
		r.From = nil
	}
	return ref(r.ID)
}

// listCycle gives none for a walk that only goes back the way it came, which says nothing.
func (p *part) listCycle(pr *Premise) ref {
	terms, need := termsOf(pr, new([3]Term))
	p.sum.addAll(terms, 1)
	q := p.atLeast(need)
	if len(q.entries) == 0 {
		return none
	}
	return p.log.row(q)
}

func (p *part) halve(r *tree.Row) ref {
	p.sum.addAll(r.Terms, 2)
	d := p.derive(r.From, 0, p.decidedAt(nil))
	if d.least < 2*r.Need-1 {
		p.log.fail(fmt.Errorf("internal error: a cut needs %d, but only half of %d follows", r.Need, d.least))
	}
	uses := d.uses()
	p.sum.addAll(r.Terms, 1)
	return p.log.step(p.atLeast(r.Need), false, halved, uses...)
}
