package build

// A tally counts ballots by pairs. No count in it exceeds the number of voters.
type tally struct {
	weights  [][]int64
	beatAll  []int64 // by item, the voters whom finish adds to its whole row
	named    []int64 // by item, the voters who rank it
	byLength []int64 // voters, by how many items they rank
}

func newTally(n int) *tally {
	return &tally{zeros(n), make([]int64, n), make([]int64, n), make([]int64, n+1)}
}

// add takes time in the square of the ballot's length, even if the items that it omits
// count as last.
func (t *tally) add(vote Ballot, omittedLast bool) {
	t.byLength[len(vote.Places)] += vote.Count
	for i, below := 0, 0; i < len(vote.Places); i++ {
		for below = max(below, i+1); below < len(vote.Places) && vote.Places[below].Tied; {
			below++
		}
		u := vote.Places[i].Item
		t.named[u] += vote.Count
		if omittedLast { // it beats all but those above it or tied with it
			t.beatAll[u] += vote.Count
			addTo(t.weights[u], vote.Places[:below], -vote.Count)
		} else {
			addTo(t.weights[u], vote.Places[below:], vote.Count)
		}
	}
}

func addTo(row []int64, items []Ranked, count int64) {
	for _, p := range items {
		row[p.Item] += count
	}
}

// merge adds a multiple of another tally, or of t itself, for the items that both have.
func (t *tally) merge(other *tally, times int64) {
	add := func(to, from []int64) {
		for i := range min(len(to), len(from)) {
			to[i] += times * from[i]
		}
	}
	for u := range min(len(t.weights), len(other.weights)) {
		add(t.weights[u], other.weights[u])
	}
	add(t.beatAll, other.beatAll)
	add(t.named, other.named)
	add(t.byLength, other.byLength)
}

// finish gives the weights, after which nothing may be added.
func (t *tally) finish() [][]int64 {
	for u, voters := range t.beatAll {
		for v := 0; v < len(t.weights) && voters > 0; v++ {
			t.weights[u][v] += voters
		}
	}
	return t.weights
}
