package milp

import (
	"bufio"
	"fmt"
	"io"
	"iter"

	"github.com/lop/lop/models"
)

// A modelFile streams the full model of an instance. Its columns and rows are
// named by the items' numbers, from 1, so that no label can break the file.
type modelFile struct {
	in  *models.Instance
	w   *bufio.Writer
	err error
}

func newModelFile(w io.Writer, in *models.Instance) *modelFile {
	return &modelFile{in: in, w: bufio.NewWriter(w)}
}

func (f *modelFile) printf(format string, args ...any) {
	if f.err == nil {
		_, f.err = fmt.Fprintf(f.w, format, args...)
	}
}

// legend explains the names in comments that begin with mark. Labels are quoted
// in ASCII and cut to 40 characters, since readers limit the length of a line.
func (f *modelFile) legend(mark string) {
	f.printf("%s Linear ordering of %d items: xU_V is 1 if item U comes before item V.\n", mark, f.in.N())
	for u := range f.in.N() {
		f.printf("%s Item %d is %+.40q\n", mark, u+1, f.in.Label(u))
	}
}

// pairs yields the numbers u < v of each column, until a write fails.
func (f *modelFile) pairs() iter.Seq2[int, int] {
	return func(yield func(u, v int) bool) {
		for u := 1; u <= f.in.N(); u++ {
			for v := u + 1; v <= f.in.N(); v++ {
				if f.err != nil || !yield(u, v) {
					return
				}
			}
		}
	}
}

// eachTriple prints a format with the numbers u < v < w of each triple.
func (f *modelFile) eachTriple(format string) {
	for u, v := range f.pairs() {
		for w := v + 1; w <= f.in.N(); w++ {
			f.printf(format, u, v, w)
		}
	}
}

// gain is the objective's coefficient of a column, in units.
func (f *modelFile) gain(u, v int) int64 { return f.in.Weight(u-1, v-1) - f.in.Weight(v-1, u-1) }

// constant is the objective when every column is 0, in units.
func (f *modelFile) constant() (sum int64) {
	for u, v := range f.pairs() {
		sum += f.in.Weight(v-1, u-1)
	}
	return sum
}

func (f *modelFile) flush() error { return f.w.Flush() }
