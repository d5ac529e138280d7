package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/cli/internal/pipe"
	"github.com/lop/lop/cli/internal/process"
	"github.com/lop/lop/cli/internal/report"
	"github.com/lop/lop/crossing"
	"github.com/lop/lop/internal/base/atomicfile"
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
			cmdline.SwitchFlag("contest", "follow the protocol of PACE: read standard input, search on one thread until SIGTERM, and print only the order; in exact mode, only a proved one"),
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
	contest := c.Bool("contest")
	path, pathErr := cmdline.Operand(c, "file")
	if contest && c.NArg() == 0 {
		path, pathErr = outputs.StandardStream, nil
	}
	opt, optErr := inputs.RunOptions(c, con)
	if err := cmp.Or(optErr, pathErr, inputs.Validate(opt)); err != nil {
		return err
	}
	if contest && c.Bool("json") {
		return cmdline.BadInput("--contest prints only the order, so it cannot go with --json; -o FILE.json saves the rest")
	}
	reading := c.Context
	if contest {
		opt.Threads = cmp.Or(opt.Threads, 1)
		if opt.TimeLimit == 0 && opt.WorkLimit == 0 && opt.WithDefaults().Mode == lop.Hybrid {
			opt.WorkLimit = math.MaxInt64
		}
		// A signal that comes early still gets an order, if the graph can be read in time.
		var stop context.CancelFunc
		reading, stop = context.WithCancel(context.WithoutCancel(c.Context))
		defer stop()
		context.AfterFunc(c.Context, func() { time.AfterFunc(readingGrace, stop) })
	}
	files, err := drawingFiles(c, path)
	if err != nil {
		return err
	}
	opt.MaxMemory = process.LimitMemory(opt.MaxMemory)
	layers, err := inputs.ReadInput(reading, func() (layersFile, error) { return readLayers(path) })
	if err != nil {
		return err
	}
	g := layers.graph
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
	res.Input = layers.input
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
	interrupted := process.Interrupted(c.Context)
	if contest {
		write, interrupted = writeSolution, nil // A signal is how a contest's run ends.
	}
	if contest && opt.Mode == lop.Exact && res.Status != lop.Optimal {
		return cmp.Or(err, process.Interrupted(c.Context), fmt.Errorf("no order is printed, as the run ended without a proof (%s)", res.Stop))
	}
	return cmp.Or(errors.Join(err, outputs.ToStdout(func(w io.Writer) error { return write(w, res) })), interrupted)
}

// readingGrace is how long a contest's run goes on reading after a signal.
const readingGrace = 700 * time.Millisecond

// writeSolution writes a vertex a line, as the contest's verifier reads it.
func writeSolution(w io.Writer, res *crossing.Result) error {
	_, err := io.WriteString(w, strings.Join(append(slices.Clip(res.Order), ""), "\n"))
	return err
}

// A layersFile is a graph, and what identifies its file.
type layersFile struct {
	graph *crossing.Graph
	input *lop.Input
}

func readLayers(path string) (layersFile, error) {
	if pipe.Active() && path == outputs.StandardStream {
		g, err := crossing.Read(pipe.Input, "stdin")
		return layersFile{graph: g}, err
	}
	file, name := os.Stdin, "stdin"
	if path != outputs.StandardStream {
		opened, err := os.Open(path)
		if err != nil {
			return layersFile{}, err
		}
		defer func() { _ = opened.Close() }()
		file, name = opened, path
	}
	g, sum, err := inputs.Hashed(file, func(r io.Reader) (*crossing.Graph, error) { return crossing.Read(r, name) })
	if err != nil {
		return layersFile{}, err
	}
	g.Name = filepath.Base(name)
	return layersFile{g, &lop.Input{SHA256: sum, Flags: []string{}}}, nil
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
			".sol":  func(w io.Writer, _ *crossing.Graph, res *crossing.Result) error { return writeSolution(w, res) },
		}),
		add("plot", map[string]drawingWriter{".svg": picture(crossing.WriteSVG), ".png": picture(crossing.WritePNG)}))
}
