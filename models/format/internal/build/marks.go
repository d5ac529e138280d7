package build

import (
	"cmp"
	"slices"
)

// A Mark is an item with its standing in a contest, of which less is better.
type Mark struct {
	Item     int32
	Standing float64
}

// InOrder sorts marks, and appends them to places. Equal ones tie.
func InOrder(places []Ranked, marks []Mark) []Ranked {
	const fewMarks = 24 // up to here, an insertion sort without calls is the faster
	if len(marks) > fewMarks {
		slices.SortStableFunc(marks, func(a, b Mark) int { return cmp.Compare(a.Standing, b.Standing) })
	}
	for i, m := range marks {
		for ; i > 0 && marks[i-1].Standing > m.Standing; i-- {
			marks[i] = marks[i-1]
		}
		marks[i] = m
	}
	for i, m := range marks {
		places = append(places, Ranked{Item: m.Item, Tied: i > 0 && m.Standing == marks[i-1].Standing})
	}
	return places
}
