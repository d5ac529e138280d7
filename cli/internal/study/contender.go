package study

import (
	"cmp"
	"fmt"
	"time"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/program"
	"github.com/lop/lop/milp"
)

// A Contender is a way of solving: one row of the summary.
type Contender struct {
	// Method is the name that the user gave: a heuristic, or a mode.
	Method string
	// Name tells it from the others of its study, by its leaf size if need be.
	Name    string
	Options lop.Options
	// Program, unless it is nil, makes the orders. Options.Method is then empty, or polishes the best of them.
	Program *program.Command
	// ImportedFrom is the file that has its runs, if they were made elsewhere.
	ImportedFrom string
}

// AtLeafSizes makes the contenders of a method: one for each leaf size, or just
// one if it has no leaves.
func AtLeafSizes(method string, opt lop.Options, sizes []int) (all []Contender) {
	name := method
	if opt.Mode == lop.Hybrid && opt.Method != "" && method != "hybrid+windows" {
		name = "hybrid:" + method
	}
	c := Contender{Method: method, Name: name, Options: opt}
	if c.LeafSize() == 0 {
		return []Contender{c}
	}
	for _, opt.MaxSize = range sizes {
		c := Contender{Method: method, Name: name, Options: opt}
		if len(sizes) > 1 {
			c.Name = fmt.Sprintf("%s/%d", name, opt.MaxSize)
		}
		all = append(all, c)
	}
	return all
}

// LeafSize is the largest part that c solves exactly, or 0 if it has no leaves.
func (c Contender) LeafSize() int {
	if c.ImportedFrom != "" || c.Program != nil && c.Options.Method == "" {
		return 0
	}
	opt := c.Options.WithDefaults()
	if opt.Mode == lop.Exact || opt.Mode == lop.Heuristic && !opt.Method.Recursive() {
		return 0
	}
	return opt.MaxSize
}

// settings are all that affects a run but the instance, with the defaults filled
// in. Their JSON is part of a saved run's key, so a new field must be left out
// where it has the value that earlier releases implied.
type settings struct {
	Mode        lop.Mode         `json:"mode"`
	Method      lop.Method       `json:"method"`
	MaxSize     int              `json:"max_size"`
	Engine      milp.Engine      `json:"engine"`
	Formulation milp.Formulation `json:"formulation"`
	TimeLimit   time.Duration    `json:"time_limit_ns"`
	WorkLimit   int64            `json:"work_limit"`
	Gap         float64          `json:"gap"`
	RemovedGap  float64          `json:"removed_gap,omitzero"`
	Bound       bool             `json:"bound"`
	Threads     int              `json:"threads"`
	Seed        uint64           `json:"seed"`
	Program     string           `json:"program,omitzero"` // its fingerprint
}

func (c Contender) settings(seed uint64) settings {
	opt := c.Options.WithDefaults()
	var fingerprint string
	if c.Program != nil {
		fingerprint = c.Program.Fingerprint
	}
	return settings{
		Mode: opt.Mode, Method: opt.Method, MaxSize: c.LeafSize(), Engine: opt.Engine, Formulation: opt.Formulation,
		TimeLimit: opt.TimeLimit, WorkLimit: opt.WorkLimit, Gap: opt.Gap, RemovedGap: opt.RemovedGap,
		Bound: opt.Bound && opt.Mode == lop.Heuristic, Threads: opt.Threads, Seed: cmp.Or(seed, lop.DefaultSeed),
		Program: fingerprint,
	}
}
