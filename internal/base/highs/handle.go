//go:build cgo && (linux || darwin)

package highs

// #include <stdlib.h>
// #include "api.h"
import "C"

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime"
	"runtime/cgo"
	"slices"
	"time"
	"unsafe"
)

// Constants of HiGHS's C API.
const (
	statusError      = -1
	integerColumn    = 1
	solutionFeasible = 2

	modelEmpty       = 6
	modelOptimal     = 7
	modelTimeLimit   = 13
	modelInterrupted = 17
)

// A handle is the [Solver] of a loaded library.
type handle struct {
	*library
	h       unsafe.Pointer
	watch   *C.highs_watch // in C's memory, since HiGHS keeps the pointer
	integer bool
	err     error
}

func (lib *library) newSolver() (Solver, error) {
	runtime.LockOSThread()
	s := &handle{library: lib, h: C.lop_create(lib.api), watch: (*C.highs_watch)(C.malloc(C.sizeof_highs_watch))}
	*s.watch = C.highs_watch{api: lib.api}
	s.setBool("output_flag", false)
	s.setInt("threads", 1)
	s.setDouble("mip_rel_gap", 0)
	s.Tune(Settings{})
	s.note("callback", C.lop_watch(s.h, s.watch))
	if s.err != nil {
		s.Close()
		return nil, s.err
	}
	return s, nil
}

func (s *handle) Close() {
	C.lop_destroy(s.api, s.h)
	C.lop_resetGlobalScheduler(s.api, 1) // despite its name it is this thread's, and would stay with it
	C.free(unsafe.Pointer(s.watch))
	runtime.UnlockOSThread()
}

func (s *handle) Tune(settings Settings) {
	presolve, effort := "choose", 0.05
	if settings.Lean {
		effort = 0
	}
	if settings.Lean || s.Version == "1.14.0" { // that release's presolve is unsound
		presolve = "off"
	}
	s.note("presolve", C.lop_setStringOptionValue(s.api, s.h, text("presolve"), text(presolve)))
	s.setDouble("mip_heuristic_effort", effort)
	s.setBool("mip_detect_symmetry", !settings.Lean)
	if s.minor >= 11 {
		s.setBool("mip_heuristic_run_feasibility_jump", !settings.Lean)
	}
	s.setInt("random_seed", int32(settings.Seed%math.MaxInt32))
}

func (s *handle) SetObjective(costs []float64, offset float64) {
	lower := make([]float64, len(costs))
	upper := slices.Repeat([]float64{1}, len(costs))
	s.note("columns", C.lop_addCols(s.api, s.h, C.int32_t(len(costs)),
		doubles(costs), doubles(lower), doubles(upper), 0, nil, nil, nil))
	s.note("offset", C.lop_changeObjectiveOffset(s.api, s.h, C.double(offset)))
}

func (s *handle) AddRows(r *Rows) {
	s.note("rows", C.lop_addRows(s.api, s.h, C.int32_t(r.Len()), doubles(r.lower), doubles(r.upper),
		C.int32_t(len(r.columns)), ints(r.starts), ints(r.columns), doubles(r.values)))
}

func (s *handle) RequireIntegers() {
	s.integer = true
	n := C.lop_getNumCol(s.api, s.h)
	if n > 0 {
		kinds := slices.Repeat([]int32{integerColumn}, int(n))
		s.note("integer columns", C.lop_changeColsIntegralityByRange(s.api, s.h, 0, n-1, ints(kinds)))
	}
}

func (s *handle) SetStart(x []float64) {
	status := C.int32_t(statusError)
	if len(x) == int(C.lop_getNumCol(s.api, s.h)) { // HiGHS would read past the end
		status = C.lop_setSolution(s.api, s.h, doubles(x), nil, nil, nil)
	}
	s.note("start", status)
}

func (s *handle) Read(path string) {
	s.integer = true
	s.note("file "+path, C.lop_readModel(s.api, s.h, text(path)))
}

func (s *handle) Run(ctx context.Context, limits Limits) (Outcome, error) {
	s.limit(ctx, limits)
	if s.err != nil || ctx.Err() != nil {
		return Outcome{Bound: math.Inf(-1)}, s.err
	}
	if limits.Enough != nil {
		enough := cgo.NewHandle(limits.Enough)
		defer enough.Delete()
		s.watch.enough = C.uintptr_t(enough)
	}
	cancelled := make(chan struct{})
	detach := context.AfterFunc(ctx, func() {
		C.lop_cancel(s.watch)
		close(cancelled)
	})
	s.note("model", C.lop_run(s.api, s.h))
	if !detach() {
		<-cancelled // Close frees the watch
	}

	status := C.lop_getModelStatus(s.api, s.h)
	switch status {
	case modelEmpty:
		return Outcome{Optimal: true, Bound: math.Inf(-1)}, s.err
	case modelOptimal, modelTimeLimit, modelInterrupted:
		out := s.outcome(status == modelOptimal)
		return out, s.err
	default:
		return Outcome{}, fmt.Errorf("HiGHS %s gave up, with model status %d", s.Version, status)
	}
}

//export lopEnough
func lopEnough(enough C.uintptr_t, objective, bound float64) bool {
	return cgo.Handle(enough).Value().(func(objective, bound float64) bool)(objective, bound)
}

func (s *handle) limit(ctx context.Context, limits Limits) {
	*s.watch = C.highs_watch{api: s.api, steps: C.int64_t(cmp.Or(limits.Steps, math.MaxInt64))}
	// HiGHS's clock reaches the steps that the watch cannot. It is set a little
	// late, so that ctx has ended by the time a run stops for it.
	seconds := math.Inf(1)
	if deadline, ok := ctx.Deadline(); ok {
		seconds = max(0, time.Until(deadline).Seconds()) + 0.01
	}
	s.note("clocks", C.lop_zeroAllClocks(s.api, s.h))
	s.setDouble("time_limit", seconds)
}

func (s *handle) outcome(optimal bool) Outcome {
	out := Outcome{Optimal: optimal, Bound: math.Inf(-1), Objective: float64(C.lop_getObjectiveValue(s.api, s.h))}
	// HiGHS withholds its figures after some interruptions: they keep these values.
	var iterations, solution C.int32_t
	var nodes C.int64_t
	C.lop_getIntInfoValue(s.api, s.h, text("simplex_iteration_count"), &iterations)
	C.lop_getIntInfoValue(s.api, s.h, text("primal_solution_status"), &solution)
	if s.integer {
		C.lop_getInt64InfoValue(s.api, s.h, text("mip_node_count"), &nodes)
		C.lop_getDoubleInfoValue(s.api, s.h, text("mip_dual_bound"), (*C.double)(&out.Bound))
	} else if optimal {
		out.Bound = out.Objective
	}
	out.Steps = int64(max(iterations, 0)) + int64(max(nodes, 0))
	if optimal || solution == solutionFeasible {
		out.X = make([]float64, C.lop_getNumCol(s.api, s.h))
		s.note("request for its solution", C.lop_getSolution(s.api, s.h, doubles(out.X), nil, nil, nil))
	}
	return out
}

// note keeps the first refusal, for Run to return.
func (s *handle) note(what string, status C.int32_t) {
	if status == statusError && s.err == nil {
		s.err = fmt.Errorf("HiGHS %s refused the %s", s.Version, what)
	}
}

func (s *handle) setBool(option string, on bool) {
	var value C.int32_t
	if on {
		value = 1
	}
	s.note(option, C.lop_setBoolOptionValue(s.api, s.h, text(option), value))
}

func (s *handle) setInt(option string, value int32) {
	s.note(option, C.lop_setIntOptionValue(s.api, s.h, text(option), C.int32_t(value)))
}

func (s *handle) setDouble(option string, value float64) {
	s.note(option, C.lop_setDoubleOptionValue(s.api, s.h, text(option), C.double(value)))
}

// HiGHS copies what it is given, so text, doubles and ints can lend Go's memory.

func text(s string) *C.char { return (*C.char)(unsafe.Pointer(unsafe.StringData(s + "\x00"))) }

func doubles(x []float64) *C.double { return (*C.double)(unsafe.SliceData(x)) }

func ints(x []int32) *C.int32_t { return (*C.int32_t)(unsafe.SliceData(x)) }
