// Package verify checks the certificates that lop writes, and shares no code with the
// solvers that wrote them.
//
// A certificate is an integer program and a proof about it, in the VIPR format (Cheung,
// Gleixner and Steffy 2017). The argument has three parts, each with its file:
//
//  1. model.go: every order that the constraints allow is an integer point that meets all
//     the rows, and the objective there is the order's value.
//  2. solution.go: the solution is such an order, and has the value that is claimed.
//  3. steps.go: no integer point that meets the rows has an objective above the bound.
//
// Of VIPR it takes what lop uses: integers of 64 bits, fractions of them as multipliers,
// and the rules asm, lin, rnd and uns. All sums are exact, in math/big.
package verify

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/lop/lop/internal/base/memory"
	"github.com/lop/lop/models"
)

// Options steer [Certificate].
type Options struct {
	// Constraints are those that the certificate may rely on, and its order must obey.
	Constraints []models.Constraint
	// MaxMemory is the bytes that the process may take, instance included. Zero means what
	// the machine, its control group and the limits of the process allow.
	MaxMemory int64
}

// A Result is what a certificate proves: Order has Value, and no order that obeys the
// constraints has more than Bound. If the two are equal, Order is optimal.
type Result struct {
	Order        models.Order
	Value, Bound models.Decimal
}

// A Flaw is the first place where a certificate does not hold.
type Flaw struct {
	Line   int
	Place  string // such as `step "s12"`, `row "r7"` or "the objective"
	Reason string
}

func (f *Flaw) Error() string { return fmt.Sprintf("line %d: %s: %s", f.Line, f.Place, f.Reason) }

// Certificate checks a certificate about in, which may be gzipped, in one pass. One that
// does not hold gives a [*Flaw]. Any other error means that it could not be read: it is
// not VIPR, or it is too large, which is a [*models.MemoryError].
func Certificate(r io.Reader, in *models.Instance, opt Options) (*Result, error) {
	if in == nil {
		return nil, errors.New("there is no instance to check a certificate against")
	}
	for _, c := range opt.Constraints {
		if min(c.Before, c.After) < 0 || max(c.Before, c.After) >= in.N() {
			return nil, fmt.Errorf("the constraint %v names an index that is not among 0 to %d", c, in.N()-1)
		}
	}
	r, err := unpacked(r)
	if err != nil {
		return nil, err
	}

	held, _ := in.Footprint()
	c := &checker{scanner: newScanner(r), in: in, constraints: opt.Constraints, limit: memory.Limit(opt.MaxMemory)}
	c.held = memory.Base + held
	c.hold(itemBytes * (in.N() + len(opt.Constraints)))
	c.header()
	if c.err != nil {
		return nil, c.err
	}
	c.variables()
	c.objective()
	c.rows()
	value, bound := c.claim()
	order := c.solution(value)
	c.steps(bound)
	if c.err != nil {
		return nil, c.err
	}
	return &Result{order, in.Decimal(value), in.Decimal(bound)}, nil
}

// A checker holds what has been read and found true. After the first flaw or error it
// reads only zeros, so every loop must look at ok.
type checker struct {
	*scanner
	in          *models.Instance
	constraints []models.Constraint
	held, limit int64 // bytes

	pairs []pair // by variable
	one   int    // the variable that stands for the number 1
	goal  []term // the objective
	known []*row // the rows and then the steps; nil once past its last use
	sum   sum
}

// The bytes that are counted for what is kept, with room for lists to grow.
const itemBytes, variableBytes, indexBytes, rowBytes, termBytes, citationBytes = 100, 250, 20, 100, 32, 60

// hold counts some bytes, or gives them back.
func (c *checker) hold(bytes int) {
	c.held += int64(bytes)
	if c.held > c.limit {
		c.err = cmp.Or[error](c.err, &models.MemoryError{Need: c.held, Limit: c.limit})
	}
}
