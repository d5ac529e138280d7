package format

import (
	"encoding/json"
	"errors"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
)

// resultSchema is the version of a saved result that can be read.
const resultSchema = 1

var jsonOpening = textual.LazyRegexp(`^\s*\{\s*["}]`)

func readOrderJSON(r *roll, text string) {
	var result struct {
		Schema int      `json:"schema"`
		Order  []string `json:"order"`
	}
	err := json.Unmarshal([]byte(text), &result)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + strings.Count(text[:max(0, syntax.Offset-1)], "\n")
		r.src.Failf(input.Place{Line: line}, "this is not valid JSON: %w", err)
	}
	if err != nil {
		r.src.Failf(input.Place{}, `a saved result has a number as its "schema" and a list of strings as its "order"`)
	}
	if result.Schema != resultSchema {
		r.src.Failf(input.Place{}, `this version reads only saved results with "schema": %d`, resultSchema)
	}
	for _, label := range result.Order {
		r.call(input.Place{}, label)
	}
	if r.called != nil {
		readRemovals(r, text)
	}
}

// readRemovals adds to a partial order what a saved result says that it went against.
func readRemovals(r *roll, text string) {
	var result struct {
		Removed *models.Decimal `json:"removed"`
		Arcs    []struct {
			From   string         `json:"from"`
			To     string         `json:"to"`
			Weight models.Decimal `json:"weight"`
		} `json:"removed_arcs"`
	}
	if err := json.Unmarshal([]byte(text), &result); err != nil {
		r.src.Failf(input.Place{}, `a saved result has a number as its "removed", and a list of "from", "to" and "weight" as its "removed_arcs"`)
	}
	r.Removed = result.Removed
	if result.Arcs == nil {
		return
	}

	spelt := func(label string) string { // as the instance has it now
		if u, known := r.items.lookup(label); known && r.called[u] == label {
			return r.in.Label(u)
		}
		return label
	}
	r.RemovedArcs = make(map[[2]string]models.Decimal, len(result.Arcs))
	for _, arc := range result.Arcs {
		r.RemovedArcs[[2]string{spelt(arc.From), spelt(arc.To)}] = arc.Weight
	}
}
