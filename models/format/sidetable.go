package format

import (
	"context"
	"io"

	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/raw"
)

// maxSideRows is the most rows in a side table: a small one that goes with an instance.
const maxSideRows = 1 << 22

// readSideTable gives read the rows that are neither blank nor comments, and fails if that notes a fault in the source.
func readSideTable[T any](stream io.Reader, name string, opt Options, read func(*input.Source, []input.Record) []T) ([]T, error) {
	src, err := input.Open(context.Background(), stream, name, "", Options{Decimal: opt.Decimal}.internal())
	if err != nil {
		return published[[]T](nil, err)
	}
	defer src.Close()
	src.Separator = input.FindSeparator(src.Head)
	entries := read(src, sideRows(src))
	if src.Fault != nil {
		return published[[]T](nil, src.Fault)
	}
	for _, notice := range src.Report.Notices {
		if opt.Notice != nil {
			opt.Notice(name + ": " + notice.Text)
		}
	}
	return entries, nil
}

// sideRows keeps each row without the blank cells at its end.
func sideRows(src *input.Source) (rows []input.Record) {
	for r := range src.Records() {
		r.Cells = r.Trimmed()
		if len(rows) == maxSideRows {
			src.Failf(input.Place{Line: r.Line}, "the table has over %d rows", maxSideRows)
		} else if len(r.Cells) > 0 && !src.IsComment(r.Cells[0]) {
			rows = append(rows, r.Clone())
		}
	}
	return rows
}

// cellText is blank for a column that the row lacks.
func cellText(r input.Record, column int) string {
	return build.Tidy(raw.FromCodePage(string(r.Cell(column))))
}
