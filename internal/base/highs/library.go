//go:build cgo && (linux || darwin)

package highs

// #cgo linux LDFLAGS: -ldl
// #include <stdlib.h>
// #include "api.h"
import "C"

import (
	"fmt"
	"unsafe"
)

// errNoLoader is nil in the builds that can load a library.
var errNoLoader error

// oldestMinor is the first release of HiGHS 1 that api.h was checked against.
const oldestMinor = 10

// A library stays loaded until the process ends.
type library struct {
	Info
	api   *C.highs_api
	minor int // of the version
}

func open(path string) (*library, error) {
	if cutShort(path) {
		return nil, fmt.Errorf("%s is not a working HiGHS library: the file is cut short", path)
	}
	name := C.CString(path)
	defer C.free(unsafe.Pointer(name))
	var why [512]C.char
	api := C.lop_open(name, &why[0], C.int(len(why)))
	if api == nil {
		return nil, fmt.Errorf("%s is not a working HiGHS library: %s", path, C.GoString(&why[0]))
	}
	lib := &library{Info: Info{Path: path, Version: C.GoString(C.lop_version(api))}, api: api}
	if err := lib.check(); err != nil {
		C.lop_close(api)
		return nil, err
	}
	return lib, nil
}

// check refuses a library whose functions may not be as api.h declares them.
func (lib *library) check() error {
	var major int
	if _, err := fmt.Sscanf(lib.Version, "%d.%d", &major, &lib.minor); err != nil || major != 1 || lib.minor < oldestMinor {
		return fmt.Errorf("%s is HiGHS %q, but lop needs 1.%d or a later 1.x", lib.Path, lib.Version, oldestMinor)
	}
	h := C.lop_create(lib.api)
	defer C.lop_destroy(lib.api, h)
	size := C.lop_getSizeofHighsInt(lib.api, h)
	if size != 4 {
		return fmt.Errorf("%s was built with %d-bit indices, but lop needs the usual 32", lib.Path, 8*size)
	}
	return nil
}
