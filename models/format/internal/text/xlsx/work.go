package xlsx

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/efp"
	"github.com/xuri/excelize/v2"

	"github.com/lop/lop/models/format/internal/text/faults"
)

// The work of formulas is estimated before any is calculated, so that a file is refused at
// once, and alike on every machine. Its unit is one reference to one cell.

const (
	// formulaWork is the work of a formula that refers to nothing.
	formulaWork = 10
	// maxChain is the most formulas that may wait for one another. Each takes excelize some
	// kilobytes of stack, and Go ends a program whose stack overflows.
	maxChain = 20_000
)

// A place is a cell of a sheet, whose name is in lower case. Rows and columns count from 1.
type place struct {
	sheet       string
	row, column int
}

// An area is a rectangle of cells.
type area struct {
	first         place
	rows, columns int
}

// An estimator counts nothing more once it has a fault.
type estimator struct {
	faults.Keeper
	file    *excelize.File
	sheets  []string
	defined map[string][]string // what each name refers to, in any scope
	used    map[string]area     // by sheet, once asked for
	entered map[area]bool
	counted map[place]bool
	// These are fractions because the work of a determinant can exceed any integer.
	work, budget float64
}

// estimateWork adds up the formulas in some cells and those on which they depend, each of
// which excelize calculates once. It fails as soon as that is over the budget.
func estimateWork(ctx context.Context, file *excelize.File, sheet string, names []string, budget int) (int, error) {
	e := estimator{
		file: file, budget: float64(budget), defined: map[string][]string{}, used: map[string]area{},
		entered: map[area]bool{}, counted: map[place]bool{},
	}
	for _, name := range file.GetSheetList() {
		e.sheets = append(e.sheets, strings.ToLower(name))
	}
	for _, defined := range file.GetDefinedName() {
		name := strings.ToLower(defined.Name)
		e.defined[name] = append(e.defined[name], defined.RefersTo)
	}
	for _, name := range names {
		column, row, _ := excelize.CellNameToCoordinates(name)
		e.countCell(ctx, place{strings.ToLower(sheet), row, column}, 0)
	}
	return int(e.work), e.Fault
}

// countCell adds the work of a cell's formula, for which so many others wait.
func (e *estimator) countCell(ctx context.Context, at place, waiting int) {
	e.Check(context.Cause(ctx))
	if e.counted[at] || e.Fault != nil {
		return
	}
	e.counted[at] = true
	name, _ := excelize.CoordinatesToCellName(at.column, at.row)
	formula, _ := e.file.GetCellFormula(at.sheet, name) // a sheet that is missing has none
	if formula == "" {
		return
	}
	work, areas := e.parse(formula, at.sheet)
	e.work += work
	if e.work > e.budget || waiting > maxChain {
		e.Check(errOverBudget)
	}
	for _, a := range areas {
		e.countArea(ctx, a, waiting+1)
	}
}

// countArea adds the work of the formulas in the part of an area that is in use.
func (e *estimator) countArea(ctx context.Context, a area, waiting int) {
	if e.entered[a] || e.Fault != nil {
		return
	}
	e.entered[a] = true
	used := e.usedArea(a.first.sheet)
	for row := a.first.row; row < a.first.row+a.rows && row <= used.rows && e.Fault == nil; row++ {
		for column := a.first.column; column < a.first.column+a.columns && column <= used.columns; column++ {
			e.countCell(ctx, place{a.first.sheet, row, column}, waiting)
		}
	}
}

// parse gives the work of one formula on a sheet, and the areas to which it refers.
func (e *estimator) parse(formula, sheet string) (work float64, areas []area) {
	parser := efp.ExcelParser()
	var calls []string // the functions that are open, innermost last
	for _, token := range parser.Parse(formula) {
		switch {
		case token.TType == efp.TokenTypeFunction && token.TSubType == efp.TokenSubTypeStart:
			calls = append(calls, strings.TrimPrefix(strings.ToUpper(token.TValue), "_XLFN."))
		case token.TType == efp.TokenTypeFunction && len(calls) > 0:
			calls = calls[:len(calls)-1]
		case token.TSubType == efp.TokenSubTypeNumber:
			number, _ := strconv.ParseFloat(token.TValue, 64)
			work += numberWork(number, calls)
		case token.TSubType == efp.TokenSubTypeRange:
			for _, a := range e.resolve(token.TValue, sheet) {
				work += areaWork(a, calls)
				areas = append(areas, a)
			}
		}
	}
	return formulaWork + work, areas
}

// numberWork is the size of what the functions around a number would build from it.
func numberWork(number float64, calls []string) float64 {
	const lettersPerCell = 100
	switch {
	case math.IsNaN(number):
		return 0
	case slices.Contains(calls, "MUNIT"):
		return number * number
	case slices.Contains(calls, "REPT"):
		return math.Abs(number) / lettersPerCell
	}
	return 0
}

// areaWork is the number of cells, but for a determinant, which excelize expands by minors.
func areaWork(a area, calls []string) float64 {
	cells := float64(a.rows) * float64(a.columns)
	if slices.Contains(calls, "MDETERM") || slices.Contains(calls, "MINVERSE") {
		const termsPerCell = 10
		return cells + math.Gamma(float64(min(a.rows, a.columns)+1))/termsPerCell
	}
	return cells
}

// usedArea reaches from A1 to the last row and the last column that hold anything.
func (e *estimator) usedArea(sheet string) area {
	used, known := e.used[sheet]
	if known {
		return used
	}
	rows, _ := e.file.GetRows(sheet, excelize.Options{RawCellValue: true})
	used = area{first: place{sheet, 1, 1}, rows: len(rows)}
	for _, row := range rows {
		used.columns = max(used.columns, len(row))
	}
	e.used[sheet] = used
	return used
}

// resolve lists the areas of a defined name, or of a reference such as B2, Games!A:B or
// May:July!A1:C9 that stands on the given sheet.
func (e *estimator) resolve(reference, sheet string) (areas []area) {
	references := e.defined[strings.ToLower(reference)]
	if references == nil {
		references = []string{reference}
	}
	for _, text := range references {
		sheets, cells, named := strings.Cut(strings.ToLower(text), "!")
		if !named {
			sheets, cells = sheet, text
		}
		from, to, _ := strings.Cut(strings.Trim(sheets, "='"), ":")
		first := slices.Index(e.sheets, from)
		if first < 0 {
			continue
		}
		last := max(first, slices.Index(e.sheets, to))
		for _, name := range e.sheets[first : last+1] {
			if a, ok := e.span(name, cells); ok {
				areas = append(areas, a)
			}
		}
	}
	return areas
}

// span is the area between some corners. Whole rows and columns end where the sheet's do.
func (e *estimator) span(sheet, corners string) (_ area, ok bool) {
	var rows, columns []int
	isRange := strings.Contains(corners, ":")
	for corner := range strings.SplitSeq(strings.ReplaceAll(corners, "$", ""), ":") {
		corner = corner[strings.LastIndex(corner, "!")+1:]
		if column, row, err := excelize.CellNameToCoordinates(corner); err == nil {
			rows, columns = append(rows, row), append(columns, column)
		} else if column, err := excelize.ColumnNameToNumber(corner); err == nil && isRange {
			rows = append(rows, 1, excelize.TotalRows)
			columns = append(columns, column)
		} else if row, err := strconv.Atoi(corner); err == nil && isRange && 0 < row && row <= excelize.TotalRows {
			rows = append(rows, row)
			columns = append(columns, 1, excelize.MaxColumns)
		} else {
			return area{}, false
		}
	}
	first := place{sheet, slices.Min(rows), slices.Min(columns)}
	lastRow := slices.Max(rows)
	lastColumn := slices.Max(columns)
	if lastRow == excelize.TotalRows {
		lastRow = max(e.usedArea(sheet).rows, first.row)
	}
	if lastColumn == excelize.MaxColumns {
		lastColumn = max(e.usedArea(sheet).columns, first.column)
	}
	return area{first, lastRow - first.row + 1, lastColumn - first.column + 1}, true
}
