// Package faults keeps the first fault of a reading. A step that meets one notes it and goes on, and
// the streams of rows, lines, words, JSON and XML then end. So a reader need look only after the whole.
package faults

// A Keeper has the first fault, or nil.
type Keeper struct{ Fault error }

// Check notes an error, unless there has been a fault already.
func (k *Keeper) Check(err error) {
	if err != nil && k.Fault == nil {
		k.Fault = err
	}
}
