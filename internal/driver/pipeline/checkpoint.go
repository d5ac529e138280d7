package pipeline

import (
	"context"
	"fmt"
	"time"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/tuning"
)

// certifies reports whether the run takes only bounds with a proof, for a certificate now or in a later run.
func (job *Job) certifies() bool {
	return job.Certificate != nil || job.Checkpoint != nil && job.Checkpoint.Certified()
}

// resume gives the run the order and the bound of its checkpoint, whatever the limits, and saves at once, so
// that a folder which cannot take the proof is found out early.
func (r *Run) resume(ctx context.Context) error {
	if r.Checkpoint == nil {
		return nil
	}
	r.kept = &prover{Run: r}
	return r.Stage("resume", func() error {
		if err := r.kept.start(ctx); err != nil {
			return err
		}
		r.unsaved = r.save()
		return nil
	})
}

// brief cuts a turn down to what fits between two saves.
func (r *Run) brief(allowed budget.Budget) budget.Budget {
	if r.kept != nil {
		allowed.Work = budget.Tighter(allowed.Work, tuning.LongestKeptWork)
		allowed.Time = time.Duration(budget.Tighter(int64(allowed.Time), int64(tuning.LongestKeptTurn)))
	}
	return allowed
}

// saveIfDue is for the end of a turn. It ends the run if the proof cannot be kept.
func (r *Run) saveIfDue() {
	if r.kept != nil && time.Since(r.savedAt) >= tuning.SavePeriod {
		r.unsaved = r.save()
	}
}

// Unsaved is the error of a save that failed, which has ended the run.
func (r *Run) Unsaved() error { return r.unsaved }

// save writes the best order and the proof to the checkpoint, if there is one. It gives the error
// of an earlier try, if that has ended the run.
func (r *Run) save() error {
	if r.kept == nil || r.unsaved != nil {
		return r.unsaved
	}
	r.savedAt = time.Now()
	err := r.kept.catchUp()
	if err == nil {
		err = r.kept.solver.Save()
	}
	if err != nil {
		return fmt.Errorf("the checkpoint is as it was last saved: %w", err)
	}
	r.kept.lookAhead()
	return nil
}
