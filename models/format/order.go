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

// ReadPartialOrder is [ReadOrder] for an order that may lack items. It also returns the labels that no item has.
func ReadPartialOrder(stream io.Reader, name string, in *models.Instance) (order models.Order, others []string, err error) {
	r := newRoll(in)
	r.called = map[int]string{}
	order, err = published(r.read(stream, name))
	return order, r.others, err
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
	const maxSize = 256 << 20
	data, err := io.ReadAll(io.LimitReader(src.Stream, maxSize+1))
	if err != nil {
		return nil, input.Unreadable(name, err)
	}
	if len(data) > maxSize {
		return nil, src.Refusef("the file is too large to be an order: over %s", input.Memory(maxSize))
	}

	text, read := input.WithLF(string(data)), readOrderText
	switch {
	case jsonOpening().MatchString(text):
		read = readOrderJSON
	case csvHeader().MatchString(text):
		read = readOrderCSV
	}
	r.src = src
	if err := read(r, text); err != nil {
		return nil, err
	}
	return r.finish()
}

// A roll builds an order by calling each item of an instance once.
type roll struct {
	src   *input.Source
	in    *models.Instance
	items directory
	rank  []int // of each item, from 1; 0 until it is called
	order models.Order

	called map[int]string // how each item was spelt; nil unless the order may be partial
	others []string       // the labels of a partial order that no item has
}

func newRoll(in *models.Instance) *roll {
	return &roll{in: in, items: newDirectory(in), rank: make([]int, in.N()), order: make(models.Order, 0, in.N())}
}

// call adds the item that the first known spelling names.
func (r *roll) call(at input.Place, spellings ...string) error {
	if r.called != nil && r.setAside(spellings) {
		return nil
	}
	u, err := r.items.find(spellings...)
	if err != nil {
		return r.src.Errorf(at, "%w", err)
	}
	if r.rank[u] > 0 {
		return r.src.Errorf(at, "item %q is repeated: it already has rank %d", r.in.Label(u), r.rank[u])
	}
	r.order = append(r.order, u)
	r.rank[u] = len(r.order)
	return nil
}

// setAside reports whether a label is no item's, and keeps it if so. Of two labels that differ only
// by case, the one that is not the item's own is that of an item which has gone.
func (r *roll) setAside(spellings []string) bool {
	u, known := r.items.lookup(spellings...)
	if !known || r.rank[u] > 0 && !slices.Contains(spellings, r.in.Label(u)) {
		r.others = append(r.others, spellings[0])
		return true
	}
	if r.rank[u] > 0 && r.called[u] != spellings[0] {
		r.others = append(r.others, r.called[u])
		r.order, r.rank[u] = slices.DeleteFunc(r.order, func(v int) bool { return v == u }), 0
	}
	r.called[u] = spellings[0]
	return false
}

func (r *roll) finish() (models.Order, error) {
	u := slices.Index(r.rank, 0)
	if u >= 0 && r.called == nil {
		return nil, r.src.Refusef("item %q is missing: the order has %d of the %d items",
			r.in.Label(u), len(r.order), r.in.N())
	}
	return r.order, nil
}
