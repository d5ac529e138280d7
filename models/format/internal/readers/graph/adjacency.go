package graph

import (
	"bytes"
	"slices"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// ClaimsAdjacency goes by colons. Without them, it can only be suggested for rows of
// different lengths.
func ClaimsAdjacency(src *input.Source) input.Claim {
	s := surveyRules(src)
	if s.hasRules() {
		return s.claim()
	}
	ragged := slices.ContainsFunc(src.Sample, func(r input.Record) bool { return len(r.Trimmed()) != len(src.Sample[0].Trimmed()) })
	// A table fills every row to one width, with blank cells if need be.
	padded := !slices.ContainsFunc(src.Sample, func(r input.Record) bool { return len(r.Cells) != len(src.Sample[0].Cells) })
	headed := len(src.Sample) > 0 && len(src.Sample[0].Trimmed()) == len(src.Sample[0].Cells)
	isTable := padded && headed && src.Book == nil
	if ragged && !isTable && startsAreTargets(src.Sample) {
		return input.Conceivable
	}
	return input.Unfit
}

// startsAreTargets reports whether a good part of the rows begin with what another goes on
// with, and no two begin alike.
func startsAreTargets(sample []input.Record) bool {
	starts, targets := map[string]bool{}, map[string]bool{}
	for _, r := range sample {
		if starts[string(r.Cells[0])] {
			return false
		}
		starts[string(r.Cells[0])] = true
		for _, cell := range r.Trimmed()[1:] {
			targets[string(cell)] = true
		}
	}
	count := input.Count(sample, func(r input.Record) bool { return targets[string(r.Cells[0])] })
	return count > 1 && 4*count >= len(sample)
}

// syntax matches what no name in an adjacency list holds: weights, lists and arrows.
var syntax = textual.LazyRegexp(`[{}\[\]<>=;]|^-+$|:$|[:,(]\d+\)?$|^\(`)

// An adjacency list is being read.
type adjacency struct{ *network }

// ReadAdjacency reads a source and its targets a line, or make rules. Every arc weighs 1.
func ReadAdjacency(src *input.Source) (*models.Instance, error) {
	a := adjacency{&network{Graph: build.NewGraph(src, 0), Keeper: src.Keeper, src: src}}
	how := " from an adjacency list"
	s := surveyRules(src)
	if s.hasRules() {
		a.readRules(s)
		how = ", from each name before a colon to those after it"
	} else {
		a.readRows()
	}
	return finish(src, a.Graph, how)
}

func (a *adjacency) readRows() {
	for r := range a.src.Records() {
		cells := r.Trimmed()
		end := slices.IndexFunc(cells, a.src.IsComment)
		if end >= 0 {
			cells = cells[:end]
		}
		if len(cells) == 0 {
			continue
		}
		if len(r.Cell(0)) == 0 {
			a.src.Failf(input.Place{Line: r.Line, Column: 1}, "the row has no source")
		}
		if len(cells) > 1 && isArrow(cells[1]) {
			cells = slices.Delete(cells, 1, 2)
		}
		a.join(cells[:1], cells[1:], r.Line)
	}
}

// join adds an arc from each source to each target that is not blank.
func (a *adjacency) join(sources, targets [][]byte, line int) {
	for _, source := range sources {
		from := a.item(source, line)
		for _, target := range targets {
			if a.Fault == nil && len(bytes.TrimSpace(target)) > 0 {
				a.Join(from, a.item(target, line), true, numeral.One, line)
			}
		}
	}
}

func (a *adjacency) item(name []byte, line int) int {
	known := len(a.Items.Labels)
	u := a.Node(name, line)
	if u == known && bytes.ContainsAny(name, "{}[]<>=;-:,(") && syntax().Match(name) {
		a.Failf(line, "%s does not look like a name: an adjacency list has no weights or brackets", input.Quote(name))
	}
	return u
}
