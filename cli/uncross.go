package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/atomicfile"
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/cli/internal/process"
	"github.com/lop/lop/cli/internal/report"
	"github.com/lop/lop/crossing"
	"github.com/lop/lop/models"
)

func uncrossCommand() *cli.Command {
	return &cli.Command{
		Name:      "uncross",
		Usage:     "order the free layer of a two-layer graph for the fewest crossings",
		UsageText: "lop uncross FILE [flags]",
		Description: `FILE is in the "p ocr" format of PACE 2024, and may be gzipped, or - for standard
input. Either gap is a share of the crossings.

Example:
  lop uncross layers.gr --mode exact -o layers.sol --plot layers.svg`,
		Flags: append(inputs.SearchFlags(),
			outputs.JSONFlag(),
			outputs.OutputFlag("also save the result in `FILE`: .sol for one vertex a line, or .json"),
			cmdline.TextFlag("plot", "draw the layers before and after reordering in `FILE` (.svg or .png)", ""),
			inputs.MaxMemoryFlag(),
			cmdline.QuietFlag()),
		Action: uncross,
	}
}

// A drawingWriter writes one form of a result of uncross.
type drawingWriter func(io.Writer, *crossing.Graph, *crossing.Result) error

func uncross(c *cli.Context) error {
	con := cmdline.NewConsole(c)
	path, pathErr := cmdline.Operand(c, "file")
	opt, optErr := inputs.RunOptions(c, con)
	if err := cmp.Or(optErr, pathErr, inputs.Validate(opt)); err != nil {
		return err
	}
	files, err := drawingFiles(c, path)
	if err != nil {
		return err
	}
	opt.MaxMemory = process.LimitMemory(opt.MaxMemory)
	g, err := inputs.ReadInput(c.Context, func() (*crossing.Graph, error) { return readLayers(path) })
	if err != nil {
		return err
	}
	con.Tell(fmt.Sprintf("Read %d edges between %d fixed and %d free vertices.", len(g.Edges), g.Fixed, g.Free))

	var res *crossing.Result
	con.SetStatus("starting")
	if con.ShowsProgress() {
		opt.Progress = func(p lop.Progress) { con.SetStatus(report.DrawingProgressLine(p)) }
	}
	con.WithProgress(func() { res, err = crossing.Solve(c.Context, g, opt) })
	if err != nil {
		return inputs.BlameInput(c, err)
	}
	for _, notice := range res.Notices {
		con.Notice(notice)
	}
	for file, write := range files {
		err = errors.Join(err, atomicfile.Write(file, func(w io.Writer) error { return write(w, g, res) }))
	}
	write := report.DrawingText
	if c.Bool("json") {
		write = report.JSON[*crossing.Result]
	}
	return cmp.Or(errors.Join(err, outputs.ToStdout(func(w io.Writer) error { return write(w, res) })), process.Interrupted(c.Context))
}

func readLayers(path string) (*crossing.Graph, error) {
	if path == outputs.StandardStream {
		return crossing.Read(os.Stdin, "stdin")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	g, err := crossing.Read(file, path)
	if err == nil {
		g.Name = filepath.Base(path)
	}
	return g, err
}

// drawingFiles checks -o and --plot before any work is done, and returns their writers by path.
func drawingFiles(c *cli.Context, input string) (map[string]drawingWriter, error) {
	picture := func(write func(io.Writer, *crossing.Graph, models.Order) error) drawingWriter {
		return func(w io.Writer, g *crossing.Graph, res *crossing.Result) error { return write(w, g, res.Indices) }
	}
	files := map[string]drawingWriter{}
	add := func(flag string, writers map[string]drawingWriter) (err error) {
		if !c.IsSet(flag) {
			return nil
		}
		if files[c.String(flag)], err = outputs.ByExtension(flag, c.String(flag), writers); err != nil {
			return err
		}
		return outputs.CheckOutput(flag, c.String(flag), input)
	}
	return files, cmp.Or(
		add("o", map[string]drawingWriter{
			".json": func(w io.Writer, _ *crossing.Graph, res *crossing.Result) error { return report.JSON(w, res) },
			".sol": func(w io.Writer, _ *crossing.Graph, res *crossing.Result) error {
				_, err := io.WriteString(w, strings.Join(append(slices.Clip(res.Order), ""), "\n"))
				return err
			},
		}),
		add("plot", map[string]drawingWriter{".svg": picture(crossing.WriteSVG), ".png": picture(crossing.WritePNG)}))
}
