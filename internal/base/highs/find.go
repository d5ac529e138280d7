// Package highs binds the few functions of the HiGHS solver that lop needs. The
// library is loaded at run time, so lop builds and runs without it.
package highs

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"sync"
)

// ErrNotFound means that there is no HiGHS to load.
var ErrNotFound = errors.New("HiGHS is not available")

const pathVariable = "LOP_HIGHS_LIB"

// Info says which HiGHS is in use.
type Info struct{ Path, Version string }

// Find loads HiGHS, once for the process. It takes the file that LOP_HIGHS_LIB
// names, or else looks beside the program, in the user's data folder and in the
// system's folders. If there is none, the error wraps [ErrNotFound] and says how
// to get it; any other error is about a library that does not work.
func Find() (Info, error) {
	lib, err := loaded()
	if err != nil {
		return Info{}, err
	}
	return lib.Info, nil
}

var loaded = sync.OnceValues(func() (*library, error) {
	return search(os.Getenv(pathVariable), places())
})

// search opens the named library, or else the first of places that works.
func search(named string, places []string) (*library, error) {
	if errNoLoader != nil {
		return nil, errNoLoader
	}
	if named != "" {
		lib, err := open(named)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", pathVariable, err)
		}
		return lib, nil
	}
	var broken []error
	for _, path := range places {
		if _, err := os.Stat(path); err != nil {
			continue
		}
		lib, err := open(path)
		if err == nil {
			return lib, nil
		}
		broken = append(broken, err)
	}
	if len(broken) > 0 {
		return nil, broken[0]
	}
	return nil, fmt.Errorf(`%w: run "make highs" in lop's source folder, install your system's package, or set %s to the library's path`,
		ErrNotFound, pathVariable)
}

// places lists where the library may be, best first. scripts/install-highs.sh
// installs to the user's data folder by the same rule.
func places() []string {
	name, data := "libhighs.so.1", ".local/share"
	triplet := map[string]string{"amd64": "x86_64", "arm64": "aarch64"}[runtime.GOARCH] + "-linux-gnu"
	system := []string{"/usr/local/lib", "/usr/local/lib64", "/usr/lib/" + triplet, "/usr/lib64", "/usr/lib", "/home/linuxbrew/.linuxbrew/lib"}
	if runtime.GOOS == "darwin" {
		name, data = "libhighs.1.dylib", "Library/Application Support"
		system = []string{"/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib"}
	}

	var folders []string
	if program, err := os.Executable(); err == nil {
		folders = append(folders, filepath.Dir(program))
	}
	folder := os.Getenv("XDG_DATA_HOME")
	if folder != "" {
		folders = append(folders, filepath.Join(folder, "lop"))
	} else if home, err := os.UserHomeDir(); err == nil {
		folders = append(folders, filepath.Join(home, data, "lop"))
	}
	folders = append(folders, system...)

	paths := make([]string, len(folders))
	for i, folder := range folders {
		paths[i] = filepath.Join(folder, name)
	}
	return paths
}
