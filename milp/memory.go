package milp

import (
	"math"

	"github.com/lop/lop/milp/internal/bound/packing"
	"github.com/lop/lop/milp/internal/bound/triangle"
	"github.com/lop/lop/milp/internal/tree"
)

// freeMemory is the memory that the parts waiting for a tree leave to the current one.
func (s *Solver) freeMemory() int64 {
	if s.opt.MaxMemory <= 0 {
		return math.MaxInt64 / 4
	}
	return s.opt.MaxMemory - s.held
}

func (s *Solver) noticeMemoryLimit() { s.notice("the memory limit held the exact engine back") }

// hold counts a part's root or packing against the limit until release.
func (s *Solver) hold(p *part) {
	if p.root != nil {
		p.held = p.root.Bytes()
	} else {
		p.held = packing.Bytes(len(p.items))
	}
	s.held += p.held
}

func (s *Solver) release(p *part) {
	s.held -= p.held
	p.held = 0
}

// fits reports whether there is memory for a part's root. That of a sparse part grows with
// the margins, so the caller has counted it.
func (s *Solver) fits(p *part) bool {
	n := len(p.items)
	bytes := triangle.LeastBytes(n)
	if p.m == nil {
		bytes += 8 * int64(n) * int64(n) // its own margins are yet to be copied
	}
	return p.sparse() || bytes <= s.freeMemory()
}

// treeMemory is what a part's workers may take, and again its warm starts.
func (s *Solver) treeMemory(p *part) int {
	const deep = 200 // a tree that can keep this many warm starts a thread misses none
	memory := min(tree.Memory, max(s.freeMemory(), 0)/4)
	if memory < min(tree.Memory, deep*p.root.Bytes()*int64(s.opt.Threads)) {
		s.noticeMemoryLimit()
	}
	return int(memory)
}
