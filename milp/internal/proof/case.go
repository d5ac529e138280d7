package proof

import (
	"fmt"
	"math"

	"github.com/lop/lop/milp/internal/relax"
	"github.com/lop/lop/milp/internal/tree"
)

// A Case is the orders of a part that agree with some branches. It is the
// [tree.Tracer] of the node that holds those orders.
type Case struct {
	part       *part
	parent     *Case
	arc        Arc // what it adds to its parent
	assumption ref
	halves     [2]*Case
	claim      *claim // the best of its own and its parent's
	closed     bool
}

// A claim is a floor for a case, and multipliers that prove it.
type claim struct {
	at       *Case
	floor    int64
	shift    int // the bits after the point of the multipliers
	premises []Premise
	settled  bool // whether the floor is that of an earlier tree, in place of premises
	// Once listed, step contradicts any loss below proved.
	step   ref
	proved int64
}

// Bound keeps the multipliers of a relaxation, if they prove more than those that the case has.
func (c *Case) Bound(lp tree.Relaxation) {
	if lp.Lower() > c.claim.floor {
		premises, shift := lp.Premises()
		c.claim = &claim{at: c, floor: lp.Lower(), shift: shift, premises: premises}
	}
}

// Branch returns the case that also agrees with an arc, and the one that does not.
func (c *Case) Branch(a Arc) (with, against tree.Tracer) {
	for i, arc := range [2]Arc{a, a.Turned()} {
		c.halves[i] = &Case{part: c.part, parent: c, arc: arc, claim: c.claim}
	}
	return c.halves[0], c.halves[1]
}

func (c *Case) assume() ref {
	if c.assumption == none {
		c.assumption = c.part.log.step(c.part.holds(c.arc), c.arc.Tail > c.arc.Head, assumed)
	}
	return c.assumption
}

// Close proves a floor for a case that will not be split, and for each case above it that
// this completes. The floor must follow from its claim, or from its branches alone.
func (c *Case) Close(floor int64) {
	if floor <= 0 {
		return // it needs no proof
	}
	c.part.log.mu.Lock()
	defer c.part.log.mu.Unlock()
	c.close(floor)
	for c = c.parent; c != nil && c.halves[0].closed && c.halves[1].closed; c = c.parent {
		c.close(floor)
	}
}

// Settle proves a floor for a part's first case, with whatever is open below it. A new tree
// may then start from that case.
func (c *Case) Settle(floor int64) {
	p := c.part
	if floor > p.floor || p.cutoff != none {
		c.close(floor)
		p.settled, p.floor = p.conclude(c.claim.step, floor), floor
	}
	*c = Case{part: p, claim: &claim{at: c, floor: p.floor, settled: true}}
}

// close leaves a case with a claim that is listed.
func (c *Case) close(floor int64) {
	p, a, b := c.part, c.halves[0], c.halves[1]
	switch {
	case c.closed:
	case c.claim.floor >= floor:
		p.refute(c.claim, floor)
	case a == nil:
		c.claim = p.byBranches(c, floor)
	default:
		a.close(floor)
		b.close(floor)
		step := p.log.step(absurd, false, joined, use{ref: a.claim.step}, use{ref: a.assume()}, use{ref: b.claim.step}, use{ref: b.assume()})
		proved := min(a.claim.proved, b.claim.proved)
		c.claim = &claim{at: c, floor: proved, step: step, proved: proved}
	}
	c.closed, c.halves = true, [2]*Case{}
}

// byBranches is the listed claim of a case whose branches contradict each other, or cost
// the floor by themselves.
func (p *part) byBranches(c *Case, floor int64) *claim {
	known := p.decidedAt(c)
	known.transitive = true
	for at := c; at.parent != nil; at = at.parent {
		if opposite := at.arc.Turned(); known.has(opposite) {
			step := p.log.step(absurd, false, combined, use{known.cite(opposite), 1}, use{at.assume(), 1})
			return &claim{at: c, floor: math.MaxInt64, step: step, proved: math.MaxInt64}
		}
	}
	bare := &claim{at: c, floor: floor}
	p.refute(bare, floor)
	return bare
}

// refute lists the step by which a claim contradicts a loss below some floor. It keeps only
// as many bits of the multipliers as that takes, which about halves a certificate.
func (p *part) refute(c *claim, floor int64) {
	if c.step != none && c.proved >= floor {
		return
	}
	cutoff, known := p.assumeCutoff(), p.decidedAt(c.at)
	if c.settled && c.floor > 0 {
		c.step, c.proved = p.log.step(absurd, false, combined, use{p.settled, 1}, use{cutoff, 1}), c.floor
		return
	}
	loss := losses(p.m)
	for bits := 8; ; bits *= 2 {
		bits = min(bits, c.shift)
		p.sum.addAll(loss, 1<<bits)
		d := p.derive(c.premises, c.shift-bits, known)
		c.proved = relax.Point{Shift: bits, Grain: p.grain}.Floor(relax.Bound(d.least))
		if c.proved >= floor || bits == c.shift {
			if c.proved < floor {
				p.log.fail(fmt.Errorf("internal error: a floor of %d was claimed, but only %d follows", floor, c.proved))
			}
			c.step = p.log.step(absurd, false, combined, append(d.uses(), use{cutoff, p.grain << bits})...)
			return
		}
	}
}
