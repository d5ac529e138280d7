package format

import (
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"github.com/lop/lop/internal/sheet"
)

// tidy is a label without the spaces around it, or the apostrophe that keeps it
// from being a formula.
func tidy(label string) string { return sheet.Unescape(strings.TrimSpace(label)) }

// key is the same for labels that differ only by case, by the spaces around them,
// or by how their accents and widths are encoded.
func key(label string, keepCase bool) string {
	if label = tidy(label); !keepCase {
		label = cases.Fold().String(label)
	}
	return norm.NFC.String(width.Fold.String(label))
}

// A roster numbers items as their labels turn up.
type roster struct {
	src        *source
	labels     []string
	bySpelling map[string]int
	byKey      map[string]int
	first      []string // each item's first spelling, untidied
}

func newRoster(src *source) *roster {
	return &roster{src: src, labels: []string{}, bySpelling: map[string]int{}, byKey: map[string]int{}}
}

// item is the number of the item with a label, which it admits if it is new.
func (r *roster) item(spelling []byte, at place) (int, error) {
	if u, ok := r.bySpelling[string(spelling)]; ok {
		return u, nil
	}
	label := r.src.text(spelling)
	u, ok := r.find(label)
	if ok {
		r.src.sameLabel(r.first[u], label)
	} else {
		u = len(r.labels)
		if err := r.src.admit(int64(u+1), at); err != nil {
			return 0, err
		}
		r.warnOfLookalike(tidy(label))
		r.byKey[key(label, r.src.opt.KeepCase)] = u
		r.labels, r.first = append(r.labels, tidy(label)), append(r.first, label)
	}
	if len(r.bySpelling)/16 < r.src.opt.MaxItems {
		r.bySpelling[string(spelling)] = u
	}
	return u, nil
}

// warnOfLookalike points out a new label that is an old one but for a full stop.
func (r *roster) warnOfLookalike(label string) {
	for _, other := range []string{label + ".", strings.TrimSuffix(label, ".")} {
		if u, ok := r.find(other); ok {
			r.src.noticeOnce("lookalike", "%q and %q were read as different items", r.labels[u], label)
		}
	}
}

func (r *roster) find(label string) (int, bool) {
	u, ok := r.byKey[key(label, r.src.opt.KeepCase)]
	return u, ok
}

// sameLabel tells the user, once for each kind of difference, that two spellings
// were taken for one item.
func (s *source) sameLabel(a, b string) {
	switch {
	case a == b:
	case key(a, true) == key(b, true):
		s.noticeOnce("spaces", "%q and %q were read as one item, as are all labels that differ only by the spaces around them", a, b)
	case key(a, false) != key(b, false):
		s.noticeOnce("spelling", "row %q and column %q were read as one item", a, b)
	default:
		s.noticeOnce("case", "%q and %q were read as one item, as are all labels that differ only by case; --keep-case parts them", a, b)
	}
}
