package judge

import (
	"cmp"
	"errors"
	"hash/maphash"
	"slices"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// A Trial is a reading, and what it gave for the whole file.
type Trial struct {
	Reading  input.Reading
	Instance *models.Instance
	*input.Report

	err         error
	flawed      bool   // its first objection is one that no flag meets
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
	if t.err == nil {
		checkItems(t)
	}
	j.trials = append(j.trials, t)
	return t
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
	a, b := t.Instance, other.Instance
	sameFigures := t.Reading.Columns == other.Reading.Columns && a.Kind() == b.Kind() && a.Label(0) == b.Label(0)
	return *t.Example == *other.Example.Reversed() || sameFigures && t.direction()*other.direction() < 0
}

// direction is 1 if the example puts the larger figure first, -1 if the smaller, and otherwise 0.
func (t *Trial) direction() int {
	figure := func(side int) float64 { return numeral.Parse([]byte(t.Example.Figures[side])).Float() }
	return cmp.Compare(figure(0), figure(1))
}

// variant stands for a reading of the same items whose example is known without a trial.
func (t *Trial) variant(reading input.Reading, example *input.Example) *Trial {
	return &Trial{Reading: reading, Instance: t.Instance, Report: &input.Report{Example: example}, fingerprint: 1}
}
