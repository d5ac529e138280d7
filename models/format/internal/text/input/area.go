package input

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/base/textual"
)

// An Area is a square of a spreadsheet, by its first row and column, from 0.
type Area struct{ Top, Left, Size int }

var rangePattern = textual.LazyRegexp(`^([A-Z]{1,4})(\d{1,7}):([A-Z]{1,4})(\d{1,7})$`)

func ParseRange(text string) (Area, error) {
	m := rangePattern().FindStringSubmatch(strings.ToUpper(strings.NewReplacer("$", "", " ", "").Replace(text)))
	if m == nil {
		return Area{}, errors.New("need the first and last cells of the numbers, as in B2:AY51")
	}
	top, _ := strconv.Atoi(m[2])
	bottom, _ := strconv.Atoi(m[4])
	left, right := columnNumber(m[1]), columnNumber(m[3])
	rows, columns := bottom-top+1, right-left+1
	switch {
	case top < 1 || rows < 1 || columns < 1:
		return Area{}, errors.New("need the top left cell first, and rows that count from 1")
	case rows != columns:
		return Area{}, fmt.Errorf("it has %d rows and %d columns, but must be square", rows, columns)
	}
	return Area{Top: top - 1, Left: left, Size: bottom - top + 1}, nil
}

func (a Area) String() string {
	return CellName(a.Top, a.Left) + ":" + CellName(a.Top+a.Size-1, a.Left+a.Size-1)
}

func CellName(row, column int) string { return columnName(column) + strconv.Itoa(row+1) }

// columnName is a column's letters in a spreadsheet, from 0.
func columnName(column int) string {
	if column < 26 {
		return string(rune('A' + column))
	}
	return columnName(column/26-1) + columnName(column%26)
}

func columnNumber(letters string) (column int) {
	for _, letter := range letters {
		column = 26*column + int(letter-'A') + 1
	}
	return column - 1
}
