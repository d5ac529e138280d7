package models

import "fmt"

// A MemoryError reports work that would not fit the limit on memory. Both are in bytes,
// for the whole process, and Need is an estimate.
type MemoryError struct{ Need, Limit int64 }

// Error gives both sizes in megabytes.
func (e *MemoryError) Error() string {
	const mb = 1_000_000
	return fmt.Sprintf("it needs about %d MB of memory, and the limit is %d MB", (e.Need+mb-1)/mb, e.Limit/mb)
}

// Footprint is the bytes that an instance and its margins take, whether or not those
// are built yet, and the arcs of the margins at most, or 0 if they are dense.
func (in *Instance) Footprint() (bytes int64, arcs int) {
	n := int64(in.n)
	bytes = 8 * n * n
	if in.rows != nil {
		bytes = 16*int64(in.filled) + 8*n
	}
	for _, label := range in.meta.Labels {
		bytes += int64(24 + len(label))
	}
	if !sparse(in.n, in.filled) {
		return bytes + 8*n*n, 0
	}
	return bytes + 32*int64(in.filled) + 8*n, max(in.filled, 1)
}
