package input

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

const (
	// maxWorkbook is the most that a workbook may be, packed or unpacked.
	maxWorkbook = 256 << 20
	// Looking up a cell's formula loads its whole sheet, so only a workbook of up
	// to this size is searched for formulas that were saved without their values.
	maxSearched = 2 << 20
)

// A workbook is one sheet of an XLSX file.
type workbook struct {
	src   *Source
	file  *excelize.File
	sheet string
	small bool
}

func openWorkbook(src *Source, r io.Reader) (*workbook, error) {
	packed, err := io.ReadAll(io.LimitReader(r, maxWorkbook+1))
	if err != nil {
		return nil, err
	}
	if unpackedSize(packed) > maxWorkbook {
		return nil, fmt.Errorf("it unpacks to over the limit of %d MiB for a workbook: save it as CSV", maxWorkbook>>20)
	}
	b := &workbook{src: src, small: len(packed) <= maxSearched}
	err = guarded(func() (err error) {
		b.file, err = excelize.OpenReader(bytes.NewReader(packed), excelize.Options{RawCellValue: true, UnzipSizeLimit: maxWorkbook})
		return err
	})
	if err == nil {
		err = b.chooseSheet()
	}
	if err != nil {
		b.close()
		return nil, err
	}
	src.Detail("Sheet", b.sheet)
	return b, nil
}

// unpackedSize is what a zip file says that it holds. Its reader holds it to that.
func unpackedSize(packed []byte) float64 {
	size := float64(len(packed))
	if archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed))); err == nil {
		size = 0
		for _, file := range archive.File {
			size += float64(file.UncompressedSize64)
		}
	}
	return size
}

// guarded calls into excelize, which can panic on a damaged file.
func guarded(call func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%v", fault)
		}
		if err != nil {
			err = fmt.Errorf("it is not a readable .xlsx workbook: %w", err)
		}
	}()
	return call()
}

func (b *workbook) close() {
	if b.file != nil {
		_ = b.file.Close()
	}
}

// chooseSheet takes the sheet that was asked for, or else the first with a table.
func (b *workbook) chooseSheet() error {
	names := b.file.GetSheetList()
	if wanted := b.src.Opt.Sheet; wanted != "" {
		i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, wanted) })
		if number, err := strconv.Atoi(wanted); i < 0 && err == nil && number <= len(names) {
			i = number - 1
		}
		if i < 0 {
			return fmt.Errorf("it has no sheet %q, only %s", wanted, QuoteAll(names))
		}
		b.sheet = names[i]
		return nil
	}
	if len(names) == 0 {
		return errors.New("it is not a workbook with a sheet")
	}
	first := max(0, slices.IndexFunc(names, func(name string) bool { return len(names) > 1 && b.hasTable(name) }))
	if b.sheet = names[first]; len(names) > 1 {
		b.src.Noticef("sheet %q was read; --sheet chooses among %s", b.sheet, QuoteAll(names))
	}
	return nil
}

// hasTable reports whether a visible sheet has two rows of several cells near its top.
func (b *workbook) hasTable(name string) bool {
	if visible, err := b.file.GetSheetVisible(name); err != nil || !visible {
		return false
	}
	b.sheet = name
	wide := 0
	for r, err := range b.records() {
		if len(r.Trimmed()) > 1 {
			wide++
		}
		if err != nil || wide == 2 || r.Row > sampleRows {
			break
		}
	}
	return wide == 2
}

func (b *workbook) records() Records {
	return func(yield func(Record, error) bool) {
		var rows *excelize.Rows
		err := guarded(func() (err error) { rows, err = b.file.Rows(b.sheet); return err })
		for row, more := 0, true; err == nil && more; row++ {
			r := Record{Line: row + 1, Row: row}
			if err = guarded(func() (err error) { r.Cells, more, err = b.nextRow(rows, row); return err }); err == nil && more {
				more = yield(r, nil)
			}
		}
		if rows != nil {
			_ = rows.Close()
		}
		if err != nil {
			yield(Record{}, Unreadable(b.src.Path, err))
		}
	}
}

func (b *workbook) nextRow(rows *excelize.Rows, row int) (cells [][]byte, ok bool, err error) {
	if row > excelize.TotalRows || !rows.Next() {
		return nil, false, rows.Error()
	}
	values, err := rows.Columns()
	for column, value := range values {
		if value == "" && b.small {
			if formula, _ := b.file.GetCellFormula(b.sheet, CellName(row, column)); formula != "" {
				value = b.calculated(CellName(row, column), formula)
			}
		}
		cells = append(cells, []byte(value))
	}
	return cells, true, err
}

// calculated is the value of a formula that has none saved, or else its text,
// which will not pass for a number.
func (b *workbook) calculated(cell, formula string) string {
	value, err := b.file.CalcCellValue(b.sheet, cell, excelize.Options{RawCellValue: true})
	if err != nil {
		return "=" + formula
	}
	return value
}
