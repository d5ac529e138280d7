package decomp

import "github.com/lop/lop/models"

// The steps, of about a nanosecond, that the rules and reductions spend against a limit on work.
const (
	cellSteps   = 2   // to read and weigh a cell of a matrix
	askSteps    = 4   // for the search for components to ask about a cell
	flowSteps   = 8   // for each vertex, to choose a sink and retire it
	linkSteps   = 15  // to follow a link
	itemSteps   = 40  // to put an item in its part
	roundSteps  = 100 // for each link, in a round of reductions
	bisectSteps = 60  // to pass an arc to one half of the levels
)

// countLinks counts the links of some items of sparse margins.
func countLinks(m *models.Margins, items []int) (count int) {
	for _, u := range items {
		count += len(m.Links(u))
	}
	return count
}
