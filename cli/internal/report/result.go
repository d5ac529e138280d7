package report

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
)

// ResultText writes a result for a person: the findings, and then the ranking.
func ResultText(w io.Writer, res *lop.Result, in *models.Instance, remarks ...string) error {
	lines := Findings(res, in, remarks...)
	if len(res.Order) > 0 {
		lines = append(append(lines, ""), ranking(res)...)
	}
	if res.Optima != nil {
		lines = append(lines, orders(res.Optima)...)
	}
	return WriteLines(w, lines)
}

// Findings are the lines that sum a result up: the verdict, any remarks on it, the figures, and
// what is known of ties and intervals. Those of a graph lead with the weight removed.
func Findings(res *lop.Result, in *models.Instance, remarks ...string) []string {
	score := scoreOf(res, in.Kind())
	figures := append(score.figures(res.Status), figure{"Time", fmt.Sprintf("%.3f s", res.Seconds)})
	if res.LeavesUnproven > 0 && res.Status != lop.Optimal && res.Mode == lop.Heuristic {
		figures = append(figures, figure{"Leaves", fmt.Sprintf("%d of %d not proved", res.LeavesUnproven, res.Leaves)})
	}
	lines := []string{score.verdict(res.Status) + under(len(res.Constraints)) + aside(res) + firstPlace(res) + "."}
	lines = append(lines, remarks...)
	lines = append(lines, score.lines(figures)...)
	lines = append(lines, kemeny(res.KemenyDistance)...)
	lines = append(lines, linearity(res, in)...)
	lines = append(lines, nearness(res.Near)...)
	if res.Optima != nil {
		lines = append(lines, ties(res.Optima)...)
	}
	if res.Resampling != nil {
		lines = append(lines, sureness(res.Resampling, res.Groups)...)
	}
	return lines
}

func under(constraints int) string {
	if constraints == 0 {
		return ""
	}
	return " under " + textual.Count(constraints, "constraint")
}

func aside(res *lop.Result) string {
	if res.Bound == nil && res.Stop == lop.StopDone {
		return " (--bound tells how far off it can be)"
	}
	return stopped[res.Stop]
}

func kemeny(distance *models.Decimal) []string {
	if distance == nil {
		return nil
	}
	return []string{"Kemeny distance " + distance.String()}
}

// linearity is for a matrix alone.
func linearity(res *lop.Result, in *models.Instance) []string {
	if res.Linearity == nil || in.Kind() != models.Table || in.IsRanking() {
		return nil
	}
	return []string{fmt.Sprintf("Linearity %.4f", *res.Linearity)}
}

func ranking(res *lop.Result) []string {
	rows := [][]string{{"Rank"}}
	if HasIntervals(res) {
		rows[0] = append(rows[0], IntervalHeadings(res.Resampling)...)
	}
	layers := LayerCells(res)
	if layers != nil {
		rows[0] = append(rows[0], "Layer")
	}
	rows[0] = append(rows[0], "Item")
	for i, label := range res.Order {
		row := []string{strconv.Itoa(i + 1)}
		if HasRanges(res) {
			row[0] = Span(res.Optima.Ranks[i])
		}
		if HasIntervals(res) {
			row = append(row, IntervalCells(res.Resampling.Ranks[i])...)
		}
		if layers != nil {
			row = append(row, layers[i])
		}
		rows = append(rows, append(row, textual.Printable(label)))
	}
	return Columns(rows, len(rows[0])-1)
}

// JSON writes a value as one indented object.
func JSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// ProgressLine sums up the state of a run in one short line.
func ProgressLine(p lop.Progress, kind models.Kind) string {
	if r := p.Best.Resampling; r != nil {
		return fmt.Sprintf("%s  finished %d  proved %d", p.Stage, r.Resamples, r.Proved)
	}
	score, line := scoreOf(p.Best, kind), p.Stage
	for _, f := range score.leading(true) {
		line += "  " + strings.ToLower(f.name) + " " + f.text
	}
	if score.gap != nil {
		line += "  gap " + gapPercent(*score.gap)
	}
	if p.SecondsToGo > 0 && p.Done < 1 {
		line += fmt.Sprintf("  %s done, %s to go", shareDone(p.Done), roughTime(p.SecondsToGo))
	}
	return line
}

// stopped words the reasons for a run to end early.
var stopped = map[lop.Stop]string{
	lop.StopGap:         " (stopped at the gap asked for)",
	lop.StopTimeLimit:   " (stopped at the time limit)",
	lop.StopWorkLimit:   " (stopped at the work limit)",
	lop.StopInterrupted: " (interrupted)",
}
