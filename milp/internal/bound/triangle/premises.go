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
	terms := make([]tree.Term, cut.Size)
	for t, p := range cut.Vars[:cut.Size] {
		terms[t] = tree.Before(lp.pairs[p].Items()).Times(-int64(cut.Coefficients[t]))
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.cuts[cut.Key] == nil {
		o.cuts[cut.Key] = &tree.Row{Terms: terms, Need: -int64(cut.Limit), From: from}
	}
}

// Premises lists the multipliers of the latest certify.
func (lp *relaxation) Premises() (premises []tree.Premise, shift int) {
	scale := lp.One()
	premises = make([]tree.Premise, 0, len(lp.rows)+len(lp.cuts))
	for i := range lp.rows {
		row := &lp.rows[i]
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
	lp.origins.mu.Lock()
	defer lp.origins.mu.Unlock()
	for i := range lp.cuts {
		premises = append(premises, tree.Premise{Row: lp.origins.cuts[lp.cuts[i].Key], Times: int64(lp.cuts[i].Multiplier * scale)})
	}
	return premises, lp.Shift
}
