package anneal

import (
	"os"
	"strconv"
)

func env(name string, v float64) float64 {
	if s := os.Getenv(name); s != "" {
		v, _ = strconv.ParseFloat(s, 64)
	}
	return v
}

const (
	heavyMargin = 4096
	sumRoom = 1 << 30
	batch = 32
	longestPeriod = 16
)

var (
	hot = env("HOT", 0.5)
	cold = env("COLD", 0.1)
	bend = env("BEND", 1)
	heavyShare = env("HEAVY", 0.6)
	lightShare = env("LIGHT", 0.2)
	nimble = int(env("NIMBLE", 48))
	respacePeriod = uint32(env("RESPACE", 8))
)
