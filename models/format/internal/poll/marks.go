package poll

import (
	"cmp"
	"slices"

	"github.com/lop/lop/models/format/internal/build"
)

// A mark is an item with its rank or score, of which less is better.
type mark struct {
	item  int32
	value float64
}

// inOrder sorts marks, and appends them to places. Equal ones tie.
func inOrder(places []build.Ranked, marks []mark) []build.Ranked {
	const fewMarks = 24 // up to here, an insertion sort without calls is the faster
	if len(marks) > fewMarks {
		slices.SortStableFunc(marks, func(a, b mark) int { return cmp.Compare(a.value, b.value) })
	}
	for i, m := range marks {
		for ; i > 0 && marks[i-1].value > m.value; i-- {
			marks[i] = marks[i-1]
		}
		marks[i] = m
	}
	for i, m := range marks {
		places = append(places, build.Ranked{Item: m.item, Tied: i > 0 && m.value == marks[i-1].value})
	}
	return places
}
