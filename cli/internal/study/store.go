package study

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strings"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/atomicfile"
	"github.com/lop/lop/models"
)

// storeSchema is the version of a saved run's layout.
const storeSchema = 1

// A Store is a folder with a file for each finished run. Processes may share it,
// since a file appears whole or not at all.
type Store struct{ Folder string }

// A savedRun is the content of one file.
type savedRun struct {
	Schema int `json:"schema"`
	runKey
	Origin Origin          `json:"origin"`
	Result json.RawMessage `json:"result"`
	// Checksum is the SHA-256 of Result without its white space. It guards the
	// figures that rescoring cannot, such as the bound.
	Checksum string `json:"checksum"`
	// Failure says why a program's run has no result. It is saved for a report that makes no runs.
	Failure string `json:"failure,omitempty"`
}

// A runKey is all that decides a run's result.
type runKey struct {
	Content  string   `json:"content"`
	Settings settings `json:"settings"`
}

// errDamaged marks a file that can only be replaced.
var errDamaged = errors.New("damaged")

// Prepare makes the folder, and finds out whether runs can be saved there.
func (s Store) Prepare() error {
	if err := os.MkdirAll(s.Folder, 0o777); err != nil {
		return fmt.Errorf("cannot make the results folder: %w", err)
	}
	return atomicfile.Check(filepath.Join(s.Folder, "run.json"))
}

func (s Store) path(key runKey) string {
	text, _ := json.Marshal(key) // it holds nothing that JSON cannot
	return filepath.Join(s.Folder, checksum(text)[:32]+".json")
}

// IsSavedRun reports whether a file's name is like those in a store.
func IsSavedRun(name string) bool {
	hash, err := hex.DecodeString(strings.TrimSuffix(name, ".json"))
	return err == nil && len(hash) == 16 && strings.HasSuffix(name, ".json")
}

func checksum(text json.RawMessage) string {
	var compact bytes.Buffer
	_ = json.Compact(&compact, text) // a missing result then fails the comparison
	sum := sha256.Sum256(compact.Bytes())
	return hex.EncodeToString(sum[:])
}

func (s Store) save(key runKey, run Run) error {
	result, err := json.Marshal(run.Result)
	if err != nil {
		return err
	}
	return writeJSON(s.path(key), savedRun{storeSchema, key, run.Origin, result, checksum(result), run.failure})
}

func writeJSON[T any](path string, value T) error {
	return atomicfile.Write(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(value) })
}

// load returns a saved run on in, which has no Result if there is none.
func (s Store) load(key runKey, in *models.Instance) (Run, error) {
	path := s.path(key)
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return Run{}, nil
	}
	if err != nil {
		return Run{}, err
	}
	var saved savedRun
	err = json.Unmarshal(text, &saved)
	if saved.Schema > storeSchema {
		return Run{}, fmt.Errorf("%s has format %d, so a newer lop wrote it: upgrade, or remove the file", path, saved.Schema)
	}
	if err == nil && saved.Failure != "" && saved.runKey == key {
		return Run{failure: saved.Failure}, nil
	}
	var res *lop.Result
	if err == nil {
		res, err = saved.open(key, in)
	}
	if err != nil {
		return Run{}, fmt.Errorf("%s is %w (%s)", path, errDamaged, strings.TrimPrefix(err.Error(), "json: "))
	}
	return Run{Result: res, Origin: saved.Origin}, nil
}

// open checks a saved run against its instance, and gives it that one's labels. It
// works out the weight removed, which the first release did not save.
func (saved savedRun) open(key runKey, in *models.Instance) (*lop.Result, error) {
	if saved.Schema != storeSchema || saved.runKey != key {
		return nil, errors.New("it is not the run that its name says")
	}
	if saved.Checksum != checksum(saved.Result) {
		return nil, errors.New("its checksum is wrong")
	}
	res := new(lop.Result)
	if err := json.Unmarshal(saved.Result, res); err != nil {
		return nil, err
	}
	if res.Indices.Check(in.N()) != nil || in.Decimal(in.Value(res.Indices)).Cmp(res.Value) != 0 {
		return nil, errors.New("its order does not have its value")
	}
	res.Instance, res.Order = in.Name(), in.Labels(res.Indices)
	return res, deriveRemoved(res, in.Decimal(in.Total()))
}

// deriveRemoved fills in a result's weight removed, from the sum of all weights.
func deriveRemoved(res *lop.Result, total models.Decimal) (err error) {
	if res.Removed, err = less(total, res.Value); err != nil || res.Bound == nil {
		return err
	}
	least, err := less(total, *res.Bound)
	res.RemovedBound, res.RemovedGap = &least, nil
	gap := shareOf(exact(res.Removed), exact(least), exact(res.Removed))
	if !math.IsNaN(gap) {
		res.RemovedGap = &gap
	}
	return err
}
