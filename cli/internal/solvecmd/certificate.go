package solvecmd

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/internal/base/atomicfile"
)

func certificateFlag() cli.Flag {
	return cmdline.TextFlag("certificate", "save a proof of the value and the bound in `FILE`, as VIPR; gzipped if it ends in .gz", "")
}

// certified runs solve with a certificate, which it saves whole or not at all. No draft of
// the file is made until the run has ended. If only that fails, the result comes with the error.
// A run that gives no certificate, such as a shard, leaves the file alone.
func certified(path string, opt lop.Options, solve func(lop.Options) (*lop.Result, error)) (*lop.Result, error) {
	from, to := io.Pipe()
	saved := make(chan error)
	go func() {
		text := bufio.NewReaderSize(from, 64<<10)
		_, err := text.Peek(1)
		if err == nil {
			err = atomicfile.Write(path, func(w io.Writer) error { return copyPacked(w, text, path) })
		} else if errors.Is(err, io.EOF) {
			err = nil
		}
		from.CloseWithError(err)
		saved <- err
	}()
	opt.Certificate = to
	res, err := solve(opt)
	to.CloseWithError(err)
	return res, cmp.Or(err, <-saved)
}

// copyPacked gzips if the name of the file asks for it.
func copyPacked(w io.Writer, r io.Reader, name string) error {
	if !strings.EqualFold(filepath.Ext(name), ".gz") {
		_, err := io.Copy(w, r)
		return err
	}
	packed, _ := gzip.NewWriterLevel(w, gzip.BestSpeed) // the level is a valid one
	_, err := io.Copy(packed, r)
	return cmp.Or(err, packed.Close())
}
