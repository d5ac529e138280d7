package milp

import (
	"io"

	"github.com/lop/lop/models"
)

// WriteLP writes the full model of an instance in the CPLEX LP format. The binary
// column xU_V is 1 if item U comes before item V, counting from 1, and the
// objective is the order's value on the instance's own weights. The text is
// O(n³), and is streamed.
func WriteLP(w io.Writer, in *models.Instance) error {
	f := newModelFile(w, in)
	signed := func(units int64) string {
		if units < 0 {
			return "- " + in.Decimal(-units).String()
		}
		return "+ " + in.Decimal(units).String()
	}
	f.legend(`\`)
	f.printf("Maximize\n value:\n")
	for u, v := range f.pairs() {
		f.printf("  %s x%d_%d\n", signed(f.gain(u, v)), u, v)
	}
	f.printf("  %s\nSubject To\n", signed(f.constant()))
	f.eachTriple(" a%[1]d_%[2]d_%[3]d: x%[1]d_%[2]d + x%[2]d_%[3]d - x%[1]d_%[3]d <= 1\n" +
		" b%[1]d_%[2]d_%[3]d: x%[1]d_%[2]d + x%[2]d_%[3]d - x%[1]d_%[3]d >= 0\n")
	f.printf("Binary\n")
	for u, v := range f.pairs() {
		f.printf(" x%d_%d\n", u, v)
	}
	f.printf("End\n")
	return f.flush()
}
