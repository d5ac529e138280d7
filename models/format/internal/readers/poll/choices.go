package poll

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// readChoices reads a voter a row, with names in the cells, best first. A single column
// holds them all, between semicolons.
func (r reading) readChoices() (*models.Instance, error) {
	c := chooser{reading: r, items: build.NewRoster(r.src, r.src.Admit), known: map[string]int32{}}
	box, err := r.poll(false, c.read)
	if err := cmp.Or(err, c.checkLabels()); err != nil {
		return nil, err
	}
	if c.repeats > 0 {
		r.src.Noticef("a name that a ballot repeats counts at its best place (%s)", textual.Count(c.repeats, "repeat"))
	}
	return box.Instance(c.items.Labels)
}

// A chooser turns rows of names into ballots.
type chooser struct {
	reading
	items    *build.Roster
	known    map[string]int32 // items by spelling, and gap
	firstAt  []input.Place    // by item
	lastLine []int            // by item, of the last ballot that names it
	places   []build.Ranked
	repeats  int
}

const gap = -1

func (c *chooser) read(r input.Record) ([]build.Ranked, error) {
	c.places = c.places[:0]
	for _, column := range c.data {
		cell := r.Cell(column)
		at := input.Place{Line: r.Line, Column: column + 1}
		for len(cell) > 0 {
			name, rest := cell, []byte(nil)
			if len(c.data) == 1 {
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
	if numeral.IsGap(name) {
		if bytes.HasPrefix(bytes.ToLower(name), []byte("over")) {
			c.src.NoticeOnce("overvote", "an overvote was read as a gap, and the choices after it count")
		}
	} else {
		heading := c.Names[at.Column-1]
		if string(name) == heading && !numeral.IsNumber(name) {
			return 0, input.Suggest(c.src.Errorf(at, "%s is both a choice and the header of its column", input.Quote(name)), input.Reading{Header: new(0)})
		}
		var err error
		if item, err = c.items.Item(name, at); err != nil {
			return 0, err
		}
		if item == len(c.lastLine) {
			c.lastLine = append(c.lastLine, 0)
			c.firstAt = append(c.firstAt, at)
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
