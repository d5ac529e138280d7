package format_test

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/lop/lop/models/format"
)

// workbook has a sheet of notes, a table at C4, and an edge list.
func workbook(t testing.TB) string {
	book := excelize.NewFile()
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	check(book.SetCellStr("Sheet1", "A1", "Notes"))
	for _, sheet := range []struct {
		name, column string
		top          int
		rows         [][]any
	}{
		{"Flows", "B", 1, [][]any{{"A title"}, {}, {nil, "A", "B", "C"}, {"A", 0, 1.234, 2}, {"B", 3, nil, nil}, {"C", 0.1, "5", nil}}},
		{"Games", "A", 1, [][]any{{"winner", "loser"}, {"x", "y"}}},
	} {
		_, err := book.NewSheet(sheet.name)
		check(err)
		for i, row := range sheet.rows {
			check(book.SetSheetRow(sheet.name, fmt.Sprint(sheet.column, sheet.top+i), &row))
		}
	}
	check(book.SetCellFormula("Flows", "E5", "C5*2"))
	data, err := book.WriteToBuffer()
	check(err)
	return data.String()
}

func TestWorkbooksAreReadBySheet(t *testing.T) {
	t.Parallel()
	const flows = "A: 0 1.234 2 / B: 3 0 6 / C: 0.1 5 0"
	book := workbook(t)
	checkReadings(t,
		reading{text: book, want: flows, notice: `sheet "Flows" was read; --sheet chooses among "Sheet1", "Flows", "Games"`},
		reading{text: book, opt: format.Options{Sheet: "2", Range: "C4:E6"}, want: flows},
		reading{text: book, opt: format.Options{Sheet: "games"}, want: "x: 0 1 / y: 0 0"},
		reading{text: book, opt: format.Options{Sheet: "4"}, want: `f: it has no sheet "4"`},
		reading{text: book[:len(book)/2], want: "f: it is not a readable .xlsx workbook"},
	)
}

func TestAWorkbookThatUnpacksTooFarIsRefusedUnopened(t *testing.T) {
	t.Parallel()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	if _, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", UncompressedSize64: 1 << 30}); err != nil || archive.Close() != nil {
		t.Fatal(err)
	}
	checkReadings(t, reading{text: data.String(), want: "f: it unpacks to over the limit of 256 MiB"})
}

func TestFormulasOverTheBudgetEndTheReadWithAdvice(t *testing.T) {
	t.Parallel()
	checkReadings(t, reading{
		text: packSheet(t, twoByTwo(`><f>SUM(D1:ZZ100000)</f>`, fiveInACell)),
		want: `f: sheet "S": its formulas were saved with no values, and would take too long to calculate: open the file in a spreadsheet program and save it`,
	})
}

// A cancelAtEnd is a file that cancels a context once all of it has been read.
type cancelAtEnd struct {
	*strings.Reader
	cancel func()
}

func (c cancelAtEnd) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	if errors.Is(err, io.EOF) {
		c.cancel()
	}
	return n, err
}

func TestAWorkbookIsCancelledEvenOnceItIsInMemory(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := format.ReadContext(ctx, cancelAtEnd{strings.NewReader(workbook(t)), cancel}, "f", format.Options{})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got the error %v", err)
	}
}

func FuzzWorkbook(f *testing.F) { fuzzFormat(f, format.Matrix, workbook(f)) }
