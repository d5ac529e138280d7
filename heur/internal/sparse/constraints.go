package sparse

import (
	"slices"

	"github.com/lop/lop/models"
)

// withPenalties is the links of u, with a margin for each of its constraints that outweighs
// all others together. In an order that obeys them, no best move then breaks one.
// [models.MaxTotal] keeps the sums from overflowing.
func withPenalties(m *models.Margins, u int) []models.Link {
	earlier, later := m.Neighbours(u)
	if len(earlier)+len(later) == 0 {
		return m.Links(u)
	}
	penalty := m.Total() + 1
	links := make([]models.Link, 0, len(earlier)+len(later)+len(m.Links(u)))
	for _, v := range earlier {
		links = append(links, models.Link{Item: v, Margin: -penalty})
	}
	for _, v := range later {
		links = append(links, models.Link{Item: v, Margin: penalty})
	}
	links = append(links, m.Links(u)...)
	slices.SortStableFunc(links, func(a, b models.Link) int { return a.Item - b.Item })
	return slices.CompactFunc(links, func(a, b models.Link) bool { return a.Item == b.Item })
}

// links is the margins of u, with the penalties for its constraints.
func (s *Insertion) links(u int) []models.Link {
	if s.penalised == nil {
		return s.m.Links(u)
	}
	if s.penalised[u] == nil {
		s.penalised[u] = withPenalties(s.m, u)
	}
	return s.penalised[u]
}
