package format

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"
)

const (
	// These are how much of a file is looked at before it is read.
	headSize   = 64 << 10
	sampleRows = 200
	sampleSize = 8 << 10
	// maxBeyondItems is how many rows or columns a table may have besides its items.
	maxBeyondItems = 1000
)

// A source is a file being read, with what every format needs to read it.
type source struct {
	path string // for messages
	name string // for the instance
	opt  Options
	told []string // the topics of notices that are given once
	// maxGraphItems is to an edge list what opt.MaxItems is to the rest.
	maxGraphItems int

	stream   io.Reader // all of the text, decoded
	head     []byte    // a copy of the start of it
	complete bool      // whether head, or for a workbook sample, is all there is
	book     *workbook // nil for text

	separator byte
	sample    []record // the first rows that are neither blank nor comments
	notATable error    // what ended the sample, if it was a fault
}

func newSource(r io.Reader, path, name string, opt Options) (*source, error) {
	s := &source{path: path, name: name, opt: opt}
	s.opt.MaxItems = min(cmp.Or(max(opt.MaxItems, 0), DefaultMaxItems), 1<<30)
	s.maxGraphItems = min(cmp.Or(max(opt.MaxItems, 0), DefaultMaxGraphItems), 1<<30)
	if err := s.open(r); err != nil {
		return nil, unreadable(path, err)
	}
	return s, nil
}

func (s *source) open(r io.Reader) error {
	r, packed, err := unpack(r)
	if err != nil {
		return err
	}
	if packed {
		s.detail("Compression", "gzip")
	}
	start, r, err := peek(r, 4)
	switch {
	case err != nil:
		return err
	case string(start) == "PK\x03\x04":
		s.book, err = openWorkbook(s, r)
		return err
	case string(start) == "\xd0\xcf\x11\xe0":
		return errors.New("it is an old or encrypted Office file: save it as .xlsx or .csv")
	case s.opt.Sheet != "":
		return errors.New("--sheet is for a workbook, and this is text")
	}
	if r, err = decode(r, s.opt.Encoding); err != nil {
		return err
	}
	s.head, s.stream, err = peek(r, headSize)
	s.complete = len(s.head) < headSize
	return err
}

func (s *source) close() {
	if s.book != nil {
		s.book.close()
	}
}

// survey finds the separator and takes the sample.
func (s *source) survey() error {
	var rows records
	switch {
	case s.book != nil:
		rows, s.complete = s.book.records(), true
	case s.complete && len(bytes.TrimSpace(s.head)) == 0:
		return s.errorf(place{}, "the file is empty")
	case bytes.IndexByte(s.head[:min(len(s.head), 16)], 0) >= 0 && !bytes.HasPrefix(s.head, []byte(ownCorner)):
		return s.errorf(place{}, "the file is neither text nor a workbook")
	default:
		s.separator = findSeparator(s.head)
		rows = splitRecords(s, bytes.NewReader(s.sampleText()))
	}
	cells := 0
	for r, err := range rows {
		if err != nil && s.book != nil {
			return err
		}
		if s.notATable = err; err != nil || len(s.sample) == sampleRows || cells > sampleSize {
			s.complete = s.complete && s.book == nil
			break
		}
		if len(r.trimmed()) > 0 && !s.isComment(r.cells[0]) {
			s.sample, cells = append(s.sample, r.clone()), cells+len(r.cells)
		}
	}
	return nil
}

// sampleText is the start of the text, cut outside any quotes.
func (s *source) sampleText() []byte {
	text := s.head[:min(len(s.head), sampleSize)]
	if len(text) == sampleSize && bytes.Count(text, []byte{'"'})%2 == 1 {
		return text[:bytes.LastIndexByte(text, '"')]
	}
	return text
}

// records streams the source as a table.
func (s *source) records() records {
	if s.book != nil {
		return s.book.records()
	}
	return splitRecords(s, s.stream)
}

// text reads a label as UTF-8 or, failing that, as Windows-1252.
func (s *source) text(label []byte) string {
	if !utf8.Valid(label) {
		s.noticeOnce("encoding", "it is not UTF-8, so its labels were read as Windows-1252; --encoding names another code page")
	}
	return fromCodePage(string(label))
}

// peek returns the first size bytes of r, or all if there are fewer, and a
// reader that begins with them again.
func peek(r io.Reader, size int) ([]byte, io.Reader, error) {
	head, err := io.ReadAll(io.LimitReader(r, int64(size)))
	if len(head) < size {
		return head, bytes.NewReader(head), err // a terminal reports its end only once
	}
	return head, io.MultiReader(bytes.NewReader(head), r), err
}

func (s *source) noticef(message string, args ...any) {
	if s.opt.Notice != nil {
		s.opt.Notice(s.path + ": " + fmt.Sprintf(message, args...))
	}
}

func (s *source) noticeOnce(topic, message string, args ...any) {
	if !slices.Contains(s.told, topic) {
		s.told = append(s.told, topic)
		s.noticef(message, args...)
	}
}

func (s *source) detail(topic, choice string) {
	if s.opt.Detail != nil {
		s.opt.Detail(topic, choice)
	}
}

// admitToGraph refuses a number of items that is over the limit for arcs.
func (s *source) admitToGraph(n int64, at place) error {
	if n <= int64(s.maxGraphItems) {
		return nil
	}
	return s.errorf(at, "%d items are over the limit of %d: --max-items lifts the limit", n, s.maxGraphItems)
}

// admit refuses a number of items that is over the limit for a matrix.
func (s *source) admit(n int64, at place) error {
	const bytesPerCell = 16 // a weight and a margin
	if n <= int64(s.opt.MaxItems) {
		return nil
	}
	return s.errorf(at, "%d items are over the limit of %d and would need %s of memory: --max-items lifts the limit",
		n, s.opt.MaxItems, memory(bytesPerCell*float64(n)*float64(n)))
}

func memory(size float64) string {
	units := []string{"bytes", "kB", "MB", "GB", "TB", "PB", "EB"}
	for size >= 999.5 && len(units) > 1 {
		size, units = size/1000, units[1:]
	}
	return fmt.Sprintf("%.3g %s", size, units[0])
}
