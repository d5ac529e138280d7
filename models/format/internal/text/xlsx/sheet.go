package xlsx

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// maxArea is the most cells that a sheet's rows may span, blank ones included.
const maxArea = 1 << 29

// A Sheet is the content of a tab.
type Sheet struct {
	Cells []Cell // row by row
	Rows  int    // blank ones that were saved count too
	// Hidden are the cells in hidden rows and columns. They are among Cells.
	Hidden Tally
	// Covered are the numbers that a merged cell hides. They are not among Cells.
	Covered Tally
}

// A Tally counts some cells.
type Tally struct {
	Count int
	First Cell
}

// Add counts a cell.
func (t *Tally) Add(c Cell) {
	t.Count++
	if t.Count == 1 {
		t.First = c
	}
}

type sheetReader struct {
	Sheet
	book          *Book
	at            Cell // where a cell without a name goes
	hiddenRow     bool
	hiddenColumns [excelize.MaxColumns]bool
	described     int // columns
	merged        [][2]Cell
	zeros         []int // the places in Cells of the formulas that were saved as 0
	calculated    bool  // some formula was saved as something else
	value, source []byte
}

// Read reads a whole sheet, and fails if any of it is damaged or if its formulas are over
// the budget. Its memory follows the cells that are not blank.
func (b *Book) Read(ctx context.Context, tab Tab) (*Sheet, error) {
	r := &sheetReader{book: b, at: Cell{Row: -1}}
	err := b.walk(ctx, tab.part, r.visit)
	r.doubtZeros()
	if err := cmp.Or(err, r.arrange(), r.uncover()); err != nil {
		return nil, cmp.Or(ctx.Err(), damaged(fmt.Errorf("sheet %q: %w", tab.Name, err)))
	}
	if err := b.calculate(ctx, tab, r.Cells); err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	b.findTimes(r.Cells)
	return &r.Sheet, nil
}

// HasTable reports whether two of a sheet's first rows go past the first column. A
// damaged sheet may have had a table, and so counts as having one.
func (b *Book) HasTable(ctx context.Context, tab Tab, rows int) bool {
	r := &sheetReader{book: b, at: Cell{Row: -1}}
	wide := map[int32]bool{}
	enough := errors.New("enough")
	err := b.walk(ctx, tab.part, func(e *element) {
		r.Cells = r.Cells[:0]
		r.visit(e)
		if len(r.Cells) > 0 && r.Cells[0].Column > 0 && strings.TrimSpace(string(b.Value(r.Cells[0]))) != "" {
			wide[r.Cells[0].Row] = true
		}
		if len(wide) == 2 || r.Rows > rows {
			e.Check(enough)
		}
	})
	return len(wide) == 2 || err != nil && !errors.Is(err, enough)
}

func (r *sheetReader) visit(e *element) {
	switch e.Name() {
	case "c":
		r.readCell(e)
	case "row":
		at, err := cellAt("A" + cmp.Or(e.Attr("r"), strconv.Itoa(int(r.at.Row)+2)))
		e.Check(err)
		r.at = at
		r.Rows = max(r.Rows, int(r.at.Row)+1)
		r.hiddenRow = flag(e, "hidden")
	case "col":
		first, _ := strconv.Atoi(e.Attr("min"))
		last, _ := strconv.Atoi(e.Attr("max"))
		for r.described = max(r.described, max(first, 1)-1); r.described < min(last, excelize.MaxColumns); r.described++ {
			r.hiddenColumns[r.described] = flag(e, "hidden")
		}
	case "mergeCell":
		from, to, _ := strings.Cut(strings.ReplaceAll(e.Attr("ref"), "$", ""), ":")
		first, firstErr := cellAt(from)
		if last, lastErr := cellAt(to); firstErr == nil && lastErr == nil {
			r.merged = append(r.merged, [2]Cell{first, last})
		}
	case "extLst", "AlternateContent", "controls", "oleObjects": // whose anchors have rows too
		e.Content(nil)
	}
}

func (r *sheetReader) readCell(e *element) {
	c, stated := r.at, e.Attr("t")
	if name := e.Attr("r"); name != "" {
		var err error
		c, err = cellAt(name)
		e.Check(err)
	} else if c.Row < 0 || c.Column >= excelize.MaxColumns {
		e.Check(errors.New("a cell lies outside the sheet"))
	}
	r.at.Column, r.Rows = c.Column+1, max(r.Rows, int(c.Row)+1)
	if style, err := strconv.Atoi(cmp.Or(e.Attr("s"), "0")); err == nil && 0 <= style && style < len(r.book.displays) {
		c.display = r.book.displays[style]
	}

	var saved, formula bool
	r.value, r.source = r.value[:0], append(r.source[:0], '=')
	e.Within(func(e *element) {
		switch e.Name() {
		case "v":
			saved = true
			if len(r.value) == 0 {
				r.value = e.Content(r.value)
			}
		case "is":
			r.value = richText(e, r.value[:0])
			saved, stated = true, "str"
		case "f":
			r.source = e.Content(r.source)
			formula = true
		}
	})
	switch {
	case e.Fault != nil:
		return
	case len(r.value) > 0:
		e.Check(r.book.setValue(&c, stated, r.value))
	case formula && (!saved || stated != "str"): // only text can be empty
		c.Kind, c.value = Unsaved, r.book.keep(r.source)
	}
	if c.value.start == c.value.end {
		return
	}
	if formula && string(r.value) == "0" {
		r.zeros = append(r.zeros, len(r.Cells))
	} else if formula && c.Kind != Unsaved {
		r.calculated = true
	}
	r.Cells = append(r.Cells, c)
	if r.hiddenRow || r.hiddenColumns[c.Column] {
		r.Hidden.Add(c)
	}
}

func byPlace(a, b Cell) int {
	return cmp.Or(cmp.Compare(a.Row, b.Row), cmp.Compare(a.Column, b.Column))
}

// arrange puts the cells in order, as not every writer does.
func (r *sheetReader) arrange() error {
	slices.SortFunc(r.Cells, byPlace)
	area := 0
	for i, c := range r.Cells {
		if i+1 == len(r.Cells) || r.Cells[i+1].Row > c.Row {
			area += int(c.Column) + 1
		} else if r.Cells[i+1].Column == c.Column {
			return fmt.Errorf("cell %s is there twice", c.Name())
		}
		if area > maxArea {
			return fmt.Errorf("its rows span over %d cells", maxArea)
		}
	}
	return nil
}

// uncover drops the numbers and formulas under merged cells, which show only their first.
// Text stays: it is how a label that spans rows is kept on each, for filters.
func (r *sheetReader) uncover() error {
	steps := 16*len(r.Cells) + 1<<20 // far more than areas that do not overlap take
	for _, area := range r.merged {
		first, last := area[0], area[1]
		for at := first; ; steps-- {
			i, _ := slices.BinarySearchFunc(r.Cells, at, byPlace)
			if i == len(r.Cells) || r.Cells[i].Row > last.Row {
				break
			}
			if steps < 0 {
				return errors.New("its merged cells overlap")
			}
			c := &r.Cells[i]
			switch {
			case c.Column < first.Column:
				at = Cell{Row: c.Row, Column: first.Column}
			case c.Column > last.Column:
				at = Cell{Row: c.Row + 1, Column: first.Column}
			default:
				at = (Cell{Row: c.Row, Column: c.Column + 1})
				if c.Kind != Text && byPlace(*c, first) != 0 {
					if string(r.book.Value(*c)) != "0" {
						r.Covered.Add(*c)
					}
					c.Kind, c.value = Text, span{}
				}
			}
		}
	}
	r.Cells = slices.DeleteFunc(r.Cells, func(c Cell) bool { return c.value == span{} })
	return nil
}
