package input

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/raw"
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

// An Omission is a column that a reading leaves out, or the rows that it leaves out for one reason.
type Omission struct {
	// Column is -1 for rows, of which Line is the first.
	Column, Line int
	// Name is a column's header or letter, in quotes.
	Name, Reason string
	// Count is that of the rows, or of a column's filled cells.
	Count int
	// Cells are the first short cells that differ.
	Cells []string
	// HasNumbers says that some cell of a column is a number.
	HasNumbers bool

	known map[string]bool
}

// A Ledger lists what a reading leaves out of a table.
type Ledger struct {
	Columns, Rows []*Omission

	cells int // that all of them keep
}

// keep adds a cell to an omission's, within bounds that hold for any file.
func (l *Ledger) keep(o *Omission, cell []byte) {
	const longest, mostEach, mostInAll = 100, 256, 1 << 16
	if len(cell) == 0 || len(cell) > longest || len(o.Cells) == mostEach || l.cells == mostInAll || o.known[string(cell)] {
		return
	}
	if o.known == nil {
		o.known = map[string]bool{}
	}
	o.known[string(cell)] = true
	o.Cells = append(o.Cells, raw.FromCodePage(numeral.Shown(string(cell))))
	l.cells++
}

// LeaveRow enters a row that is not read, with a reason such as "title".
func (s *Source) LeaveRow(r Record, reason string) {
	ledger := &s.Report.LeftOut
	i := slices.IndexFunc(ledger.Rows, func(o *Omission) bool { return o.Reason == reason })
	if i < 0 {
		i = len(ledger.Rows)
		ledger.Rows = append(ledger.Rows, &Omission{Column: -1, Line: r.Line, Reason: reason})
	}
	ledger.Rows[i].Count++
	for column := range r.Cells {
		ledger.keep(ledger.Rows[i], r.Cell(column))
	}
}

// Read streams the rows below the header that are neither blank nor comments, and accounts
// for all else: after the last row, the report's ledger is complete and the user is told. A
// reader that passes over a row calls [Source.LeaveRow].
func (h Header) Read(use Use) Records {
	return func(yield func(Record, error) bool) {
		columns := columnAccounts{ledger: &h.src.Report.LeftOut, used: NewSet(use.Columns...)}
		for r, err := range h.src.Records() {
			filled := len(r.Trimmed())
			switch {
			case err != nil:
			case filled == 0 || h.passesOver(r):
				continue
			case h.Width > 0 && filled > h.Width:
				err = h.src.Errorf(Place{r.Line, h.Width + 1}, "the row has %d cells, and the header only %d", filled, h.Width)
			default:
				columns.enter(r)
			}
			if !yield(r, err) {
				return
			}
		}
		h.settle(columns.unused, use)
	}
}

// passesOver enters a comment or a title, and reports whether r is one, or a row of the header.
func (h Header) passesOver(r Record) bool {
	switch {
	case h.src.IsComment(r.Cells[0]):
		h.src.LeaveRow(r, "comment")
		if r.Row >= h.first && h.src.Separator != Blanks && len(r.Cells) > 1 && len(r.Cells) == len(h.Names) {
			h.src.NoticeOnce("comment", "line %d, %s, was left out as a comment, though it has as many cells as a row", r.Line, Quote(r.Cell(0)))
		}
	case r.Row >= h.first:
		return false
	case len(h.Titles) > 0 && r.Row <= h.Titles[len(h.Titles)-1].Row:
		h.src.LeaveRow(r, "title")
	}
	return true
}

// columnAccounts watch the columns that are not used, however far the rows reach.
type columnAccounts struct {
	ledger *Ledger
	used   Set
	unused []*Omission
	width  int
}

func (a *columnAccounts) enter(r Record) {
	for ; a.width < len(r.Cells); a.width++ {
		if !a.used[a.width] {
			a.unused = append(a.unused, &Omission{Column: a.width})
		}
	}
	for _, o := range a.unused {
		if o.Column >= len(r.Cells) {
			break
		}
		cell := bytes.TrimSpace(r.Cells[o.Column])
		if len(cell) > 0 {
			o.Count++
			o.HasNumbers = o.HasNumbers || cell[0] <= '9' && numeral.ParseScore(cell).IsNumber()
			a.ledger.keep(o, cell)
		}
	}
}

// LeaveColumns completes the ledger for a reader that holds the whole table. The reasons are by
// column, and blank for those that are used or empty.
func (h Header) LeaveColumns(reasons []string) {
	var unused []*Omission
	for column, reason := range reasons {
		if reason != "" {
			unused = append(unused, &Omission{Column: column, Count: 1})
		}
	}
	h.settle(unused, Use{Reason: func(o Omission) string { return reasons[o.Column] }})
}

// settle gives each column that was left out its reason, and tells the user.
func (h Header) settle(unused []*Omission, use Use) {
	ledger := &h.src.Report.LeftOut
	var unexplained []int
	for _, o := range unused {
		if o.Count == 0 {
			continue
		}
		o.Name = h.Quote(o.Column)
		if h.Tested(o.Column) {
			o.Reason = "tested by " + string(Where)
		} else if use.Reason != nil {
			o.Reason = use.Reason(*o)
		}
		if o.Reason == "" {
			o.Reason = "no part in the reading"
			unexplained = append(unexplained, o.Column)
		}
		ledger.Columns = append(ledger.Columns, o)
	}
	if unexplained != nil {
		h.src.Noticef("these columns were left out: %s%s", h.Quote(unexplained...), use.Advice)
	}
	if entries := h.entries(); entries != nil {
		h.src.Detail("Left out", strings.Join(entries, "; "))
	}
}

// entries put the ledger in words, one for each reason.
func (h Header) entries() (entries []string) {
	ledger := h.src.Report.LeftOut
	var reasons []string
	columns := map[string][]int{}
	for _, o := range ledger.Columns {
		if columns[o.Reason] == nil {
			reasons = append(reasons, o.Reason)
		}
		columns[o.Reason] = append(columns[o.Reason], o.Column)
	}
	for _, reason := range reasons {
		entries = append(entries, fmt.Sprintf("%s (%s)", h.Quote(columns[reason]...), reason))
	}
	for _, o := range ledger.Rows {
		entries = append(entries, fmt.Sprintf("%s from line %d (%s)", textual.Count(o.Count, "row"), o.Line, o.Reason))
	}
	return entries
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
