package milp

import (
	"io"

	"github.com/lop/lop/milp/internal/modelfile"
	"github.com/lop/lop/models"
)

// An Export says which model to write for another solver. In each, the binary column
// xU_V, with U < V counting from 1, is 1 if item U comes before item V, and the optimum
// is the best order's value on the instance's own weights. The zero Export is the full
// model, whose text is O(n³). All text is streamed.
type Export struct {
	// Constraints become rows. A cycle among them is a [*models.CycleError], and
	// nothing is written.
	Constraints []models.Constraint
	// Compact writes a position pU for each item, and a column and at most one row
	// for each pair whose two weights differ. Sorting by position gives the order.
	// Its relaxation is much weaker than that of the full model.
	Compact bool
	// Minimize negates the objective, and so the optimum.
	Minimize bool
}

// WriteLP writes the model in the CPLEX LP format. The objective's constant is the
// coefficient of the column "constant", which is fixed at 1.
func (e Export) WriteLP(w io.Writer, in *models.Instance) error {
	return modelfile.Write(w, in, modelfile.Options(e), modelfile.LP)
}

// WriteMPS writes the model in the free MPS format. Without Minimize the file has an
// OBJSENSE section, which GLPK refuses and Cbc ignores. With it, the file has the
// column "constant" of [Export.WriteLP].
func (e Export) WriteMPS(w io.Writer, in *models.Instance) error {
	return modelfile.Write(w, in, modelfile.Options(e), modelfile.MPS)
}

// WriteLP is [Export.WriteLP] for the full model, maximised and with no constraints.
func WriteLP(w io.Writer, in *models.Instance) error { return Export{}.WriteLP(w, in) }

// WriteMPS is [Export.WriteMPS] for the full model, maximised and with no constraints.
func WriteMPS(w io.Writer, in *models.Instance) error { return Export{}.WriteMPS(w, in) }
