package judge

import (
	"errors"
	"hash/maphash"
	"slices"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
)

// A Trial is a reading, and what it gave for the whole file.
type Trial struct {
	Reading  input.Reading
	Instance *models.Instance
	*input.Report

	err         error
	fingerprint uint64 // once it is needed
}

// try carries a reading out, unless that has been done.
func (j *Judge) try(reading input.Reading) *Trial {
	i := slices.IndexFunc(j.trials, func(t *Trial) bool { return slices.Equal(t.Reading.Arguments(), reading.Arguments()) })
	if i >= 0 {
		return j.trials[i]
	}
	t := &Trial{Reading: reading}
	t.Instance, t.Report, t.err = j.Read(reading)
	if t.err == nil && t.ByPosition && isOneWay(t.Instance) {
		t.Objections = append(t.Objections, input.Notice{Text: "as arcs it has no item on both sides, so there is nothing to order"})
	}
	j.trials = append(j.trials, t)
	return t
}

// isOneWay reports whether arcs run only from one set of items to another, as those from
// models to tasks would. A few arcs may do so by chance, unless both sets repeat.
func isOneWay(in *models.Instance) bool {
	const tail, head = 0, 1
	ends, arcs := [2]map[int]bool{{}, {}}, 0
	for arc := range in.Arcs() {
		if ends[head][arc.From] || ends[tail][arc.To] {
			return false
		}
		ends[tail][arc.From], ends[head][arc.To] = true, true
		arcs++
	}
	return arcs > max(len(ends[tail]), len(ends[head]))
}

// mostOffered is how many readings a message lists, and mostTried how many are tried for it.
const mostOffered, mostTried = 4, 16

// working tries some readings, and keeps those that differ from each other and from the
// known ones, the sound ones first. One that fails or is objected to gives way to those that it suggests.
func (j *Judge) working(readings []input.Reading, known []*Trial) []*Trial {
	var sound, doubtful []*Trial
	for tried := 0; j.Rereadable && len(readings) > 0 && len(sound) < mostOffered && tried < mostTried; tried++ {
		t := j.try(readings[0])
		readings = readings[1:]
		doubt, _ := errors.AsType[input.Doubt](t.err)
		switch {
		case t.err != nil:
			readings = append(j.suggested(t, doubt.Readings), readings...)
		case slices.Contains(doubtful, t), slices.ContainsFunc(slices.Concat(known, sound), t.isLike):
		case t.isSound() && t.Example != nil:
			sound = append(sound, t)
		default:
			doubtful = append(doubtful, t)
			for _, objection := range slices.Backward(t.Objections) {
				readings = append(j.suggested(t, objection.Readings), readings...)
			}
		}
	}
	all := sound
	for _, t := range doubtful {
		if !slices.ContainsFunc(all, t.isLike) && (t.Example != nil || t.Instance.Total() != 0 || t.Instance.N() == 1 && t.isSound()) {
			all = append(all, t)
		}
	}
	return all[:min(len(all), mostOffered)]
}

func (t *Trial) isSound() bool { return t.err == nil && len(t.Objections) == 0 }

// isLike reports whether two readings give the same labels and weights, in any order.
func (t *Trial) isLike(other *Trial) bool {
	return t == other || t.Instance.N() == other.Instance.N() && t.sum() == other.sum()
}

var seed = maphash.MakeSeed()

func (t *Trial) sum() uint64 {
	type labelledArc struct {
		from, to string
		weight   float64
	}
	in := t.Instance
	if t.fingerprint == 0 {
		for arc := range in.Arcs() {
			t.fingerprint += maphash.Comparable(seed, labelledArc{in.Label(arc.From), in.Label(arc.To), in.Decimal(arc.Weight).Float64()})
		}
	}
	return t.fingerprint
}

// isReverseOf reports whether two readings put the same figures in opposite orders.
func (t *Trial) isReverseOf(other *Trial) bool {
	if t.Example == nil || other.Example == nil || t.Example.Figures[0] == "" {
		return false
	}
	a, b := t.Reading, other.Reading
	return *t.Example == *other.Example.Reversed() || slices.Contains([]string{"ranks ratings", "ratings ranks"}, a.From+" "+b.From)
}

// variant stands for a reading of the same items whose example is known without a trial.
func (t *Trial) variant(reading input.Reading, example *input.Example) *Trial {
	return &Trial{Reading: reading, Instance: t.Instance, Report: &input.Report{Example: example}, fingerprint: 1}
}
