package study

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/lop/lop/cli/internal/published"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// Known holds the best values known from elsewhere, by instance name.
type Known map[string]Reference

// lookup finds an instance's value under its name in the study.
// The nil Known holds the published values, which go by content.
func (k Known) lookup(name string, in *models.Instance) *Reference {
	if k == nil {
		if v, ok := published.Lookup(in); ok {
			return knownAs(v.Value, v.Optimal, v.Source)
		}
		return nil
	}
	for _, name := range spellings(name) {
		if ref, ok := k[name]; ok {
			return &ref
		}
	}
	return nil
}

// spellings are what a table may call an instance: its name, with or without .gz and one more ending.
func spellings(name string) []string {
	unpacked := strings.TrimSuffix(name, ".gz")
	return slices.Compact([]string{name, unpacked, strings.TrimSuffix(unpacked, filepath.Ext(unpacked))})
}

// ReadKnown reads a table of values, as [format.ReadValuesFile] does.
func ReadKnown(path string, opt format.Options) (Known, error) {
	values, err := format.ReadValuesFile(path, opt)
	known := Known{}
	for _, v := range values {
		known[v.Instance] = *knownAs(v.Value, v.Optimal, filepath.Base(path))
	}
	return known, err
}

func knownAs(value models.Decimal, optimal bool, source string) *Reference {
	if optimal {
		return &Reference{value, Optimal, source}
	}
	return &Reference{value, BestKnown, source}
}
