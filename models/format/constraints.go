package format

import (
	"cmp"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
)

var errNotAPair = errors.New(`need two labels, as in A,B; one that holds a comma goes in double quotes`)

// constraintHeaders may head a file of constraints.
var constraintHeaders = []string{"before,after", "first,second", "from,to", "above,below", "earlier,later", "a,b"}

// ParseConstraint reads "A,B", one CSV record of two labels, as A before B. For an
// unknown label, the error names the nearest.
func ParseConstraint(text string, in *models.Instance) (models.Constraint, error) {
	table := csv.NewReader(strings.NewReader(text))
	table.LazyQuotes, table.TrimLeadingSpace = true, true
	records, err := table.ReadAll()
	if err != nil || len(records) != 1 || len(records[0]) != 2 {
		return models.Constraint{}, errNotAPair
	}
	items := newDirectory(in)
	before, beforeErr := items.find(records[0][0])
	after, afterErr := items.find(records[0][1])
	return models.Constraint{Before: before, After: after}, cmp.Or(beforeErr, afterErr)
}

// ReadConstraintsFile reads a table with one constraint a row, as in
// [ParseConstraint]. It may have comments, and a header such as "before,after".
// Every error is an [*Error].
func ReadConstraintsFile(path string, in *models.Instance) ([]models.Constraint, error) {
	return withFile(path, func(r io.Reader) ([]models.Constraint, error) { return ReadConstraints(r, path, in) })
}

// ReadConstraints is [ReadConstraintsFile] on a stream, which errors call by name.
func ReadConstraints(stream io.Reader, name string, in *models.Instance) ([]models.Constraint, error) {
	return readSideTable(stream, name, Options{}, newDirectory(in).constraints)
}

func (d directory) constraints(src *input.Source, rows []input.Record) (constraints []models.Constraint) {
	for i, row := range rows {
		if len(row.Cells) != 2 {
			src.Failf(input.Place{Line: row.Line}, "%w", errNotAPair)
			return nil
		}
		if i == 0 && isConstraintHeader(row, d) {
			continue
		}
		var ends [2]int
		for column, label := range row.Cells {
			u, err := d.find(string(label))
			if err != nil {
				src.Failf(input.Place{Line: row.Line, Column: column + 1}, "%w", err)
				return nil
			}
			ends[column] = u
		}
		constraints = append(constraints, models.Constraint{Before: ends[0], After: ends[1]})
	}
	return constraints
}

func isConstraintHeader(row input.Record, items directory) bool {
	isItem := func(label []byte) bool { _, known := items.lookup(string(label)); return known }
	return slices.Contains(constraintHeaders, build.Key(cellText(row, 0)+","+cellText(row, 1), false)) && !slices.ContainsFunc(row.Cells, isItem)
}
