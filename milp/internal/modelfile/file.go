package modelfile

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/lop/lop/models"
)

// A File is what both formats share: a model with its constraints and its objective,
// and a writer that remembers its first error.
type File struct {
	model
	in          *models.Instance
	minimize    bool
	constraints []row
	// constraintsWith lists the constraints that hold a column.
	constraintsWith map[name][]row

	w   *bufio.Writer
	err error
}

// Write writes a model of in, in the format [LP] or [MPS].
func Write(w io.Writer, in *models.Instance, opt Options, format func(*File)) error {
	f := &File{model: full{in}, in: in, minimize: opt.Minimize, constraintsWith: map[name][]row{}, w: bufio.NewWriter(w)}
	if opt.Compact || len(opt.Constraints) > 0 {
		constrained, _, err := in.Constrain(opt.Constraints)
		if err != nil {
			return err
		}
		if opt.Compact {
			f.model = newCompact(in.Margins(), constrained)
		}
	}
	seen := map[models.Constraint]bool{} // two rows must not share a name
	for _, c := range opt.Constraints {
		if seen[c] {
			continue
		}
		seen[c] = true
		r := f.precedence(c)
		f.constraints = append(f.constraints, r)
		for _, t := range r.terms {
			if t.factor != 0 {
				f.constraintsWith[t.column] = append(f.constraintsWith[t.column], r)
			}
		}
	}
	format(f)
	return f.w.Flush()
}

func (f *File) printf(format string, args ...any) {
	if f.err == nil {
		_, f.err = fmt.Fprintf(f.w, format, args...)
	}
}

// each yields from one sequence after another, until a write to f fails.
func each[T any](f *File, sequences ...iter.Seq[T]) iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, sequence := range sequences {
			for value := range sequence {
				if f.err != nil || !yield(value) {
					return
				}
			}
		}
	}
}

func (f *File) allRows() iter.Seq[row] { return each(f, f.rows, slices.Values(f.constraints)) }

// comment explains the file in lines that begin with mark, with the format's own notes
// near the top. Package format knows our files by their first line.
func (f *File) comment(mark string, notes ...string) {
	f.printf("%s Linear ordering of %d items: xU_V is 1 if item U comes before item V.\n", mark, f.in.N())
	if f.minimize {
		notes = append(notes, "Written with --minimize: the objective is the order's value, negated.")
	}
	for _, line := range append(notes, f.legend()...) {
		f.printf("%s %s\n", mark, line)
	}
}

// labels lists the items in lines that begin with mark.
func (f *File) labels(mark string) {
	for u := range f.in.N() {
		f.printf("%s Item %d is %s\n", mark, u+1, quoted(f.in.Label(u)))
	}
}

// quoted is up to 40 characters of a label, in ASCII. It is short enough for a line of
// 255 bytes, which is all that some readers take.
func quoted(label string) string {
	const longest = 220 // bytes
	for characters := 40; ; characters-- {
		text := fmt.Sprintf("%+.*q", characters, label)
		if len(text) <= longest {
			return text
		}
	}
}

// cost is the objective's coefficient for a gain of so many units.
func (f *File) cost(units int64) models.Decimal {
	if f.minimize {
		units = -units
	}
	return f.in.Decimal(units)
}

// constant is the value when every pair's column is 0, in units. A pair with no column
// earns the same either way.
func (f *File) constant() (sum int64) {
	for arc := range f.in.Arcs() {
		if arc.From > arc.To {
			sum += arc.Weight
		}
	}
	return sum
}
