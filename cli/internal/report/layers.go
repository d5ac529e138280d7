package report

import (
	"strconv"

	"github.com/lop/lop"
)

// LayerCells gives the layer, from 1, of each place in a result's order. It is nil without layers.
func LayerCells(res *lop.Result) []string {
	if res.Layers == nil {
		return nil
	}
	layerOf := make(map[string]string, len(res.Order))
	for i, layer := range res.Layers {
		number := strconv.Itoa(i + 1)
		for _, label := range layer {
			layerOf[label] = number
		}
	}
	cells := make([]string, len(res.Order))
	for place, label := range res.Order {
		cells[place] = layerOf[label]
	}
	return cells
}

func layerColumns(res *lop.Result) []csvColumn {
	cells := LayerCells(res)
	if cells == nil {
		return nil
	}
	return []csvColumn{{"layer", func(p int) string { return cells[p] }}}
}
