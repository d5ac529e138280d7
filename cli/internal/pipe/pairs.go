package pipe

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// ReadConstraintsFile is [format.ReadConstraintsFile], which also takes the parent's own file: pairs
// of labels in JSON, where none can pass for a comment or a header.
func ReadConstraintsFile(path string, in *models.Instance) (constraints []models.Constraint, err error) {
	if !Active() || filepath.Ext(path) != ".loppairs" {
		return format.ReadConstraintsFile(path, in)
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var pairs [][2]string
	if err := json.Unmarshal(text, &pairs); err != nil {
		return nil, err
	}
	index := make(map[string]int, in.N())
	for u := range in.N() {
		index[in.Label(u)] = u
	}
	for _, pair := range pairs {
		for _, label := range pair {
			if _, ok := index[label]; !ok {
				return nil, fmt.Errorf("%s: %q is not one of the items", path, label)
			}
		}
		constraints = append(constraints, models.Constraint{Before: index[pair[0]], After: index[pair[1]]})
	}
	return constraints, nil
}
