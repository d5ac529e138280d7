package studyreport

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/lop/lop/cli/internal/study"
)

// percentOf writes a target as the user would.
func percentOf(target study.Target) string {
	return strconv.FormatFloat(100*float64(target), 'g', 10, 64) + "%"
}

// secondsToTarget is NaN if there is no target, or the run is not known to have reached it.
func (s Study) secondsToTarget(trial study.Trial, run study.Run) float64 {
	if s.Target == nil {
		return math.NaN()
	}
	return s.Target.Seconds(trial, run)
}

// arrivalsByRow has an entry for each row of a summary of the trials: by size, and then by contender.
func arrivalsByRow(target study.Target, trials []study.Trial) (rows []study.Arrivals) {
	for _, trials := range study.BySize(trials) {
		for contender := range trials[0].Runs {
			rows = append(rows, target.Arrivals(trials, contender))
		}
	}
	return rows
}

// addTargetCells adds the columns on the target to a summary for people.
func (v view) addTargetCells(rows [][]string) {
	if v.target == nil {
		return
	}
	rows[0] = append(rows[0], "on target", "to target s")
	for i, a := range arrivalsByRow(*v.target, v.trials) {
		reached, median := "-", "-"
		if a.Traced > 0 {
			reached = fmt.Sprintf("%d/%d", len(a.Seconds), a.Traced)
		}
		if !math.IsNaN(a.Median()) {
			median = fmt.Sprintf("%.4f", a.Median())
		}
		rows[i+1] = append(rows[i+1], reached, median)
	}
}

// targetCells is a table of just the columns on the target, or nil if there is none.
func (v view) targetCells() [][]string {
	if v.target == nil {
		return nil
	}
	rows := [][]string{{"n", "method"}}
	for _, row := range v.measure.Summaries(v.trials) {
		rows = append(rows, []string{strconv.Itoa(row.N), row.Contender.Name})
	}
	v.addTargetCells(rows)
	return rows
}

// addTargetToSummaryCSV adds the columns on the target to the rows of [SummaryCSV].
func (s Study) addTargetToSummaryCSV(rows [][]string) {
	if s.Target == nil {
		return
	}
	rows[0] = append(rows[0], "runs_traced", "runs_on_target", "median_seconds_to_target")
	for i, a := range arrivalsByRow(*s.Target, s.Trials) {
		rows[i+1] = append(rows[i+1], strconv.Itoa(a.Traced), strconv.Itoa(len(a.Seconds)), inFull(a.Median()))
	}
}

// addTargetToRunsCSV adds the column on the target to the rows of [RunsCSV].
func (s Study) addTargetToRunsCSV(rows [][]string) {
	if s.Target == nil {
		return
	}
	rows[0] = append(rows[0], "seconds_to_target")
	row := 1
	for _, trial := range s.Listed {
		for _, run := range slices.Concat(trial.Runs...) {
			rows[row] = append(rows[row], inFull(s.Target.Seconds(trial, run)))
			row++
		}
	}
}

// arrivalsJSON is the part of a summary's row that is about the target. It is all null without one.
type arrivalsJSON struct {
	Traced   *int     `json:"runs_traced"`
	OnTarget *int     `json:"runs_on_target"`
	Median   *float64 `json:"median_seconds_to_target"`
}

func (s Study) addTargetToJSON(doc *StudyDocument) {
	if s.Target == nil {
		return
	}
	doc.Target = new(float64(*s.Target))
	for i, a := range arrivalsByRow(*s.Target, s.Trials) {
		doc.Summary[i].arrivalsJSON = arrivalsJSON{new(a.Traced), new(len(a.Seconds)), orNull(a.Median())}
	}
}

// untracedNotes tells of the runs of which no time to target can be known.
func (s Study) untracedNotes() []string {
	untraced := 0
	for _, trial := range s.Trials {
		for _, run := range slices.Concat(trial.Runs...) {
			if !run.Traced() {
				untraced++
			}
		}
	}
	if s.Target == nil || untraced == 0 {
		return nil
	}
	return []string{fmt.Sprintf("Runs with no time to target, because they are imported or from a release that kept no trace: %d.", untraced)}
}
