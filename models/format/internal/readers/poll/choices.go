package poll

import (
	"bytes"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// readChoices reads a voter a row, with names in the cells, best first. A single column
// holds them all, between semicolons.
func (r reading) readChoices() (*models.Instance, error) {
	c := chooser{reading: r, items: build.NewRoster(r.src, r.src.Admit)}
	box := r.poll(c.read)
	c.checkLabels()
	c.paper.TellOfRepeats(r.src)
	return box.Instance(c.items.Labels)
}

// A chooser turns rows of names into ballots.
type chooser struct {
	reading
	items   *build.Roster
	firstAt []input.Place // by item
	paper   build.Paper
}

func (c *chooser) read(r input.Record) []build.Ranked {
	c.paper.Clear()
	for _, column := range c.data {
		cell := r.Cell(column)
		at := input.Place{Line: r.Line, Column: column + 1}
		for len(cell) > 0 {
			name, rest := cell, []byte(nil)
			if len(c.data) == 1 {
				name, rest, _ = bytes.Cut(cell, []byte{';'})
			}
			c.choose(bytes.TrimSpace(name), at)
			cell = rest
		}
	}
	return c.paper.Places
}

// choose puts a name next on the ballot, unless it is a gap or a repeat.
func (c *chooser) choose(name []byte, at input.Place) {
	item, known := c.items.Known(name)
	switch {
	case known:
	case numeral.IsGap(name):
		name = bytes.TrimPrefix(name, []byte("$"))
		if len(name) > len("over") && bytes.EqualFold(name[:len("over")], []byte("over")) {
			c.src.NoticeOnce("overvote", "an overvote was read as a gap, and the choices after it count")
		}
		return
	case string(name) == c.Names[at.Column-1] && !numeral.IsNumber(name):
		c.src.Check(input.Suggest(c.src.Errorf(at, "%s is both a choice and the header of its column", input.Quote(name)), input.Reading{Header: new(0)}))
		return
	default:
		item = c.items.Item(name, at)
	}
	if item == len(c.firstAt) {
		c.firstAt = append(c.firstAt, at)
	}
	c.paper.NextRank()
	c.paper.Mark(item, at.Line)
}

// checkLabels refuses a cell that holds several items, which would pass for a new one.
func (c *chooser) checkLabels() {
	for item, label := range c.items.Labels {
		if build.IsList(label, "|=>;,/", c.items.Has) {
			c.src.Failf(c.firstAt[item], "%s names several items in one place; a table of ranks can hold ties", input.Quote([]byte(label)))
		}
	}
}
