// Package proof turns the engines' multipliers and branches into a certificate in the VIPR
// format (Cheung, Gleixner and Steffy 2017).
//
// A variable is 1 if one item comes before another. Each part is proved by contradiction:
// it is assumed to lose less than its lower bound, and every leaf of its tree then adds up to
// 0 ≥ 1. The last step adds up the parts.
//
// The engines only say which rows they pressed on, and how hard. All the arithmetic is done
// again here, and a claim that does not follow is an error.
package proof

import (
	"cmp"
	"sync"

	"github.com/lop/lop/models"
)

// A Log is a certificate under way. The format lists every row before the first step, and
// the bound before both, so rows and steps are spooled until [Log.Write].
type Log struct {
	mu          sync.Mutex // held while a case is closed
	whole       *part
	parts       []*part
	rows, steps spool
	rowCount    int32
	listed      []listed        // by step
	cited       []int32         // the steps that each step uses, in turn
	needs       map[int32]int64 // the right-hand sides that were not known in time
	places      [4][]int32      // by kind and number: where merged last put a ref
	err         error
}

// listed is what a log remembers of a step that it has spooled.
type listed struct {
	citations int32 // how many of cited are its own
	flipped   bool  // whether it is written with ≤
	// Once the log has ended: its number among the steps that are needed, or -1, and
	// likewise that of the last step to use it.
	number, lastUse int32
}

// New starts a certificate about the margins of a whole instance.
func New(m *models.Margins) *Log {
	l := &Log{needs: map[int32]int64{}}
	l.whole = newPart(l, models.Identity(m.N()), m)
	return l
}

// Open starts the proof of a lower bound for some items, which must be ascending, with the
// margins m among them. No item may be in two parts.
func (l *Log) Open(items []int, m *models.Margins) *Case {
	p := newPart(l, items, m)
	root := &Case{part: p}
	root.claim = &claim{at: root}
	l.parts = append(l.parts, p)
	return root
}

func (l *Log) fail(err error) { l.err = cmp.Or(l.err, err) }

// A ref names a row or a step. Its low bits tell its kind, and the others its number there.
type ref int32

const (
	none     ref = iota
	boundRef     // 2v for x ≥ 0 and 2v+1 for x ≤ 1, of variable v
	rowRef
	stepRef
)

func (r ref) kind() ref     { return r & 3 }
func (r ref) number() int32 { return int32(r >> 2) }

func (l *Log) ref(kind ref, number int32) ref {
	if number >= 1<<29 {
		l.fail(errTooLong)
		return kind
	}
	return ref(number)<<2 | kind
}

// An entry is a variable with its coefficient.
type entry struct {
	variable    int32
	coefficient int64
}

// An inequality says that its entries add up to at least need.
type inequality struct {
	entries []entry
	need    int64
}

// A use is a multiple of a row or a step.
type use struct {
	ref   ref
	times int64
}

// A reason is one of the format's rules.
type reason int64

const (
	assumed  reason = iota
	combined        // the sum of the uses
	halved          // half of that sum, rounded up
	joined          // two steps, each followed by the assumption that it is freed of
)

// absurd is 0 ≥ 1.
var absurd = inequality{need: 1}

// row lists an inequality that holds for every order that the constraints allow.
func (l *Log) row(q inequality) ref {
	l.rows.putInequality(q)
	l.rowCount++
	return l.ref(rowRef, l.rowCount-1)
}

// step lists a derived inequality. A flipped one is written negated, with ≤.
func (l *Log) step(q inequality, flipped bool, why reason, uses ...use) ref {
	own := listed{flipped: flipped, lastUse: -1}
	if why != joined {
		uses = l.merged(uses)
	}
	l.steps.putInequality(q)
	l.steps.put(int64(why), int64(len(uses)))
	for _, u := range uses {
		l.steps.put(int64(u.ref), u.times)
		if u.ref.kind() == stepRef {
			l.cited = append(l.cited, u.ref.number())
			own.citations++
		}
	}
	l.listed = append(l.listed, own)
	return l.ref(stepRef, int32(len(l.listed)-1))
}

// prune numbers the steps that the last one rests on, and counts them. A tree that was
// broken off before it raised the lower bound has left many others.
func (l *Log) prune() (count int32) {
	last := len(l.listed) - 1
	cited := l.cited
	needed := func(i int) bool { return i == last || l.listed[i].lastUse >= 0 }
	for i := last; i >= 0; i-- {
		from := len(cited) - int(l.listed[i].citations)
		for _, used := range cited[from:] {
			if needed(i) {
				l.listed[used].lastUse = max(l.listed[used].lastUse, int32(i))
			}
		}
		cited = cited[:from]
	}
	for i := range l.listed {
		l.listed[i].number = -1
		if needed(i) {
			l.listed[i].number = count
			count++
		}
	}
	for i := range l.listed[:last] {
		s := &l.listed[i]
		if s.number >= 0 {
			s.lastUse = l.listed[s.lastUse].number
		}
	}
	return count
}

// merged has each row or step once, as the format demands.
func (l *Log) merged(uses []use) []use {
	once := uses[:0]
	for _, u := range uses {
		places := &l.places[u.ref.kind()]
		for int(u.ref.number()) >= len(*places) {
			*places = append(*places, 0)
		}
		at := &(*places)[u.ref.number()]
		if int(*at) < len(once) && once[*at].ref == u.ref {
			once[*at].times += u.times
		} else if u.ref != none {
			*at = int32(len(once))
			once = append(once, u)
		}
	}
	return once
}
