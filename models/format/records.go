package format

import (
	"bytes"
	"io"
	"iter"
	"slices"
)

// A record is a row of a table. Its cells are good until the next is read.
type record struct {
	line  int // in the file
	row   int // in a spreadsheet, from 0
	cells [][]byte
}

// records streams every row of a table, blank ones too, and then any error.
type records = iter.Seq2[record, error]

// trimmed is the cells without the blank ones at the end.
func (r record) trimmed() [][]byte {
	cells := r.cells
	for len(cells) > 0 && len(bytes.TrimSpace(cells[len(cells)-1])) == 0 {
		cells = cells[:len(cells)-1]
	}
	return cells
}

func (r record) clone() record {
	r.cells = slices.Clone(r.cells)
	for i, cell := range r.cells {
		r.cells[i] = slices.Clone(cell)
	}
	return r
}

// isComment reports whether a row that begins with this cell is a comment. Where
// cells may hold blanks, a label such as #1 is not one.
func (s *source) isComment(first []byte) bool {
	first = bytes.TrimSpace(first)
	text := bytes.TrimLeft(first, "#%")
	return len(text) < len(first) && (s.separator == blanks || bytes.HasPrefix(text, []byte(" ")))
}

// splitRecords reads text as separated cells, which may be quoted as in CSV. The
// standard reader knows neither CR line ends nor runs of blanks, and would copy
// every cell.
func splitRecords(src *source, text io.Reader) records {
	return func(yield func(record, error) bool) {
		s := splitter{lines: newLines(src, text), separator: src.separator}
		for row := 0; ; row++ {
			line, ok := s.next()
			if ok && s.number == 1 && separatorLine.Match(line) {
				line, ok = s.next()
			}
			first := s.number
			if ok {
				s.split(line)
			}
			if s.err != nil {
				yield(record{}, s.err)
			}
			if !ok || s.err != nil || !yield(record{first, row, s.cells}, nil) {
				return
			}
		}
	}
}

type splitter struct {
	*lines
	separator byte
	cells     [][]byte
}

func (s *splitter) split(line []byte) {
	s.cells = s.cells[:0]
	quotes := bytes.IndexByte(line, '"') >= 0 && !s.src.isComment(line)
	if quotes {
		line = slices.Clone(line) // a quoted cell may go on to the next line
	}
	for more := true; more && s.err == nil; {
		if s.separator == blanks {
			if line = bytes.TrimLeft(line, " \t"); len(line) == 0 {
				return
			}
		}
		var cell []byte
		if opening := bytes.TrimLeft(line, " "); quotes && len(opening) > 0 && opening[0] == '"' {
			cell, line = s.unquote(opening[1:])
		}
		end := 0
		for end < len(line) && line[end] != s.separator && (line[end] != '\t' || s.separator != blanks) {
			end++
		}
		if cell == nil {
			cell = line[:end]
		} else {
			cell = append(cell, bytes.TrimRight(line[:end], " ")...)
		}
		if len(s.cells) >= s.src.opt.MaxItems+maxBeyondItems {
			s.err = s.src.admit(int64(bytes.Count(line, []byte{s.separator})+len(s.cells)), place{line: s.number})
		}
		s.cells, more, line = append(s.cells, cell), end < len(line), line[min(end+1, len(line)):]
	}
}

// unquote reads a cell from after its opening quote, and returns what follows it.
func (s *splitter) unquote(line []byte) (cell, rest []byte) {
	cell, at := []byte{}, place{s.number, len(s.cells) + 1}
	for {
		text, after, found := bytes.Cut(line, []byte{'"'})
		cell = append(cell, text...)
		switch {
		case found && !bytes.HasPrefix(after, []byte{'"'}):
			return cell, after
		case found:
			cell, line = append(cell, '"'), after[1:]
			continue
		}
		next, ok := s.next()
		if !ok || len(cell) > maxLine {
			if s.err == nil {
				s.err = s.src.errorf(at, "the quote that opens here is never closed")
			}
			return cell, nil
		}
		cell, line = append(cell, '\n'), slices.Clone(next)
	}
}
