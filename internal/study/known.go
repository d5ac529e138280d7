package study

import (
	"path/filepath"
	"strings"

	"github.com/lop/lop/internal/published"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// Known holds the best values known from elsewhere, by instance name.
type Known map[string]Reference

// lookup finds an instance's value under its file's path or name, with or without
// its endings. The nil Known holds the published values, which go by content.
func (k Known) lookup(path string, in *models.Instance) *Reference {
	if k == nil {
		if v, ok := published.Lookup(in); ok {
			return knownAs(v.Value, v.Optimal, v.Source)
		}
		return nil
	}
	if ref, ok := k[path]; ok {
		return &ref
	}
	for file := filepath.Base(path); ; {
		if ref, ok := k[file]; ok {
			return &ref
		}
		ending := filepath.Ext(file)
		if ending == "" {
			return nil
		}
		file = strings.TrimSuffix(file, ending)
	}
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
