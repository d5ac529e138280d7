package slurm

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
)

// Remainder asks Slurm about the jobs that were given the study's runs, if there
// are any, and leaves out each task whose runs are all with tasks that are queued
// or running. It changes nothing. The study must have a task.
func (s Study) Remainder(ctx context.Context) (Submission, error) {
	wanted := make(map[string]bool)
	taken := make(map[string]bool)
	for _, runs := range s.Tasks {
		for _, run := range runs {
			wanted[run] = true
		}
	}
	receipts, err := s.active(ctx, wanted, s.reportReceipt().Report)
	if err != nil {
		return Submission{}, err
	}
	rest := Submission{Study: s}
	for _, r := range receipts {
		if r.Report != "" {
			rest.reports = append(rest.reports, r.job)
			continue
		}
		rest.Earlier = append(rest.Earlier, r.job)
		for _, runs := range r.Tasks {
			for _, run := range runs {
				taken[run] = true
			}
		}
	}
	// A task makes every run of its shard that is not saved, so one that shares
	// some must wait. And Slurm limits the tasks of each array apart.
	rest.Tasks = make(map[int][]string)
	rest.waits = s.MaxRunning > 0 && len(rest.Earlier) > 0
	for task, runs := range s.Tasks {
		if slices.ContainsFunc(runs, func(run string) bool { return !taken[run] }) {
			rest.Tasks[task] = runs
			rest.waits = rest.waits || slices.ContainsFunc(runs, func(run string) bool { return taken[run] })
		}
	}
	rest.reports = slices.DeleteFunc(rest.reports, func(job Job) bool { return len(rest.Earlier) == 0 || job.Cluster != rest.cluster() })
	return rest, rest.check()
}

// active returns the receipts of the jobs that are queued or running, and have
// wanted runs or a certain report. It strikes out their other tasks.
func (s Study) active(ctx context.Context, wanted map[string]bool, report string) (active []receipt, err error) {
	receipts, err := s.receipts()
	if err != nil {
		return nil, err
	}
	ids := make(map[string][]string)
	for _, r := range receipts {
		maps.DeleteFunc(r.Tasks, func(_ int, runs []string) bool {
			return !slices.ContainsFunc(runs, func(run string) bool { return wanted[run] })
		})
		if len(r.Tasks) > 0 || r.Report == report {
			ids[r.job.Cluster] = append(ids[r.job.Cluster], r.job.ID)
		}
	}
	queues := make(map[string]map[string]bool)
	for cluster, ids := range ids {
		if queues[cluster], err = squeue(ctx, cluster, ids); err != nil {
			return nil, fmt.Errorf("cannot tell whether job %s has ended (if it has, remove its file from %s): %w",
				Job{strings.Join(ids, " or "), cluster}, s.Receipts, err)
		}
	}
	for _, r := range receipts {
		queue := queues[r.job.Cluster]
		maps.DeleteFunc(r.Tasks, func(task int, _ []string) bool { return !queue[r.job.ID+"_"+strconv.Itoa(task)] })
		if len(r.Tasks) > 0 || r.Report == report && queue[r.job.ID] {
			active = append(active, r)
		}
	}
	return active, nil
}

// check refuses new jobs that could not be made to follow the earlier ones.
func (s Submission) check() error {
	named := strings.Split(cmp.Or(s.option("clusters", "cluster"), os.Getenv("SLURM_CLUSTERS"), os.Getenv("SBATCH_CLUSTERS"), "all"), ",")
	for _, job := range s.Earlier {
		allowed := len(s.Tasks) == 0 || slices.Contains(named, "all") || slices.Contains(named, job.Cluster)
		if !allowed || job.Cluster != s.cluster() {
			return fmt.Errorf("job %s has some of the runs, and a job on another cluster cannot follow it: let it end, or cancel it", job)
		}
	}
	if len(s.Tasks) > 0 && s.waits && strings.Contains(s.option("dependency"), "?") {
		return fmt.Errorf(`the tasks must follow job %s, which Slurm cannot add to a --dependency with "?"`, s.Earlier[0])
	}
	return nil
}
