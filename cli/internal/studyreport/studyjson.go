package studyreport

import (
	"io"
	"math"
	"slices"
	"time"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/report"
	"github.com/lop/lop/cli/internal/study"
	"github.com/lop/lop/models"
)

// A StudyDocument is the JSON form of a study.
type StudyDocument struct {
	Schema  int    `json:"schema"`
	Command string `json:"command"`
	study.Origin
	Date    string        `json:"date"`
	Summary []summaryJSON `json:"summary"`
	Runs    []runJSON     `json:"runs"`
	Target  *float64      `json:"target"`
	Tests   testsJSON     `json:"tests"`
	Omitted []omittedJSON `json:"omitted"`
	Records []recordJSON  `json:"records"`
	Notes   []string      `json:"notes"`
}

type contenderJSON struct {
	Method  string `json:"method"`
	MaxSize *int   `json:"max_size"`
}

type summaryJSON struct {
	N int `json:"n"`
	contenderJSON
	Instances int      `json:"instances"`
	Mean      *float64 `json:"mean_rel_dev"`
	StdDev    *float64 `json:"std_dev"`
	Rank      float64  `json:"mean_rank"`
	Wins      int      `json:"wins"`
	Seconds   float64  `json:"mean_seconds"`

	// These are about the graphs among the instances.
	Graphs        int      `json:"graphs"`
	Removed       *float64 `json:"mean_removed"`
	RemovedMean   *float64 `json:"mean_removed_rel_dev"`
	RemovedStdDev *float64 `json:"removed_std_dev"`

	arrivalsJSON
}

type runJSON struct {
	Instance string `json:"instance"`
	N        int    `json:"n"`
	contenderJSON
	Seed      uint64          `json:"seed"`
	Value     models.Decimal  `json:"value"`
	Reference models.Decimal  `json:"reference"`
	Kind      study.Kind      `json:"reference_kind"`
	Source    string          `json:"reference_source"`
	Deviation *float64        `json:"rel_dev"`
	Bound     *models.Decimal `json:"bound"`
	Gap       *float64        `json:"gap"`
	Status    lop.Status      `json:"status"`
	Seconds   float64         `json:"seconds"`

	ToTarget *float64         `json:"seconds_to_target"`
	Trace    []lop.TracePoint `json:"trace"`

	Removed          models.Decimal  `json:"removed"`
	RemovedBound     *models.Decimal `json:"removed_bound"`
	RemovedGap       *float64        `json:"removed_gap"`
	ReferenceRemoved *models.Decimal `json:"reference_removed"`
	RemovedDeviation *float64        `json:"removed_rel_dev"`
}

type omittedJSON struct {
	Instance string       `json:"instance"`
	Reason   study.Reason `json:"reason"`
}

type recordJSON struct {
	Instance string         `json:"instance"`
	Beaten   models.Decimal `json:"beaten"`
	Result   *lop.Result    `json:"result"`
}

// StudyJSON writes the summary and the runs as one object.
func StudyJSON(w io.Writer, s Study) error {
	doc := StudyDocument{
		Schema: 1, Command: s.Command, Origin: s.Origin, Date: s.Date.Format(time.RFC3339), Summary: []summaryJSON{},
		Runs: []runJSON{}, Omitted: []omittedJSON{}, Records: []recordJSON{}, Notes: append([]string{}, s.Notes()...),
	}
	for _, row := range s.summaryRows() {
		doc.Summary = append(doc.Summary, summaryJSON{
			row.N, asJSON(row.Contender), row.Instances, orNull(row.Mean), orNull(row.StdDev), row.Rank, row.Wins, secondsOrZero(row.Seconds),
			row.graphs.Instances, orNull(row.graphs.Removed), orNull(row.graphs.Mean), orNull(row.graphs.StdDev),
			arrivalsJSON{},
		})
	}
	for _, trial := range s.Listed {
		for _, run := range slices.Concat(trial.Runs...) {
			res, ref := run.Result, trial.Reference
			doc.Runs = append(doc.Runs, runJSON{
				trial.Instance, trial.N, asJSON(run.Contender), res.Seed, res.Value, ref.Value, ref.Kind, ref.Source,
				orNull(study.ByValue.Deviation(trial, res.Value)), res.Bound, res.Gap, res.Status, secondsOrZero(res.Seconds),
				orNull(s.secondsToTarget(trial, run)), res.Trace,
				res.Removed, res.RemovedBound, res.RemovedGap, trial.ReferenceRemoved(), orNull(study.ByRemoved.Deviation(trial, res.Value)),
			})
		}
	}
	for _, omitted := range s.Omitted {
		doc.Omitted = append(doc.Omitted, omittedJSON{omitted.Instance, omitted.Reason})
	}
	for _, r := range s.Records {
		doc.Records = append(doc.Records, recordJSON{r.Instance, r.Beaten.Value, r.Run.Result})
	}
	s.addTargetToJSON(&doc)
	doc.Tests = s.testsJSON(study.Test(s.Trials))
	return report.JSON(w, doc)
}

func asJSON(c study.Contender) contenderJSON {
	if c.LeafSize() == 0 {
		return contenderJSON{Method: c.Method}
	}
	return contenderJSON{c.Method, new(c.LeafSize())}
}

func orNull(x float64) *float64 {
	if math.IsNaN(x) {
		return nil
	}
	return &x
}
