package triangle

import (
	"sync"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/milp/internal/cuts"
	"github.com/lop/lop/milp/internal/tree"
)

// origins are the cuts of a certified part, by their keys, with the rows that they came
// from. All its threads share them.
type origins struct {
	mu   sync.Mutex
	cuts map[uint64]*tree.Row
}

// noteCut keeps a cut that is half the sum of some triangle rows.
func (lp *relaxation) noteCut(cut *kernel.Cut, from []tree.Premise) {
	o := lp.origins
	row := lp.stated(cut)
	row.From = from
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.cuts[cut.Key] == nil {
		o.cuts[cut.Key] = row
	}
}

// stated is the row of a cut, without its origin.
func (lp *relaxation) stated(cut *kernel.Cut) *tree.Row {
	terms := make([]tree.Term, cut.Size)
	for t, p := range cut.Vars[:cut.Size] {
		terms[t] = tree.Before(lp.pairs[p].Items()).Times(-int64(cut.Coefficients[t]))
	}
	return &tree.Row{Terms: terms, Need: -int64(cut.Limit)}
}

// origin is the row of a cut, with its origin if the run is certified.
func (lp *relaxation) origin(cut *kernel.Cut) *tree.Row {
	if lp.origins == nil {
		return lp.stated(cut)
	}
	lp.origins.mu.Lock()
	defer lp.origins.mu.Unlock()
	return lp.origins.cuts[cut.Key]
}

// Premises lists the multipliers of the latest certify.
func (lp *relaxation) Premises() (premises []tree.Premise, shift int) {
	return lp.premises(lp.rows, lp.cuts), lp.Shift
}

func (lp *relaxation) premises(rows []kernel.Row, ladders []kernel.Cut) []tree.Premise {
	scale := lp.One()
	premises := make([]tree.Premise, 0, len(rows)+len(ladders))
	for i := range rows {
		row := &rows[i]
		u, v, w := cuts.Triple(lp.pairs, row)
		times := int64(row.Multiplier * scale)
		if times == 0 {
			continue
		}
		if times < 0 {
			v, w = w, v
			times = -times
		}
		premises = append(premises, tree.Premise{Triangle: [3]int32{int32(u), int32(v), int32(w)}, Times: times})
	}
	for i := range ladders {
		premises = append(premises, tree.Premise{Row: lp.origin(&ladders[i]), Times: int64(ladders[i].Multiplier * scale)})
	}
	return premises
}
