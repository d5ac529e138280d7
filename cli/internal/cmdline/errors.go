package cmdline

import "fmt"

// An InputError is one that the user mends by changing an argument or a file.
type InputError struct{ Err error }

func (e InputError) Error() string { return e.Err.Error() }

func (e InputError) Unwrap() error { return e.Err }

// BadInput formats an [InputError].
func BadInput(format string, args ...any) error {
	return InputError{Err: fmt.Errorf(format, args...)}
}
