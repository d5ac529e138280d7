package input

import "iter"

// Raw gives every line as it stands, which is good until the next. Check Err afterwards.
func (l *lines) Raw() iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		for line, ok := l.next(); ok && yield(l.Number, line); line, ok = l.next() {
		}
	}
}
