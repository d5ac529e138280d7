package study

import (
	"fmt"
	"math"
	"slices"

	"github.com/lop/lop"
	"github.com/lop/lop/models/format"
)

// Unchecked is the status of an imported run, which has no order to score.
const Unchecked lop.Status = "unchecked"

// Imports are runs that were made elsewhere. The zero value has none.
type Imports struct {
	// Contenders are their methods, in the order in which they first appear.
	Contenders []Contender
	// rows are by the instance's name in the study.
	rows map[string][]format.ReportedRun
}

// An ImportError is an imported value that no order can have.
type ImportError struct{ error }

// Add takes the runs that a table has on the study's files, and counts its other rows.
func (im *Imports) Add(path string, rows []format.ReportedRun, files []string) (others int, err error) {
	meant := make(map[string][]string)
	for _, name := range names(files) {
		for _, spelling := range spellings(name) {
			meant[spelling] = append(meant[spelling], name)
		}
	}
	if im.rows == nil {
		im.rows = make(map[string][]format.ReportedRun)
	}
	for _, row := range rows {
		instances := meant[row.Instance]
		if slices.Contains(instances, row.Instance) {
			instances = []string{row.Instance}
		}
		if len(instances) == 0 {
			others++
			continue
		}
		if len(instances) > 1 {
			return 0, fmt.Errorf("%s:%d: %q may be %s or %s", path, row.Line, row.Instance, instances[0], instances[1])
		}
		if err := im.add(path, instances[0], row); err != nil {
			return 0, fmt.Errorf("%s:%d: %w", path, row.Line, err)
		}
	}
	if others == len(rows) {
		return 0, fmt.Errorf("%s: no row names an instance of this study", path)
	}
	return others, nil
}

func (im *Imports) add(path, instance string, row format.ReportedRun) error {
	known := slices.IndexFunc(im.Contenders, func(c Contender) bool { return c.Method == row.Method })
	if known < 0 {
		im.Contenders = append(im.Contenders, Contender{Method: row.Method, Name: row.Method, ImportedFrom: path})
	} else if other := im.Contenders[known].ImportedFrom; other != path {
		return fmt.Errorf("%s already has the method %q", other, row.Method)
	}
	for _, other := range im.rows[instance] {
		if other.Method == row.Method && sameSeed(other, row) {
			return fmt.Errorf("line %d already has a run of %q on %s, with the same seed", other.Line, row.Method, instance)
		}
	}
	im.rows[instance] = append(im.rows[instance], row)
	return nil
}

// runs has those on one file, by contender. The seconds of one that gives none are NaN.
func (im *Imports) runs(e *entry) ([][]Run, error) {
	runs := make([][]Run, len(im.Contenders))
	for _, row := range im.rows[e.name] {
		c := slices.IndexFunc(im.Contenders, func(c Contender) bool { return c.Method == row.Method })
		res := &lop.Result{Instance: e.name, N: e.n, Status: Unchecked, Value: row.Value, Seconds: math.NaN()}
		if row.Seed != nil {
			res.Seed = *row.Seed
		}
		if row.Seconds != nil {
			res.Seconds = *row.Seconds
		}
		err := e.refute(row)
		if err == nil {
			err = deriveRemoved(res, e.total)
		}
		if err != nil {
			return nil, ImportError{fmt.Errorf("%s:%d: %w", im.Contenders[c].ImportedFrom, row.Line, err)}
		}
		runs[c] = append(runs[c], Run{Contender: im.Contenders[c], Result: res})
	}
	return runs, nil
}

// refute fails if a value is above what is known, or was proved in this study, to be the most.
func (e *entry) refute(row format.ReportedRun) error {
	const message = "%q cannot have reached %s on %s: no order is worth more than %s"
	if e.known != nil && e.known.Kind == Optimal && row.Value.Cmp(e.known.Value) > 0 {
		return fmt.Errorf(message+", the proved optimum", row.Method, row.Value, e.name, e.known.Value)
	}
	for _, run := range e.runs {
		if run.Result != nil && run.Result.Bound != nil && row.Value.Cmp(*run.Result.Bound) > 0 {
			return fmt.Errorf(message+", as %s has proved", row.Method, row.Value, e.name, run.Result.Bound, run.Contender.Name)
		}
	}
	return nil
}

// sameSeed reports whether two runs have one seed. Runs that name none may be any number.
func sameSeed(a, b format.ReportedRun) bool {
	return a.Seed != nil && b.Seed != nil && *a.Seed == *b.Seed
}
