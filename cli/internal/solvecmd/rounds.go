package solvecmd

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/cli/internal/slurm"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/internal/driver/tuning"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

const (
	defaultRounds, defaultTasks = 10, 16
	// proofResult is in the checkpoint's folder.
	proofResult = "result.json"
	// afterRound is the flag that makes a command the job that gathers a round, or with 0 the first job.
	afterRound = "after-round"
)

func roundsFlags() []cli.Flag {
	return []cli.Flag{
		cmdline.SwitchFlag("slurm", "submit the proof to Slurm, in rounds of shards; the limits are then for each task"),
		cmdline.ListFlag("sbatch", "pass `OPTION` to sbatch, as in --sbatch=--time=1:00:00; may be repeated"),
		cmdline.TextFlag("tasks", "share each round among `N` tasks", strconv.Itoa(defaultTasks)),
		cmdline.TextFlag("max-running", "let at most `N` tasks run at once", "no limit"),
		cmdline.TextFlag("rounds", "submit at most `N` rounds", strconv.Itoa(defaultRounds)),
		cmdline.SwitchFlag("dry-run", "print the script that --slurm would run, and submit nothing"),
		&cli.StringFlag{Name: afterRound, Hidden: true},
	}
}

// gatherFlags are those that a shard has no use for.
var gatherFlags = []string{"certificate", "json", "plot", "removed", "max-removed", "near", "optima", "start"}

// rounds are what --slurm asks of solve.
type rounds struct {
	proof slurm.Proof
	// most is how many there may be, and done how many this job comes after.
	most, done int
	output     string
}

// readRounds gives nil without --slurm.
func readRounds(c *cli.Context, opt *lop.Options) (*rounds, error) {
	err := cmdline.Requires(c, "slurm", "checkpoint")
	for _, flag := range roundsFlags() {
		err = cmp.Or(err, cmdline.Requires(c, flag.Names()[0], "slurm"))
	}
	if err != nil || !c.Bool("slurm") {
		return nil, err
	}
	for _, file := range []string{c.Args().First(), c.String("constraints"), c.String("start"), c.String("near")} {
		if file == outputs.StandardStream {
			return nil, cmdline.BadInput("--slurm needs files: its jobs cannot read this standard input")
		}
	}
	opt.Threads = max(opt.Threads, 1)
	r := &rounds{most: defaultRounds, output: cmp.Or(c.String("o"), filepath.Join(opt.Checkpoint, proofResult))}
	job := &r.proof.Study
	job.Files, job.Shards, job.CPUs = c.Args().Slice(), defaultTasks, opt.Threads
	if err := cmp.Or(
		cmdline.Exclusive(c, "slurm", "shard"),
		cmdline.Exclusive(c, "dry-run", afterRound),
		cmdline.FlagValue(c, "tasks", &job.Shards, cmdline.ParseAtLeast(1)),
		cmdline.FlagValue(c, "max-running", &job.MaxRunning, cmdline.ParseAtLeast(1)),
		cmdline.FlagValue(c, "rounds", &r.most, cmdline.ParseAtLeast(1)),
		cmdline.FlagValue(c, afterRound, &r.done, cmdline.ParseAtLeast(0)),
		r.describeJobs(c),
	); err != nil {
		return nil, err
	}
	if c.IsSet(afterRound) {
		r.proof.Own = os.Getenv("SLURM_JOB_ID")
		opt.Subproblems = tuning.SubproblemsFor(job.Shards)
		if r.proof.Own == "" {
			return nil, cmdline.BadInput("--%s is for the jobs that --slurm submits", afterRound)
		}
	}
	return r, nil
}

// describeJobs turns this command into those of the next jobs.
func (r *rounds) describeJobs(c *cli.Context) error {
	program, programErr := os.Executable()
	folder, folderErr := os.Getwd()
	kept, keptErr := filepath.Abs(c.String("checkpoint"))
	options, optionsErr := inputs.SbatchOptions(c)
	if err := cmp.Or(programErr, folderErr, keptErr, optionsErr); err != nil {
		return err
	}
	if strings.Contains(kept, `\`) {
		return cmdline.BadInput("--checkpoint %q: Slurm cannot write logs to a path with a backslash", c.String("checkpoint"))
	}
	job := &r.proof.Study
	job.Folder, job.Options = folder, options
	job.Logs, job.Receipts = filepath.Join(kept, slurm.LogsFolder), filepath.Join(kept, slurm.ReceiptsFolder)

	next := 0
	if c.IsSet(afterRound) {
		next = r.done + 1
	}
	job.Command = []string{program, "solve", "--threads=" + strconv.Itoa(job.CPUs)}
	job.ReportFlags = []string{"--" + afterRound + "=" + strconv.Itoa(next), "-o=" + r.output}
	for _, word := range cmdline.FlagsGiven(c, nil) {
		name, _, _ := strings.Cut(strings.TrimLeft(word, "-"), "=")
		isForRounds := slices.ContainsFunc(roundsFlags(), func(flag cli.Flag) bool { return flag.Names()[0] == name })
		switch {
		case name == "threads" || name == "o" || name == afterRound: // They are there already.
		case name == "dry-run":
		case isForRounds || slices.Contains(gatherFlags, name):
			job.ReportFlags = append(job.ReportFlags, word)
		default:
			job.Command = append(job.Command, word)
		}
	}
	return nil
}

// isJob reports whether this process is a gathering job, which solves, and not the command that submits the first.
func (r *rounds) isJob() bool { return r.proof.Own != "" }

// begin submits the first job, once it is clear that the job would not be refused.
func (r *rounds) begin(c *cli.Context, in *models.Instance, opt lop.Options) error {
	if _, _, err := in.Constrain(opt.Constraints); err != nil {
		return inputs.BlameInput(c, err)
	}
	_, missing := os.Stat(opt.Checkpoint)
	if missing == nil || !c.Bool("dry-run") {
		_, err := milp.OpenCheckpoint(opt.Checkpoint, in, opt.Constraints, milp.CheckpointOptions{Certify: opt.Certificate != nil})
		if _, failed := errors.AsType[syscall.Errno](err); failed {
			return err
		} else if err != nil {
			return cmdline.BadInput("%w", err)
		}
	}
	round, err := r.proof.NextRound(c.Context)
	switch {
	case err != nil:
		return err
	case c.Bool("dry-run"):
		return outputs.PrintText(round.Script())
	case round.Queued.ID != "":
		return outputs.PrintText(fmt.Sprintf("Job %s has the proof, and is still queued or running, so nothing is submitted.\n", round.Queued))
	}
	_, first, err := round.Submit(c.Context)
	if err != nil {
		return err
	}
	return outputs.PrintText(fmt.Sprintf("Job %s starts on the proof, and up to %s of %s follow.\nThe result so far goes to %s.\nThe logs go to %s.\n",
		first, textual.Count(r.most, "round"), textual.Count(r.proof.Shards, "task"), r.output, r.proof.Logs))
}

// goesOn reports whether a gathering job's result calls for another round. A job that is cancelled ends the rounds.
func (r *rounds) goesOn(c *cli.Context, res *lop.Result) bool {
	return r.done < r.most && c.Err() == nil && res.Status != lop.Optimal && res.Stop != lop.StopGap && res.Checkpoint.Open > 0
}

// gather is the run of a gathering job. It also words what comes next, unless it fails or the proof is done.
func (r *rounds) gather(c *cli.Context, opt lop.Options, run func(lop.Options) (*lop.Result, error)) (res *lop.Result, next string, err error) {
	if res, err = run(opt); err != nil || res.Status == lop.Optimal {
		return res, "", err
	}
	if r.goesOn(c, res) {
		next, err = r.submitNext(c, res.Checkpoint.Open)
		return res, next, err
	}
	if opt.Certificate != nil && c.Err() == nil {
		// A run that splits certifies only a finished proof, so one more has to state the bound.
		opt.Subproblems, opt.WorkLimit = 0, 1
		last, err := run(opt)
		if err != nil {
			return res, "", err
		}
		last.Stop, last.Notices = res.Stop, res.Notices
		res = last
	}
	return res, "No more rounds follow. The command that submitted them goes on from there.", nil
}

func (r *rounds) submitNext(c *cli.Context, open int) (string, error) {
	r.proof.Shards = min(r.proof.Shards, open)
	round, err := r.proof.NextRound(c.Context)
	if err != nil {
		return "", err
	}
	if round.Queued.ID != "" {
		return fmt.Sprintf("Job %s goes on from there.", round.Queued), nil
	}
	array, gather, err := round.Submit(c.Context)
	if err != nil {
		return "", fmt.Errorf("round %d is not submitted in full: %w", r.done+1, err)
	}
	return fmt.Sprintf("Round %d of %d is job %s, with %s, and job %s gathers it.", r.done+1, r.most, array, textual.Count(r.proof.Shards, "task"), gather), nil
}
