package input

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// A Use is what a reading makes of a table's columns. Any other column that holds a cell,
// anywhere in the file, is reported as left out.
type Use struct {
	// Columns are those that are read. Negative ones are ignored.
	Columns []int
	// Reason says why a column is left out, as in "text". Where it is nil or gives a
	// blank, the user gets a notice, which ends in the Advice.
	Reason func(Omission) string
	Advice string
}

// An Omission is a column that a reading leaves out.
type Omission struct {
	Column int
	// Constant says that every row has the same cell in it, and HasNumbers that some cell is a number.
	Constant, HasNumbers bool

	first   []byte // the first cell that is filled
	repeats int    // how many rows have that
}

// A Ledger lists what a reading leaves out of a table.
type Ledger struct {
	Columns []Omission
	reasons []*reason
}

// A reason is why some columns, or else some rows, are left out.
type reason struct {
	text            string
	columns         []string
	rows, firstLine int
}

func (l *Ledger) under(text string) *reason {
	i := slices.IndexFunc(l.reasons, func(r *reason) bool { return r.text == text })
	if i < 0 {
		i, l.reasons = len(l.reasons), append(l.reasons, &reason{text: text})
	}
	return l.reasons[i]
}

// LeaveRow enters a row that is not read, with a reason such as "title".
func (s *Source) LeaveRow(line int, why string) {
	r := s.Report.LeftOut.under(why)
	r.rows++
	r.firstLine = cmp.Or(r.firstLine, line)
}

// LeaveColumn enters a column that is not read, by its name.
func (s *Source) LeaveColumn(name, why string) {
	r := s.Report.LeftOut.under(why)
	r.columns = append(r.columns, name)
}

// CloseLedger puts it in words, with an entry for each reason.
func (s *Source) CloseLedger() {
	var columns, rows []string
	for _, r := range s.Report.LeftOut.reasons {
		if r.columns != nil {
			columns = append(columns, fmt.Sprintf("%s (%s)", QuoteAll(r.columns), r.text))
		}
		if r.rows > 0 {
			rows = append(rows, fmt.Sprintf("%s from line %d (%s)", textual.Count(r.rows, "row"), r.firstLine, r.text))
		}
	}
	if columns != nil || rows != nil {
		s.Detail("Left out", strings.Join(append(columns, rows...), "; "))
	}
}

// Read streams the rows below the header that are neither blank nor comments, and accounts
// for all else: after the last row, the report's ledger is complete and the user is told. A
// reader that passes over a row calls [Source.LeaveRow].
func (h Header) Read(use Use) Records {
	return func(yield func(Record) bool) {
		columns := columnAccounts{used: NewSet(use.Columns...)}
		for r := range h.src.Records() {
			filled := len(r.Trimmed())
			switch {
			case filled == 0 || h.passesOver(r):
			case h.Width > 0 && filled > h.Width:
				h.src.Failf(Place{r.Line, h.Width + 1}, "the row has %d cells, and the header only %d", filled, h.Width)
			default:
				columns.enter(r)
				if !yield(r) {
					return
				}
			}
		}
		h.settle(columns, use)
	}
}

// passesOver enters a comment or a title, and reports whether r is one, or a row of the header.
func (h Header) passesOver(r Record) bool {
	switch {
	case h.src.IsComment(r.Cells[0]):
		h.src.LeaveRow(r.Line, "comment")
		if r.Row >= h.first && h.src.Separator != Blanks && len(r.Cells) > 1 && len(r.Cells) == len(h.Names) {
			h.src.NoticeOnce("comment", "line %d, %s, was left out as a comment, though it has as many cells as a row", r.Line, Quote(r.Cell(0)))
		}
	case r.Row >= h.first:
		return false
	case len(h.Titles) > 0 && r.Row <= h.Titles[len(h.Titles)-1].Row:
		h.src.LeaveRow(r.Line, "title")
	}
	return true
}

// columnAccounts watch the columns that are not used, however far the rows reach.
type columnAccounts struct {
	used        Set
	unused      []*Omission
	width, rows int
}

func (a *columnAccounts) enter(r Record) {
	a.rows++
	for ; a.width < len(r.Cells); a.width++ {
		if !a.used[a.width] {
			a.unused = append(a.unused, &Omission{Column: a.width})
		}
	}
	for _, o := range a.unused {
		if o.Column >= len(r.Cells) {
			break
		}
		cell := r.Cell(o.Column)
		if len(cell) == 0 {
			continue
		}
		if o.first == nil {
			o.first = slices.Clone(cell)
		}
		if bytes.Equal(cell, o.first) {
			o.repeats++
		}
		o.HasNumbers = o.HasNumbers || cell[0] <= '9' && numeral.ParseScore(cell).IsNumber()
	}
}

// settle gives each column that was left out its reason, and tells the user.
func (h Header) settle(a columnAccounts, use Use) {
	var unexplained []int
	for _, o := range a.unused {
		if o.first == nil {
			continue
		}
		o.Constant = o.repeats == a.rows
		why := ""
		if h.Tested(o.Column) {
			why = "tested by " + string(Where)
		} else if use.Reason != nil {
			why = use.Reason(*o)
		}
		if why == "" {
			unexplained = append(unexplained, o.Column)
		}
		h.src.LeaveColumn(h.name(o.Column), cmp.Or(why, "no part in the reading"))
		h.src.Report.LeftOut.Columns = append(h.src.Report.LeftOut.Columns, *o)
	}
	if unexplained != nil {
		h.src.Noticef("these columns were left out: %s%s", h.Quote(unexplained...), use.Advice)
	}
	h.src.CloseLedger()
}

// A Set holds some columns.
type Set map[int]bool

func NewSet(columns ...int) Set {
	set := make(Set, len(columns))
	for _, column := range columns {
		set[column] = true
	}
	return set
}
