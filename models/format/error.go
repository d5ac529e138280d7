package format

import (
	"errors"

	"github.com/lop/lop/models/format/internal/judge"
	"github.com/lop/lop/models/format/internal/text/input"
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

// A Question is the cause of an [Error] that other options would avoid: the file can be
// read in several ways, or not in the one that was tried.
type Question struct {
	// Readings are up to three that work, the likeliest first.
	Readings []Reading

	cause error
	text  string
}

// Error gives the cause, and then a line for each reading.
func (q *Question) Error() string { return q.text }

// Unwrap returns the cause.
func (q *Question) Unwrap() error { return q.cause }

// asked gives the judge's question its public type.
func (opt Options) asked(err error) error {
	q, _ := errors.AsType[*judge.Question](err)
	placed, _ := errors.AsType[*input.Error](err)
	if q == nil || placed == nil || len(q.Readings) == 0 {
		return err
	}
	text := placed.Err.Error() + judge.List(q.Readings)
	return &Error{placed.File, placed.Line, placed.Column, &Question{opt.readingsOf(q.Readings), placed.Err, text}}
}

// published gives the error of a reader its public type.
func published[T any](value T, err error) (T, error) {
	if placed, ok := errors.AsType[*input.Error](err); ok {
		return value, (*Error)(placed)
	}
	return value, err
}
