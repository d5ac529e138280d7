package game

import (
	"slices"

	"github.com/lop/lop/models/format/internal/input"
	"github.com/lop/lop/models/format/internal/numeral"
)

// mirrors finds out whether a table has each game twice, once from each side.
type mirrors struct {
	game int // the column that is the same in both rows, or -1
	// open counts each game's rows from the winner's side, less those from the loser's.
	open map[sighting]int
	rows int
}

type sighting struct {
	winner, loser int
	margin        numeral.Number
	game          string
}

// mostSighted is how many rows are compared.
const mostSighted = 1 << 16

// newMirrors looks only where a side can be either, as "team" and "opponent" can.
func newMirrors(l layout) mirrors {
	if l.sides.family != nil && l.sides.family != teamOpponent {
		return mirrors{}
	}
	return mirrors{game: append(l.columnsNamed(gameName), -1)[0], open: map[sighting]int{}}
}

func (m *mirrors) add(r input.Record, winner, loser int, res result) {
	if m.open != nil && m.rows < mostSighted {
		m.open[sighting{winner, loser, res.margin, string(r.Cell(m.game))}] += 1 - 2*int(res.verdict-firstWon)
		m.rows++
	}
}

// object does so if every row has its mirror or, where a column names the games, most have.
// It suggests keeping the winners' rows, or those of one venue.
func (m mirrors) object(l layout) {
	unmatched := 0
	for _, count := range m.open {
		unmatched += max(count, -count)
	}
	if m.rows < 4 || unmatched > 0 && (m.game < 0 || 2*unmatched > m.rows) {
		return
	}
	main := l.outcomes[0]
	halves := l.columnsNamed(venueName)
	if main.form == oneCell && main.survey().scored == 0 {
		halves = append(main.columns, halves...)
	}
	won := l.Sample[max(0, slices.IndexFunc(l.Sample, func(r input.Record) bool { return main.read(r).verdict == firstWon }))]
	var readings []input.Reading
	for _, column := range halves {
		if unmatched == 0 { // or else games would be lost
			readings = append(readings, input.Reading{Where: []string{l.Spell(column) + "=" + string(won.Cell(column))}})
		}
	}
	l.src.Object("each game has a row for each side, and would count twice", readings...)
}
