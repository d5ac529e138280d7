package slurm

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
)

// A Proof is submitted in rounds. Each is an array of shards, and a job that gathers them and submits
// the next. ReportFlags are those of that job, and Tasks is not used.
type Proof struct {
	Study
	// Own is the id of the gathering job that is submitting. It is empty for the user's command,
	// which submits a gathering job alone.
	Own string
}

// A folder has one proof, so its receipts need only tell the two kinds of job apart.
const shardWork, gatherWork = "0000000000000001", "0000000000000002"

var gatherReceipt = receipt{Schema: receiptSchema, Report: gatherWork}

// startOptions say when the proof may start, so the later jobs do not get them.
var startOptions = []string{"begin", "dependency", "hold"}

// A Round is what there is to submit of a proof.
type Round struct {
	// Queued, if it has an id, is a job that will go on with the proof, so that nothing is submitted.
	Queued Job

	next Submission
}

// NextRound asks Slurm about the proof's jobs. It changes nothing.
func (p Proof) NextRound(ctx context.Context) (Round, error) {
	receipts, err := p.active(ctx, map[string]bool{shardWork: true}, gatherWork)
	if err != nil {
		return Round{}, err
	}
	next := Submission{Study: p.Study}
	for _, r := range receipts {
		if r.Report == "" {
			next.Earlier = append(next.Earlier, r.job)
		} else if byAge(r.job, Job{ID: p.Own}) > 0 { // An older job yields to this one.
			return Round{Queued: r.job}, nil
		}
	}
	if p.Own != "" {
		next.Options = slices.DeleteFunc(slices.Clone(p.Options), func(o Option) bool { return slices.Contains(startOptions, o.name) })
		next.Tasks = make(map[int][]string)
		for task := range p.Shards {
			next.Tasks[task+1] = []string{shardWork}
		}
	}
	next.waits = len(next.Earlier) > 0
	return Round{next: next}, next.check()
}

// gatherArguments follow the new array, if it has an id, and the earlier ones. The job solves too, and
// submits the next array, so it gets all the options and variables that a task does.
func (r Round) gatherArguments(array Job) []string {
	after := idsOf(r.next.Earlier)
	if array.ID != "" {
		after = append(after, array.ID)
	}
	fixed := onCluster(cmp.Or(array.Cluster, r.next.cluster()))
	if len(after) > 0 {
		fixed = append(fixed, r.next.dependency(after))
	}
	return r.next.arguments("lop-gather", "%j_gather.log", r.next.CPUs, arrayOnly, fixed)
}

// Submit queues the round. It returns the jobs that are queued, even with an error.
func (r Round) Submit(ctx context.Context) (array, gather Job, err error) {
	s := r.next
	if err := cmp.Or(os.MkdirAll(s.Logs, 0o777), os.MkdirAll(s.Receipts, 0o777)); err != nil {
		return array, gather, err
	}
	var arrayErr error
	if len(s.Tasks) > 0 {
		if array, err = sbatch(ctx, s.arrayArguments(), neitherJobVariables, s.arrayScript()); err != nil {
			return array, gather, err
		}
		arrayErr = s.keep(array, s.arrayReceipt())
	}
	if gather, err = sbatch(ctx, r.gatherArguments(array), neitherJobVariables, s.reportScript()); err != nil {
		return array, gather, err
	}
	if err := cmp.Or(arrayErr, s.keep(gather, gatherReceipt)); err != nil {
		return array, gather, fmt.Errorf("job %s is queued, but the same command would submit another: %w", gather, err)
	}
	return array, gather, nil
}

// Script is a Bash script that does what [Round.Submit] does for the user's command. It fails, and
// submits nothing, if the proof has entered the queue since it was written.
func (r Round) Script() string {
	if r.Queued.ID != "" {
		return "#!/bin/bash\n# The proof is in the queue.\n"
	}
	var b strings.Builder
	b.WriteString(r.next.scriptHead())
	work := textual.ShellJoin(gatherReceipt.text())
	fmt.Fprintf(&b, "\n# This job begins the proof, or goes on with it, and submits the first round.\nrefuse_repeat %s\n", work)
	fmt.Fprintf(&b, "first=$(sbatch %s <<'END_OF_JOB'\n%sEND_OF_JOB\n)\nkeep \"$first\" %s\necho \"$first\"\n",
		textual.ShellJoin(r.gatherArguments(Job{})...), r.next.reportScript(), work)
	return b.String()
}
