package cli

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop/cli/internal/console"
	"github.com/lop/lop/cli/internal/interrupt"
	"github.com/lop/lop/cli/internal/parse"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// standardStream is the file name that stands for standard input or output.
const standardStream = "-"

// readingFlags are the flags of every command that reads instances.
func readingFlags() []cli.Flag {
	return []cli.Flag{
		textFlag("from", "read the input as `FORMAT`: "+strings.Join(words(format.Formats()...), ", "), "by its content"),
		textFlag("range", "a table's numbers are in `CELLS`, such as B2:AY51", ""),
		textFlag("sheet", "read a workbook's `SHEET`, by name or number", "the first with a table"),
		textFlag("columns", "the data is in the columns `A,B,…`, named by header or by letter; D:H is a run", "by the content"),
		textFlag("labels", "the columns `A,B` name a row's item", "by the content"),
		textFlag("group", "the columns `A,B` together name a row's contest", "by the content"),
		listFlag("where", "keep only the rows that pass `TEST`, such as season=2024, kind!=type or year>=2020; may be repeated"),
		textFlag("weight", "the column or attribute `NAME` says how much a row, ballot or arc counts", ""),
		textFlag("header", "`N` rows are headers; 0 for none", "by the content"),
		textFlag("by", "`RULE` for what a game counts: wins, or the margin of its scores", string(format.ByWins)),
		textFlag("lower-better", "less is better in the columns `A,B,…`", ""),
		switchFlag("transpose", "read each weight as one for the opposite direction"),
		textFlag("unranked", "`RULE` for the items that a ballot omits: ignore or last", string(format.Ignore)),
		textFlag("decimal", "the decimal `MARK` is point or comma", "by the content"),
		textFlag("encoding", "the text is in `NAME`, such as windows-1251", "by the content"),
		switchFlag("keep-case", "keep apart labels that differ only by case"),
		maxItemsFlag(),
		maxMemoryFlag(),
		quietFlag(),
	}
}

func maxItemsFlag() cli.Flag {
	return textFlag("max-items", "accept up to `N` items",
		fmt.Sprintf("%d in a matrix or ballots, %d in an edge list", format.DefaultMaxItems, format.DefaultMaxGraphItems))
}

func maxMemoryFlag() cli.Flag {
	return textFlag("max-memory", "take up to `SIZE` of memory, such as 300MB, 8GB or 2GiB", "what the machine, its cgroup and the process's limits allow")
}

// A reader reads instances as the readingFlags say.
type reader struct{ options format.Options }

func newReader(c *cli.Context, con *console.Console) (reader, error) {
	opt := format.Options{Notice: con.Notice, Summary: con.Tell, Transpose: c.Bool("transpose"), KeepCase: c.Bool("keep-case")}
	opt.Where = c.StringSlice("where")
	err := cmp.Or(
		flagValue(c, "from", &opt.From, parse.Word),
		flagValue(c, "range", &opt.Range, parse.Word),
		flagValue(c, "sheet", &opt.Sheet, parse.Word),
		flagValue(c, "columns", &opt.Columns, parse.Word),
		flagValue(c, "labels", &opt.Labels, parse.Word),
		flagValue(c, "group", &opt.Group, parse.Word),
		flagValue(c, "weight", &opt.Weight, parse.Word),
		flagValue(c, "header", &opt.Header, func(text string) (*int, error) { rows, err := parse.AtLeast(0)(text); return &rows, err }),
		flagValue(c, "by", &opt.By, parse.Word),
		flagValue(c, "lower-better", &opt.LowerBetter, parse.Word),
		flagValue(c, "unranked", &opt.Unranked, parse.Word),
		flagValue(c, "decimal", &opt.Decimal, parse.Word),
		flagValue(c, "encoding", &opt.Encoding, parse.Word),
		flagValue(c, "max-items", &opt.MaxItems, parse.AtLeast(1)),
		flagValue(c, "max-memory", &opt.MaxMemory, parse.Size),
	)
	opt.MaxMemory = limitMemory(opt.MaxMemory)
	if invalid := opt.Validate(); err == nil && invalid != nil {
		err = inputError{invalid}
	}
	return reader{opt}, err
}

func (r reader) read(ctx context.Context, path string) (*models.Instance, error) {
	return readInput(ctx, func() (*models.Instance, error) {
		if path == standardStream {
			return format.Read(os.Stdin, "stdin", r.options)
		}
		return format.ReadFile(path, r.options)
	})
}

// readOneOfMany is read within a share of the memory, with the file's name before the line
// that says how it was read.
func (r reader) readOneOfMany(ctx context.Context, path string, maxMemory int64) (*models.Instance, error) {
	r.options.MaxMemory = maxMemory
	tell := r.options.Summary
	r.options.Summary = func(text string) { tell(path + ": " + text) }
	return r.read(ctx, path)
}

// readInput runs read until it ends or is interrupted. A file that is missing or
// unreadable is bad input as much as a malformed one.
func readInput[T any](ctx context.Context, read func() (T, error)) (T, error) {
	value, err := interrupt.Unless(ctx, read)
	if err != nil {
		err = inputError{err}
	}
	return value, err
}
