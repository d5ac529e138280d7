package studyreport

import (
	"fmt"
	"math"
	"strconv"

	"github.com/lop/lop/cli/internal/study"
	"github.com/lop/lop/internal/base/textual"
)

// mostIncidents is how many different notes one program gets.
const mostIncidents = 5

// outsiderNotes tell of the imported runs, and of what went wrong with the programs.
func (s Study) outsiderNotes() (notes []string) {
	for _, c := range s.Contenders {
		if c.ImportedFrom != "" {
			notes = append(notes, textual.Printable(fmt.Sprintf("Unchecked: the figures of %s are imported from %s.", c.Name, c.ImportedFrom)))
		}
	}
	return append(notes, incidentNotes(s.Incidents)...)
}

// incidentNotes has one note for all the runs in which a program did the same thing.
func incidentNotes(incidents []study.Incident) (notes []string) {
	var kinds []study.Incident
	runs := make(map[study.Incident][]string)
	for _, incident := range incidents {
		kind := study.Incident{Contender: incident.Contender, What: incident.What, Failed: incident.Failed}
		if runs[kind] == nil {
			kinds = append(kinds, kind)
		}
		runs[kind] = append(runs[kind], fmt.Sprintf("%s (seed %d)", incident.Instance, incident.Seed))
	}
	told := make(map[string]int)
	for _, kind := range kinds {
		told[kind.Contender]++
		verb := "ran"
		if kind.Failed {
			verb = "failed"
		}
		if told[kind.Contender] <= mostIncidents {
			notes = append(notes, textual.Printable(fmt.Sprintf("%s %s on %s: it %s.", kind.Contender, verb, some(runs[kind]), kind.What)))
		} else if told[kind.Contender] == mostIncidents+1 {
			notes = append(notes, textual.Printable(kind.Contender+" went wrong in more runs than these."))
		}
	}
	return notes
}

// secondsCell writes a time to so many places, or else what stands for one that an import lacks.
func secondsCell(seconds float64, places int, unknown string) string {
	if math.IsNaN(seconds) {
		return unknown
	}
	return strconv.FormatFloat(seconds, 'f', places, 64)
}

// secondsOrZero is for JSON, whose readers have been promised a number.
func secondsOrZero(seconds float64) float64 {
	if math.IsNaN(seconds) {
		return 0
	}
	return seconds
}

// methodCell is a method's name in CSV, where it must not pass for a formula.
func methodCell(c study.Contender) string { return textual.EscapeCell(textual.Printable(c.Method)) }
