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

// A Submission is a study without the tasks whose runs are in the queue.
type Submission struct {
	Study
	// Earlier are the arrays that have those runs. They are on one cluster, where
	// the new jobs go too.
	Earlier []Job
	reports []Job // those that are to write this study's report
	waits   bool  // whether the new array must follow Earlier
}

func (s Submission) cluster() string {
	if len(s.Earlier) == 0 {
		return ""
	}
	return s.Earlier[0].Cluster
}

// queuedReport is the job that leaves nothing to submit, if there is one. It is
// younger than the arrays that have the runs, and so follows them all.
func (s Submission) queuedReport() (Job, bool) {
	if len(s.Tasks) > 0 {
		return Job{}, false
	}
	last := slices.MaxFunc(slices.Concat(s.Earlier, s.reports), byAge)
	return last, slices.Contains(s.reports, last)
}

// byAge puts the older of two jobs first.
func byAge(a, b Job) int { return cmp.Or(cmp.Compare(len(a.ID), len(b.ID)), cmp.Compare(a.ID, b.ID)) }

// dependency is the option that follows some jobs, and what the user has asked to follow.
func (s Study) dependency(ids []string) string {
	return "--dependency=" + strings.TrimPrefix(s.option("dependency")+","+follows+strings.Join(ids, ":"), ",")
}

func idsOf(jobs []Job) (ids []string) {
	for _, job := range jobs {
		ids = append(ids, job.ID)
	}
	return ids
}

func (s Submission) arrayArguments() []string {
	array := "--array=" + ranges(slices.Sorted(maps.Keys(s.Tasks)))
	if s.MaxRunning > 0 {
		array += "%" + strconv.Itoa(min(s.MaxRunning, s.Shards))
	}
	fixed := append([]string{array}, onCluster(s.cluster())...)
	if s.waits {
		fixed = append(fixed, s.dependency(idsOf(s.Earlier)))
	}
	return s.arguments("lop", "%A_%a.log", s.CPUs, arrayOnly, fixed)
}

// reportArguments follow the new array, if it has an id, and the earlier jobs:
// their reports too, which must not replace a fuller one.
func (s Submission) reportArguments(array Job) []string {
	after := slices.Concat(s.Earlier, s.reports)
	if array.ID != "" {
		after = append(after, array)
	}
	fixed := append(onCluster(cmp.Or(array.Cluster, s.cluster())), "--dependency="+follows+strings.Join(idsOf(after), ":"))
	return s.arguments("lop-report", "%j_report.log", 1, bothJobs, fixed)
}

// Submit queues the array, unless it has no task, and the job for the report,
// unless the queue has all that is needed. It returns the jobs that are queued,
// even with an error.
func (s Submission) Submit(ctx context.Context) (array, report Job, err error) {
	if queued, ok := s.queuedReport(); ok {
		return Job{}, queued, nil
	}
	if err := cmp.Or(os.MkdirAll(s.Logs, 0o777), os.MkdirAll(s.Receipts, 0o777)); err != nil {
		return array, report, err
	}
	var arrayErr error
	if len(s.Tasks) > 0 {
		if array, err = sbatch(ctx, s.arrayArguments(), neitherJobVariables, s.arrayScript()); err != nil {
			return array, report, err
		}
		arrayErr = s.keep(array, s.arrayReceipt())
	}
	if report, err = sbatch(ctx, s.reportArguments(array), slices.Concat(neitherJobVariables, arrayOnlyVariables), s.reportScript()); err != nil {
		return array, report, err
	}
	if err := cmp.Or(arrayErr, s.keep(report, s.reportReceipt())); err != nil {
		return array, report, fmt.Errorf("job %s and those before it are queued, but the same command would submit them again: %w", report, err)
	}
	return array, report, nil
}
