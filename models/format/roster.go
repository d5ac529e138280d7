package format

import (
	"cmp"
	"strings"
	"unicode"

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
	label = tidy(label)
	switch ascii := !strings.ContainsFunc(label, func(r rune) bool { return r > unicode.MaxASCII }); {
	case ascii && keepCase:
		return label
	case ascii:
		return strings.ToLower(label)
	case !keepCase:
		label = cases.Fold().String(label)
	}
	return norm.NFC.String(width.Fold.String(label))
}

const (
	// spellingsPerItem is how many a roster remembers on average. It works out the rest anew.
	spellingsPerItem = 16
	// maxSpelled is the most bytes of labels in a roster.
	maxSpelled = 1 << 30
)

// A roster numbers items as their labels turn up.
type roster struct {
	src        *source
	admit      func(n int64, at place) error
	labels     []string
	bySpelling spellings
	byKey      map[string]int32
	untidy     map[int]string // an item's first spelling, if that is not its label
	dotted     bool           // some key ends in a full stop
	spelled    int            // bytes
}

func newRoster(src *source, admit func(n int64, at place) error) *roster {
	return &roster{src: src, admit: admit, labels: []string{}, bySpelling: newSpellings(), byKey: map[string]int32{}, untidy: map[int]string{}}
}

// item is the number of the item with a label, which it admits if it is new.
func (r *roster) item(spelling []byte, at place) (int, error) {
	if u, ok := r.bySpelling.find(spelling); ok {
		return u, nil
	}
	label := r.src.text(spelling)
	u, ok := r.find(label)
	if ok {
		r.src.sameLabel(cmp.Or(r.untidy[u], r.labels[u]), label)
	} else {
		u = len(r.labels)
		if err := r.enrol(label, at); err != nil {
			return 0, err
		}
	}
	if !ok || r.bySpelling.count/spellingsPerItem < len(r.labels) && r.spelled < maxSpelled/2 {
		r.bySpelling.add(spelling, u)
		r.spelled += len(spelling)
	}
	return u, nil
}

// enrol adds an item under its first spelling.
func (r *roster) enrol(spelling string, at place) error {
	u, label, k := len(r.labels), tidy(spelling), key(spelling, r.src.opt.KeepCase)
	if err := r.admit(int64(u+1), at); err != nil {
		return err
	}
	if r.spelled+len(spelling) > maxSpelled {
		return r.src.errorf(at, "the labels come to over the limit of %d MiB", maxSpelled>>20)
	}
	if r.dotted = r.dotted || strings.HasSuffix(k, "."); r.dotted {
		r.warnOfLookalike(label)
	}
	if r.byKey[k], r.labels = int32(u), append(r.labels, label); label != spelling {
		r.untidy[u] = spelling
	}
	return nil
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
	return int(u), ok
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
