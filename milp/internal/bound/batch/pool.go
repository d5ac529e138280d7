package batch

import (
	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/internal/base/kernel/lanes"
)

// A pool keeps the cuts of a batch. One that served a node often serves its neighbours,
// and trying it costs far less than finding it again.
type pool struct {
	plain []kernel.Cut
	wide  []lanes.Cut
	swept []int // the last round in which each is active
	index map[uint64]int32
	// active are the cuts that this round sweeps. No other has a multiplier.
	active, tried []int32

	steps         []float32
	unused        lanes.Lanes // the ceiling of the tries, kept here so that it is not allocated
	round         int
	trying, aging int // where the next try and the next search for room begin
	work          int64
}

// add makes a cut active, and returns its place. A clash of keys only loses the newer cut.
func (p *pool) add(cut *kernel.Cut) int32 {
	i, known := p.index[cut.Key]
	if !known {
		i = p.vacancy()
		p.index[cut.Key] = i
		p.plain[i] = *cut
		wide := &p.wide[i]
		var give float32
		for t, v := range &cut.Vars {
			c := float32(cut.Coefficients[t])
			wide.Terms[t] = lanes.Term{Var: v, Coefficient: c, Push: c * p.steps[v]}
			give += float32(c * wide.Terms[t].Push)
		}
		wide.Limit = float32(cut.Limit)
		wide.Rate = overRelaxation / give
		wide.Size = int32(cut.Size+1) &^ 1
	}
	if p.swept[i] != p.round {
		p.swept[i] = p.round
		p.active = append(p.active, i)
	}
	p.work += 25
	return i
}

func (p *pool) vacancy() int32 {
	if len(p.wide) >= poolSize {
		oldest := p.aging
		for range poolChoices {
			p.aging = (p.aging + 1) % len(p.wide)
			if p.swept[p.aging] < p.swept[oldest] {
				oldest = p.aging
			}
		}
		if p.swept[oldest] != p.round {
			delete(p.index, p.plain[oldest].Key)
			return int32(oldest)
		}
	}
	p.plain = append(p.plain, kernel.Cut{})
	p.wide = append(p.wide, lanes.Cut{})
	p.swept = append(p.swept, 0)
	return int32(len(p.wide) - 1)
}

func (p *pool) load(lane int, own []kernel.Cut) {
	for _, i := range p.active {
		p.wide[i].Multiplier[lane] = 0
	}
	for c := range own {
		i := p.add(&own[c])
		p.wide[i].Multiplier[lane] = float32(own[c].Multiplier)
	}
}

func (p *pool) unload(lane int, own []kernel.Cut) []kernel.Cut {
	own = own[:0]
	for _, i := range p.active {
		multiplier := p.wide[i].Multiplier[lane]
		if multiplier != 0 {
			own = append(own, p.plain[i])
			own[len(own)-1].Multiplier = float64(multiplier)
		}
	}
	p.work += int64(5*len(p.active) + 10*len(own))
	return own
}

// separate steps on some idle cuts, and then makes active just those with a multiplier.
// It sorts them by size, so that the CPU can foresee where each ends.
func (p *pool) separate(y []lanes.Lanes) {
	p.tried = p.tried[:0]
	for range min(poolTries, len(p.wide)) {
		p.trying++
		if p.trying >= len(p.wide) {
			p.trying = 0
		}
		if p.swept[p.trying] != p.round {
			p.tried = append(p.tried, int32(p.trying))
		}
	}
	lanes.SweepCuts(p.wide, p.tried, y, &p.unused)
	p.work += int64(20*len(p.tried) + 8*len(p.active))

	p.round++
	p.tried = append(p.tried, p.active...)
	var starts [kernel.MaxTerms + 2]int
	live := p.tried[:0]
	for _, i := range p.tried {
		cut := &p.wide[i]
		if !cut.Multiplier.IsZero() {
			p.swept[i] = p.round
			live = append(live, i)
			starts[cut.Size+1]++
		}
	}
	for size := 1; size < len(starts); size++ {
		starts[size] += starts[size-1]
	}
	p.active = append(p.active[:0], live...)
	for _, i := range live {
		size := p.wide[i].Size
		p.active[starts[size]] = i
		starts[size]++
	}
}
