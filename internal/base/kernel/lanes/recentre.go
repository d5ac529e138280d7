package lanes

// Pin, added to a variable or taken from it, holds it at 1 or at 0. So a lane can fix
// pairs that the others leave free, and still follow their reduced margins.
const Pin = 1024

// A Scale turns a variable's distance from its centre into what it adds to a bound.
type Scale struct {
	Stiffness float32 // one over its step
	Forward   float32 // its margin, if that is positive
}

// Recentre moves the centre to the current solution. It adds to ceiling the most that the
// reduced margins can earn, less the most that the margins can.
func Recentre(y, centre []Lanes, scales []Scale, ceiling *Lanes) {
	if vector {
		recentreVector(y, centre, scales, ceiling)
	} else {
		recentreGo(y, centre, scales, ceiling)
	}
}

func recentreGo(y, centre []Lanes, scales []Scale, ceiling *Lanes) {
	for p, scale := range scales {
		for l, v := range &y[p] {
			x := clip(v)
			lean := v - centre[p][l]
			y[p][l] = lean + x
			centre[p][l] = x
			lean = max(lean, 0)
			if lean > Pin/2 {
				lean -= Pin
			}
			ceiling[l] += float32(lean*scale.Stiffness) - scale.Forward
		}
	}
}
