package format

import (
	"errors"

	"github.com/lop/lop/models/format/internal/input"
)

// An Error says what is wrong with a file, and where.
type Error struct {
	File string
	// Line counts from 1, and so does Column, which counts the fields of that
	// line. Each is 0 where the fault has no such place.
	Line, Column int
	// Err is the cause.
	Err error
}

func (e *Error) Error() string { return (*input.Error)(e).Error() }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// published gives the error of a reader its public type.
func published[T any](value T, err error) (T, error) {
	if placed, ok := errors.AsType[*input.Error](err); ok {
		return value, (*Error)(placed)
	}
	return value, err
}
