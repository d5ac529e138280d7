package game

import (
	"slices"

	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// mirrors finds out whether a table has each game twice, once from each side.
type mirrors struct {
	// game is the column that is the same in both rows, and venue one that differs; or -1.
	game, venue int
	// open counts each game's rows from the winner's side, less those from the loser's.
	open   map[sighting]int
	venues map[string]bool
	rows   int
}

type sighting struct {
	winner, loser int
	margin        numeral.Number
	game          string
}

// newMirrors looks only where a side can be either, as "team" and "opponent" can.
func newMirrors(l layout) mirrors {
	if l.sides.Family != nil && l.sides.Family != vocabulary.TeamOpponent {
		return mirrors{}
	}
	return mirrors{append(l.columnsNamed(vocabulary.Game), -1)[0], append(l.columnsNamed(vocabulary.Venue), -1)[0], map[sighting]int{}, map[string]bool{}, 0}
}

func (m *mirrors) add(r input.Record, winner, loser int, res result) {
	const mostRows = 1 << 16
	if m.open != nil && m.rows < mostRows {
		m.open[sighting{winner, loser, res.margin, string(r.Cell(m.game))}] += 1 - 2*int(res.verdict-firstWon)
		m.venues[string(r.Cell(m.venue))] = true
		m.rows++
	}
}

// object does so if every row has its mirror or, where a column names the games, most have.
// If no game would be lost, it suggests keeping the rows of one venue, or the winners'.
func (m mirrors) object(l layout) {
	unmatched := 0
	for _, count := range m.open {
		unmatched += max(count, -count)
	}
	if m.rows < 4 || unmatched > 0 && (m.game < 0 || 2*unmatched > m.rows) {
		if m.game >= 0 && unmatched < m.rows && l.sides.Family == vocabulary.TeamOpponent {
			l.src.Noticef("some games seem to have a row for each side, and count twice")
		}
		return
	}
	main, half := l.outcomes[0], m.venue
	if len(m.venues) != 2 && main.form == oneCell && main.survey().scored == 0 {
		half = main.columns[0]
	}
	won := slices.IndexFunc(l.Sample, func(r input.Record) bool { return main.read(r).verdict == firstWon })
	var readings []input.Reading
	if unmatched == 0 && won >= 0 && (half != m.venue || len(m.venues) == 2) {
		readings = []input.Reading{{Where: []string{l.Spell(half) + "=" + string(l.Sample[won].Cell(half))}}}
	}
	l.src.Object("each game has a row for each side, and would count twice", readings...)
}
