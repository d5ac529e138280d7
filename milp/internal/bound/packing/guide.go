package packing

// A guide is a good order, by which the arcs that go against it wait: the longer for the
// more items that they span. A tight lower bound has only cycles with one such arc, and a short
// arc has few of those to choose from, so it must choose first.
type guide struct {
	position []int
	// total is the sum of the margins, and lead what the order keeps of it less what it loses.
	total, lead int64
}

// delay is by how many times its width an arc must be wider, for each place that it goes
// back. An order that keeps little more than it loses says little, and delays little.
func (g *guide) delay() float64 {
	lead := float64(max(g.lead, 0)) / float64(g.total+1)
	return mostDelay * lead * lead / float64(len(g.position))
}
