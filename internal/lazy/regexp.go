// Package lazy has patterns that are compiled when first used. The program has over a
// hundred, of which a run needs few, and compiling all takes longer than a small job.
package lazy

import (
	"regexp"
	"sync"
	"testing"
)

// Regexp returns a function that compiles expr on its first call. Under test it compiles
// at once, so that a faulty expression cannot wait for a user to find it.
func Regexp(expr string) Pattern {
	pattern := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
	if testing.Testing() {
		pattern()
	}
	return pattern
}

// A Pattern gives its regular expression. It is safe for concurrent use.
type Pattern func() *regexp.Regexp
