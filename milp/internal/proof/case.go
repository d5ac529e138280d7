package proof

import (
	"errors"
	"fmt"
	"math"
	"slices"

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

// A claim is a lower bound for a case, and multipliers that prove it.
type claim struct {
	at       *Case
	lower    int64
	shift    int // the bits after the point of the multipliers
	premises []Premise
	settled  bool // whether the lower bound is that of an earlier tree, in place of premises
	// Once listed, step contradicts any loss below proved.
	step   ref
	proved int64
}

// Bound keeps the multipliers of a relaxation, if they prove more than those that the case has.
func (c *Case) Bound(lp tree.Relaxation) {
	if lp.Lower() > c.claim.lower {
		premises, shift := lp.Premises()
		c.Claim(lp.Lower(), premises, shift)
	}
}

// Claim is [Case.Bound] for multipliers that were kept, which have shift bits after the point.
func (c *Case) Claim(lower int64, premises []Premise, shift int) {
	c.inherit(&claim{at: c, lower: lower, shift: shift, premises: premises})
}

// inherit takes a claim that proves more than the case's own.
func (c *Case) inherit(other *claim) {
	if !c.closed && other.lower > c.claim.lower {
		c.claim = other
	}
}

// Below is the case that some branches lead to, which it makes if need be. It is nil if
// one on the way is closed.
func (c *Case) Below(branches []Arc) (*Case, error) {
	for _, arc := range branches {
		if c.closed {
			break
		}
		if c.halves[0] == nil {
			c.Branch(arc)
		}
		side := slices.IndexFunc(c.halves[:], func(half *Case) bool { return half.arc == arc })
		if side < 0 {
			return nil, errors.New("internal error: a subproblem was split in two ways")
		}
		c.halves[side].inherit(c.claim)
		c = c.halves[side]
	}
	if c.closed {
		return nil, nil
	}
	return c, nil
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

// Close proves a lower bound for a case that will not be split, and for each case above it that
// this completes. The lower bound must follow from its claim, or from its branches alone.
func (c *Case) Close(lower int64) {
	if lower <= 0 {
		return // it needs no proof
	}
	c.part.log.mu.Lock()
	defer c.part.log.mu.Unlock()
	c.close(lower)
	for c = c.parent; c != nil && c.halves[0].closed && c.halves[1].closed; c = c.parent {
		c.close(lower)
	}
}

// Settle proves a lower bound for a part's first case, with whatever is open below it. A new tree
// may then start from that case.
func (c *Case) Settle(lower int64) {
	p := c.part
	if lower > p.lower || p.cutoff != none {
		c.close(lower)
		p.settled = p.conclude(c.claim.step, lower)
		p.lower = lower
	}
	*c = Case{part: p, claim: &claim{at: c, lower: p.lower, settled: true}}
}

// close leaves a case with a claim that is listed.
func (c *Case) close(lower int64) {
	p := c.part
	a := c.halves[0]
	b := c.halves[1]
	switch {
	case c.closed:
	case c.claim.lower >= lower:
		p.refute(c.claim, lower)
	case a == nil:
		c.claim = p.byBranches(c, lower)
	default:
		a.inherit(c.claim) // It may be younger than they are.
		b.inherit(c.claim)
		a.close(lower)
		b.close(lower)
		step := p.log.step(absurd, false, joined, use{ref: a.claim.step}, use{ref: a.assume()}, use{ref: b.claim.step}, use{ref: b.assume()})
		proved := min(a.claim.proved, b.claim.proved)
		c.claim = &claim{at: c, lower: proved, step: step, proved: proved}
	}
	c.closed = true
	c.halves = [2]*Case{}
}

// byBranches is the listed claim of a case whose branches contradict each other, or cost
// the lower bound by themselves.
func (p *part) byBranches(c *Case, lower int64) *claim {
	known := p.decidedAt(c)
	known.transitive = true
	for at := c; at.parent != nil; at = at.parent {
		opposite := at.arc.Turned()
		if known.has(opposite) {
			step := p.log.step(absurd, false, combined, use{known.cite(opposite), 1}, use{at.assume(), 1})
			return &claim{at: c, lower: math.MaxInt64, step: step, proved: math.MaxInt64}
		}
	}
	bare := &claim{at: c, lower: lower}
	p.refute(bare, lower)
	return bare
}

// refute lists the step by which a claim contradicts a loss below some lower bound. It keeps only
// as many bits of the multipliers as that takes, which about halves a certificate.
func (p *part) refute(c *claim, lower int64) {
	if c.step != none && c.proved >= lower {
		return
	}
	cutoff := p.assumeCutoff()
	known := p.decidedAt(c.at)
	if c.settled && c.lower > 0 {
		c.step = p.log.step(absurd, false, combined, use{p.settled, 1}, use{cutoff, 1})
		c.proved = c.lower
		return
	}
	loss := losses(p.m)
	for bits := 8; ; bits *= 2 {
		bits = min(bits, c.shift)
		p.sum.addAll(loss, 1<<bits)
		d := p.derive(c.premises, c.shift-bits, known)
		c.proved = relax.Point{Shift: bits, Grain: p.grain}.RoundUp(relax.Bound(d.least))
		if c.proved >= lower || bits == c.shift {
			if c.proved < lower {
				p.log.fail(fmt.Errorf("internal error: a lower bound of %d was claimed, but only %d follows", lower, c.proved))
			}
			c.step = p.log.step(absurd, false, combined, append(d.uses(), use{cutoff, p.grain << bits})...)
			return
		}
	}
}
