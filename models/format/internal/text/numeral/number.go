package numeral

import (
	"bytes"
	"errors"
	"math"

	"github.com/lop/lop/models"
)

// A Number is units/10^places, with as few places as it can have.
type Number struct {
	Units   int64
	Places  uint8
	Inexact bool // its fraction was too long to keep whole
}

// Each of these reads on from the quoted text of a number.
var (
	ErrNotNumber = errors.New("is not a number")
	ErrTooLarge  = errors.New("is too large: it would overflow 64 bits")
)

// powersOfTen holds every one that fits in an int64.
var powersOfTen = [...]int64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9,
	1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18}

// ParseNumber reads a decimal with an optional sign, point and exponent. It
// uses no floating point and allocates nothing.
func ParseNumber(text []byte) (Number, error) {
	text, negative := cutSign(text)
	var (
		units         int64
		exponent      int  // the number is units × 10^exponent
		dropped       byte // the first digit that units had no room for
		full, inexact bool
		point, digits bool
	)
	for ; len(text) > 0; text = text[1:] {
		if text[0] == '.' && !point {
			point = true
			continue
		}
		digit := text[0] - '0'
		if digit > 9 {
			break
		}
		digits = true
		if point {
			exponent--
		}
		if !full && (units < math.MaxInt64/10 || units == math.MaxInt64/10 && digit <= math.MaxInt64%10) {
			units = 10*units + int64(digit)
			continue
		}
		if !full {
			full, dropped = true, digit
		}
		inexact = inexact || digit != 0
		exponent++
	}
	power, ok := parseExponent(text)
	if !digits || !ok {
		return Number{}, ErrNotNumber
	}
	exponent += power
	if full && exponent > 0 {
		return Number{}, ErrTooLarge
	}
	// A fraction that remains is rounded later, and must not be rounded twice.
	if exponent == 0 && dropped >= 5 && units < math.MaxInt64 {
		units++
	}
	x, err := newNumber(units, exponent)
	x.Inexact = x.Inexact || inexact
	if negative {
		x.Units = -x.Units
	}
	return x, err
}

// newNumber is units × 10^exponent, for units that are not negative.
func newNumber(units int64, exponent int) (Number, error) {
	switch {
	case units == 0:
		return Number{}, nil
	case exponent > 0:
		if exponent >= len(powersOfTen) || units > math.MaxInt64/powersOfTen[exponent] {
			return Number{}, ErrTooLarge
		}
		return Number{Units: units * powersOfTen[exponent]}, nil
	}
	for exponent < 0 && units%10 == 0 {
		units, exponent = units/10, exponent+1
	}
	if -exponent > math.MaxUint8 {
		return Number{Inexact: true}, nil
	}
	return Number{Units: units, Places: uint8(-exponent)}, nil
}

func cutSign(text []byte) (rest []byte, negative bool) {
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		return text[1:], text[0] == '-'
	}
	return bytes.CutPrefix(text, []byte("−")) // the minus of typesetting
}

// parseExponent reads what may follow a number's digits: nothing, or as in "e-7".
func parseExponent(text []byte) (power int, ok bool) {
	const endless = 1 << 24 // more than the digits of any word can make up for
	if len(text) == 0 {
		return 0, true
	}
	if text[0] != 'e' && text[0] != 'E' {
		return 0, false
	}
	text, negative := cutSign(text[1:])
	for _, c := range text {
		if c-'0' > 9 {
			return 0, false
		}
		power = min(10*power+int(c-'0'), endless)
	}
	if negative {
		power = -power
	}
	return power, len(text) > 0
}

// IsNumber reports whether text is written as a number, of whatever size.
func IsNumber(text []byte) bool {
	_, err := ParseNumber(text)
	return !errors.Is(err, ErrNotNumber)
}

// Scaled is x in units of 10^-places, with halves rounded away from zero. The
// caller sees to it that the result fits.
func (x Number) Scaled(places int) int64 {
	shift := places - int(x.Places)
	switch {
	case x.Units == 0 || -shift > len(powersOfTen):
		return 0
	case shift >= 0:
		return x.Units * powersOfTen[shift]
	}
	tenths := x.Units / powersOfTen[-shift-1]
	return tenths/10 + tenths%10/5
}

// Size is the absolute value of x's whole part.
func (x Number) Size() int64 {
	if int(x.Places) >= len(powersOfTen) {
		return 0
	}
	return max(x.Units, -x.Units) / powersOfTen[x.Places]
}

// Decimal is x as an instance has its weights.
func (x Number) Decimal() models.Decimal {
	return models.Decimal{Units: x.Units, Places: int(x.Places)}
}
