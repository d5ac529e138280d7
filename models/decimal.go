package models

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// A Decimal is the exact number Units/10^Places. In JSON it is a number.
type Decimal struct {
	Units  int64
	Places int
}

// String writes d in full, with no exponent and no zeros at the end of its
// fraction.
func (d Decimal) String() string {
	digits, negative := strings.CutPrefix(strconv.FormatInt(d.Units, 10), "-")
	if d.Places > 0 {
		digits = strings.Repeat("0", max(0, d.Places+1-len(digits))) + digits
		point := len(digits) - d.Places
		digits = strings.TrimSuffix(digits[:point]+"."+strings.TrimRight(digits[point:], "0"), ".")
	}
	if negative {
		return "-" + digits
	}
	return digits
}

// Float64 is the double nearest to d.
func (d Decimal) Float64() float64 {
	f, _ := d.rat().Float64()
	return f
}

// Cmp returns -1, 0 or 1 as d is below, equal to or above e.
func (d Decimal) Cmp(e Decimal) int { return d.rat().Cmp(e.rat()) }

func (d Decimal) rat() *big.Rat {
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(d.Places)), nil)
	return new(big.Rat).SetFrac(big.NewInt(d.Units), scale)
}

// MarshalJSON writes d as a JSON number, exactly.
func (d Decimal) MarshalJSON() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalJSON reads a number of up to 18 digits, exactly. It passes over null.
func (d *Decimal) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		return nil
	}
	digits, power, scaled := strings.Cut(strings.ToLower(string(text)), "e")
	exponent, badPower := strconv.ParseInt(power, 10, 8)
	whole, fraction, _ := strings.Cut(digits, ".")
	places := len(fraction) - int(exponent)
	units, err := strconv.ParseInt(whole+fraction+strings.Repeat("0", max(0, -places)), 10, 64)
	if err != nil || scaled && badPower != nil {
		return fmt.Errorf("%q is not a decimal of at most 18 digits", text)
	}
	*d = Decimal{Units: units, Places: max(0, places)}
	return nil
}
