// Package input turns a text or a workbook into lines, words and records. It also places
// errors, and keeps what a reader has to say.
package input

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/lop/lop/internal/base/memory"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/faults"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/raw"
	"github.com/lop/lop/models/format/internal/text/xlsx"
)

const (
	// These are how much of a file is looked at before it is read.
	HeadSize   = 64 << 10
	sampleRows = 200
	sampleSize = 8 << 10
	// However wide a table is, its sample has so many rows, if they fit into so many bytes.
	fewestRows, widestSample = 6, 4 << 20
	// MaxBeyondItems is how many rows or columns a table may have besides its items.
	MaxBeyondItems = 1000
)

// A Source is a file being read, with what every format needs to read it.
type Source struct {
	*faults.Keeper
	// Context ends the reading when it is done. Stream sees to that by itself.
	Context context.Context
	Report  *Report
	// Reopen gives the same file from its start. It is nil for a long pipe.
	Reopen func() (*Source, error)

	headLines []string            // once asked for
	firstText []byte              // the first rows of a text, whole
	mend      func(Record) Record // joins cells that belong together, or is nil

	Path string // for messages
	Name string // for the instance
	Opt  Options
	// maxGraphItems is to an edge list what opt.MaxItems is to the rest.
	maxGraphItems int

	Stream   io.Reader // all of the text, decoded
	Head     []byte    // a copy of the start of it
	Complete bool      // whether head, or for a workbook sample, is all there is
	Book     *workbook // nil for text
	Frame    bool      // whether the text began with [FrameMark]

	Separator byte
	Sample    []Record // the first rows that are neither blank nor comments
	NotATable error    // what ended the sample, if it was a fault
}

func Open(ctx context.Context, r io.Reader, path, name string, opt Options) (*Source, error) {
	s := &Source{Keeper: &faults.Keeper{}, Context: ctx, Report: &Report{}, Path: path, Name: name, Opt: opt}
	s.Opt.MaxItems = min(cmp.Or(max(opt.MaxItems, 0), DefaultMaxItems), 1<<30)
	s.maxGraphItems = min(cmp.Or(max(opt.MaxItems, 0), DefaultMaxGraphItems), 1<<30)
	if opt.Resample {
		s.Report.Observer = &Observer{src: s, groups: map[string]int{}, index: map[string]int{}}
	}
	if err := s.open(r); err != nil {
		return nil, Unreadable(path, err)
	}
	return s, nil
}

func (s *Source) open(r io.Reader) error {
	r, packed, err := raw.Unpack(r)
	if err != nil {
		return err
	}
	if packed {
		s.Detail("Compression", "gzip")
	}
	start, r, err := raw.Peek(raw.Stoppable(s.Context, r), raw.MagicSize)
	err = cmp.Or(err, raw.RefuseBinary(start))
	switch {
	case err != nil:
		return err
	case bytes.HasPrefix(start, []byte("PK\x03\x04")):
		s.Book, err = openWorkbook(s, r)
		return err
	case s.Opt.Sheet != "":
		return errors.New("--sheet is for a workbook, and this is text")
	case bytes.HasPrefix(start, []byte(FrameMark)):
		s.openFrame(r)
	}
	if r, err = raw.Decode(r, s.Opt.Encoding); err != nil {
		return err
	}
	s.Head, s.Stream, err = raw.Peek(r, HeadSize)
	s.Complete = len(s.Head) < HeadSize
	return err
}

// Close lets go of the cells of a workbook.
func (s *Source) Close() {
	if s.Book != nil {
		s.Book.content = &xlsx.Sheet{}
	}
}

// Survey finds the separator and takes the sample.
func (s *Source) Survey() error {
	switch {
	case s.Book != nil:
		s.Complete = true
	case s.Complete && len(bytes.TrimSpace(s.Head)) == 0:
		return s.Refusef("the file is empty")
	case bytes.IndexByte(s.Head[:min(len(s.Head), 16)], 0) >= 0 && !bytes.HasPrefix(s.Head, []byte(OwnCorner)):
		return s.Refusef("the file is neither text nor a workbook")
	default:
		s.Separator = ','
		if !s.Frame {
			s.Separator = FindSeparator(s.Head)
		}
		var err error
		if s.firstText, err = s.firstRows(); err != nil {
			return Unreadable(s.Path, err)
		}
	}
	size := 0 // in bytes of text, or cells of a sheet
	head := s.Quiet()
	for r := range head.HeadRecords() {
		if len(s.Sample) == sampleRows || size > sampleSize && len(s.Sample) >= fewestRows {
			s.Complete = s.Complete && s.Book == nil
			break
		}
		if len(r.Trimmed()) > 0 && !s.IsComment(r.Cells[0]) {
			s.Sample = append(s.Sample, r.Clone())
			size += len(r.Cells)
			if s.Book == nil {
				size += len(bytes.Join(r.Cells, nil))
			}
		}
	}
	s.NotATable = head.Fault
	return nil
}

// firstRows is the whole lines of the head, or of more text if those are long.
func (s *Source) firstRows() (text []byte, err error) {
	text, complete := s.Head, s.Complete
	if !complete && max(bytes.Count(text, []byte("\n")), bytes.Count(text, []byte("\r"))) < fewestRows {
		text, s.Stream, err = raw.Peek(s.Stream, widestSample)
		complete = len(text) < widestSample
	}
	end := bytes.LastIndexAny(text, "\r\n") + 1
	switch {
	case end == 0:
		return s.sampleText(), err
	case complete:
		return text, err
	}
	return outsideQuotes(text[:end]), err
}

// sampleText is the start of the text.
func (s *Source) sampleText() []byte {
	if len(s.Head) < sampleSize {
		return s.Head
	}
	return outsideQuotes(s.Head[:sampleSize])
}

// outsideQuotes cuts a text before a quote that it does not close.
func outsideQuotes(text []byte) []byte {
	if bytes.Count(text, []byte{'"'})%2 == 1 {
		return text[:bytes.LastIndexByte(text, '"')]
	}
	return text
}

// Records streams the source as a table, without the rows that the reading leaves out.
func (s *Source) Records() Records { return s.filtered(s.rows(s.Stream)) }

// HeadRecords streams the whole lines of the head, which for a wide table are many more
// than the sample's. Of a workbook, it streams the sheet.
func (s *Source) HeadRecords() Records { return s.rows(bytes.NewReader(s.firstText)) }

func (s *Source) rows(text io.Reader) Records {
	if s.Book != nil {
		return s.sheetRecords
	}
	return splitRecords(s, text)
}

// Text reads a label as UTF-8 or, failing that, as Windows-1252.
func (s *Source) Text(label []byte) string {
	if !utf8.Valid(label) {
		s.NoticeOnce("encoding", "it is not UTF-8, so its labels were read as Windows-1252; --encoding names another code page")
	}
	return raw.FromCodePage(string(label))
}

// AdmitToGraph refuses a number of items that is over the limit for arcs. Like the other checks
// of a limit, it reports whether the source is still free of faults.
func (s *Source) AdmitToGraph(n int64, at Place) bool {
	if n > int64(s.maxGraphItems) {
		s.Failf(at, "%d items are over the limit of %d: --max-items lifts the limit", n, s.maxGraphItems)
	}
	return s.AffordGraph(n, 0, at)
}

// Admit refuses a number of items that is over the limit for a matrix, or whose matrix would not fit the memory.
func (s *Source) Admit(n int64, at Place) bool {
	if n > int64(s.Opt.MaxItems) {
		s.Failf(at, "%d items are over the limit of %d and would need %s of memory: --max-items lifts the limit",
			n, s.Opt.MaxItems, Memory(bytesPerCell*float64(n)*float64(n)))
	}
	return s.Afford(bytesPerCell*n*n, at)
}

// What reading takes: a weight and a margin for each cell of a matrix, and for a graph the peak.
const bytesPerCell, bytesPerArc, bytesPerItem = 16, 80, 200

// AffordGraph refuses a graph that would not fit the memory.
func (s *Source) AffordGraph(items, arcs int64, at Place) bool {
	return s.Afford(bytesPerItem*items+bytesPerArc*arcs, at)
}

// Afford refuses to take so many bytes if they are over the limit.
func (s *Source) Afford(bytes int64, at Place) bool {
	s.Check(s.shortage(bytes, at))
	return s.Fault == nil
}

func (s *Source) shortage(bytes int64, at Place) error {
	need := memory.Base + bytes
	limit := memory.Limit(s.Opt.MaxMemory)
	if need > limit {
		return s.Errorf(at, "%w", &models.MemoryError{Need: need, Limit: limit})
	}
	return nil
}

// Memory writes bytes in the unit that suits them.
func Memory(size float64) string {
	units := []string{"bytes", "kB", "MB", "GB", "TB", "PB", "EB"}
	for size >= 999.5 && len(units) > 1 {
		size, units = size/1000, units[1:]
	}
	return fmt.Sprintf("%.3g %s", size, units[0])
}

// Size reads the number of items, which a format calls by some noun, and admits so many to a matrix.
func (s *Source) Size(word []byte, noun string, at Place) int {
	n, err := numeral.ParseNumber(word)
	switch {
	case err != nil:
		s.Failf(at, "the number of %s, %s, %w", noun, Quote(word), err)
	case n.Units < 0:
		s.Failf(at, "the number of %s, %s, is negative", noun, Quote(word))
	case n.Places > 0 || n.Inexact:
		s.Failf(at, "the number of %s, %s, is not a whole number", noun, Quote(word))
	}
	s.Admit(n.Units, at)
	return int(n.Units)
}
