package lop

import "github.com/lop/lop/internal/driver/optima"

// Optima is what is known about all the optimal orders. It is empty if the run
// proved no order optimal.
type Optima struct {
	// Orders are distinct and optimal. The first is the result's own.
	Orders [][]string `json:"orders"`
	// Complete means that there is no other, and More that there is. If neither
	// holds, a limit came first.
	Complete bool `json:"complete"`
	More     bool `json:"more"`
	// Ranks has an entry for each item, in the result's order.
	Ranks []RankRange `json:"ranks"`
}

// A RankRange is an item's best and worst rank, from 1, over all optimal orders,
// listed or not. Some optimal order gives it each of the two.
type RankRange struct {
	Item  string `json:"item"`
	Best  int    `json:"best"`
	Worst int    `json:"worst"`
	// Proved is false if a limit came first, so that the range may be wider.
	Proved bool `json:"proved"`
}

func newOptima(known optima.Known) *Optima {
	ranks := make([]RankRange, len(known.Ranks))
	for p, r := range known.Ranks {
		ranks[p] = RankRange(r)
	}
	return &Optima{known.Orders, known.Complete, known.More, ranks}
}
