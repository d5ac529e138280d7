package build

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/input"
)

// Tidy is a label without the spaces around it, or the apostrophe that keeps it
// from being a formula.
func Tidy(label string) string { return textual.UnescapeCell(strings.TrimSpace(label)) }

// Key is the same for labels that differ only by case, by the spaces around them,
// or by how their accents and widths are encoded.
func Key(label string, keepCase bool) string {
	label = Tidy(label)
	ascii := !strings.ContainsFunc(label, func(r rune) bool { return r > unicode.MaxASCII })
	switch {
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

// A Roster numbers items as their labels turn up.
type Roster struct {
	src        *input.Source
	admit      func(n int64, at input.Place) bool
	Labels     []string
	bySpelling spellings
	byKey      map[string]int32
	untidy     map[int]string // an item's first spelling, if that is not its label
	spelled    int            // bytes
}

func NewRoster(src *input.Source, admit func(n int64, at input.Place) bool) *Roster {
	return &Roster{src: src, admit: admit, Labels: []string{}, bySpelling: newSpellings(), byKey: map[string]int32{}, untidy: map[int]string{}}
}

// Known is the item of a spelling that [Roster.Item] has seen and remembers.
func (r *Roster) Known(spelling []byte) (int, bool) { return r.bySpelling.find(spelling) }

// Item is the number of the item with a label, which it admits if it is new.
func (r *Roster) Item(spelling []byte, at input.Place) int {
	if u, ok := r.bySpelling.find(spelling); ok {
		return u
	}
	label := r.src.Text(spelling)
	u, ok := r.Find(label)
	if ok {
		SameLabel(r.src, cmp.Or(r.untidy[u], r.Labels[u]), label)
	} else {
		u = r.enrol(label, at)
	}
	if !ok || r.bySpelling.count/spellingsPerItem < len(r.Labels) && r.spelled < maxSpelled/2 {
		r.bySpelling.add(spelling, u)
		r.spelled += len(spelling)
	}
	return u
}

// enrol adds an item under its first spelling. One that is over a limit is a fault, which ends the reading.
func (r *Roster) enrol(spelling string, at input.Place) int {
	u, label := len(r.Labels), Tidy(spelling)
	if r.src.Fault != nil && u > 0 {
		return 0 // The rest of a line must not grow it further.
	}
	r.admit(int64(u+1), at)
	if r.spelled+len(spelling) > maxSpelled {
		r.src.Failf(at, "the labels come to over the limit of %d MiB", maxSpelled>>20)
	}
	r.byKey[Key(spelling, r.src.Opt.KeepCase)], r.Labels = int32(u), append(r.Labels, label)
	if label != spelling {
		r.untidy[u] = spelling
	}
	return u
}

func (r *Roster) Find(label string) (int, bool) {
	u, ok := r.byKey[Key(label, r.src.Opt.KeepCase)]
	return int(u), ok
}

// SameLabel tells the user, once for each kind of difference, that two spellings
// were taken for one item.
func SameLabel(s *input.Source, a, b string) {
	switch {
	case a == b:
	case Key(a, true) == Key(b, true):
		s.NoticeOnce("spaces", "%q and %q were read as one item, as are all labels that differ only by the spaces around them", a, b)
	case Key(a, false) != Key(b, false):
		s.NoticeOnce("spelling", "row %q and column %q were read as one item", a, b)
	default:
		s.NoticeOnce("case", "%q and %q were read as one item, as are all labels that differ only by case; --keep-case parts them", a, b)
	}
}

// Has reports whether a label is that of an item.
func (r *Roster) Has(label string) bool {
	_, known := r.Find(label)
	return known
}

// IsList reports whether a label is those of other items, with some of these signs between them.
func IsList(label, signs string, isItem func(string) bool) bool {
	parts := strings.FieldsFunc(label, func(r rune) bool { return strings.ContainsRune(signs, r) })
	return len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool { return !isItem(part) })
}
