package input

// A Claim is how well the head of a source fits a format. Of the strongest claims, the
// reading that explains the whole file is taken.
type Claim int

// The claims.
const (
	Unfit Claim = iota
	// Conceivable is never taken unasked, but is suggested if it works.
	Conceivable
	// Possible has some evidence, and is taken if nothing has more.
	Possible
	// Likely has good evidence. Beside a certain reading, it earns a notice if it works.
	Likely
	// Certain means that the file bears the format's own marks.
	Certain
)
