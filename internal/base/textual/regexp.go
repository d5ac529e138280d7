package textual

import (
	"regexp"
	"sync"
	"testing"
)

// LazyRegexp returns a function that compiles expr on its first call. Under test it compiles
// at once, so that a faulty expression cannot wait for a user to find it.
//
// The program has over a hundred patterns, of which a run needs few, and compiling all
// takes longer than a small job.
func LazyRegexp(expr string) Pattern {
	pattern := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
	if testing.Testing() {
		pattern()
	}
	return pattern
}

// A Pattern gives its regular expression. It is safe for concurrent use.
type Pattern func() *regexp.Regexp
