package tree

// levels is how finely a forecast tells gaps apart.
const levels = 48

// A Forecast estimates the work of a subtree from its gap, by what became of the nodes so far that
// had such a gap. This is stratified sampling, after Chen (1992).
type Forecast struct {
	// Span is the gap of the top level, which is that of the root.
	Span int64
	// Work is that of all visits.
	Work int64
	// Visits counts the nodes by the level that they came with, and Splits those that were not
	// closed, by that and by the level that they handed on.
	Visits [levels]int64
	Splits [levels][levels]int32
}

// A visit is the gap of a node before it was tightened, and after. That is zero if it was closed.
type visit struct{ before, after int64 }

func (f *Forecast) ready() bool { return f.Work > firstForecast }

func (f *Forecast) level(gap int64) int {
	return min(int(levels*float64(max(gap-1, 0))/float64(max(f.Span, 1))), levels-1)
}

func (f *Forecast) learn(v visit) {
	from := f.level(v.before)
	f.Visits[from]++
	if v.after > 0 {
		f.Splits[from][f.level(v.after)]++
	}
}

// subtreeWork is the expected work of a subtree at each level: that of one visit, and of two
// subtrees at the level that it hands on.
func (f *Forecast) subtreeWork() (work [levels]float64) {
	// A split that stays within its level is taken to leave it after this many nodes at most.
	const mostWithinLevel = 8
	var visits int64
	for _, count := range f.Visits {
		visits += count
	}
	each := float64(f.Work) / float64(max(visits, 1))
	below := each
	for from, count := range f.Visits {
		if count > 0 {
			sum := each
			for to, splits := range f.Splits[from][:from] {
				sum += 2 * float64(splits) / float64(count) * work[to]
			}
			staying := 2 * float64(f.Splits[from][from]) / float64(count)
			below = max(below, sum/max(1-staying, 1.0/mostWithinLevel))
		}
		work[from] = below
	}
	return work
}

// WorkFor estimates the work that some subproblems take, below an incumbent's loss.
// It is 0 until the forecast has seen enough.
func (f *Forecast) WorkFor(open []Subproblem, loss int64) (total float64) {
	if !f.ready() {
		return 0
	}
	work := f.subtreeWork()
	for _, s := range open {
		if s.Lower < loss {
			total += work[f.level(loss-s.Lower)]
		}
	}
	return total
}
