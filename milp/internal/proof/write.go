package proof

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

var errTooLong = errors.New("the proof has more steps than a checker can number")

// Write ends the log, and writes the certificate that an order of in has its value, and
// that none has a smaller loss than lower bound. That must be the sum of what the parts have been
// settled at.
func (l *Log) Write(out io.Writer, in *models.Instance, order models.Order, lower int64) error {
	defer l.rows.close()
	defer l.steps.close()
	value := in.Value(order)
	bound := value + l.whole.m.Loss(order) - lower
	objective := l.conclude(in, bound)
	for p := 1; p < len(order); p++ {
		l.whole.sum.of(tree.Before(order[p-1], order[p])) // so that the solution spells out the order
	}
	l.rows.rewind()
	l.steps.rewind()
	if err := cmp.Or(l.err, l.rows.err, l.steps.err); err != nil {
		return err
	}

	w := &writer{Writer: bufio.NewWriterSize(out, 64<<10), log: l, arcs: l.whole.sum.arcs}
	w.model(objective, in.Decimal(1))
	w.words("\nRTP range").numbers(value, bound)
	w.solution(order.Positions())
	w.steps(objective, bound)
	return cmp.Or(l.rows.err, l.steps.err, w.Flush())
}

// conclude lists the last step, which bounds the loss under the instance's own margins. It
// returns the value of an order: the need is a constant to add to the entries.
func (l *Log) conclude(in *models.Instance, bound int64) (objective inequality) {
	whole := l.whole
	least := int64(0)
	loss := losses(in.Margins())
	var uses []use
	whole.sum.addAll(loss, -1)
	objective = whole.atLeast(-in.Ceiling())
	objective.need = -objective.need

	whole.sum.addAll(loss, 1)
	for _, p := range l.parts {
		if p.lower > 0 {
			uses = append(uses, use{p.settled, p.grain})
			least += p.lower
			for _, t := range losses(p.m) {
				whole.sum.add(p.inWhole(t.Arc), -t.Weight)
			}
		}
	}
	d := whole.derive(nil, 0, whole.decidedAt(nil))
	follows := in.Ceiling() - least - d.least
	if follows > bound {
		l.fail(fmt.Errorf("internal error: a bound of %d was claimed, but only %d follows", bound, follows))
	}
	l.step(inequality{}, true, combined, append(uses, d.uses()...)...)
	return objective
}

// A writer writes the sections of a certificate. After the variables of the pairs comes
// one that is always 1, as the format has no constants. The rows are two bounds for each
// pair, then the one that fixes that variable, and then those of the log.
type writer struct {
	*bufio.Writer
	log  *Log
	arcs []Arc // by variable
	q    inequality
	// flippedRows tells, for each row of the log, whether it is written with ≤.
	flippedRows []bool
}

func (w *writer) words(text string) *writer {
	_, _ = w.WriteString(text) // Flush tells
	return w
}

// name writes a prefix and a number, with no space between them.
func (w *writer) name(prefix string, x int64) *writer {
	w.words(prefix)
	_, _ = w.Write(strconv.AppendInt(w.AvailableBuffer(), x, 10))
	return w
}

func (w *writer) numbers(all ...int64) *writer {
	line := w.AvailableBuffer()
	for _, x := range all {
		line = strconv.AppendInt(append(line, ' '), x, 10)
	}
	_, _ = w.Write(line)
	return w
}

func (w *writer) one() int64 { return int64(len(w.arcs)) }

// index is the number that the format gives to a row or a step, and sign is -1 if it is
// written negated.
func (w *writer) index(r ref) (index, sign int64) {
	number := int64(r.number())
	switch r.kind() {
	case rowRef:
		return 2*w.one() + 1 + number, signOf(w.flippedRows[number])
	case stepRef:
		step := w.log.listed[number]
		return w.firstStep() + int64(step.number), signOf(step.flipped)
	default:
		return number, signOf(number%2 == 1)
	}
}

func (w *writer) firstStep() int64 { return 2*w.one() + 1 + int64(w.log.rowCount) }

func signOf(flipped bool) int64 {
	if flipped {
		return -1
	}
	return 1
}

func (w *writer) inequality(flipped bool) {
	if flipped {
		w.words(" L")
	} else {
		w.words(" G")
	}
	sign := signOf(flipped)
	w.numbers(sign*w.q.need, int64(len(w.q.entries)))
	for _, e := range w.q.entries {
		w.numbers(int64(e.variable), sign*e.coefficient)
	}
}

func (w *writer) model(objective inequality, unit models.Decimal) {
	w.words("% A linear ordering problem. xI_J is 1 if item I comes before item J.\n")
	w.words("% The objective is an order's value, in units of ").words(unit.String())
	w.words(".\nVER 1.0\nVAR").numbers(w.one() + 1)
	for _, a := range w.arcs {
		w.name("\nx", int64(a.Tail+1)).name("_", int64(a.Head+1))
	}
	w.words("\none\nINT").numbers(w.one() + 1).words("\n0")
	for v := range w.one() {
		w.numbers(v + 1)
	}
	if objective.need != 0 {
		objective.entries = append(objective.entries, entry{int32(w.one()), objective.need})
	}
	w.name("\nOBJ max\n", int64(len(objective.entries)))
	for _, e := range objective.entries {
		w.numbers(int64(e.variable), e.coefficient)
	}

	w.words("\nCON").numbers(w.firstStep(), 2*w.one()+1)
	for v := range w.one() {
		w.name("\nb", 2*v).words(" G 0 1").numbers(v, 1)
		w.name("\nb", 2*v+1).words(" L 1 1").numbers(v, 1)
	}
	w.name("\nb", 2*w.one()).words(" E 1 1").numbers(w.one(), 1)
	for i := range int64(w.log.rowCount) {
		w.log.rows.getInequality(&w.q)
		w.flippedRows = append(w.flippedRows, len(w.q.entries) == 1 && w.q.entries[0].coefficient < 0)
		w.name("\nr", 2*w.one()+1+i).inequality(w.flippedRows[i])
	}
}

func (w *writer) solution(position []int) {
	var ones []int64
	for v, a := range w.arcs {
		if position[a.Tail] < position[a.Head] {
			ones = append(ones, int64(v))
		}
	}
	w.words("\nSOL 1\norder").numbers(int64(len(ones) + 1))
	for _, v := range append(ones, w.one()) {
		w.numbers(v, 1)
	}
}

// steps writes the last one as the bound on the objective.
func (w *writer) steps(objective inequality, bound int64) {
	l := w.log
	s := &w.log.steps
	w.words("\nDER").numbers(int64(l.prune()))
	for i, step := range l.listed {
		s.getInequality(&w.q)
		w.q.need += l.needs[int32(i)]
		why := reason(s.get())
		count := s.get()
		if step.number < 0 {
			for range 2 * count {
				s.get()
			}
			continue
		}
		w.name("\ns", w.firstStep()+int64(step.number))
		if i == len(l.listed)-1 {
			w.words(" L").numbers(bound).words(" OBJ { lin").numbers(count+1, 2*w.one(), objective.need)
		} else {
			w.inequality(step.flipped)
			w.words([]string{" { asm", " { lin", " { rnd", " { uns"}[why])
			if why == combined || why == halved {
				w.numbers(count)
			}
		}
		for range count {
			index, sign := w.index(ref(s.get()))
			times := sign * signOf(step.flipped) * s.get()
			if why == joined {
				w.numbers(index)
			} else if why == halved && times%2 == 0 {
				w.numbers(index, times/2) // viprchk needs fractions in lowest terms
			} else if why == halved {
				w.numbers(index, times).words("/2")
			} else {
				w.numbers(index, times)
			}
		}
		w.words(" }")
		if step.lastUse >= 0 {
			w.numbers(w.firstStep() + int64(step.lastUse))
		} else {
			w.numbers(-1)
		}
	}
	w.words("\n")
}
