package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
)

// The most items that are read unless [Options] says otherwise.
const (
	// DefaultMaxItems is for matrices and ballots, whose memory grows with the square
	// of the items.
	DefaultMaxItems = input.DefaultMaxItems
	// DefaultMaxGraphItems is for graphs and games.
	DefaultMaxGraphItems = input.DefaultMaxGraphItems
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

	Matches Format = "matches" // a game or an A/B vote a row
	Ranks   Format = "ranks"   // a voter a row, an item a column
	Ratings Format = "ratings" // the same, higher first
	Results Format = "results" // an item's standing in one contest a row
	Choices Format = "choices" // a voter a row, with names best first
	Scores  Format = "scores"  // an item a row, a judge or a benchmark a column
	BLT     Format = "blt"     // an election
	ABIF    Format = "abif"    // an election
	PGN     Format = "pgn"     // chess games

	DOT          Format = "dot"
	GraphML      Format = "graphml"
	GEXF         Format = "gexf"
	JSON         Format = "json" // node-link, a list of arcs, or each node with its targets
	GML          Format = "gml"
	Pajek        Format = "pajek"
	MatrixMarket Format = "mtx"
	DIMACS       Format = "dimacs"
	Adjacency    Format = "adjacency" // a source and its targets a line, or make rules
)

// A Scoring says what a game counts.
type Scoring string

// The scorings.
const (
	ByWins   Scoring = "wins"   // 1
	ByMargin Scoring = "margin" // the difference of its scores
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
	// Columns are those that hold the data, Labels those that name a row's item, and
	// LowerBetter the scores in which less is better. Each is a list as the command
	// takes it: headers or letters between commas, and runs such as "D:H".
	Columns, Labels, LowerBetter string
	// Weight is the column or attribute that says how much a row, ballot or arc counts.
	Weight string
	// Header, unless it is nil, is the number of rows that are headers.
	Header *int
	// By defaults to ByWins.
	By Scoring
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
	// MaxMemory is the bytes that the process may take; 0 means what the system allows. A file
	// whose weights and margins would not fit is refused with a [*models.MemoryError] as the cause.
	MaxMemory int64
	// Notice, if set, is told what the user should know about how a file was read,
	// such as that rows were left out.
	Notice func(string)
	// Summary, if set, is told in one line how the file was understood, with an example from it.
	Summary func(string)
	// Detail, if set, is told each choice that reading made, such as "Separator"
	// and "semicolon".
	Detail func(topic, choice string)

	// Group lists the columns that together name a row's contest, in [Results].
	Group string
	// Where keeps only the rows, or the objects of JSON, that pass all of some tests, such
	// as "season=2024", "kind!=type" and "year>=2020".
	Where []string
	// Example, if set, is told one comparison that the file holds, if it holds any.
	Example func(Example)
	// OtherReadings, if set, is told up to three other ways to read the file, the likeliest
	// first. Finding them takes a pass over the file for each.
	OtherReadings func([]Reading)
	// UnrankedLast, if set, is called when the items that some ballots omit count for nothing. Without
	// reading the file again, recount gives an instance with the items and margins that [Last] would give.
	UnrankedLast func(recount func() (*models.Instance, error))
	// Flags, if set, is told the command's arguments that repeat the reading.
	Flags func([]string)
	// Name, if set, names the instance in place of the file's name.
	Name string

	// Resample keeps the games, ballots or contests with the instance, as resampling needs.
	Resample bool
	// ResampleBy does the same for whole groups of rows: those that agree in this column.
	ResampleBy string
}

// Validate reports an option that no file could be read with.
func (opt Options) Validate() error {
	if opt.Range != "" {
		if _, err := input.ParseRange(opt.Range); err != nil {
			return fmt.Errorf("--range %q: %w", opt.Range, err)
		}
	}
	if _, err := htmlindex.Get(cmp.Or(opt.Encoding, "utf-8")); err != nil {
		return fmt.Errorf("--encoding %q is not known: name one such as windows-1251 or shift_jis", opt.Encoding)
	}
	if opt.Header != nil && *opt.Header < 0 {
		return fmt.Errorf("--header %d: the number of rows cannot be negative", *opt.Header)
	}
	for _, test := range opt.Where {
		if _, err := input.ParseTest(test); err != nil {
			return fmt.Errorf("--where %q: %w", test, err)
		}
	}
	return cmp.Or(
		among("by", opt.By, ByWins, ByMargin),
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

func (opt Options) internal() input.Options {
	return input.Options{Reading: opt.reading(), Encoding: opt.Encoding, KeepCase: opt.KeepCase, MaxItems: opt.MaxItems, MaxMemory: opt.MaxMemory,
		Resample: opt.Resample || opt.ResampleBy != "", ResampleBy: opt.ResampleBy}
}
