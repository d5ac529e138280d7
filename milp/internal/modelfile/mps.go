package modelfile

import "slices"

// MPS writes a model in the free MPS format. The word FREE stops Cbc from taking
// a line for the fixed format when its fields happen to fall in those columns.
//
// A file that maximises has the objective's constant, negated, as its right-hand side.
// GLPK reads that with the other sign, so a file that minimises has a fixed column.
func MPS(f *File) {
	if f.minimize {
		f.comment("*")
		f.labels("*")
		f.printf("NAME lop FREE\n")
	} else {
		f.comment("*", "MAXIMISE this model. Cbc ignores OBJSENSE and GLPK refuses it:",
			"for them, use lop export --minimize, or an LP file.")
		f.labels("*")
		f.printf("NAME lop FREE\nOBJSENSE\n    MAX\n")
	}
	f.printf("ROWS\n N value\n")
	for r := range f.allRows() {
		f.printf(" G %s\n", r.name)
	}
	f.mpsColumns()
	f.mpsSides()
	f.mpsBounds()
	f.printf("ENDATA\n")
}

func (f *File) mpsColumns() {
	f.printf("COLUMNS\n    MARKER 'MARKER' 'INTORG'\n")
	for pair := range each(f, f.pairs) {
		f.mpsColumn(pairColumn(pair.From, pair.To), pair.Weight)
	}
	f.printf("    MARKER 'MARKER' 'INTEND'\n")
	for _, p := range f.positions() {
		f.mpsColumn(p.column, 0)
	}
	if f.minimize {
		f.printf("    constant value %s\n", f.cost(f.constant()))
	}
}

func (f *File) mpsColumn(column name, gain int64) {
	text := column.String()
	f.printf("    %s value %s\n", text, f.cost(gain))
	for r := range each(f, f.rowsWith(column), slices.Values(f.constraintsWith[column])) {
		f.printf("    %s %s %d\n", text, r.name, r.factor(column))
	}
}

func (f *File) mpsSides() {
	f.printf("RHS\n")
	if !f.minimize {
		f.printf("    rhs value %s\n", f.cost(-f.constant()))
	}
	for r := range f.allRows() {
		if r.least != 0 {
			f.printf("    rhs %s %d\n", r.name, r.least)
		}
	}
	heading := "RANGES\n"
	for r := range f.allRows() {
		if r.ranged {
			f.printf("%s    range %s 1\n", heading, r.name)
			heading = ""
		}
	}
}

func (f *File) mpsBounds() {
	f.printf("BOUNDS\n")
	for pair := range each(f, f.pairs) {
		f.printf(" BV bound %s\n", pairColumn(pair.From, pair.To))
	}
	for _, p := range f.positions() {
		f.printf(" LO bound %[1]s %[2]d\n UP bound %[1]s %[3]d\n", p.column, p.first, p.last)
	}
	if f.minimize {
		f.printf(" FX bound constant 1\n")
	}
}
