package pipeline

import "github.com/lop/lop/models"

// record adds the value and the bound to the trace, once there is an order.
func (r *Run) record() {
	if r.Order == nil {
		return
	}
	var bound *models.Decimal
	if r.Bound {
		bound = new(r.Instance.Decimal(r.UpperBound()))
	}
	r.Trace.Add(r.Seconds(), r.Instance.Decimal(r.Value()), bound)
}
