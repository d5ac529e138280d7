package models_test

import (
	"encoding/json"
	"math"
	"strconv"
	"testing"

	"github.com/lop/lop/models"
)

func TestDecimalsAreWrittenAndReadExactly(t *testing.T) {
	for want, d := range map[string]models.Decimal{
		"0":                     {Places: 3},
		"100":                   {Units: 100},
		"10":                    {Units: 1000, Places: 2},
		"0.3":                   {Units: 30, Places: 2},
		"-0.005":                {Units: -5, Places: 3},
		"9223372036854775807":   {Units: math.MaxInt64},
		"-92233720368547758.08": {Units: math.MinInt64, Places: 2},
	} {
		text, err := json.Marshal(d)
		if err != nil || string(text) != want || d.String() != want {
			t.Errorf("%#v is %s, and %s in JSON (%v); want %s", d, d, text, err, want)
		}
		var back models.Decimal
		if err := json.Unmarshal(text, &back); err != nil || back.Cmp(d) != 0 {
			t.Errorf("%s reads back as %s (%v)", text, back, err)
		}
		if nearest, _ := strconv.ParseFloat(want, 64); d.Float64() != nearest {
			t.Errorf("%s is %g as a double, want %g", d, d.Float64(), nearest)
		}
	}
}

func TestDecimalsCompareBeyondTheReachOfDoubles(t *testing.T) {
	low, high := models.Decimal{Units: 1e17}, models.Decimal{Units: 1e18 + 1, Places: 1}
	if low.Cmp(high) != -1 || high.Cmp(low) != 1 {
		t.Errorf("%s does not compare below %s", low, high)
	}
}

func TestOnlyNumbersAreRead(t *testing.T) {
	for _, text := range []string{`1e30`, `"1"`, `9223372036854775808`} {
		var d models.Decimal
		if json.Unmarshal([]byte(text), &d) == nil {
			t.Errorf("%s is read as %s", text, d)
		}
	}
}

func TestDecimalsThatOtherToolsRewroteAreRead(t *testing.T) {
	for text, want := range map[string]string{"1e-07": "0.0000001", "-1.5E+3": "-1500", "1.25e1": "12.5", "null": "0"} {
		var d models.Decimal
		if err := d.UnmarshalJSON([]byte(text)); err != nil || d.String() != want {
			t.Errorf("%s reads as %v, %v", text, d, err)
		}
	}
}
