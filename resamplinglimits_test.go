package lop_test

import (
	"errors"
	"reflect"
	"testing"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

func TestResamplingIsRefusedEarlyOrFitsTheMemoryLimit(t *testing.T) {
	t.Parallel()
	in, limit := counts(t, 300), int64(57_000_000)
	opt := lop.Options{Method: "borda", Bound: true, WorkLimit: 1e8, Resample: 1, Threads: 4, MaxMemory: limit}
	res, err := lop.Solve(t.Context(), in, opt)
	tooLarge, ok := errors.AsType[*models.MemoryError](err)
	if res != nil || !ok || tooLarge.Limit != limit {
		t.Fatalf("got the error %v, and a result: %v", err, res != nil)
	}
	opt.MaxMemory = tooLarge.Need
	if res := resampled(t, in, opt); res.Resampling.Resamples != 1 {
		t.Errorf("the memory that it asked for gave %d draws", res.Resampling.Resamples)
	}
}

func TestTheWorkRunsOutAtTheSameDrawOnAnyThreads(t *testing.T) {
	t.Parallel()
	opt := lop.Options{WorkLimit: 50_000_000, Resample: 10_000, Threads: 1}
	one := resampled(t, counts(t, 30), opt).Resampling
	opt.Threads = 4
	four := resampled(t, counts(t, 30), opt).Resampling
	// Each draw may take 300 steps a pair, and takes 100 for each weight that it draws.
	if one.Resamples == 0 || one.Resamples > 50_000_000/(30*29*50) || !reflect.DeepEqual(one, four) {
		t.Errorf("one thread made %d draws and four made %d, or other ones", one.Resamples, four.Resamples)
	}
}
