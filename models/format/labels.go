package format

import (
	"fmt"
	"math"
	"sync"

	"github.com/xrash/smetrics"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/raw"
)

// ambiguous stands for a key that several items share.
const ambiguous = -1

// A directory finds an instance's items by their labels, as people type them.
type directory struct {
	in      *models.Instance
	byLabel map[string]int
	byKey   func() map[string]int // built when a label is first typed another way
}

func newDirectory(in *models.Instance) directory {
	d := directory{in: in, byLabel: make(map[string]int, in.N())}
	for u := range in.N() {
		d.byLabel[in.Label(u)] = u
	}
	d.byKey = sync.OnceValue(func() map[string]int {
		byKey := make(map[string]int, in.N())
		for u := range in.N() {
			k := build.Key(in.Label(u), false)
			_, shared := byKey[k]
			byKey[k] = u
			if shared {
				byKey[k] = ambiguous
			}
		}
		return byKey
	})
	return d
}

// lookup takes the first spelling that is a label, or else one that differs from a
// single label only by case or by the spaces around it.
func (d directory) lookup(spellings ...string) (int, bool) {
	for _, spelling := range spellings {
		for _, label := range []string{spelling, raw.FromCodePage(spelling)} {
			if u, ok := d.byLabel[label]; ok {
				return u, true
			}
		}
	}
	u, ok := d.byKey()[build.Key(raw.FromCodePage(spellings[0]), false)]
	return u, ok && u != ambiguous
}

// find is lookup with an error, which takes a pass over the labels to word.
func (d directory) find(spellings ...string) (int, error) {
	if u, ok := d.lookup(spellings...); ok {
		return u, nil
	}
	typed := raw.FromCodePage(spellings[0])
	if d.in.N() == 0 {
		return 0, fmt.Errorf("unknown item %s: the instance has none", input.Quote([]byte(typed)))
	}
	return 0, fmt.Errorf("unknown item %s: the nearest label is %q", input.Quote([]byte(typed)), d.nearest(typed))
}

// nearest is the label that the fewest edits lead to. Leaving out its end costs
// little, since people shorten long labels.
func (d directory) nearest(typed string) (label string) {
	const compared = 200 // bytes
	short := func(text string) string { return text[:min(len(text), compared)] }
	typed, fewest := short(build.Key(typed, false)), math.MaxInt
	for u := range d.in.N() {
		k := short(build.Key(d.in.Label(u), false))
		edits := min(smetrics.WagnerFischer(typed, k, 1, 1, 1), 1+smetrics.WagnerFischer(typed, k[:min(len(k), len(typed))], 1, 1, 1))
		if edits < fewest {
			label, fewest = d.in.Label(u), edits
		}
	}
	return label
}
