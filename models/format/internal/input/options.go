package input

import (
	"slices"
	"strconv"

	"github.com/lop/lop/internal/shell"
	"github.com/lop/lop/models/format/internal/xlsx"
)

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
	From, Range, Sheet, Unranked, Encoding   string
	Columns, Labels, Weight, By, LowerBetter string
	Header                                   *int
	Decimal                                  DecimalMark
	Transpose, KeepCase                      bool
	MaxItems                                 int
	MaxMemory                                int64
	Notice, Summary                          func(string)
	Detail                                   func(topic, choice string)
	// Calculator is shared by all the reads of one file, so that its formulas are calculated once.
	Calculator *xlsx.Calculator
}

// Flags are reading flags as the command takes them: names with their dashes, each
// followed by its value.
type Flags []string

// String can be pasted into a shell.
func (f Flags) String() string { return shell.Join(f...) }

// With is opt with some more flags.
func (opt Options) With(flags Flags) Options {
	for pair := range slices.Chunk(flags, 2) {
		switch name, value := pair[0], pair[1]; name {
		case "--header":
			rows, _ := strconv.Atoi(value)
			opt.Header = &rows
		case "--decimal":
			opt.Decimal = DecimalMark(value)
		default:
			*opt.word(name) = value
		}
	}
	return opt
}

// Given lists the flags that are set, of those that only some formats take.
func (opt Options) Given() (names []string) {
	for _, name := range []string{"--range", "--columns", "--labels", "--weight", "--by", "--lower-better"} {
		if *opt.word(name) != "" {
			names = append(names, name)
		}
	}
	if opt.Header != nil {
		names = append(names, "--header")
	}
	return names
}

func (opt *Options) word(name string) *string {
	return map[string]*string{
		"--from": &opt.From, "--range": &opt.Range, "--sheet": &opt.Sheet, "--unranked": &opt.Unranked,
		"--encoding": &opt.Encoding, "--columns": &opt.Columns, "--labels": &opt.Labels, "--weight": &opt.Weight,
		"--by": &opt.By, "--lower-better": &opt.LowerBetter,
	}[name]
}
