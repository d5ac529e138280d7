package build

// spellings finds items by the bytes of their labels, which is most of the work of reading a
// large graph. A short label is its own key, which spares a miss of the cache for its string.
type spellings struct {
	short map[[8]byte]int32
	long  map[string]int32
	count int
}

func newSpellings() spellings { return spellings{short: map[[8]byte]int32{}, long: map[string]int32{}} }

// shortKey holds a spelling and its length, if there is room.
func shortKey(spelling []byte) (key [8]byte, fits bool) {
	key[0] = byte(len(spelling))
	return key, copy(key[1:], spelling) == len(spelling)
}

func (s *spellings) find(spelling []byte) (item int, ok bool) {
	var u int32
	if key, fits := shortKey(spelling); fits {
		u, ok = s.short[key]
	} else {
		u, ok = s.long[string(spelling)]
	}
	return int(u), ok
}

// add takes a spelling that find does not know.
func (s *spellings) add(spelling []byte, item int) {
	s.count++
	if key, fits := shortKey(spelling); fits {
		s.short[key] = int32(item)
	} else {
		s.long[string(spelling)] = int32(item)
	}
}
