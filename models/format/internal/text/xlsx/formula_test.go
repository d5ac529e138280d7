package xlsx

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/lop/lop/internal/testkit"
)

// pack makes a workbook with formulas down column A of its first sheet. The sheet "All games"
// has 1 to 100 in A1:A100, which are named Goals, and in C1 a formula that is over any budget.
func pack(t *testing.T, formulas ...string) []byte {
	t.Helper()
	const games = "All games"
	file := excelize.NewFile()
	_, err := file.NewSheet(games)
	for row := 1; row <= 100; row++ {
		err = errors.Join(err, file.SetCellInt(games, fmt.Sprint("A", row), int64(row)))
	}
	err = errors.Join(err, file.SetCellFormula(games, "C1", "SUM(D1:ZZ100000)"))
	err = errors.Join(err, file.SetDefinedName(&excelize.DefinedName{Name: "Goals", RefersTo: "'All games'!$A$1:$A$100"}))
	for i, formula := range formulas {
		err = errors.Join(err, file.SetCellFormula("Sheet1", fmt.Sprint("A", i+1), formula))
	}
	data, packErr := file.WriteToBuffer()
	if err := errors.Join(err, packErr); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

// firstValue reads the first cell of the first sheet.
func firstValue(ctx context.Context, packed []byte, calculator *Calculator) (string, error) {
	book, err := Open(ctx, bytes.NewReader(packed), calculator)
	if err != nil {
		return "", err
	}
	sheet, err := book.Read(ctx, book.Tabs[0])
	if err != nil {
		return "", err
	}
	return string(book.Value(sheet.Cells[0])), nil
}

func TestAFormulaIsChargedOnceForTheCellsThatItRefersTo(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		formula, want string
		cells         int
	}{
		{"2+3", "5", 0},
		{"SUM('All games'!$A$1:$A$10)", "55", 10},
		{"SUM('All games'!A:A)", "5050", 100},
		{"SUM('All games'!7:7)", "7", 3},
		{`COUNTIF(Goals,">90")+'All games'!A2`, "12", 101},
	} {
		packed, calculator := pack(t, c.formula), &Calculator{}
		for range 2 {
			got, err := firstValue(t.Context(), packed, calculator)
			if err != nil || got != c.want || calculator.work != formulaWork+c.cells {
				t.Errorf("%s: got %q for %d of work (%v), want %q for %d", c.formula, got, calculator.work, err, c.want, formulaWork+c.cells)
			}
		}
	}
}

// chain is formulas of which each adds 1 to the cell so many rows below it.
func chain(length, step int) (formulas []string) {
	for row := 1; row <= length; row++ {
		formulas = append(formulas, fmt.Sprintf("A%d+1", row+step))
	}
	return formulas
}

func TestFormulasOverTheBudgetAreRefusedBeforeAnyIsCalculated(t *testing.T) {
	t.Parallel()
	testkit.Long(t)
	many := make([]string, 300)
	for i := range many {
		many[i] = fmt.Sprintf("COUNTIF('All games'!A1:A10000,%d)", i)
	}
	for _, formulas := range [][]string{
		many,
		chain(maxChain+2, 1),
		{"SUM(B1:XFC1000000)"},
		{"SUM('All games'!B1:C2)"},
		{"SUM(Sheet1:Sheet1!B1:ZZ100000)"},
		{"MDETERM(B1:U20)"},
		{"SUM(_xlfn.MUNIT(100000))"},
		{`LEN(REPT("x",1000000000000))`},
	} {
		file, err := excelize.OpenReader(bytes.NewReader(pack(t, formulas...)))
		if err != nil {
			t.Fatal(err)
		}
		var names []string
		for i := range formulas {
			names = append(names, fmt.Sprint("A", i+1))
		}
		if _, err := estimateWork(t.Context(), file, "Sheet1", names, maxWork); !errors.Is(err, errOverBudget) {
			t.Errorf("%s: got the error %v", formulas[0], err)
		}
	}
}

func TestARunningTotalIsNoChain(t *testing.T) {
	t.Parallel()
	testkit.Long(t)
	formulas := chain(maxChain+2, -1)
	formulas[0] = "1"
	var names []string
	for i := range formulas {
		names = append(names, fmt.Sprint("A", i+1))
	}
	// This leaves the calculator's deadline out, which a slow machine could pass.
	done := evaluate(t.Context(), pack(t, formulas...), "Sheet1", names, maxWork)
	got := done.values[names[len(names)-1]]
	if done.err != nil || got != fmt.Sprint(len(names)) {
		t.Errorf("got %q and the error %v", got, done.err)
	}
}

func TestASpentBudgetRefusesAnyFormula(t *testing.T) {
	t.Parallel()
	for _, calculator := range []*Calculator{{work: maxWork}, {waited: maxWait}} {
		if _, err := firstValue(t.Context(), pack(t, "2+3"), calculator); !errors.Is(err, errOverBudget) {
			t.Errorf("got the error %v", err)
		}
	}
}

func TestEachStageEndsWithItsContext(t *testing.T) {
	t.Parallel()
	packed, calculator := pack(t, "2+3"), &Calculator{}
	book, err := Open(t.Context(), bytes.NewReader(packed), calculator)
	if err != nil {
		t.Fatal(err)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, opening := Open(ended, bytes.NewReader(packed), calculator)
	_, reading := book.Read(ended, book.Tabs[1])
	calculating := book.calculate(ended, book.Tabs[0], []Cell{{Kind: Unsaved}})
	for stage, err := range map[string]error{"opening": opening, "reading": reading, "calculating": calculating} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got the error %v", stage, err)
		}
	}
	// A calculation that was cancelled is not remembered.
	got, err := firstValue(t.Context(), packed, calculator)
	if err != nil || got != "5" {
		t.Errorf("got %q and the error %v", got, err)
	}
}
