package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
)

// call runs a command of Slurm without some variables, and returns its output.
func call(ctx context.Context, program string, args, unset []string, input string) (out, complaint string, err error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &stderr
	cmd.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool {
		name, _, _ := strings.Cut(setting, "=")
		return slices.Contains(unset, name)
	})
	stdout, err := cmd.Output()
	return strings.TrimSpace(string(stdout)), strings.TrimSpace(stderr.String()), err
}

// submitted matches the last line of sbatch's output. Sites print notices before it.
var submitted = textual.LazyRegexp(`(?:^|\n)(\d+)(?:;([^\s/]+))?$`)

func sbatch(ctx context.Context, args, unset []string, script string) (Job, error) {
	out, complaint, err := call(ctx, "sbatch", args, unset, script)
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return Job{}, errors.New("sbatch is not on the path: submit from a machine of the cluster, or see the script with --dry-run")
	case err != nil:
		return Job{}, fmt.Errorf("sbatch refused the job (%w):\n%s", err, complaint)
	}
	found := submitted().FindStringSubmatch(out)
	if found == nil {
		return Job{}, fmt.Errorf("sbatch printed %q in place of a job's id", out)
	}
	return Job{found[1], found[2]}, nil
}

var (
	// queueOptions print a line for each job or task, in hidden partitions too.
	queueOptions = []string{"--noheader", "--all", "--array", "--format=%i %T"}
	// queueFilters are the variables that would keep jobs out of squeue's answer.
	queueFilters = strings.Fields(`SLURM_CLUSTERS SQUEUE_ACCOUNT SQUEUE_FORMAT2 SQUEUE_LICENSES SQUEUE_NAMES
		SQUEUE_PARTITION SQUEUE_QOS SQUEUE_STATES SQUEUE_USERS`)
)

const (
	// forgotten is how squeue fails when asked for a single job that ended long ago.
	forgotten = "Invalid job id"
	// ending is the state of a job that is listed, but will do no more work.
	ending = "COMPLETING"
)

// squeue returns, of some jobs on a cluster, what is queued or running: "ID" for
// a plain job, and "ID_TASK" for each task of an array.
func squeue(ctx context.Context, cluster string, ids []string) (map[string]bool, error) {
	args := slices.Concat(queueOptions, []string{"--jobs=" + strings.Join(ids, ",")}, onCluster(cluster))
	out, complaint, err := call(ctx, "squeue", args, queueFilters, "")
	if err != nil && !strings.Contains(complaint, forgotten) {
		return nil, fmt.Errorf("squeue: %s", strings.TrimSpace(err.Error()+"\n"+complaint))
	}
	active := make(map[string]bool)
	for line := range strings.Lines(out) {
		id, state, _ := strings.Cut(strings.TrimSpace(line), " ")
		active[id] = state != ending
	}
	return active, nil
}

func onCluster(name string) []string {
	if name == "" {
		return nil
	}
	return []string{"--clusters=" + name}
}
