package milp

import (
	"io"

	"github.com/lop/lop/models"
)

// WriteMPS writes the model of [WriteLP] in the free MPS format, with one ranged
// row for each triple. The text is O(n³), and is streamed.
func WriteMPS(w io.Writer, in *models.Instance) error {
	f := newModelFile(w, in)
	f.legend("*")
	f.printf("NAME lop\nOBJSENSE\n    MAX\nROWS\n N value\n")
	f.eachTriple(" G t%d_%d_%d\n")

	f.printf("COLUMNS\n    MARKER 'MARKER' 'INTORG'\n")
	for u, v := range f.pairs() {
		f.printf("    x%d_%d value %s\n", u, v, in.Decimal(f.gain(u, v)))
		for third := 1; third <= in.N(); third++ {
			const entry = "    x%d_%d t%d_%d_%d %d\n"
			switch {
			case third < u:
				f.printf(entry, u, v, third, u, v, 1)
			case u < third && third < v:
				f.printf(entry, u, v, u, third, v, -1)
			case v < third:
				f.printf(entry, u, v, u, v, third, 1)
			}
		}
	}
	f.printf("    MARKER 'MARKER' 'INTEND'\n")

	// The right-hand side of the objective is its constant, negated.
	f.printf("RHS\n    rhs value %s\nRANGES\n", in.Decimal(-f.constant()))
	f.eachTriple("    range t%d_%d_%d 1\n")
	f.printf("BOUNDS\n")
	for u, v := range f.pairs() {
		f.printf(" BV bound x%d_%d\n", u, v)
	}
	f.printf("ENDATA\n")
	return f.flush()
}
