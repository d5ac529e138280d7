package sparse

import (
	"slices"

	"github.com/lop/lop/models"
)

// walled is the links of u, with a margin for each of its constraints that outweighs
// all others together. In an order that obeys them, no best move then breaks one.
// [models.MaxTotal] leaves room for the sums. It is nil if u has no constraints.
func walled(m *models.Margins, u int) []models.Link {
	earlier, later := m.Neighbours(u)
	if len(earlier)+len(later) == 0 {
		return nil
	}
	wall := m.Total() + 1
	links := make([]models.Link, 0, len(earlier)+len(later)+len(m.Links(u)))
	for _, v := range earlier {
		links = append(links, models.Link{Item: v, Margin: -wall})
	}
	for _, v := range later {
		links = append(links, models.Link{Item: v, Margin: wall})
	}
	links = append(links, m.Links(u)...)
	slices.SortStableFunc(links, func(a, b models.Link) int { return a.Item - b.Item })
	return slices.CompactFunc(links, func(a, b models.Link) bool { return a.Item == b.Item })
}

// links is the margins of u, walls included.
func (s *Insertion) links(u int) []models.Link {
	if s.walled != nil {
		if s.walled[u] == nil {
			s.walled[u] = walled(s.m, u)
		}
		if s.walled[u] != nil {
			return s.walled[u]
		}
	}
	return s.m.Links(u)
}
