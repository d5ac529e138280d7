// Package memory finds how much memory the process may use.
package memory

import (
	"math"
	"sync"
)

// Base is what the program takes before it reads anything, with HiGHS loaded, and some
// room for small things that are not counted.
const Base = 50_000_000

// Unlimited stands for a limit that is not known. Sums with it do not overflow.
const Unlimited = math.MaxInt64 / 4

// Limit is given if that is positive, and otherwise what the machine, the control group
// and the limits of the process allow.
func Limit(given int64) int64 {
	if given > 0 {
		return min(given, Unlimited)
	}
	return allowed()
}

var allowed = sync.OnceValue(systemLimit)

// Share is the limit for each of some jobs that run at once, in one process.
func Share(limit int64, jobs int) int64 { return min(limit, Base+(limit-Base)/int64(jobs)) }
