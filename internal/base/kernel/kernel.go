// Package kernel holds the solvers' innermost loops. Each has a vector form in
// assembly, AVX2 on amd64 and NEON on arm64, and a twin in plain Go that gives the
// same result to the bit. The twins run on other CPUs and under the purego tag.
package kernel

// Lanes is the number of items that one pass down an order serves.
const Lanes = 16

const goName = "go"

// Name says which form of the loops is in use.
func Name() string {
	if vector {
		return vectorName
	}
	return goName
}

// blocks is the number of blocks of Lanes items that n items take.
func blocks(n int) int { return (n + Lanes - 1) / Lanes }

// Padded is n rounded up to whole blocks.
func Padded(n int) int { return blocks(n) * Lanes }

// Vector reports whether this CPU runs the assembly.
func Vector() bool { return vector }
