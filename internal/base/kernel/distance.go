package kernel

// Distance is the sum of |a[i] - b[i]|. The two are positions: not negative, and
// of one length, which is a multiple of Lanes.
func Distance(a, b []int16) int {
	b = b[:len(a)]
	if vector {
		return distanceVector(a, b)
	}
	return distanceGo(a, b)
}

func distanceGo(a, b []int16) (sum int) {
	for i, p := range a {
		d := int(p) - int(b[i])
		sum += max(d, -d)
	}
	return sum
}
