package input

import "github.com/lop/lop/models/format/internal/text/xlsx"

// The most items that are read by default.
const (
	DefaultMaxItems      = 20000
	DefaultMaxGraphItems = 10_000_000
)

// A DecimalMark is Point or Comma.
type DecimalMark string

// The words that options take.
const (
	Point DecimalMark = "point"
	Comma DecimalMark = "comma"

	Ignore, Last = "ignore", "last"
	Margin       = "margin"
)

// Options are those of package format, which explains them.
type Options struct {
	Reading
	Encoding   string
	KeepCase   bool
	MaxItems   int
	MaxMemory  int64
	Resample   bool
	ResampleBy string
	// Calculator is shared by all the reads of one file, so that its formulas are calculated once.
	Calculator *xlsx.Calculator
}
