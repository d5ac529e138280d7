// Package inputs reads what a command is given: instances, constraints and the options
// of a run, each with its flags.
package inputs

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/console"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/cli/internal/pipe"
	"github.com/lop/lop/cli/internal/process"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// ReadingFlags are the flags of every command that reads instances.
func ReadingFlags() []cli.Flag {
	return []cli.Flag{
		cmdline.TextFlag("from", "read the input as `FORMAT`: "+strings.Join(cmdline.Words(format.Formats()...), ", "), "by its content"),
		cmdline.TextFlag("range", "a table's numbers are in `CELLS`, such as B2:AY51", ""),
		cmdline.TextFlag("sheet", "read a workbook's `SHEET`, by name or number", "the first with a table"),
		cmdline.TextFlag("columns", "the data is in the columns `A,B,…`, named by header or by letter; D:H is a run", "by the content"),
		cmdline.TextFlag("labels", "the columns `A,B` name a row's item", "by the content"),
		cmdline.TextFlag("group", "the columns `A,B` together name a row's contest", "by the content"),
		cmdline.ListFlag("where", "keep only the rows that pass `TEST`, such as season=2024, kind!=type or year>=2020; may be repeated"),
		cmdline.TextFlag("weight", "the column or attribute `NAME` says how much a row, ballot or arc counts", ""),
		cmdline.TextFlag("header", "`N` rows are headers; 0 for none", "by the content"),
		cmdline.TextFlag("by", "`RULE` for what a game counts: wins, or the margin of its scores", string(format.ByWins)),
		cmdline.TextFlag("lower-better", "less is better in the columns `A,B,…`", ""),
		cmdline.SwitchFlag("transpose", "read each weight as one for the opposite direction"),
		cmdline.TextFlag("unranked", "`RULE` for the items that a ballot omits: ignore or last", string(format.Ignore)),
		cmdline.TextFlag("decimal", "the decimal `MARK` is point or comma", "by the content"),
		cmdline.TextFlag("encoding", "the text is in `NAME`, such as windows-1251", "by the content"),
		cmdline.SwitchFlag("keep-case", "keep apart labels that differ only by case"),
		MaxItemsFlag(),
		MaxMemoryFlag(),
		cmdline.QuietFlag(),
	}
}

// UnlistedReadingFlags are the [ReadingFlags] for a command whose help only points to them.
// Those on memory and notices are about more than reading, and stay listed.
func UnlistedReadingFlags() []cli.Flag {
	flags := ReadingFlags()
	for _, flag := range flags {
		switch flag := flag.(type) {
		case *cli.StringFlag:
			flag.Hidden = flag.Name != "max-memory"
		case *cli.StringSliceFlag:
			flag.Hidden = true
		case *cli.BoolFlag:
			flag.Hidden = flag.Name != "quiet"
		}
	}
	return flags
}

func MaxItemsFlag() cli.Flag {
	return cmdline.TextFlag("max-items", "accept up to `N` items",
		fmt.Sprintf("%d in a matrix or ballots, %d in an edge list", format.DefaultMaxItems, format.DefaultMaxGraphItems))
}

func MaxMemoryFlag() cli.Flag {
	return cmdline.TextFlag("max-memory", "take up to `SIZE` of memory, such as 300MB, 8GB or 2GiB", "what the machine, its cgroup and the process's limits allow")
}

// A Reader reads instances as the [ReadingFlags] say.
type Reader struct{ Options format.Options }

func NewReader(c *cli.Context, con *console.Console) (Reader, error) {
	opt := format.Options{Notice: con.Notice, Summary: con.Tell, Transpose: c.Bool("transpose"), KeepCase: c.Bool("keep-case")}
	opt.Where = c.StringSlice("where")
	err := cmp.Or(
		cmdline.FlagValue(c, "from", &opt.From, cmdline.ParseWord),
		cmdline.FlagValue(c, "range", &opt.Range, cmdline.ParseWord),
		cmdline.FlagValue(c, "sheet", &opt.Sheet, cmdline.ParseWord),
		cmdline.FlagValue(c, "columns", &opt.Columns, cmdline.ParseWord),
		cmdline.FlagValue(c, "labels", &opt.Labels, cmdline.ParseWord),
		cmdline.FlagValue(c, "group", &opt.Group, cmdline.ParseWord),
		cmdline.FlagValue(c, "weight", &opt.Weight, cmdline.ParseWord),
		cmdline.FlagValue(c, "header", &opt.Header, func(text string) (*int, error) { rows, err := cmdline.ParseAtLeast(0)(text); return &rows, err }),
		cmdline.FlagValue(c, "by", &opt.By, cmdline.ParseWord),
		cmdline.FlagValue(c, "lower-better", &opt.LowerBetter, cmdline.ParseWord),
		cmdline.FlagValue(c, "unranked", &opt.Unranked, cmdline.ParseWord),
		cmdline.FlagValue(c, "decimal", &opt.Decimal, cmdline.ParseWord),
		cmdline.FlagValue(c, "encoding", &opt.Encoding, cmdline.ParseWord),
		cmdline.FlagValue(c, "max-items", &opt.MaxItems, cmdline.ParseAtLeast(1)),
		cmdline.FlagValue(c, "max-memory", &opt.MaxMemory, cmdline.ParseSize),
	)
	opt.MaxMemory = process.LimitMemory(opt.MaxMemory)
	invalid := opt.Validate()
	if err == nil && invalid != nil {
		err = cmdline.InputError{Err: invalid}
	}
	return Reader{opt}, err
}

// Read reads the instance in a file, or on standard input.
func (r Reader) Read(ctx context.Context, path string) (*models.Instance, error) {
	return ReadInput(ctx, func() (*models.Instance, error) {
		switch {
		case pipe.Active() && path == outputs.StandardStream:
			return pipe.Read(r.Options)
		case pipe.Active():
			return pipe.ReadFile(path, r.Options)
		case path == outputs.StandardStream:
			return format.Read(os.Stdin, "stdin", r.Options)
		}
		return format.ReadFile(path, r.Options)
	})
}

// ReadOneOfMany is Read within a share of the memory, with the file's name before the line
// that says how it was read. A LOLIB file gets no such line, as it can be read in only one way.
func (r Reader) ReadOneOfMany(ctx context.Context, path string, maxMemory int64) (*models.Instance, error) {
	r.Options.MaxMemory = maxMemory
	tell := r.Options.Summary
	isLOLIB := false
	r.Options.Detail = func(topic, choice string) {
		if topic == "Format" {
			isLOLIB = format.Format(choice) == format.LOLIB
		}
	}
	r.Options.Summary = func(text string) {
		if !isLOLIB {
			tell(path + ": " + text)
		}
	}
	return r.Read(ctx, path)
}

// ReadInput runs read until it ends or is interrupted. A file that is missing or
// unreadable is bad input as much as a malformed one.
func ReadInput[T any](ctx context.Context, read func() (T, error)) (T, error) {
	value, err := process.UnlessInterrupted(ctx, read)
	if err != nil {
		err = cmdline.InputError{Err: err}
	}
	return value, err
}
