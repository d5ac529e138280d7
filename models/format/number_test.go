package format_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models/format"
)

func TestOnlyLongFractionsAreRoundedAndWithANotice(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ a, b, wantA, wantB, notice string }{
		{"0.1", ".25", "0.1", "0.25", ""},
		{"−1.5E+3", "5.", "-1500", "5", ""},
		{"1e-40", "2e-41", "0." + strings.Repeat("0", 39) + "1", "0." + strings.Repeat("0", 40) + "2", ""},
		{"3000000000000000001", "1.0000000000000000000000", "3000000000000000001", "1", ""},
		{"123456789012345.67", "1", "123456789012345.67", "1", ""},
		{"0.30000000000000004", "0.6666666666666666", "0.3", "0.666666666667", "to 12 decimal places"},
		{"1234567890123457", "-2.500001", "1234567890123457", "-3", "to 0 decimal places"},
		{"1", "1e-300", "1", "0", "rounded"},
		{"1000000000000000000.5", "0", "1000000000000000001", "0", "rounded"},
	} {
		const layout = "2\n0 %s\n%s 0\n"
		got, notice := reread(t, fmt.Sprintf(layout, c.a, c.b))
		if got != fmt.Sprintf(layout, c.wantA, c.wantB) || !strings.Contains(notice, c.notice) || (notice == "") != (c.notice == "") {
			t.Errorf("%s and %s were read as %q, with the notice %q", c.a, c.b, got, notice)
		}
	}
}

func TestEveryWeightIsTheNearestAtTheScaleChosen(t *testing.T) {
	t.Parallel()
	decimal := rapid.StringMatching(`[-+]?[0-9]{1,9}(\.[0-9]{1,25})?(e-[0-9]{1,2}|E\+?[0-8])?`)
	testkit.Check(t, func(t *rapid.T) {
		texts := rapid.SliceOfN(decimal, 2, 2).Draw(t, "numbers")
		noticed := false
		in, err := format.Read(strings.NewReader("2 0 "+texts[0]+" "+texts[1]+" 0"), "f",
			format.Options{Notice: func(string) { noticed = true }})
		if err != nil {
			t.Fatal(err)
		}
		rounded := false
		for u, text := range texts {
			got := in.Decimal(in.Weight(u, 1-u))
			exact, _ := new(big.Rat).SetString(text)
			nearest, _ := new(big.Rat).SetString(exact.FloatString(got.Places))
			if read, _ := new(big.Rat).SetString(got.String()); read.Cmp(nearest) != 0 {
				t.Fatalf("%s was read as %s, at %d places", text, got, got.Places)
			}
			rounded = rounded || nearest.Cmp(exact) != 0
		}
		if rounded != noticed {
			t.Fatalf("rounded: %t, but a notice: %t", rounded, noticed)
		}
	})
}
