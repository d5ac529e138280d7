package program

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/lop/lop/cli/internal/process"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// largestMatrix is the most items that are written as a matrix, which then takes at least 2 GB.
const largestMatrix = 1 << 15

// arguments fills in the placeholders, and writes the files that they stand for into a folder.
func (c *Command) arguments(ctx context.Context, job Job, folder string) ([]string, error) {
	in := job.Instance
	matrix, arcs := filepath.Join(folder, "instance.lop"), filepath.Join(folder, "arcs.txt")
	if c.uses("{instance}") {
		if in.N() > largestMatrix {
			return nil, Failure(fmt.Sprintf("cannot be given %d items as {instance}: use {arcs}", in.N()))
		}
		if err := writeFile(ctx, matrix, in, format.WriteLOLIB); err != nil {
			return nil, err
		}
	}
	if c.uses("{arcs}") {
		if err := writeFile(ctx, arcs, in, writeArcs); err != nil {
			return nil, err
		}
	}
	placeholders := strings.NewReplacer(
		"{instance}", matrix,
		"{arcs}", arcs,
		"{n}", strconv.Itoa(in.N()),
		"{seed}", strconv.FormatUint(job.Seed, 10),
		"{seconds}", strconv.FormatFloat(job.Limit.Seconds(), 'f', -1, 64),
	)
	var words []string
	for _, word := range c.words {
		words = append(words, placeholders.Replace(word))
	}
	return words, nil
}

func writeFile(ctx context.Context, path string, in *models.Instance, write func(io.Writer, *models.Instance) error) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	err = write(process.InterruptibleWriter(ctx, file), in)
	return errors.Join(err, file.Close())
}

// writeArcs writes "from to weight" for each weight other than zero, with the items from 0.
func writeArcs(w io.Writer, in *models.Instance) error {
	out := bufio.NewWriter(w)
	for arc := range in.Arcs() {
		if _, err := fmt.Fprintln(out, arc.From, arc.To, in.Decimal(arc.Weight)); err != nil {
			return err
		}
	}
	return out.Flush()
}
