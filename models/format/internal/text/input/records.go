package input

import (
	"bytes"
	"io"
	"iter"
	"slices"
)

// A Record is a row of a table. Its cells are good until the next is read.
type Record struct {
	Line  int // in the file
	Row   int // in a spreadsheet, from 0
	Cells [][]byte
}

// Records streams every row of a table, blank ones too, until the source has a fault.
type Records = iter.Seq[Record]

// Trimmed is the cells without the blank ones at the end.
func (r Record) Trimmed() [][]byte {
	cells := r.Cells
	for len(cells) > 0 && len(bytes.TrimSpace(cells[len(cells)-1])) == 0 {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// Clone is a copy that outlasts the next row.
func (r Record) Clone() Record {
	r.Cells = slices.Clone(r.Cells)
	for i, cell := range r.Cells {
		r.Cells[i] = slices.Clone(cell)
	}
	return r
}

// IsComment reports whether a row that begins with this cell is a comment. Where
// cells may hold blanks, a label such as #1 is not one.
func (s *Source) IsComment(first []byte) bool {
	first = bytes.TrimSpace(first)
	text := bytes.TrimLeft(first, "#%")
	return !s.Frame && len(text) < len(first) && (s.Separator == Blanks || bytes.HasPrefix(text, []byte(" ")))
}

// splitRecords reads text as separated cells, which may be quoted as in CSV. The
// standard reader knows neither CR line ends nor runs of blanks, and would copy
// every cell.
func splitRecords(src *Source, text io.Reader) Records {
	return func(yield func(Record) bool) {
		s := splitter{lines: newLines(src, text), separator: src.Separator}
		for row := 0; ; row++ {
			line, ok := s.next()
			if ok && s.number == 1 && separatorLine().Match(line) {
				line, ok = s.next()
			}
			if !ok {
				return
			}
			r := Record{Line: s.number, Row: row}
			s.split(line)
			r.Cells = s.cells
			if src.mend != nil && len(r.Cells) > 0 {
				r = src.mend(r)
			}
			if src.Fault != nil || !yield(r) {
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
	if s.separator == '|' && bytes.HasPrefix(line, []byte("|")) && bytes.Contains(line, []byte("---")) && len(bytes.Trim(line, "|-: ")) == 0 {
		return // the rule below the header of a Markdown table
	}
	quotes := bytes.IndexByte(line, '"') >= 0 && !s.src.IsComment(line)
	if quotes {
		line = slices.Clone(line) // a quoted cell may go on to the next line
	}
	for more := true; more && s.src.Fault == nil; {
		if s.separator == Blanks {
			line = bytes.TrimLeft(line, " \t")
			if len(line) == 0 {
				return
			}
		}
		var cell []byte
		opening := bytes.TrimLeft(line, " ")
		if quotes && len(opening) > 0 && opening[0] == '"' {
			cell, line = s.unquote(opening[1:])
		}
		end := 0
		for end < len(line) && line[end] != s.separator && (line[end] != '\t' || s.separator != Blanks) {
			end++
		}
		if cell == nil {
			cell = line[:end]
		} else {
			cell = append(cell, bytes.TrimRight(line[:end], " ")...)
		}
		if len(s.cells) >= s.src.Opt.MaxItems+MaxBeyondItems {
			s.src.Admit(int64(bytes.Count(line, []byte{s.separator})+len(s.cells)), Place{Line: s.number})
		}
		s.cells = append(s.cells, cell)
		more = end < len(line)
		line = line[min(end+1, len(line)):]
	}
}

// unquote reads a cell from after its opening quote, and returns what follows it.
func (s *splitter) unquote(line []byte) (cell, rest []byte) {
	cell, at := []byte{}, Place{s.number, len(s.cells) + 1}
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
			s.src.Failf(at, "the quote that opens here is never closed")
			return cell, nil
		}
		cell, line = append(cell, '\n'), slices.Clone(next)
	}
}
