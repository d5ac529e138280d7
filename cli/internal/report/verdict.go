package report

import (
	"io"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
	"github.com/lop/lop/verify"
)

// A Verdict is what lop verify prints. If a certificate is not valid, it proves nothing, and
// only Flaw is set.
type Verdict struct {
	Schema int             `json:"schema"`
	Valid  bool            `json:"valid"`
	Status *lop.Status     `json:"status"`
	Value  *models.Decimal `json:"value"`
	Bound  *models.Decimal `json:"bound"`
	Order  []string        `json:"order"`
	Flaw   string          `json:"flaw,omitempty"`

	in          *models.Instance
	constraints int
}

// NewVerdict takes either a result or a flaw.
func NewVerdict(in *models.Instance, constraints int, res *verify.Result, flaw *verify.Flaw) Verdict {
	v := Verdict{Schema: lop.Schema, in: in, constraints: constraints}
	if flaw != nil {
		v.Flaw = flaw.Error()
		return v
	}
	v.Valid = true
	v.Status = new(lop.Feasible)
	v.Value = &res.Value
	v.Bound = &res.Bound
	v.Order = in.Labels(res.Order)
	if res.Value == res.Bound {
		*v.Status = lop.Optimal
	}
	return v
}

// Text writes what a valid certificate proves, for a person.
func (v Verdict) Text(w io.Writer) error {
	if !v.Valid {
		return nil
	}
	verdict := "The certificate holds: this order is optimal"
	if *v.Status != lop.Optimal {
		verdict = "The certificate holds: this order has the value, and none is above the bound"
	}
	lines := []string{verdict + under(v.constraints) + ".", "Value  " + v.Value.String(), "Bound  " + v.Bound.String()}
	if v.in.Kind() == models.Graph {
		// A certificate may prove a bound so loose that the difference would overflow.
		removed := func(kept *models.Decimal) string {
			return v.in.Decimal(v.in.Total() - min(kept.Units, v.in.Ceiling())).String()
		}
		lines = append(lines, "So it removes "+removed(v.Value)+", and every order removes at least "+removed(v.Bound)+".")
	}
	if len(v.Order) > 0 {
		lines = append(append(lines, ""), ranking(&lop.Result{Order: v.Order})...)
	}
	return WriteLines(w, lines)
}
