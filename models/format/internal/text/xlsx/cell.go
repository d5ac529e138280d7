package xlsx

import (
	"bytes"
	"fmt"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/lop/lop/models/format/internal/text/numeral"
)

// A Kind is the type of a cell's value.
type Kind uint8

// The kinds.
const (
	Text     Kind = iota // a date too, as in 2024-02-01
	Number               // with a decimal point; TRUE is 1 and FALSE is 0
	Time                 // a number of days that is shown as a time, as in 2:01
	Overflow             // a number of days that may have been typed as a time, as in 102:99
	Fault                // such as #DIV/0!
	Unsaved              // a formula whose value is not known, as in =A1+1
)

// A Cell is one that is not blank.
type Cell struct {
	Row, Column int32 // from 0
	Kind        Kind
	display     display // by its style
	value       span
}

// Name is as in B7.
func (c Cell) Name() string { return CellName(int(c.Row), int(c.Column)) }

// Value is the text of a cell, which must not be changed.
func (b *Book) Value(c Cell) []byte { return b.text[c.value.start:c.value.end:c.value.end] }

// cellAt is the blank cell with a name such as B7.
func cellAt(name string) (Cell, error) {
	row, column, ok := ParseCellName(name)
	if !ok || row < 0 || row >= excelize.TotalRows || column >= excelize.MaxColumns {
		return Cell{}, fmt.Errorf("%.40q is not a cell", name)
	}
	return Cell{Row: int32(row), Column: int32(column)}, nil
}

// setValue gives a cell the text that was saved for it, under the type that the file states.
func (b *Book) setValue(c *Cell, stated string, text []byte) error {
	switch stated {
	case "s":
		i, err := strconv.Atoi(string(bytes.TrimSpace(text)))
		if err != nil || i < 0 || i >= len(b.shared) {
			return fmt.Errorf("cell %s needs shared string %.40q, but there are %d", c.Name(), text, len(b.shared))
		}
		c.value = b.shared[i]
		return nil
	case "e":
		c.Kind = Fault
	case "b":
		c.Kind = Number
		if truth, err := strconv.ParseBool(string(text)); err == nil {
			text = []byte{'0'}
			if truth {
				text[0] = '1'
			}
		}
	case "d":
		if days, ok := isoTime(text); ok {
			c.Kind, text = Number, days
			if c.display != asMinutes {
				c.display = asHours
			}
		}
	case "", "n":
		digits := bytes.TrimSpace(text)
		if numeral.IsNumber(digits) {
			c.Kind, text = b.number(digits, c.display == asDate)
		}
	}
	c.value = b.keep(text)
	return nil
}

// number spells a number as it was typed: a spreadsheet saves 1.1 as 1.1000000000000001.
func (b *Book) number(digits []byte, dated bool) (Kind, []byte) {
	const exactDigits = 15
	long := len(digits) > exactDigits && bytes.IndexByte(digits, '.') >= 0
	if !long && !dated {
		return Number, digits
	}
	x, err := strconv.ParseFloat(string(digits), 64)
	if date, ok := b.date(x); dated && ok {
		return Text, []byte(date)
	}
	if !long || err != nil {
		return Number, digits
	}
	notation := byte('f')
	size := max(x, -x)
	if size < 1e-20 || size > 1e20 {
		notation = 'g'
	}
	return Number, strconv.AppendFloat(nil, x, notation, -1, 64)
}

// ColumnName is the letters of a column that counts from 0. A text may have more columns than a sheet.
func ColumnName(column int) string {
	if column < 26 {
		return string(rune('A' + column))
	}
	return ColumnName(column/26-1) + ColumnName(column%26)
}

// CellName is as in B7, for a row and a column that count from 0.
func CellName(row, column int) string { return ColumnName(column) + strconv.Itoa(row+1) }

// ParseCellName undoes [CellName], in either letter case.
func ParseCellName(name string) (row, column int, ok bool) {
	const mostLetters = 4
	letters := 0
	for ; letters < min(len(name), mostLetters) && name[letters]|0x20-'a' < 26; letters++ {
		column = 26*column + int(name[letters]|0x20-'a') + 1
	}
	number, err := strconv.ParseUint(name[letters:], 10, 30)
	return int(number) - 1, column - 1, err == nil && letters > 0
}
