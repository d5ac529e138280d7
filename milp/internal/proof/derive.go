package proof

// A derivation shows that a sum is at least some number. It takes some premises from it,
// and bounds what is left pair by pair.
type derivation struct {
	part     *part
	premises []Premise
	coarser  int // the bits that are cut from their multipliers
	decided  *decided
	left     []Term
	least    int64
}

// derive empties the part's sum. It lists nothing yet.
func (p *part) derive(premises []Premise, coarser int, known *decided) derivation {
	d := derivation{part: p, premises: premises, coarser: coarser, decided: known}
	var buffer [3]Term
	for i := range premises {
		times := premises[i].Times >> coarser
		terms, need := termsOf(&premises[i], &buffer)
		p.sum.addAll(terms, -times)
		d.least += times * need
	}
	constant, left := p.sum.drain()
	d.least += constant
	d.left = left
	for i := range left {
		t := &left[i]
		if t.Weight < 0 {
			d.least += t.Weight
			*t = t.Turned().Times(-t.Weight)
		}
		if known.has(t.Arc) {
			d.least += t.Weight
		}
	}
	return d
}

// uses lists what the derivation rests on.
func (d derivation) uses() []use {
	p := d.part
	uses := make([]use, 0, len(d.premises)+len(d.left)+1)
	for i := range d.premises {
		times := d.premises[i].Times >> d.coarser
		if times > 0 {
			uses = append(uses, use{p.cite(&d.premises[i]), times})
		}
	}
	for _, t := range d.left {
		if d.decided.has(t.Arc) {
			uses = append(uses, use{d.decided.cite(t.Arc), t.Weight})
			continue
		}
		bound := 2 * p.log.whole.sum.of(p.inWhole(t.Arc))
		if t.Tail > t.Head {
			bound++
		}
		uses = append(uses, use{p.log.ref(boundRef, bound), t.Weight})
	}
	return uses
}
