package dense

import (
	"cmp"
	"slices"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/models"
)

// A member is a local optimum in the population.
type member struct {
	order    models.Order
	position []int16
	loss     int64
	nearest  int // the distance to the closest survivor so far
}

// newMember copies order.
func newMember(order models.Order, loss int64) *member {
	a := &member{order: slices.Clone(order), position: make([]int16, kernel.Padded(len(order))), loss: loss}
	a.locate()
	return a
}

func byLoss(a, b *member) int { return cmp.Compare(a.loss, b.loss) }

func (a *member) locate() {
	for p, u := range a.order {
		a.position[u] = int16(p)
	}
}

// meanDistance is the mean distance between neighbours in the list. A distance is
// Spearman's footrule: how far the items of one order stand from their places in another.
func meanDistance(members []*member) float64 {
	var sum float64
	for i, a := range members {
		sum += float64(kernel.Distance(a.position, members[(i+1)%len(members)].position))
	}
	return sum / float64(len(members))
}

// selectSurvivors moves size members to the front. Each is the best of those at least
// apart from all chosen before it, or failing that the farthest from them. The
// rule is that of Lugo, Segura and Miranda (2022).
func selectSurvivors(members []*member, size int, apart float64) {
	for _, a := range members {
		a.nearest = 1 << 30
	}
	crowding := func(a *member) float64 { return max(0, apart-float64(a.nearest)) }
	for i := range size {
		left := members[i:]
		chosen := slices.MinFunc(left, func(a, b *member) int {
			return cmp.Or(cmp.Compare(crowding(a), crowding(b)), byLoss(a, b))
		})
		left[slices.Index(left, chosen)], left[0] = left[0], chosen
		for _, a := range left[1:] {
			a.nearest = min(a.nearest, kernel.Distance(a.position, chosen.position))
		}
	}
}
