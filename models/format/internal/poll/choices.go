package poll

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/lop/lop/internal/plural"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/input"
	"github.com/lop/lop/models/format/internal/numeral"
)

// ReadChoices reads a voter a row, with names in the cells, best first. A single column
// holds them all, between semicolons.
func ReadChoices(src *input.Source) (*models.Instance, error) {
	s, questions, _, err := findChoices(src)
	switch {
	case err != nil:
		return nil, err
	case len(questions) == 0:
		return nil, src.Errorf(input.Place{}, `no columns are headed as in "1st choice" or share their names; --columns lists the choices, best first`)
	case len(questions) > 1:
		return nil, s.whichQuestion("choices", questions)
	}
	columns := questions[0]
	if s.numbered(columns) && src.Opt.From == "" {
		src.Noticef("the numbers under %s were read as the names of items, best first", s.quote(columns))
	}
	if len(s.Rows) == 0 && src.Opt.Header == nil {
		src.Noticef("the first row was read as a ballot; --header says how many rows are headers")
	}
	if place, _ := placeOf(s.Names[columns[0]]); place != 1 && len(s.Rows) > 0 && len(columns) > 1 && src.Opt.Columns == "" {
		src.Noticef("the choices were read from %s, best first, as those share their names; --columns lists others", s.quote(columns))
	}
	c := chooser{sheet: s, columns: columns, items: build.NewRoster(src, src.Admit), known: map[string]int32{}}
	box, err := s.poll(columns, c.read)
	if err = cmp.Or(err, c.checkLabels()); err != nil {
		return nil, err
	}
	if c.repeats > 0 {
		src.Noticef("a name that a ballot repeats counts at its best place (%s)", plural.Count(c.repeats, "repeat"))
	}
	if c.overvoted {
		src.Noticef("an overvote was read as a gap, and the choices after it count")
	}
	return box.Instance(c.items.Labels)
}

// A chooser turns rows of names into ballots.
type chooser struct {
	sheet
	columns   []int
	items     *build.Roster
	known     map[string]int32 // items by spelling, and gap
	firstAt   []input.Place    // by item
	lastLine  []int            // by item, of the last ballot that names it
	places    []build.Ranked
	repeats   int
	overvoted bool
}

const gap = -1

func (c *chooser) read(r input.Record) ([]build.Ranked, error) {
	c.places = c.places[:0]
	for _, column := range c.columns {
		cell, at := r.Cell(column), input.Place{Line: r.Line, Column: column + 1}
		for len(cell) > 0 {
			name, rest := cell, []byte(nil)
			if len(c.columns) == 1 {
				name, rest, _ = bytes.Cut(cell, []byte{';'})
			}
			if err := c.choose(bytes.TrimSpace(name), at); err != nil {
				return nil, err
			}
			cell = rest
		}
	}
	return c.places, nil
}

// choose puts a name next on the ballot.
func (c *chooser) choose(name []byte, at input.Place) (err error) {
	item, ok := c.known[string(name)]
	if !ok {
		if item, err = c.learn(name, at); err != nil {
			return err
		}
	}
	switch {
	case item == gap:
	case c.lastLine[item] == at.Line:
		c.repeats++
	default:
		c.lastLine[item], c.places = at.Line, append(c.places, build.Ranked{Item: item})
	}
	return nil
}

// learn finds what a new spelling stands for.
func (c *chooser) learn(name []byte, at input.Place) (int32, error) {
	const mostKnown = 1 << 16
	item := gap
	if isGap(name) {
		c.overvoted = c.overvoted || bytes.HasPrefix(bytes.ToLower(name), []byte("over"))
	} else {
		if heading := c.Names[at.Column-1]; string(name) == heading && !numeral.IsNumber(name) {
			return 0, c.src.Errorf(at, "%s is both a choice and the header of its column%s", input.Quote(name), c.src.Advice(input.Flags{"--header", "0"}))
		}
		var err error
		if item, err = c.items.Item(name, at); err != nil {
			return 0, err
		}
		if item == len(c.lastLine) {
			c.lastLine, c.firstAt = append(c.lastLine, 0), append(c.firstAt, at)
		}
	}
	if len(c.known) < mostKnown {
		c.known[string(name)] = int32(item)
	}
	return int32(item), nil
}

// checkLabels refuses a cell that holds several items, which would pass for a new one.
func (c *chooser) checkLabels() error {
	for item, label := range c.items.Labels {
		parts := strings.FieldsFunc(label, func(r rune) bool { return strings.ContainsRune("|=>;,/", r) })
		if len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool { _, known := c.items.Find(part); return !known }) {
			return c.src.Errorf(c.firstAt[item], "%s names several items in one place; a table of ranks can hold ties", input.Quote([]byte(label)))
		}
	}
	return nil
}
