// Package judge chooses among the readings of a file, by their evidence and by what each
// gives. Where it cannot, it asks.
package judge

import (
	"errors"
	"fmt"
	"slices"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
)

// A Judge has one file before it.
type Judge struct {
	Path string
	// Given is what the user said of the file, and Proposals what recognisers make of it,
	// strongest first.
	Given     input.Reading
	Proposals []input.Proposal
	// Read carries a reading out. Unless Rereadable, it can be called only once.
	Read       func(input.Reading) (*models.Instance, *input.Report, error)
	Rereadable bool
	// Adapt applies a change to a reading, less what the new format has no use for.
	Adapt func(reading, change input.Reading) input.Reading

	trials []*Trial
}

// ErrUnknown is the verdict on a file that no reading explains.
var ErrUnknown = errors.New("no known format")

// Choose gives the reading that the user named, or else the only sound one among those
// with the strongest evidence. No reading is the fallback.
func (j *Judge) Choose() (*Trial, error) {
	if j.Given.From != "" {
		named := j.try(j.Given)
		return named, j.failure(named, nil)
	}
	leaders := j.leaders()
	if len(leaders) == 0 || len(leaders) > 1 && !j.Rereadable {
		return nil, j.ask(nil)
	}
	var sound []*Trial
	mendable := false // A leader is still a rival if a flag would meet the objection to it.
	for _, reading := range leaders {
		t := j.try(reading)
		if t.isSound() && !slices.ContainsFunc(sound, t.isLike) {
			sound = append(sound, t)
		}
		mendable = mendable || t.err == nil && !t.isSound() && t.Objections[0].Readings != nil
	}
	first := j.try(leaders[0])
	switch {
	// Nearly any narrow table works as a list of arcs, which does not rule out a faulty other one.
	case first.err != nil && (len(sound) == 0 || sound[0].ByPosition):
		return first, j.failure(first, j.proposed(j.rivalClaim()))
	case len(sound) == 1 && !mendable:
		return sound[0], nil
	}
	return nil, j.ask(first)
}

// leaders are the readings with the strongest claim. Of two that are certain, the first
// takes precedence.
func (j *Judge) leaders() []input.Reading {
	if len(j.Proposals) == 0 {
		return nil
	}
	strongest := j.Proposals[0].Claim
	if strongest == input.Certain {
		return j.proposed(strongest)[:1]
	}
	return j.proposed(max(strongest, input.Possible))
}

// rivalClaim is the least claim of a reading that is offered when the strongest fails. A fault
// in a file of a certain kind is a fault to mend, and no reason for a wild guess.
func (j *Judge) rivalClaim() input.Claim {
	if j.Proposals[0].Claim == input.Certain {
		return input.Plausible
	}
	return input.Conceivable
}

// proposed lists the readings that have some claim or a stronger one.
func (j *Judge) proposed(least input.Claim) (readings []input.Reading) {
	for _, p := range j.Proposals {
		if p.Claim >= least {
			readings = append(readings, j.Adapt(j.Given, p.Reading))
		}
	}
	return readings
}

// suggested completes the readings that a trial suggests.
func (j *Judge) suggested(by *Trial, changes []input.Reading) (readings []input.Reading) {
	for _, change := range changes {
		base := by.Reading
		if change.From != "" {
			base = j.Given
		}
		readings = append(readings, j.Adapt(base, change))
	}
	return readings
}

// failure is a trial's error, with the readings that it suggests or, if none works, some others.
func (j *Judge) failure(t *Trial, others []input.Reading) error {
	_, tooLarge := errors.AsType[*models.MemoryError](t.err)
	if t.err == nil || tooLarge {
		return t.err
	}
	working := j.working([]input.Reading{t.Reading}, nil)
	if working == nil {
		working = slices.DeleteFunc(j.working(others, nil), func(other *Trial) bool { return j.Proposals[0].Firm && !other.isSound() })
	}
	return &Question{t.err, working}
}

// ask lists the readings that work, given the first of those with the strongest claim.
func (j *Judge) ask(leader *Trial) error {
	readings := j.proposed(input.Conceivable)
	question := "which of these readings is meant?"
	if leader != nil && len(leader.Objections) > 0 {
		question = leader.Objections[0].Text + "; which is meant?"
	}
	if leader != nil && leader.flawed && len(j.leaders()) == 1 {
		question = leader.Objections[0].Text + "; mend the file, or read it as it is"
		return &Question{&input.Error{File: j.Path, Err: errors.New(question)}, []*Trial{leader}}
	}
	working := j.working(readings, nil)
	switch {
	case !j.Rereadable && len(readings) > 0:
		question = "it is not clear how to read it, and a stream so long cannot be read twice: save it to a file, or name its format"
	case len(working) == 0:
		return j.nearest()
	case len(working) > 1 && working[0].isReverseOf(working[1]):
		question = "is a larger number better or worse?"
	case len(working) == 1 && leader == nil:
		question = "nothing in it shows how to read it; is this meant?"
	}
	return &Question{&input.Error{File: j.Path, Err: errors.New(question)}, working}
}

// nearest is the fault that the likeliest reading meets at some line, if it is at all plausible.
func (j *Judge) nearest() error {
	for _, reading := range j.proposed(input.Plausible) {
		if placed, ok := errors.AsType[*input.Error](j.try(reading).err); ok && placed.Line > 0 {
			placed.Err = fmt.Errorf("no reading fits; with %s, %w", textual.ShellJoin(reading.Arguments()...), placed.Err)
			return placed
		}
	}
	return ErrUnknown
}

// Notices are all that the user should know of the chosen reading, in words.
func (j *Judge) Notices(chosen *Trial) (texts []string) {
	var shown []*Trial
	tell := func(n input.Notice, readings []input.Reading) {
		var working []*Trial
		if n.Example != nil {
			working = []*Trial{chosen.variant(readings[0], n.Example)}
		} else {
			working = j.working(readings, append(shown, chosen))
		}
		if n.Optional {
			working = slices.DeleteFunc(working, func(t *Trial) bool { return !t.isSound() })
		}
		if len(working) > 0 || !n.Optional {
			texts = append(texts, j.Path+": "+n.Text+List(working))
		}
		shown = append(shown, working...)
	}
	for _, n := range slices.Concat(chosen.Objections, chosen.Notices) {
		tell(n, j.suggested(chosen, n.Readings))
	}
	if j.Given.From == "" {
		// Beside weak evidence, any other reading is worth a word.
		rivals := j.proposed(min(j.Proposals[0].Claim-1, input.Likely))
		tell(input.Notice{Text: "it could also be read as follows", Optional: true}, rivals)
	}
	return texts
}

// Others are the readings that work and differ from the chosen one, the likeliest first.
func (j *Judge) Others(chosen *Trial) []*Trial {
	var readings []input.Reading
	var known []*Trial // They spare reading a large file again.
	for _, n := range slices.Concat(chosen.Objections, chosen.Notices) {
		suggested := j.suggested(chosen, n.Readings)
		if n.Example != nil && n.Readings[0].Weight != "" {
			known = append(known, chosen.variant(suggested[0], n.Example))
		} else {
			readings = append(readings, suggested...)
		}
	}
	return append(known, j.working(append(readings, j.proposed(input.Conceivable)...), []*Trial{chosen})...)
}
