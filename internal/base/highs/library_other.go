//go:build !cgo || !(linux || darwin)

package highs

import "fmt"

var errNoLoader = fmt.Errorf(`%w: this build cannot load it; on Linux or macOS, build lop with CGO_ENABLED=1 and run "make highs"`, ErrNotFound)

type library struct{ Info }

func open(string) (*library, error) { return nil, errNoLoader }

func (*library) newSolver() (Solver, error) { return nil, errNoLoader }
