package slurm

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/lop/lop/internal/base/atomicfile"
	"github.com/lop/lop/internal/base/textual"
)

// receiptSchema is the version of a receipt's layout.
const receiptSchema = 1

// A receipt says what a job was given. Its file is ID.json, or ID@CLUSTER.json.
type receipt struct {
	Schema int              `json:"schema"`
	Tasks  map[int][]string `json:"tasks,omitempty"`
	// Report is the same for jobs that write the same report.
	Report string `json:"report,omitempty"`
	job    Job
}

var receiptName = textual.LazyRegexp(`^(\d+)(?:@(.+))?\.json$`)

func (s Study) arrayReceipt() receipt { return receipt{Schema: receiptSchema, Tasks: s.Tasks} }

func (s Study) reportReceipt() receipt {
	sum := sha256.Sum256([]byte(s.reportScript()))
	return receipt{Schema: receiptSchema, Report: hex.EncodeToString(sum[:8])}
}

func (r receipt) text() string {
	text, _ := json.Marshal(r) // it holds nothing that JSON cannot
	return string(text)
}

// stem is the name of a job's receipt, without the extension.
func (j Job) stem() string {
	if j.Cluster == "" {
		return j.ID
	}
	return j.ID + "@" + j.Cluster
}

func (s Study) receiptPath(job Job) string { return filepath.Join(s.Receipts, job.stem()+".json") }

func (s Study) keep(job Job, r receipt) error {
	return atomicfile.Write(s.receiptPath(job), func(w io.Writer) error {
		_, err := fmt.Fprintln(w, r.text())
		return err
	})
}

// receipts reads them all. One that it cannot read is an error, since its job
// may have any run.
func (s Study) receipts() (all []receipt, err error) {
	files, err := os.ReadDir(s.Receipts)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	for _, file := range files {
		name := receiptName().FindStringSubmatch(file.Name())
		if name == nil {
			continue
		}
		r := receipt{job: Job{name[1], name[2]}}
		path := s.receiptPath(r.job)
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		switch err := json.Unmarshal(text, &r); {
		case r.Schema > receiptSchema:
			return nil, fmt.Errorf("%s has format %d, so a newer lop wrote it: upgrade, or remove it once job %s has ended", path, r.Schema, r.job)
		case err != nil || r.Schema != receiptSchema:
			return nil, fmt.Errorf("%s is damaged: remove it once job %s has ended", path, r.job)
		}
		all = append(all, r)
	}
	return all, nil
}
