package comparecmd

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/console"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/cli/internal/process"
	"github.com/lop/lop/cli/internal/slurm"
	"github.com/lop/lop/cli/internal/study"
)

const (
	// mostTasks is the largest array that Slurm takes, unless a site says otherwise.
	mostTasks = 1000
	// slurmReport is in the results folder.
	slurmReport = "report.html"
)

func slurmFlags() []cli.Flag {
	return []cli.Flag{
		cmdline.SwitchFlag("slurm", "submit the runs as a Slurm job array, with a job that then writes the report"),
		cmdline.ListFlag("sbatch", "pass `OPTION` to sbatch, as in --sbatch=--time=1:00:00; may be repeated"),
		cmdline.TextFlag("tasks", "share the runs among `N` tasks", "one for each instance"),
		cmdline.TextFlag("max-running", "let at most `N` tasks run at once", "no limit"),
		cmdline.SwitchFlag("dry-run", "print the script that --slurm would run, and submit nothing"),
	}
}

func checkSlurmFlags(c *cli.Context) error {
	if c.Bool("slurm") && slices.Contains(c.Args().Slice(), outputs.StandardStream) {
		return cmdline.BadInput("--slurm needs files: its jobs cannot read this standard input")
	}
	return cmp.Or(
		cmdline.Requires(c, "slurm", "results"), cmdline.Requires(c, "sbatch", "slurm"), cmdline.Requires(c, "tasks", "slurm"), cmdline.Requires(c, "dry-run", "slurm"),
		cmdline.Requires(c, "max-running", "slurm"), cmdline.Exclusive(c, "slurm", "shard"), cmdline.Exclusive(c, "slurm", "report-only"))
}

// submit queues the tasks that have runs to make, unless earlier jobs have those.
// If every run is saved, it leaves the report to the caller.
func submit(c *cli.Context, con *console.Console, plan *study.Plan) (submitted bool, err error) {
	job, output, err := slurmStudy(c, plan)
	if err != nil {
		return false, err
	}
	plan.ReportOnly = true
	saved, lacking, err := plan.Unfinished(c.Context, job.Shards)
	if c.Err() != nil || err != nil {
		return false, cmp.Or(err, process.ErrInterrupted)
	}
	job.Tasks = lacking
	if len(job.Tasks) == 0 {
		con.Notice("there is no run left to submit, so the report needs no job")
		return c.Bool("dry-run"), nil
	}
	rest, err := job.Remainder(c.Context)
	if err != nil {
		return false, err
	}
	for _, earlier := range rest.Earlier {
		con.Notice(fmt.Sprintf("job %s is still queued or running, so its runs are not submitted again", earlier))
	}
	var text string
	if c.Bool("dry-run") {
		text = rest.Script()
	} else if text, err = queue(c, rest, plan.Store, output); err != nil {
		return false, err
	}
	if err := outputs.PrintText(text); err != nil {
		return true, err
	}
	unreadable := len(saved.Without(study.Unreadable))
	if unreadable > 0 {
		return true, cmdline.BadInput("%d of %d instances could not be read", unreadable, len(plan.Files))
	}
	return true, nil
}

// queue submits what remains of a study, and says what to expect.
func queue(c *cli.Context, rest slurm.Submission, store *study.Store, output string) (string, error) {
	if err := store.Prepare(); err != nil {
		return "", err
	}
	array, report, err := rest.Submit(c.Context)
	if err != nil && array.ID != "" && report.ID == "" {
		err = fmt.Errorf("job %s makes the runs, but no job will write the report: %w", array, err)
	}
	runs := "No task is submitted."
	if array.ID != "" {
		runs = fmt.Sprintf("Job %s makes the runs, in %d of %d tasks.", array, len(rest.Tasks), rest.Shards)
	}
	return fmt.Sprintf("%s\nJob %s then writes %s.\nTheir logs go to %s.\n", runs, report, output, rest.Logs), err
}

// slurmStudy turns this command into those of the jobs.
func slurmStudy(c *cli.Context, plan *study.Plan) (job slurm.Study, output string, err error) {
	program, programErr := os.Executable()
	folder, folderErr := os.Getwd()
	logs, logsErr := filepath.Abs(filepath.Join(plan.Store.Folder, slurm.LogsFolder))
	jobs, shards, maxRunning := 1, len(plan.Files), 0
	if err := cmp.Or(programErr, folderErr, logsErr, cmdline.FlagValue(c, "jobs", &jobs, cmdline.ParseAtLeast(1)),
		cmdline.FlagValue(c, "tasks", &shards, cmdline.ParseAtLeast(1)), cmdline.FlagValue(c, "max-running", &maxRunning, cmdline.ParseAtLeast(1))); err != nil {
		return job, "", err
	}
	if strings.Contains(logs, `\`) {
		return job, "", cmdline.BadInput("--results %q: Slurm cannot write logs to a path with a backslash", plan.Store.Folder)
	}
	if !c.IsSet("tasks") {
		shards = min(shards, mostTasks)
	}
	output = cmp.Or(c.String("o"), filepath.Join(plan.Store.Folder, slurmReport))
	job = slurm.Study{
		Folder: folder, Logs: logs, Receipts: filepath.Join(filepath.Dir(logs), slurm.ReceiptsFolder), Files: plan.Files, MaxRunning: maxRunning,
		Shards: min(shards, len(plan.Files)*plan.RunsPerFile()), CPUs: jobs * plan.Contenders[0].Options.Threads,
		Command:     append([]string{program, "compare", "--jobs=" + strconv.Itoa(jobs)}, cmdline.FlagsGiven(c, append(slurmFlags(), outputs.OutputFlag(""), studyPlotFlag(), cmdline.TextFlag("jobs", "", "")))...),
		ReportFlags: []string{"--report-only", "-o=" + output},
	}
	if c.IsSet("plot") {
		job.ReportFlags = append(job.ReportFlags, "--plot="+c.String("plot"))
	}
	job.Options, err = inputs.SbatchOptions(c)
	return job, output, err
}
