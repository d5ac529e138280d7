package study

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Known holds the best values known from elsewhere, by instance name.
type Known map[string]Reference

// lookup finds a file's value under its name, with or without its endings.
func (k Known) lookup(file string) *Reference {
	for {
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

// ReadKnown reads a CSV file whose header has the columns instance and value.
// Where a column status says "optimal", the value counts as proved. A row with a
// blank value is passed over.
func ReadKnown(path string) (Known, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	rows := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(text, []byte("\ufeff"))))
	header, err := rows.Read()
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	instance, value, status := column(header, "instance"), column(header, "value"), column(header, "status")
	if instance < 0 || value < 0 {
		return nil, fmt.Errorf("%s:1: the header needs the columns instance and value", path)
	}
	known := Known{}
	for {
		row, err := rows.Read()
		if errors.Is(err, io.EOF) {
			return known, nil
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		kind := BestKnown
		if status >= 0 && strings.TrimSpace(row[status]) == string(Optimal) {
			kind = Optimal
		}
		if err := known.add(strings.TrimSpace(row[instance]), strings.TrimSpace(row[value]), kind); err != nil {
			line, _ := rows.FieldPos(value)
			return nil, fmt.Errorf("%s:%d: %w", path, line, err)
		}
	}
}

func column(header []string, name string) int {
	return slices.IndexFunc(header, func(cell string) bool { return strings.EqualFold(strings.TrimSpace(cell), name) })
}

func (k Known) add(instance, value string, kind Kind) error {
	if value == "" {
		return nil
	}
	ref := Reference{Kind: kind}
	if err := ref.Value.UnmarshalJSON([]byte(value)); err != nil {
		return err
	}
	if first, ok := k[instance]; ok && first.Value.Cmp(ref.Value) != 0 {
		return fmt.Errorf("%q already has the value %s", instance, first.Value)
	}
	k[instance] = ref
	return nil
}
