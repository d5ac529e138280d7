// Package format reads and writes instances and orders.
//
// A reader is one file and one line of the table in this file. The rest is
// shared: a source gives it text, lines or records and places its errors,
// parseCell reads its numbers exactly, a scaler brings them to one scale, and a
// roster keeps its labels.
package format

import (
	"bytes"
	"cmp"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lop/lop/models"
)

// A claim is how well the head of a source fits a format.
type claim int

const (
	unfit claim = iota
	possible
	likely  // two of these make a file ambiguous
	certain // it bears the format's own marks
)

type reader struct {
	format Format
	what   string // for a user who has to choose
	claims func(*source) claim
	read   func(*source) (*models.Instance, error)
}

// readers are in order of precedence, should two be certain.
var readers = []reader{
	{PrefLib, "PrefLib ballots", claimsPrefLib, readPrefLib},
	{Rankings, "ballots such as A > B = C", claimsRankings, readRankings},
	{LOLIB, "a LOLIB file", claimsLOLIB, readLOLIB},
	{Matrix, "a square matrix", claimsMatrix, readMatrix},
	{Edges, "an edge list", claimsEdges, readEdges},
}

// Formats lists the formats that can be read.
func Formats() (all []Format) {
	for _, r := range readers {
		all = append(all, r.format)
	}
	return all
}

// ReadFile is [Read] on a file. The instance takes the file's base name, and
// errors give the whole path.
func ReadFile(path string, opt Options) (*models.Instance, error) {
	return withFile(path, func(r io.Reader) (*models.Instance, error) { return read(r, path, filepath.Base(path), opt) })
}

func withFile[T any](path string, read func(io.Reader) (T, error)) (none T, _ error) {
	file, err := os.Open(path)
	if err != nil {
		return none, unreadable(path, err)
	}
	defer func() { _ = file.Close() }()
	return read(file)
}

// Read reads an instance, in the format, encoding and compression that its
// content shows. Every error is an [*Error]. It streams: the time is linear in
// the input, and the memory is little more than the matrix's own or, for an edge
// list, follows the arcs.
func Read(r io.Reader, name string, opt Options) (*models.Instance, error) {
	return read(r, name, name, opt)
}

func read(r io.Reader, path, name string, opt Options) (*models.Instance, error) {
	if err := opt.Validate(); err != nil {
		return nil, &Error{File: path, Err: err}
	}
	src, err := newSource(r, path, name, opt)
	if err != nil {
		return nil, err
	}
	defer src.close()
	if err := src.survey(); err != nil {
		return nil, err
	}
	chosen, err := detect(src)
	if err != nil {
		return nil, err
	}
	switch table := chosen.format == Matrix || chosen.format == Edges; {
	case opt.Range != "" && chosen.format != Matrix:
		return nil, src.errorf(place{}, "--range is for a matrix, not for %s", chosen.what)
	case src.book != nil && !table:
		return nil, src.errorf(place{}, "a workbook can hold a matrix or an edge list, not %s", chosen.what)
	case table && src.book == nil:
		src.detail("Separator", separatorNames[src.separator])
	}
	src.detail("Format", string(chosen.format))
	return chosen.read(src)
}

func detect(src *source) (reader, error) {
	if src.opt.Range != "" {
		src.opt.From = cmp.Or(src.opt.From, Matrix)
	}
	if i := slices.IndexFunc(readers, func(r reader) bool { return r.format == src.opt.From }); i >= 0 {
		return readers[i], nil
	}
	var best []reader
	strongest := possible
	for _, r := range readers {
		switch c := r.claims(src); {
		case c == certain:
			return r, nil
		case c > strongest:
			best, strongest = []reader{r}, c
		case c == strongest:
			best = append(best, r)
		}
	}
	if len(best) == 1 || len(best) > 1 && strongest == possible {
		return best[0], nil
	}
	if len(best) > 1 {
		return reader{}, src.errorf(place{}, "this could be %s: say which", choices(best))
	}
	if src.notATable != nil {
		return reader{}, src.notATable
	}
	line, _ := cutLine(bytes.TrimSpace(src.head))
	return reader{}, src.errorf(place{}, "the file begins with %s and is in no known format: expected %s", quote(line), choices(readers))
}

func choices(among []reader) string {
	var texts []string
	for _, r := range among {
		texts = append(texts, r.what+" (--from "+string(r.format)+")")
	}
	return strings.Join(texts, " or ")
}
