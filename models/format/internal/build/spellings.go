package build

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
)

// spellings finds items by the bytes of their labels, which is most of the work of
// reading a large graph. A slot holds a short label itself, so finding it costs one
// miss of the cache, where a map of strings has three.
type spellings struct {
	slots []slot // a power of two, at most three quarters full, probed in a line
	count int
	long  []byte // the spellings of over 8 bytes, end to end
	seed  maphash.Seed
}

type slot struct {
	word uint64 // the spelling if it fits, else the top of its hash and its place in long
	size uint32 // of the spelling, plus one; 0 in a free slot
	Item int32
}

const (
	wordSize  = 8
	placeMask = 1<<32 - 1
)

func newSpellings() spellings { return spellings{slots: make([]slot, 64), seed: maphash.MakeSeed()} }

func (s *spellings) find(spelling []byte) (item int, ok bool) {
	at := s.probe(spelling)
	return int(at.Item), at.size > 0
}

// add takes a spelling that find does not know.
func (s *spellings) add(spelling []byte, item int) {
	s.count++
	if 4*s.count > 3*len(s.slots) {
		s.grow()
	}
	word := s.word(spelling)
	if len(spelling) > wordSize {
		word = word | uint64(len(s.long))
		s.long = append(s.long, spelling...)
	}
	s.put(slot{word, uint32(len(spelling) + 1), int32(item)})
}

// word is that of a spelling's slot, but for its place.
func (s *spellings) word(spelling []byte) uint64 {
	if len(spelling) > wordSize {
		return maphash.Bytes(s.seed, spelling) &^ placeMask
	}
	var word [wordSize]byte
	copy(word[:], spelling)
	return binary.LittleEndian.Uint64(word[:])
}

// home is where the search for a word begins.
func (s *spellings) home(word uint64) int {
	return int(maphash.Comparable(s.seed, word) & uint64(len(s.slots)-1))
}

// probe is the slot of a spelling, or a free one.
func (s *spellings) probe(spelling []byte) slot {
	word, size := s.word(spelling), uint32(len(spelling)+1)
	for i := s.home(word); ; i = (i + 1) & (len(s.slots) - 1) {
		at := s.slots[i]
		if at.size == 0 || at.size == size && at.identity() == word &&
			(len(spelling) <= wordSize || bytes.HasPrefix(s.long[at.word&placeMask:], spelling)) {
			return at
		}
	}
}

// identity is a slot's word without the place.
func (at slot) identity() uint64 {
	if at.size > wordSize+1 {
		return at.word &^ placeMask
	}
	return at.word
}

func (s *spellings) put(at slot) {
	i := s.home(at.identity())
	for s.slots[i].size > 0 {
		i = (i + 1) & (len(s.slots) - 1)
	}
	s.slots[i] = at
}

func (s *spellings) grow() {
	old := s.slots
	s.slots = make([]slot, 2*len(old))
	for _, at := range old {
		if at.size > 0 {
			s.put(at)
		}
	}
}
