package study

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

// A Record is a run that beat the known value of its instance.
type Record struct {
	Instance string
	Run      Run
	Beaten   Reference
	// File is where its result was saved, unless Err says why it was not.
	File string
	Err  error
}

// keepRecord saves the best of an instance's runs if it beats the known value.
// The file's name holds the value, so no record replaces a better one.
func (p *Plan) keepRecord(e *entry) *Record {
	runs := slices.DeleteFunc(slices.Clone(e.runs), func(run Run) bool { return run.Result == nil })
	if e.known == nil || len(runs) == 0 || best(runs).Result.Value.Cmp(e.known.Value) <= 0 {
		return nil
	}
	r := &Record{Instance: e.name, Run: best(runs), Beaten: *e.known}
	r.File = filepath.Join(p.Records, fmt.Sprintf("%s-%s.json", filepath.Base(e.name), r.Run.Result.Value))
	r.Err = os.MkdirAll(p.Records, 0o777)
	if r.Err == nil {
		r.Err = writeJSON(r.File, r.Run.Result)
	}
	return r
}
