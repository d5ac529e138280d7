package input

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/lop/lop/models/format/internal/text/xlsx"
)

// A Reading is one way to understand a file: a format, the columns in each role, a
// direction, and the rows that are kept. What is blank is left to the content. The fields
// are those of the options of package format, which explains them.
type Reading struct {
	From                                        string
	Sheet, Range                                string
	Group, Labels, Columns, LowerBetter, Weight string
	Header                                      *int
	By, Unranked                                string
	Decimal                                     DecimalMark
	Where                                       []string
	Transpose                                   bool
}

// A Flag is the name by which users know a field of a [Reading].
type Flag string

// The flags.
const (
	From        Flag = "--from"
	Sheet       Flag = "--sheet"
	Range       Flag = "--range"
	Group       Flag = "--group"
	Labels      Flag = "--labels"
	Columns     Flag = "--columns"
	LowerBetter Flag = "--lower-better"
	Weight      Flag = "--weight"
	HeaderRows  Flag = "--header"
	By          Flag = "--by"
	Unranked    Flag = "--unranked"
	Decimal     Flag = "--decimal"
	Where       Flag = "--where"
	Transpose   Flag = "--transpose"
)

// A textField is a flag whose value is a text.
type textField struct {
	flag  Flag
	value *string
}

func (r *Reading) textFields() []textField {
	return []textField{
		{From, &r.From}, {Sheet, &r.Sheet}, {Range, &r.Range}, {Group, &r.Group}, {Labels, &r.Labels}, {Columns, &r.Columns},
		{LowerBetter, &r.LowerBetter}, {Weight, &r.Weight}, {By, &r.By}, {Unranked, &r.Unranked}, {Decimal, (*string)(&r.Decimal)},
	}
}

// With is r, changed as another reading says. Transposing twice undoes it.
func (r Reading) With(change Reading) Reading {
	changed := change.textFields()
	for i, field := range r.textFields() {
		*field.value = cmp.Or(*changed[i].value, *field.value)
	}
	r.Header = cmp.Or(change.Header, r.Header)
	r.Where = slices.Concat(r.Where, change.Where)
	r.Transpose = r.Transpose != change.Transpose
	return r
}

// Arguments spells a reading as the command takes it.
func (r Reading) Arguments() []string {
	arguments := []string{}
	for _, field := range r.textFields() {
		if *field.value != "" {
			arguments = append(arguments, string(field.flag), *field.value)
		}
	}
	if r.Header != nil {
		arguments = append(arguments, string(HeaderRows), strconv.Itoa(*r.Header))
	}
	for _, test := range r.Where {
		arguments = append(arguments, string(Where), test)
	}
	if r.Transpose {
		arguments = append(arguments, string(Transpose))
	}
	return arguments
}

// Particular lists the flags that are set, of those that only some formats take.
func (r Reading) Particular() (flags []Flag) {
	for _, field := range r.textFields() {
		if *field.value != "" && !slices.Contains([]Flag{From, Sheet, Unranked, Decimal}, field.flag) {
			flags = append(flags, field.flag)
		}
	}
	if r.Header != nil {
		flags = append(flags, HeaderRows)
	}
	if len(r.Where) > 0 {
		flags = append(flags, Where)
	}
	return flags
}

// Keeping is r without the particular columns and ranges that a format has no use for.
func (r Reading) Keeping(useful func(Flag) bool) Reading {
	particular := r.Particular()
	for _, field := range r.textFields() {
		if slices.Contains(particular, field.flag) && !useful(field.flag) {
			*field.value = ""
		}
	}
	return r
}

// A Proposal is a reading that a recogniser puts forward, with the strength of its evidence.
type Proposal struct {
	Reading
	Claim Claim
	// Firm says that, should the reading fail, one that is itself in doubt is no way out.
	Firm bool
}

// Proposals puts some readings forward with one claim.
func Proposals(claim Claim, readings ...Reading) (proposals []Proposal) {
	for _, reading := range readings {
		proposals = append(proposals, Proposal{Reading: reading, Claim: claim})
	}
	return proposals
}

// A Claim is how well the head of a source fits a reading.
type Claim int

// The claims.
const (
	Unfit Claim = iota
	// Conceivable is never taken unasked, but is offered if it works.
	Conceivable
	// Plausible is not taken unasked either, but is offered sooner.
	Plausible
	// Possible has some evidence, and is taken if nothing has as much.
	Possible
	// Likely has good evidence. Beside a certain reading, it earns a notice if it works.
	Likely
	// Certain means that the file bears the format's own marks.
	Certain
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
