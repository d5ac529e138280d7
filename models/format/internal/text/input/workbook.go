package input

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/xlsx"
)

// A workbook is one sheet of an XLSX file.
type workbook struct {
	src  *Source
	file *xlsx.Book
	// Sheets names all the sheets, hidden ones too.
	Sheets  []string
	content *xlsx.Sheet
	// tagged says that the decimal mark may not be a point, so that the fractions in
	// numeric cells need [numeral.Typed].
	tagged bool
}

func openWorkbook(src *Source, r io.Reader) (*workbook, error) {
	file, err := xlsx.Open(src.Context, r, cmp.Or(src.Opt.Calculator, &xlsx.Calculator{}))
	if err != nil {
		return nil, err
	}
	b := &workbook{src: src, file: file}
	for _, tab := range file.Tabs {
		b.Sheets = append(b.Sheets, tab.Name)
	}
	tab, err := b.chooseSheet()
	if err != nil {
		return nil, err
	}
	if b.content, err = file.Read(src.Context, tab); err != nil {
		return nil, err
	}
	b.tagged = src.Opt.Decimal == Comma || slices.ContainsFunc(b.content.Cells, b.dependsOnMark)
	b.tellOfOddCells()
	src.Detail("Sheet", tab.Name)
	return b, nil
}

// chooseSheet takes the sheet that was asked for, or else the first visible one with a table.
func (b *workbook) chooseSheet() (xlsx.Tab, error) {
	tabs, names := b.file.Tabs, b.Sheets
	wanted := b.src.Opt.Sheet
	if wanted != "" {
		i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, wanted) })
		if number, err := strconv.Atoi(wanted); i < 0 && err == nil && 0 < number && number <= len(names) {
			i = number - 1
		}
		if i < 0 {
			return xlsx.Tab{}, fmt.Errorf("it has no sheet %q, only %s", wanted, QuoteAll(names))
		}
		return tabs[i], nil
	}
	if len(tabs) == 1 {
		return tabs[0], nil
	}
	first := max(0, slices.IndexFunc(tabs, func(tab xlsx.Tab) bool { return !tab.Hidden && b.file.HasTable(b.src.Context, tab, sampleRows) }))
	b.src.Noticef("sheet %q was read; --sheet chooses among %s", names[first], QuoteAll(names))
	return tabs[first], nil
}

// dependsOnMark reports whether a cell is a number typed as text that a point does not settle.
func (b *workbook) dependsOnMark(c xlsx.Cell) bool {
	if c.Kind != xlsx.Text {
		return false
	}
	kind := numeral.Parse(b.file.Value(c)).Kind
	return kind == numeral.Comma || kind == numeral.CommaOrGroup || kind == numeral.PointOrGroup
}

// tellOfOddCells points out where what is read may not be what the author sees.
func (b *workbook) tellOfOddCells() {
	var byKind [xlsx.Unsaved + 1]xlsx.Tally
	for _, c := range b.content.Cells {
		byKind[c.Kind].Add(c)
	}
	tell := func(cells xlsx.Tally, what string) {
		if cells.Count > 0 {
			b.src.Noticef("%s: %s, from %s on", what, textual.Count(cells.Count, "cell"), cells.First.Name())
		}
	}
	tell(b.content.Hidden, "hidden rows and columns were read like the rest")
	tell(b.content.Covered, "numbers that lie under a merged cell were left out")
	tell(byKind[xlsx.Fault], "errors such as #REF! were read as text")
	tell(byKind[xlsx.Unsaved], "formulas with no value were read as text, until a spreadsheet program saves the file")
	tell(byKind[xlsx.Time], "a time such as 2:01 is a score only as the result of a game, and otherwise a number of days")
	tell(byKind[xlsx.Overflow], "fractions of a day may be what a spreadsheet made of scores such as 102:99, which must be typed as text")
}

func (s *Source) sheetRecords(yield func(Record) bool) {
	var texts [][]byte
	cells := s.Book.content.Cells
	for row := range s.Book.content.Rows {
		for texts = texts[:0]; len(cells) > 0 && int(cells[0].Row) == row; cells = cells[1:] {
			texts = append(texts, make([][]byte, int(cells[0].Column)-len(texts))...)
			texts = append(texts, s.Book.text(cells[0]))
		}
		if s.Fault != nil || !yield(Record{Line: row + 1, Row: row, Cells: texts}) {
			return
		}
	}
}

func (b *workbook) text(c xlsx.Cell) []byte {
	text := b.file.Value(c)
	if c.Kind == xlsx.Time || c.Kind == xlsx.Overflow {
		return numeral.Time(b.file.Typed(c), text)
	}
	if b.tagged && c.Kind == xlsx.Number && bytes.IndexByte(text, '.') >= 0 {
		return append(text, numeral.Typed...)
	}
	return text
}
