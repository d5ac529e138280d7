package cuts

import "github.com/lop/lop/milp/internal/pairwise"

// The constants here were tuned on uniform instances, on two drawings and on part of xLOLIB.
// None of them bears on whether a cut holds.

const (
	cutViolation = 0.05
	ladderReuse  = 3 // an arc on this many cuts of a round starts no search
	mostFinders  = 4 // threads; more would each have too few searches
	dearestPath  = wholeCost * 95 / 100
	// With fewer than fewLadders, elimination tries halvingTries sets of halvingRows rows.
	fewLadders, halvingTries, halvingRows = 10, 30, 200
	// A row of such a set has less slack than loosest. A fraction under negligible counts as none.
	loosest, negligible = 0.1, 0.01
)

// A thorough search closes far more of the gap than a quick one, in several times the work.
var reaches = [...]reach{
	Quick:    {pairwise.One * 23 / 100, pairwise.One * 20 / 100, wholeCost / 4, wholeCost / 25, 100},
	Frequent: {pairwise.One * 23 / 100, pairwise.One * 20 / 100, wholeCost / 4, wholeCost / 25, 200},
	Long:     {pairwise.One * 35 / 100, pairwise.One * 20 / 100, wholeCost / 4, wholeCost / 50, 200},
	Thorough: {pairwise.One * 35 / 100, pairwise.One * 30 / 100, wholeCost * 2 / 5, wholeCost / 100, 100},
}
