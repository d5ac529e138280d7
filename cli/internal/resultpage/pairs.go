package resultpage

import "github.com/lop/lop/internal/base/textual"

// The pairwise table is shown if it fits across a printed page.
const (
	mostPaired     = 25  // items
	mostCharacters = 130 // in a row's weights, with one between each two
)

// A pairRow is an item's weight before each of the items, in the result's order.
type pairRow struct {
	Rank  int
	Label string
	Cells []pairCell
}

type pairCell struct {
	Weight string
	Class  string // of the style sheet
}

// Pairs is nil if the table is too large.
func (p Page) Pairs() (rows []pairRow) {
	order := p.Result.Indices
	if len(order) > mostPaired {
		return nil
	}
	widths := make([]int, len(order))
	for i, u := range order {
		row := pairRow{Rank: i + 1, Label: textual.Printable(p.Instance.Label(u))}
		for j := range order {
			cell := p.pairCell(i, j)
			widths[j] = max(widths[j], len(cell.Weight))
			row.Cells = append(row.Cells, cell)
		}
		rows = append(rows, row)
	}
	characters := 0
	for _, width := range widths {
		characters += width + 1
	}
	if characters > mostCharacters {
		return nil
	}
	return rows
}

// pairCell is for the items at two places of the order.
func (p Page) pairCell(row, column int) pairCell {
	if row == column {
		return pairCell{Class: "self"}
	}
	in := p.Instance
	u, v := p.Result.Indices[row], p.Result.Indices[column]
	cell := pairCell{Weight: in.Decimal(in.Weight(u, v)).String()}
	switch {
	case in.Weight(u, v) <= in.Weight(v, u):
	case row < column:
		cell.Class = "agrees"
	default:
		cell.Class = "against"
	}
	return cell
}
