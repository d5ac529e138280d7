package input

// MostChecked is how many of a reading's items, from the first on, are checked for sense.
const MostChecked = 10_000

// Pairs describe a table in which each row names two items, as games and arcs do.
type Pairs struct {
	// Columns are those of the two sides. GuessedWeight is one that weighs the rows though
	// no flag says so, or -1.
	Columns       [2]int
	GuessedWeight int
	FirstLine     int
	// Seen counts how often each of the first items is on either side.
	Seen [][2]int
}

// Add takes the items of a row.
func (p *Pairs) Add(items [2]int, line int) {
	if p.Seen == nil {
		p.FirstLine = line
	}
	for side, u := range items {
		if u < MostChecked {
			p.Seen = append(p.Seen, make([][2]int, max(0, u+1-len(p.Seen)))...)
			p.Seen[u][side]++
		}
	}
}
