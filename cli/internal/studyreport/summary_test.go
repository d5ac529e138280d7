package studyreport

import "testing"

func TestSmallDeviationsDoNotReadAsZero(t *testing.T) {
	for x, want := range map[float64]string{0: "0.000", 0.0002: "2.0e-04", -0.0002: "-2.0e-04", 17.3579: "17.358"} {
		if got := fixed(x); got != want {
			t.Errorf("%g reads %s, want %s", x, got, want)
		}
	}
}
