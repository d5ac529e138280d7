package lop

import (
	"errors"
	"syscall"

	"github.com/lop/lop/internal/driver/pipeline"
	"github.com/lop/lop/milp"
)

// A Checkpoint says how far the proof in [Options.Checkpoint] has come, as far as this run knows.
type Checkpoint struct {
	// Open counts the subproblems that are left.
	Open int `json:"open"`
	// Work is the steps that all runs so far have given to the proof.
	Work int64 `json:"work"`
	// Done is the estimated share of the whole proof's work that this is. It is 0 until the proof has branched.
	Done float64 `json:"done"`
}

// openCheckpoint gives a job the checkpoint that the options name, if they do.
func (opt Options) openCheckpoint(job *pipeline.Job) (err error) {
	if opt.Checkpoint == "" {
		return nil
	}
	if _, _, err := job.Instance.Constrain(opt.Constraints); err != nil {
		return err
	}
	job.Checkpoint, err = milp.OpenCheckpoint(opt.Checkpoint, job.Instance, opt.Constraints, milp.CheckpointOptions{
		Certify: opt.Certificate != nil, Shard: opt.Shard.Number, Shards: opt.Shard.Of, Subproblems: opt.Subproblems,
	})
	if _, failed := errors.AsType[syscall.Errno](err); failed {
		return err // The disk is at fault, and not the option.
	} else if err != nil {
		return &OptionError{Option: "checkpoint", Reason: err.Error()}
	}
	if opt.Shard.Of > 0 {
		job.Certificate = nil
	}
	return require("engine", opt.Engine != milp.HiGHS || !job.Checkpoint.Certified(), "this checkpoint keeps a certificate, and HiGHS leaves no proof")
}

func shareDone(r *pipeline.Run) float64 {
	switch {
	case r.Proved():
		return 1
	case r.Outlook.WorkToGo == 0:
		return 0
	}
	return float64(r.Outlook.Work) / (float64(r.Outlook.Work) + r.Outlook.WorkToGo)
}
