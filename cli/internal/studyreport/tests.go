package studyreport

import (
	"fmt"

	"github.com/lop/lop/cli/internal/significance"
	"github.com/lop/lop/cli/internal/study"
	"github.com/lop/lop/internal/base/chart"
)

// A notation has the mark of each standing that gets one.
type notation map[study.Standing]string

var (
	plainMarks = notation{study.Best: "*", study.Rival: "="}
	latexMarks = notation{study.Best: `$\ast$`, study.Rival: `$=$`}
)

// worthShowing reports whether tests have two methods and two instances to speak of.
func worthShowing(tests study.Tests) bool { return tests.Instances > 1 && len(tests.Ranks) > 1 }

// addMarks ends each row of a summary with its method's mark, in a column with no heading.
func (v view) addMarks(rows [][]string) {
	if !worthShowing(v.tests) {
		return
	}
	rows[0] = append(rows[0], "")
	for i := range rows[1:] {
		rows[i+1] = append(rows[i+1], plainMarks[v.tests.Standing(i%len(v.contenders))])
	}
}

// legend explains the marks and the columns on the target, in lines that follow the summary.
// It passes its words through escape, and its marks not.
func (s Study) legend(marks notation, escape func(string) string) (lines []string) {
	tests := study.Test(s.Trials)
	if worthShowing(tests) {
		lines = append(lines,
			marks[study.Best]+escape(fmt.Sprintf(" has the best mean rank over all %d instances.", tests.Instances)),
			marks[study.Rival]+escape(fmt.Sprintf(" is not significantly worse (Wilcoxon's test with Holm's correction, at %g).", significance.Level)))
		if tests.TooFew() {
			lines = append(lines, escape(fmt.Sprintf("%d instances are too few to tell %d methods apart, whatever their values.", tests.Instances, len(tests.Ranks))))
		}
		if tests.Friedman != nil {
			lines = append(lines, escape(fmt.Sprintf("Friedman's test that all rank alike: statistic %.3f, p = %.3g.", tests.Friedman.Statistic, tests.Friedman.P)))
		}
	}
	if s.Target != nil {
		lines = append(lines, escape(fmt.Sprintf("The target is a deviation of %s. The time to it is that by which half of the runs were there.", percentOf(*s.Target))))
	}
	return lines
}

func verbatim(text string) string { return text }

// pairCells is the table of Wilcoxon's tests.
func (s Study) pairCells(tests study.Tests) [][]string {
	rows := [][]string{{"method", "against", "p", "p with Holm’s correction", "better"}}
	for _, pair := range s.testsJSON(tests).Pairs {
		better := "-"
		if pair.Better != nil {
			better = *pair.Better
		}
		rows = append(rows, []string{pair.A, pair.B, fmt.Sprintf("%.3g", pair.P), fmt.Sprintf("%.3g", pair.Holm), better})
	}
	return rows
}

type testsJSON struct {
	Instances int             `json:"instances"`
	Friedman  *study.Friedman `json:"friedman"`
	Pairs     []pairJSON      `json:"pairs"`
	Ranks     []rankJSON      `json:"ranks"`
}

type pairJSON struct {
	A      string  `json:"a"`
	B      string  `json:"b"`
	P      float64 `json:"p"`
	Holm   float64 `json:"p_holm"`
	Better *string `json:"better"`
}

type rankJSON struct {
	Method   string         `json:"method"`
	Rank     float64        `json:"mean_rank"`
	Standing study.Standing `json:"standing"`
}

func (s Study) testsJSON(tests study.Tests) testsJSON {
	doc := testsJSON{Instances: tests.Instances, Friedman: tests.Friedman, Pairs: []pairJSON{}, Ranks: []rankJSON{}}
	for _, pair := range tests.Pairs {
		named := pairJSON{A: s.Contenders[pair.A].Name, B: s.Contenders[pair.B].Name, P: pair.P, Holm: pair.Holm}
		if pair.Better != nil {
			named.Better = new(s.Contenders[*pair.Better].Name)
		}
		doc.Pairs = append(doc.Pairs, named)
	}
	for contender, rank := range tests.Ranks {
		doc.Ranks = append(doc.Ranks, rankJSON{s.Contenders[contender].Name, rank, tests.Standing(contender)})
	}
	return doc
}

// rankSections has the diagram of mean ranks, if there is something to show.
func (s Study) rankSections(tests study.Tests) []section {
	if !worthShowing(tests) {
		return nil
	}
	diagram := chart.Ranks{
		Label: fmt.Sprintf("Mean rank on %d instances", tests.Instances), Means: tests.Ranks,
		Differ: func(a, b int) bool { return tests.Beats(a, b) || tests.Beats(b, a) },
	}
	for _, c := range s.Contenders {
		diagram.Names = append(diagram.Names, c.Name)
	}
	return []section{{
		"ranks", "Mean ranks",
		"Further left is better. Methods with dots on one line cannot be told apart. A dashed line says nothing of the methods between its ends.",
		[]chart.Figure{diagram},
	}}
}
