package format

import (
	"context"
	"io"
	"slices"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
)

// ReadOrderFile reads an order of an instance's items from a saved JSON result,
// or from what [WriteOrderCSV] or [WriteOrderText] writes; the content decides
// which. An item that is missing, repeated or unknown is refused by name. Every
// error is an [*Error].
func ReadOrderFile(path string, in *models.Instance) (models.Order, error) {
	return withFile(path, func(r io.Reader) (models.Order, error) { return ReadOrder(r, path, in) })
}

// ReadOrder is [ReadOrderFile] on a stream, which errors call by name.
func ReadOrder(stream io.Reader, name string, in *models.Instance) (models.Order, error) {
	return published(newRoll(in).read(stream, name))
}

// A PartialOrder is an order that was saved for an instance which may have changed since.
type PartialOrder struct {
	// Order has the items that are still there, and Others the labels that no item has.
	Order  models.Order
	Others []string
	// Removed is the weight that the order went against, and RemovedArcs that of each arc, by the
	// labels of its two ends. Each is nil unless the file is a saved result that has it.
	Removed     *models.Decimal
	RemovedArcs map[[2]string]models.Decimal
}

// ReadPartialOrder is [ReadOrder] for an order that may lack items, and have others.
func ReadPartialOrder(stream io.Reader, name string, in *models.Instance) (*PartialOrder, error) {
	r := newRoll(in)
	r.called = map[int]string{}
	if _, err := published(r.read(stream, name)); err != nil {
		return nil, err
	}
	return &r.PartialOrder, nil
}

func (r *roll) read(stream io.Reader, name string) (models.Order, error) {
	src, err := input.Open(context.Background(), stream, name, "", input.Options{})
	if err != nil {
		return nil, err
	}
	defer src.Close()
	if src.Book != nil {
		return nil, src.Refusef("an order cannot be read from a workbook: save it as CSV")
	}
	maxSize := largestOrderFile(r.in)
	data, err := io.ReadAll(io.LimitReader(src.Stream, maxSize+1))
	if err != nil {
		return nil, input.Unreadable(name, err)
	}
	if int64(len(data)) > maxSize {
		return nil, src.Refusef("the file is too large to be an order: over %s", input.Memory(float64(maxSize)))
	}

	r.src = src
	switch text := input.WithLF(string(data)); {
	case jsonOpening().MatchString(text):
		readOrderJSON(r, text)
	case csvHeader().MatchString(text):
		readOrderCSV(r, text)
	case r.in.HasLabels():
		readOrderText(r, text)
	default:
		readOrderNumbers(r, text)
	}
	if u := slices.Index(r.rank, 0); u >= 0 && r.called == nil {
		src.Failf(input.Place{}, "item %q is missing: the order has %d of the %d items", r.in.Label(u), len(r.Order), r.in.N())
	}
	if src.Fault != nil {
		return nil, src.Fault
	}
	return r.Order, nil
}

// largestOrderFile is in bytes. It has room for a result that lists every arc of a graph as removed.
func largestOrderFile(in *models.Instance) int64 {
	const perArc = 100 // for the names of its fields, its weight and the indentation
	size := int64(256 << 20)
	if in.IsGraph() {
		for arc := range in.Arcs() {
			size += int64(perArc + len(in.Label(arc.From)) + len(in.Label(arc.To)))
		}
	}
	return size
}

// A roll builds an order by calling each item of an instance once.
type roll struct {
	PartialOrder
	src    *input.Source
	in     *models.Instance
	items  directory
	rank   []int          // of each item, from 1; 0 until it is called
	called map[int]string // how each item was spelt; nil unless the order may be partial
}

func newRoll(in *models.Instance) *roll {
	return &roll{in: in, items: newDirectory(in), rank: make([]int, in.N()), PartialOrder: PartialOrder{Order: make(models.Order, 0, in.N())}}
}

// call adds the item that the first known spelling names.
func (r *roll) call(at input.Place, spellings ...string) {
	if r.src.Fault != nil || r.called != nil && r.setAside(spellings) {
		return
	}
	u, err := r.items.find(spellings...)
	if err != nil {
		r.src.Failf(at, "%w", err)
		return
	}
	if r.rank[u] > 0 {
		r.src.Failf(at, "item %q is repeated: it already has rank %d", r.in.Label(u), r.rank[u])
	}
	r.Order = append(r.Order, u)
	r.rank[u] = len(r.Order)
}

// setAside reports whether a label is no item's, and keeps it if so. Of two labels that differ only
// by case, the one that is not the item's own is that of an item which has gone.
func (r *roll) setAside(spellings []string) bool {
	u, known := r.items.lookup(spellings...)
	if !known || r.rank[u] > 0 && !slices.Contains(spellings, r.in.Label(u)) {
		r.Others = append(r.Others, spellings[0])
		return true
	}
	if r.rank[u] > 0 && r.called[u] != spellings[0] {
		r.Others = append(r.Others, r.called[u])
		r.Order, r.rank[u] = slices.DeleteFunc(r.Order, func(v int) bool { return v == u }), 0
	}
	r.called[u] = spellings[0]
	return false
}
