package kernel

// PanelLanes is the number of sums that [Excess] keeps at once.
const PanelLanes = 64

// Excess adds up rows of table for each of some lists, and returns the total of all the lanes
// that come out positive. No lane may overflow. The lists lie one after the other in keys, and
// lengths, none of which may be 0, tells them apart. The row of a key is table[rows[key]].
func Excess(table [][PanelLanes]int16, rows []uint16, keys []int32, lengths []uint8) int64 {
	if vector && len(lengths) > 0 {
		return excessVector(table, rows, keys, lengths)
	}
	return excessGo(table, rows, keys, lengths)
}

func excessGo(table [][PanelLanes]int16, rows []uint16, keys []int32, lengths []uint8) (total int64) {
	for _, length := range lengths {
		var sums [PanelLanes]int16
		for _, key := range keys[:length] {
			for lane, cell := range &table[rows[key]] {
				sums[lane] += cell
			}
		}
		keys = keys[length:]
		for _, sum := range &sums {
			total += int64(max(sum, 0))
		}
	}
	return total
}
