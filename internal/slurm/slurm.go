// Package slurm hands a study to the Slurm scheduler, as a job array and a job
// that follows it. Slurm does all the scheduling.
package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/shell"
)

// A Study is what to submit. Folders are absolute paths.
type Study struct {
	// Command runs in Folder: once for each of Tasks, with "--shard TASK/Shards"
	// added, and then once with ReportFlags added. Files follow the flags.
	Folder      string
	Command     []string
	ReportFlags []string
	Files       []string
	Tasks       []int // ascending
	Shards      int
	CPUs        int // of a task
	// Logs is the folder for the jobs' output. Slurm cannot be told of one with a backslash.
	Logs string
	// Options are the user's own for sbatch. They apply to both jobs.
	Options []string
}

// Jobs are the ids that Slurm gave.
type Jobs struct{ Array, Report string }

// These options of sbatch would break the submission, as would the variables that
// stand for them.
var (
	reserved = []string{"--array", "-a", "--wrap", "--test-only", "--quiet", "-Q", "--clusters", "-M", "--wait", "-W"}
	unset    = []string{"SBATCH_ARRAY_INX", "SBATCH_WAIT"}
)

// ParseOption turns "--time=1:00:00" or "-p short" into arguments for sbatch.
func ParseOption(text string) ([]string, error) {
	text = strings.TrimSpace(text)
	name, value, spaced := strings.Cut(text, " ")
	name, _, joined := strings.Cut(name, "=")
	switch {
	case len(name) < 2 || name[0] != '-' || name == "--":
		return nil, errors.New("need an option of sbatch, such as --time=1:00:00")
	case slices.ContainsFunc(reserved, func(option string) bool { return option == name[:2] || strings.HasPrefix(option, name) }):
		return nil, fmt.Errorf("%s would break the submission", name)
	case spaced && !joined:
		return []string{name, strings.TrimSpace(value)}, nil
	}
	return []string{text}, nil
}

func (s Study) arrayOptions() []string {
	return append(s.options("lop", "%A_%a.log", s.CPUs), "--array="+ranges(s.Tasks))
}

func (s Study) reportOptions() []string { return s.options("lop-report", "%j_report.log", 1) }

// options puts the user's after those that they may override.
func (s Study) options(name, log string, cpus int) []string {
	output := strings.ReplaceAll(s.Logs, "%", "%%") + "/" + log // Slurm expands % in the whole path
	return slices.Concat(
		[]string{"--job-name=" + name, "--output=" + output, "--open-mode=append", "--cpus-per-task=" + strconv.Itoa(cpus)},
		s.Options, []string{"--parsable"})
}

// follows starts the report once every task has ended, well or not, so that one
// failure does not hold back a report on the rest.
const follows = "--dependency=afterany:"

func (s Study) arrayScript() string {
	return s.script(fmt.Sprintf(`--shard "$SLURM_ARRAY_TASK_ID/%d"`, s.Shards))
}

func (s Study) reportScript() string { return s.script(shell.Join(s.ReportFlags...)) }

func (s Study) script(flags string) string {
	lines := []string{"exec " + shell.Join(s.Command...) + " " + flags + " --"}
	for _, file := range s.Files {
		lines = append(lines, shell.Join(file))
	}
	return "#!/bin/bash\ncd " + shell.Join(s.Folder) + " || exit 1\n" + strings.Join(lines, " \\\n  ") + "\n"
}

// ranges writes ascending numbers as in "1-3,7".
func ranges(numbers []int) string {
	var parts []string
	for len(numbers) > 0 {
		length := 1
		for length < len(numbers) && numbers[length] == numbers[0]+length {
			length++
		}
		part := strconv.Itoa(numbers[0])
		if length > 1 {
			part += "-" + strconv.Itoa(numbers[length-1])
		}
		parts, numbers = append(parts, part), numbers[length:]
	}
	return strings.Join(parts, ",")
}

// Script is a Bash script that does what [Study.Submit] does.
func (s Study) Script() string {
	return fmt.Sprintf(`#!/bin/bash
set -e
unset %s
mkdir -p %s

array=$(sbatch %s <<'END_OF_JOB'
%sEND_OF_JOB
)

sbatch %s "%s${array%%%%;*}" <<'END_OF_JOB'
%sEND_OF_JOB
`, shell.Join(unset...), shell.Join(s.Logs), shell.Join(s.arrayOptions()...), s.arrayScript(), shell.Join(s.reportOptions()...), follows, s.reportScript())
}

// Submit queues both jobs. With an error, Array is set if that one is queued.
func (s Study) Submit(ctx context.Context) (jobs Jobs, err error) {
	if jobs.Array, err = sbatch(ctx, s.arrayOptions(), s.arrayScript()); err == nil {
		jobs.Report, err = sbatch(ctx, append(s.reportOptions(), follows+jobs.Array), s.reportScript())
	}
	return jobs, err
}

func sbatch(ctx context.Context, options []string, script string) (id string, err error) {
	var complaint bytes.Buffer
	cmd := exec.CommandContext(ctx, "sbatch", options...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(script), &complaint
	cmd.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool {
		name, _, _ := strings.Cut(setting, "=")
		return slices.Contains(unset, name)
	})
	out, err := cmd.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return "", errors.New("sbatch is not on the path: submit from a machine of the cluster, or see the script with --dry-run")
	case err != nil:
		return "", fmt.Errorf("sbatch refused the job (%w):\n%s", err, bytes.TrimSpace(complaint.Bytes()))
	}
	// The last line is the id, and perhaps ";cluster". Sites print notices before it.
	lines := strings.Split(strings.TrimSpace(string(out)), "\n")
	id, _, _ = strings.Cut(lines[len(lines)-1], ";")
	if _, err := strconv.ParseUint(id, 10, 64); err != nil {
		return "", fmt.Errorf("sbatch printed %q in place of a job's id", out)
	}
	return id, nil
}
