package sparse

import (
	"cmp"
	"math/bits"
	"slices"
)

// A neighbour is an item linked to the one being evaluated.
type neighbour struct {
	key   int64
	earns int64 // what that one earns by standing behind it
	item  int32
}

// bestMove finds the first best gap for u, as the item to stand right behind, and the
// fall in loss that moving there brings.
func (s *Insertion) bestMove(u int) (gain int64, behind int32) {
	degree, key := len(s.links(u)), s.line.key[u]
	s.work += bestMoveSteps
	t := s.tree(u, degree)
	if t != nil {
		s.work += 2 * nodeSteps * int64(bits.Len(uint(degree)))
		best, behind := t.peak(s.line.front)
		return best - t.sumBefore(key), behind
	}
	var sum, best, here int64
	behind = s.line.front
	for _, v := range s.neighbours(u) {
		sum += v.earns
		if sum > best {
			best, behind = sum, v.item
		}
		if v.key < key {
			here = sum
		}
	}
	return best - here, behind
}

// tree is the tree of an item about to be evaluated, or nil if sorting serves better.
func (s *Insertion) tree(u, degree int) *tree {
	if degree < hubLinks {
		return nil
	}
	t := s.trees[u]
	if t == nil {
		s.trees[u] = &tree{key: s.line.key, work: &s.work}
		return nil
	}
	stable := t.moves <= degree/hubRebuild
	t.moves = 0
	if !stable {
		return nil
	}
	if !t.live {
		t.build(s.neighbours(u))
	}
	return t
}

// neighbours lists those of u in the order of the line, until the next call.
func (s *Insertion) neighbours(u int) []neighbour {
	const short = 24 // up to here sorting by insertion is faster
	list := s.scratch[:0]
	for _, l := range s.links(u) {
		list = append(list, neighbour{s.line.key[l.Item], -l.Margin, int32(l.Item)})
	}
	s.scratch = list
	s.work += compareSteps * int64(len(list)*bits.Len(uint(len(list))))
	if len(list) > short {
		slices.SortFunc(list, func(a, b neighbour) int { return cmp.Compare(a.key, b.key) })
		return list
	}
	for i, v := range list {
		for ; i > 0 && list[i-1].key > v.key; i-- {
			list[i] = list[i-1]
		}
		list[i] = v
	}
	return list
}

// move puts u right behind an item. It raises the bound of each neighbour that may
// gain by that, and then calls raised with the bound that it had.
//
// Only the gaps that u passes earn a neighbour v anything else than before, and all
// by the same amount. If they earn more, v may gain unless it stands among them; if
// less, only if it does.
func (s *Insertion) move(u int, behind int32, raised func(v int, from int64)) {
	key := s.line.key
	low, high, sign := key[behind], key[u], int64(1)
	if low > high {
		low, high, sign = high, low, -1
	}
	links := s.links(u)
	s.lifted = s.lifted[:0]
	for _, l := range links {
		v, rise := l.Item, sign*l.Margin
		if low < key[v] && key[v] <= high {
			rise = -rise
		}
		from := s.gainBound[v]
		if rise > 0 {
			s.gainBound[v] = min(from+rise, s.m.Total())
			raised(v, from)
		}
		t := s.trees[v]
		if t != nil {
			t.moves++
			t.live = t.live && t.moves <= (len(t.nodes)-1)/hubRebuild
			if t.live {
				t.lift(int32(u))
				s.lifted = append(s.lifted, t)
			}
		}
	}
	s.line.move(int32(u), behind)
	for _, t := range s.lifted {
		t.land()
	}
	s.work += linkSteps * int64(len(links))
}
