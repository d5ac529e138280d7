package xlsx

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/xuri/excelize/v2"
)

const (
	// maxCalculated is the largest file whose formulas are calculated, for which excelize
	// loads whole sheets.
	maxCalculated = 2 << 20
	// maxWork is the budget for a file's formulas, in cells referred to. It takes about
	// three seconds.
	maxWork = 2_000_000
	// maxWait stops the formulas whose work does not show in their text, as with INDIRECT.
	maxWait = 10 * time.Second
)

var errOverBudget = errors.New("its formulas were saved with no values, and would take too long to calculate: " +
	"open the file in a spreadsheet program and save it")

// A Calculator works out the formulas of one file, within one budget. It remembers each
// sheet, so that the file can be read again at little cost. The zero value is ready for
// use, by one goroutine at a time.
type Calculator struct {
	work   int
	waited time.Duration
	sheets map[string]calculation
}

// A calculation is what came of a sheet's formulas.
type calculation struct {
	values map[string]string // by the name of the cell; those that failed are absent
	work   int
	err    error
}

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
func (b *Book) calculate(ctx context.Context, tab Tab, cells []Cell) error {
	var names []string
	for _, c := range cells {
		if c.Kind == Unsaved {
			names = append(names, c.Name())
		}
	}
	if names == nil || len(b.packed) > maxCalculated {
		return nil
	}
	done := b.calculator.sheet(ctx, b.packed, tab.Name, names)
	if done.err != nil {
		return fmt.Errorf("sheet %q: %w", tab.Name, done.err)
	}
	for i, c := range cells {
		if c.Kind != Unsaved {
			continue
		}
		value, known := done.values[c.Name()]
		stated := "n"
		if slices.Contains([]string{"TRUE", "FALSE"}, value) {
			stated = "b"
		}
		c.Kind = Text
		if known && b.setValue(&c, stated, []byte(value)) == nil {
			cells[i] = c
		}
	}
	return nil
}

// sheet calculates the named cells of a sheet, unless it has done so before. Nothing can
// interrupt excelize within a formula, so it runs in a goroutine that can be left to finish
// that formula alone.
func (c *Calculator) sheet(ctx context.Context, packed []byte, sheet string, names []string) calculation {
	done, known := c.sheets[sheet]
	if known {
		return done
	}
	start, budget := time.Now(), maxWork-c.work
	limited, stop := context.WithTimeoutCause(ctx, maxWait-c.waited, errOverBudget)
	defer stop()
	finished := make(chan calculation, 1)
	go func() { finished <- evaluate(limited, packed, sheet, names, budget) }()
	select {
	case done = <-finished:
	case <-limited.Done():
		done.err = context.Cause(limited)
	}
	if err := ctx.Err(); err != nil {
		return calculation{err: err}
	}
	if c.sheets == nil {
		c.sheets = map[string]calculation{}
	}
	c.sheets[sheet] = done
	c.work += done.work
	c.waited += time.Since(start)
	return done
}

// evaluate hands some cells to excelize, if their work is within the budget.
func evaluate(ctx context.Context, packed []byte, sheet string, names []string, budget int) (done calculation) {
	defer func() { _ = recover() }() // excelize can panic on a damaged file
	raw := excelize.Options{RawCellValue: true, UnzipSizeLimit: maxSize}
	file, err := excelize.OpenReader(bytes.NewReader(packed), raw)
	if err != nil {
		return calculation{}
	}
	defer func() { _ = file.Close() }()
	work, err := estimateWork(ctx, file, sheet, names, budget)
	if err != nil {
		return calculation{err: err}
	}
	done = calculation{values: map[string]string{}, work: work}
	for _, name := range names {
		if err := context.Cause(ctx); err != nil {
			return calculation{err: err}
		}
		if value, err := file.CalcCellValue(sheet, name, raw); err == nil {
			done.values[name] = value
		}
	}
	return done
}
