package format

import (
	"encoding/json"
	"errors"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/input"
)

// resultSchema is the version of a saved result that can be read.
const resultSchema = 1

var jsonOpening = textual.LazyRegexp(`^\s*\{\s*["}]`)

func readOrderJSON(r *roll, text string) error {
	var result struct {
		Schema int      `json:"schema"`
		Order  []string `json:"order"`
	}
	err := json.Unmarshal([]byte(text), &result)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + strings.Count(text[:max(0, syntax.Offset-1)], "\n")
		return r.src.Errorf(input.Place{Line: line}, "this is not valid JSON: %w", err)
	}
	if err != nil {
		return r.src.Refusef(`a saved result has a number as its "schema" and a list of strings as its "order"`)
	}
	if result.Schema != resultSchema {
		return r.src.Refusef(`this version reads only saved results with "schema": %d`, resultSchema)
	}
	for _, label := range result.Order {
		if err := r.call(input.Place{}, label); err != nil {
			return err
		}
	}
	return nil
}
