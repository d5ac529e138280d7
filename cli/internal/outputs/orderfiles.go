package outputs

import (
	"errors"
	"io"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/internal/base/atomicfile"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
	"github.com/lop/lop/picture"
)

// OrderFileFlags ask for files that show an order of an instance.
func OrderFileFlags() []cli.Flag {
	return []cli.Flag{
		cmdline.TextFlag("removed", "save the arcs that the order goes against in `FILE`, as CSV", ""),
		cmdline.TextFlag("plot", "draw the matrix before and after reordering, or a tied ranking's ranges and the intervals of --resample, in `FILE` (.svg or .png), or a graph's layers for Graphviz (.dot)", ""),
	}
}

type orderWriter func(io.Writer, *models.Instance, models.Order) error

type orderFile struct {
	path  string
	write orderWriter
	// writeRanks, if set, takes its place for a result with intervals or ranges.
	writeRanks func(io.Writer, *lop.Result) error
	// layered, if set, stands for both. It lacks the graph and its order until they are saved.
	layered *layeredGraph
}

// An OrderFileList holds the files that the user asked for.
type OrderFileList []orderFile

// OrderFiles checks the [OrderFileFlags] and the file of a certificate, before any work is done.
func OrderFiles(c *cli.Context, inputs ...string) (files OrderFileList, err error) {
	if c.IsSet("removed") {
		files = append(files, orderFile{path: c.String("removed"), write: removedArcs(c.Bool("transpose"))})
	}
	if c.IsSet("plot") {
		path := c.String("plot")
		file, err := ByExtension("plot", path, map[string]orderFile{
			".svg": {path: path, write: picture.WriteSVG, writeRanks: picture.WriteRanksSVG},
			".png": {path: path, write: picture.WritePNG, writeRanks: picture.WriteRanksPNG},
			".dot": {path: path, layered: &layeredGraph{transposed: c.Bool("transpose")}},
		})
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	taken := []string{c.String("o")}
	for _, flag := range []string{"removed", "plot", "certificate"} {
		path := c.String(flag)
		switch {
		case !c.IsSet(flag):
			continue
		case path == "" || path == StandardStream:
			return nil, cmdline.BadInput("%s needs the name of a file", cmdline.Dashed(flag))
		case slices.ContainsFunc(taken, func(other string) bool { return SamePath(other, path) }):
			return nil, cmdline.BadInput("%s %q: another output goes there too", cmdline.Dashed(flag), path)
		}
		if err := CheckOutput(flag, path, append(inputs, c.String("constraints"))...); err != nil {
			return nil, err
		}
		taken = append(taken, path)
	}
	return files, nil
}

func SamePath(a, b string) bool {
	fullA, errA := filepath.Abs(a)
	fullB, errB := filepath.Abs(b)
	return a != "" && b != "" && errA == nil && errB == nil && fullA == fullB
}

// Suit finds out, before any solving, whether the files can show an instance.
func (files OrderFileList) Suit(in *models.Instance) error {
	for _, file := range files {
		if file.layered != nil && !in.IsGraph() {
			return cmdline.BadInput("--plot %q: only a graph has layers to draw, and %s is a matrix or a ranking; use .svg or .png", file.path, in.Name())
		}
	}
	return nil
}

// Save writes every file, whichever of them fail. ranked is the result, if its picture is of ranks, and else nil.
func (files OrderFileList) Save(in *models.Instance, order models.Order, constraints []models.Constraint, ranked *lop.Result) (err error) {
	for _, file := range files {
		err = errors.Join(err, atomicfile.Write(file.path, func(w io.Writer) error {
			if file.layered != nil {
				return layeredGraph{in, order, constraints, file.layered.transposed}.writeDOT(w)
			}
			if ranked != nil && file.writeRanks != nil {
				return file.writeRanks(w, ranked)
			}
			return file.write(w, in, order)
		}))
	}
	return err
}

// removedArcs writes the arcs as the user's file has them.
func removedArcs(transposed bool) orderWriter {
	return func(w io.Writer, in *models.Instance, order models.Order) error {
		return format.WriteArcsCSV(w, in, func(yield func(models.Arc) bool) {
			for arc := range in.Against(order) {
				if transposed {
					arc.From, arc.To = arc.To, arc.From
				}
				if !yield(arc) {
					return
				}
			}
		})
	}
}
