package input

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/faults"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// ResampleBy names the column whose rows are drawn together.
const ResampleBy Flag = "--resample-by"

// An Observer keeps the distinct games, ballots or contests of a reading, with their counts. A
// source has one only if resampling is asked for. What it cannot keep is no fault of the reading,
// and is told only if that is chosen.
type Observer struct {
	// Its fault is the first reason why the observations cannot be resampled.
	faults.Keeper
	// Unit is what an observation is called. OmittedLast says that a ranking's items are above all others.
	Unit        string
	OmittedLast bool

	src     *Source
	cell    []byte // of the current row, under the column of ResampleBy
	hasRows bool
	groups  map[string]int

	entries []entry
	index   map[string]int // of the entries, by their keys
	key     []byte
	bytes   int64
}

// An entry is the equal observations of one group.
type entry struct {
	group    int
	count    int64
	weight   numeral.Number
	rankings [][]models.Place
}

// Grouped reports whether whole groups of rows are to be drawn. The observer may be nil.
func (o *Observer) Grouped() bool { return o != nil && o.src.Opt.ResampleBy != "" }

// EnterRow takes the cell that names the current row's group. It must last until the row is added.
func (o *Observer) EnterRow(cell []byte) { o.cell, o.hasRows = cell, true }

// Group numbers the group of the current row. It is 0 if rows are not grouped.
func (o *Observer) Group(line int) int {
	if !o.Grouped() || !o.hasRows {
		return 0
	}
	name := bytes.TrimSpace(o.cell)
	if len(name) == 0 {
		o.Check(o.src.Errorf(Place{Line: line}, "%s: the row has nothing under %q", ResampleBy, o.src.Opt.ResampleBy))
	}
	if !o.src.Opt.KeepCase {
		name = bytes.ToLower(name)
	}
	group, known := o.groups[string(name)]
	if !known {
		group = len(o.groups)
		o.groups[string(name)] = group
	}
	return group
}

// Add takes an observation that a line counts some times. Each of its rankings, which it
// copies, has the weight.
func (o *Observer) Add(line, group int, count, weight numeral.Number, rankings ...[]models.Place) {
	whole := count.Scaled(0)
	if count.Inexact || (numeral.Number{Units: whole}).Scaled(int(count.Places)) != count.Units {
		o.Check(o.src.Errorf(Place{Line: line}, "--resample needs counts, and the weight %v is not a whole number", count.Decimal()))
	}
	if o.Fault != nil || whole == 0 {
		return
	}
	o.key = binary.AppendVarint(binary.AppendUvarint(append(o.key[:0], weight.Places), uint64(group)), weight.Units)
	for _, places := range rankings {
		for _, p := range places {
			code := 2 * uint64(p.Item+1)
			if p.Tied {
				code++
			}
			o.key = binary.AppendUvarint(o.key, code)
		}
		o.key = append(o.key, 0)
	}
	if i, ok := o.index[string(o.key)]; ok {
		o.entries[i].count += whole
		return
	}
	e := entry{group: group, count: whole, weight: weight}
	for _, places := range rankings {
		e.rankings = append(e.rankings, slices.Clone(places))
	}
	o.index[string(o.key)] = len(o.entries)
	o.entries = append(o.entries, e)

	const entryBytes, keyBytes = 300, 12 // with the copies that Attach makes
	o.bytes += int64(entryBytes + keyBytes*len(o.key))
	o.Check(o.src.shortage(o.bytes, Place{Line: line}))
}

// Attach gives an instance its observations. One that has none stays as it is.
func (o *Observer) Attach(in *models.Instance) (*models.Instance, error) {
	if o.Grouped() && (!o.hasRows || len(o.entries) == 0) {
		o.Check(o.src.Refusef("%s needs a table with a game, a ballot, a result or an arc in each row", ResampleBy))
	}
	if o.OmittedLast {
		o.Check(o.src.shortage(o.bytes+8*int64(in.N())*int64(len(o.entries)), Place{}))
	}
	if o.Fault != nil || len(o.entries) == 0 {
		return in, o.Fault
	}
	unit := o.Unit
	observations := slices.Repeat([]models.Observation{{Count: 1}}, len(o.groups))
	for _, e := range o.entries {
		weight := e.weight.Scaled(in.Decimal(0).Places)
		if o.Grouped() {
			unit = fmt.Sprintf("%q group", o.src.Opt.ResampleBy)
			weight *= e.count
		} else {
			e.group = len(observations)
			observations = append(observations, models.Observation{Count: e.count})
		}
		for _, places := range e.rankings {
			own := &observations[e.group]
			own.Rankings = append(own.Rankings, models.Ranking{Places: o.asRead(places, in.N()), Weight: weight})
		}
	}
	observed, err := in.Observed(unit, observations)
	if err != nil {
		return nil, o.src.Refusef("--resample cannot be used, as the weights were rounded: %w", err)
	}
	return observed, nil
}

// asRead applies the reading's rule for omitted items, and its direction.
func (o *Observer) asRead(places []models.Place, n int) []models.Place {
	if o.OmittedLast {
		named, count := make([]bool, n), len(places)
		for _, p := range places {
			named[p.Item] = true
		}
		for u := range n {
			if !named[u] {
				places = append(places, models.Place{Item: int32(u), Tied: len(places) > count})
			}
		}
	}
	if o.src.Opt.Transpose {
		slices.Reverse(places)
		tied := false // A tie is now marked on the other of its two items.
		for i := range places {
			places[i].Tied, tied = tied, places[i].Tied
		}
	}
	return places
}
