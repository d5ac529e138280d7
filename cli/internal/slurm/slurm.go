// Package slurm hands a study, or a round of a proof, to the Slurm scheduler, as a job array
// and a job that follows it. Slurm does all the scheduling.
package slurm

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/base/textual"
)

// These are in the folder of a study's results, or of a proof.
const (
	LogsFolder = "logs"
	// ReceiptsFolder is hidden, so that no release takes its files for instances.
	ReceiptsFolder = ".slurm"
)

// A Study is what to submit. Folders are absolute paths.
type Study struct {
	// Command runs in Folder: once for each task, with "--shard TASK/Shards"
	// added, and then once with ReportFlags added. Files follow the flags.
	Folder      string
	Command     []string
	ReportFlags []string
	Files       []string
	// Tasks has the runs that each task is to make, named by 16 hexadecimal digits.
	Tasks      map[int][]string
	Shards     int
	CPUs       int // of a task
	MaxRunning int // tasks at once, or 0 for no limit
	// Logs is the folder for the jobs' output. Slurm cannot be told of one with a backslash.
	Logs string
	// Receipts is the folder that tells which jobs were given which runs.
	Receipts string
	Options  []Option
}

// A Job is known by its id on its cluster, which has no name if it is the default.
type Job struct{ ID, Cluster string }

func (j Job) String() string {
	if j.Cluster == "" {
		return j.ID
	}
	return j.ID + " on cluster " + j.Cluster
}

// follows starts a job once others have ended, well or not, so that one failure
// does not hold back a report on the rest.
const follows = "afterany:"

// arguments puts the user's options after those that they may override, and
// before those that they may not. One that might swallow the next comes last.
func (s Study) arguments(name, log string, cpus int, widest scope, fixed []string) []string {
	output := strings.ReplaceAll(s.Logs, "%", "%%") + "/" + log // Slurm expands % in the whole path
	args := []string{"--job-name=" + name, "--output=" + output, "--open-mode=append"}
	if !slices.ContainsFunc(s.Options, func(o Option) bool { return o.scope <= widest && o.excludesCPUsPerTask() }) {
		args = append(args, "--cpus-per-task="+strconv.Itoa(cpus))
	}
	var last []string
	for _, option := range s.Options {
		if option.mayNeedValue() {
			last = append(last, option.args...)
		} else if option.scope <= widest {
			args = append(args, option.args...)
		}
	}
	return slices.Concat(args, []string{"--parsable"}, fixed, last)
}

// option is the value that the user last gave under one of some names.
func (s Study) option(names ...string) (value string) {
	for _, option := range s.Options {
		if slices.Contains(names, option.name) {
			value = option.value
		}
	}
	return value
}

func (s Study) arrayScript() string {
	return s.script(fmt.Sprintf(`--shard "$SLURM_ARRAY_TASK_ID/%d"`, s.Shards))
}

func (s Study) reportScript() string { return s.script(textual.ShellJoin(s.ReportFlags...)) }

func (s Study) script(flags string) string {
	lines := []string{"exec " + textual.ShellJoin(s.Command...) + " " + flags + " --"}
	for _, file := range s.Files {
		lines = append(lines, textual.ShellJoin(file))
	}
	return "#!/bin/bash\ncd " + textual.ShellJoin(s.Folder) + " || exit 1\n" + strings.Join(lines, " \\\n  ") + "\n"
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
