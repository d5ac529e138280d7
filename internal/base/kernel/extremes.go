package kernel

// A Range is the smallest and the largest of some numbers.
type Range struct{ Min, Max int32 }

// Stride is the length that [Extremes] wants for a row of n entries.
func Stride(n int) int { return (n + 7) &^ 7 }

// Extremes sets out[i] to the range of the differences between row rows[i] of
// matrix and base: a max-plus and a min-plus product at once. Rows are len(base)
// long, which must be a positive [Stride].
func Extremes(matrix, base, rows []int32, out []Range) {
	out = out[:len(rows)]
	if vector {
		extremesVector(matrix, base, rows, out)
	} else {
		extremesGo(matrix, base, rows, out)
	}
}

func extremesGo(matrix, base, rows []int32, out []Range) {
	for i, v := range rows {
		row := matrix[int(v)*len(base):][:len(base)]
		r := Range{row[0] - base[0], row[0] - base[0]}
		for w, x := range row {
			r = Range{min(r.Min, x-base[w]), max(r.Max, x-base[w])}
		}
		out[i] = r
	}
}
