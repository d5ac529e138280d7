package tree

import (
	"github.com/lop/lop/milp/internal/proof"
	"github.com/lop/lop/models"
)

// A Standing is the best order known, and a floor that no order's loss is below.
type Standing struct {
	Order       models.Order
	Loss, Floor int64
	// Case is to hear why the floor holds, in a certified run.
	Case *proof.Case
}

// Gap is zero once the order is proved.
func (s *Standing) Gap() int64 { return s.Loss - s.Floor }

// Offer copies an order if it is better.
func (s *Standing) Offer(order models.Order, loss int64) {
	if loss < s.Loss {
		copy(s.Order, order)
		s.Loss = loss
	}
}

// Raise takes a floor if it is higher.
func (s *Standing) Raise(floor int64) { s.Floor = max(s.Floor, floor) }
