package input

import (
	"errors"
	"fmt"
	"strings"

	"github.com/lop/lop/models/format/internal/text/xlsx"
)

// An Area is a square of a spreadsheet, by its first row and column, from 0.
type Area struct{ Top, Left, Size int }

// ParseRange reads an area as in B2:AY51.
func ParseRange(text string) (Area, error) {
	first, last, _ := strings.Cut(strings.NewReplacer("$", "", " ", "").Replace(text), ":")
	top, left, firstOK := xlsx.ParseCellName(first)
	bottom, right, lastOK := xlsx.ParseCellName(last)
	rows, columns := bottom-top+1, right-left+1
	switch {
	case !firstOK || !lastOK:
		return Area{}, errors.New("need the first and last cells of the numbers, as in B2:AY51")
	case top < 0 || rows < 1 || columns < 1:
		return Area{}, errors.New("need the top left cell first, and rows that count from 1")
	case rows != columns:
		return Area{}, fmt.Errorf("it has %d rows and %d columns, but must be square", rows, columns)
	}
	return Area{Top: top, Left: left, Size: rows}, nil
}

func (a Area) String() string {
	return xlsx.CellName(a.Top, a.Left) + ":" + xlsx.CellName(a.Top+a.Size-1, a.Left+a.Size-1)
}
