package xlsx

import (
	"bytes"
	"slices"

	"github.com/xuri/excelize/v2"
)

// maxCalculated is the largest file whose formulas are calculated, for which excelize
// loads whole sheets.
const maxCalculated = 2 << 20

// doubtZeros finds the formulas of a writer that cannot calculate, such as XlsxWriter. It
// saves 0 for every one, and asks for them to be calculated on opening.
func (r *sheetReader) doubtZeros() {
	if !r.book.recalculate || r.calculated {
		return
	}
	unknown := r.book.keep([]byte("=…"))
	for _, i := range r.zeros {
		r.Cells[i].Kind, r.Cells[i].value = Unsaved, unknown
	}
}

// calculate works out the formulas that have no value. Those that it cannot stay [Unsaved].
func (b *Book) calculate(tab Tab, cells []Cell) {
	if len(b.packed) > maxCalculated || !slices.ContainsFunc(cells, func(c Cell) bool { return c.Kind == Unsaved }) {
		return
	}
	defer func() { _ = recover() }() // excelize can panic on a damaged file
	raw := excelize.Options{RawCellValue: true, UnzipSizeLimit: maxSize}
	file, err := excelize.OpenReader(bytes.NewReader(b.packed), raw)
	if err != nil {
		return
	}
	defer func() { _ = file.Close() }()
	for i, c := range cells {
		if c.Kind != Unsaved {
			continue
		}
		value, err := file.CalcCellValue(tab.Name, c.Name(), raw)
		stated := "n"
		if value == "TRUE" || value == "FALSE" {
			stated = "b"
		}
		if c.Kind = Text; err == nil && b.setValue(&c, stated, []byte(value)) == nil {
			cells[i] = c
		}
	}
}
