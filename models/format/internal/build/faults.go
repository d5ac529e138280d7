package build

// Faults keeps the first fault of a file. The steps that take a part of a line or an entry
// note theirs here and go on, so that a reader need look only after the whole.
type Faults struct{ Fault error }

// Check notes an error, unless there has been a fault already.
func (f *Faults) Check(err error) {
	if err != nil && f.Fault == nil {
		f.Fault = err
	}
}
