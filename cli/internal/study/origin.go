package study

import (
	"fmt"
	"os"
	"runtime"
	"strings"

	"github.com/lop/lop/internal/base/highs"
	"github.com/lop/lop/internal/base/kernel"
)

// An Origin says what made a run. Times compare only within one.
type Origin struct {
	Version string `json:"version"`
	Machine string `json:"machine"`
}

// Machine describes this computer.
func Machine() string {
	machine := fmt.Sprintf("%d cores, %s/%s, %s kernel", runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, kernel.Name())
	if library, err := highs.Find(); err == nil {
		machine += ", HiGHS " + library.Version
	}
	info, _ := os.ReadFile("/proc/cpuinfo") // other systems go without the model
	for line := range strings.Lines(string(info)) {
		field, model, _ := strings.Cut(line, ":")
		if strings.TrimSpace(field) == "model name" {
			return strings.TrimSpace(model) + ", " + machine
		}
	}
	return machine
}
