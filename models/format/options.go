package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
)

// The most items that are read unless [Options] says otherwise.
const (
	// DefaultMaxItems is for matrices and ballots, whose memory grows with the square
	// of the items.
	DefaultMaxItems = 20000
	// DefaultMaxGraphItems is for edge lists.
	DefaultMaxGraphItems = 10_000_000
)

// A Format is one way of writing an instance down.
type Format string

// The formats.
const (
	LOLIB    Format = "lolib"    // n, then n×n numbers
	Matrix   Format = "matrix"   // a table, as text or in a workbook
	Edges    Format = "edges"    // from, to and perhaps a weight
	PrefLib  Format = "preflib"  // ordinal ballots, as at preflib.org
	Rankings Format = "rankings" // ballots such as A > B = C
)

// A DecimalMark is what stands between a number's whole part and its fraction.
// The other of the two then separates thousands.
type DecimalMark string

// The decimal marks.
const (
	Point DecimalMark = "point"
	Comma DecimalMark = "comma"
)

// Unranked says what a ballot means for the items that it omits.
type Unranked string

// The meanings of an omission.
const (
	Ignore Unranked = "ignore" // nothing
	Last   Unranked = "last"   // they are below all that it ranks
)

// Options adjusts reading. With the zero Options the content decides everything,
// as it does for the command.
type Options struct {
	From Format
	// Range picks a table's numbers, as in "B2:AY51".
	Range string
	// Sheet picks a workbook's sheet, by name or by number from 1.
	Sheet string
	// Transpose reads each weight as one for the opposite direction.
	Transpose bool
	Decimal   DecimalMark
	// Unranked defaults to Ignore, with a notice if any ballot omits an item.
	Unranked Unranked
	// Encoding names the text's encoding, as in "windows-1251".
	Encoding string
	// KeepCase keeps apart labels that differ only by case.
	KeepCase bool
	// MaxItems is the most items to accept in any format; 0 means [DefaultMaxItems],
	// or [DefaultMaxGraphItems] for an edge list.
	MaxItems int
	// Notice, if set, is told what the user should know about how a file was read,
	// such as that rows were left out.
	Notice func(string)
	// Detail, if set, is told each choice that reading made, such as "Separator"
	// and "semicolon".
	Detail func(topic, choice string)
}

// Validate reports an option that no file could be read with.
func (opt Options) Validate() error {
	if _, err := parseRange(cmp.Or(opt.Range, "A1:A1")); err != nil {
		return fmt.Errorf("--range %q: %w", opt.Range, err)
	}
	if _, err := htmlindex.Get(cmp.Or(opt.Encoding, "utf-8")); err != nil {
		return fmt.Errorf("--encoding %q is not known: name one such as windows-1251 or shift_jis", opt.Encoding)
	}
	return cmp.Or(
		among("from", opt.From, Formats()...),
		among("decimal", opt.Decimal, Point, Comma),
		among("unranked", opt.Unranked, Ignore, Last))
}

func among[T ~string](flag string, given T, choices ...T) error {
	if given == "" || slices.Contains(choices, given) {
		return nil
	}
	return fmt.Errorf("--%s %q is not one of %s", flag, given, strings.ReplaceAll(strings.Trim(fmt.Sprint(choices), "[]"), " ", ", "))
}
