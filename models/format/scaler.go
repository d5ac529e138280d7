package format

import (
	"math"

	"github.com/lop/lop/models"
)

const (
	// shortPlaces is the longest fraction that is taken for a measured one, such
	// as money, and kept exact for as long as the total fits.
	shortPlaces = 4
	// provableTotal is the total, in units, up to which a bound computed in
	// doubles still tells one unit from the next.
	provableTotal = 1e12
)

// A scaler brings a file's weights to one scale. It sees them all, then settles
// the decimal mark and the scale, and only then converts any, so that none is
// rounded twice.
type scaler struct {
	src     *source
	first   [commaOrGroup + 1]sighting // by kind
	sums    [math.MaxUint8 + 1]float64 // of the absolute units, by their places
	unsure  [commaOrGroup + 1]float64  // the same for the kinds that depend on the mark
	finest  int                        // the most places of any number
	inexact bool                       // some number had lost digits already

	fraction cellKind // pointOrGroup or commaOrGroup: the one that has a fraction
	places   int
}

type sighting struct {
	at   place
	cell cell
}

func (s sighting) seen() bool { return s.at.line > 0 }

// see takes note of a weight.
func (s *scaler) see(c cell, at place) {
	if c.kind > commaOrGroup {
		return
	}
	if !s.first[c.kind].seen() {
		s.first[c.kind] = sighting{at, c}
	}
	if size := math.Abs(float64(c.units)); c.kind >= pointOrGroup {
		s.unsure[c.kind] += size
	} else {
		s.sums[c.places] += size
	}
	s.finest, s.inexact = max(s.finest, int(c.places)), s.inexact || c.inexact
}

// settle chooses the decimal mark and the scale for an instance of n items.
func (s *scaler) settle(n int) error {
	mark, err := s.mark()
	if err != nil {
		return err
	}
	s.fraction = mark.fraction()
	if s.first[s.fraction].seen() {
		s.finest = max(s.finest, 3)
	}
	s.sums[3] += s.unsure[s.fraction]
	s.sums[0] += s.unsure[pointOrGroup+commaOrGroup-s.fraction]

	var total float64
	for places, sum := range s.sums {
		total += sum / math.Pow10(places)
	}
	limit := float64(models.MaxTotal(n)) / 2 // the half covers every rounding error
	if s.finest > shortPlaces || total*math.Pow10(s.finest) > limit {
		limit = min(limit, provableTotal)
	}
	for s.places = s.finest; s.places > 0 && total*math.Pow10(s.places) > limit; {
		s.places--
	}
	if s.finest > 0 {
		s.src.detail("Decimal mark", string(mark))
	}
	if s.inexact || s.places < s.finest {
		s.src.noticef("fractions were rounded to %d decimal places; values and proofs are for the rounded weights", s.places)
	}
	return nil
}

// fraction is the kind of cell, of the two that depend on the mark, that has a
// fraction under it.
func (mark DecimalMark) fraction() cellKind {
	if mark == Comma {
		return commaOrGroup
	}
	return pointOrGroup
}

// mark goes by the option, else by any number that has only one reading, else by
// the habits that go with the file's separator.
func (s *scaler) mark() (DecimalMark, error) {
	src, point, comma := s.src, s.first[pointCell], s.first[commaCell]
	switch given := src.opt.Decimal; {
	case given == Point && comma.seen():
		return "", src.errorf(comma.at, "this number has a decimal comma, against --decimal point")
	case given == Comma && point.seen():
		return "", src.errorf(point.at, "this number has a decimal point, against --decimal comma")
	case given != "":
		return given, nil
	case point.seen() && comma.seen():
		return "", src.errorf(comma.at, "this number has a decimal comma, but the one on line %d, column %d has a decimal point",
			point.at.line, point.at.column)
	case comma.seen():
		return Comma, nil
	case point.seen():
		return Point, nil
	}

	dotted, grouped := s.first[pointOrGroup], s.first[commaOrGroup]
	switch {
	case grouped.seen() && src.separator != ',':
		text, whole, fraction := grouped.readings(",")
		return "", src.errorf(grouped.at, "%s could be %s (--decimal point) or %s (--decimal comma): say which", text, whole, fraction)
	case dotted.seen() && src.separator == ';':
		text, whole, fraction := dotted.readings(".")
		return "", src.errorf(dotted.at, "%s could be %s (--decimal point) or %s (--decimal comma): say which", text, fraction, whole)
	case grouped.seen():
		text, whole, fraction := grouped.readings(",")
		src.noticef("%s on line %d was read as %s; --decimal comma makes it %s", text, grouped.at.line, whole, fraction)
	case dotted.seen() && src.separator != 0 && src.separator != ',':
		text, whole, _ := dotted.readings(".")
		src.noticef("%s on line %d was read as a fraction; --decimal comma makes it %s", text, dotted.at.line, whole)
	}
	return Point, nil
}

// readings spells out a number like 1,234: as written, and as it could be meant.
func (s sighting) readings(mark string) (text, whole, fraction string) {
	whole = models.Decimal{Units: s.cell.units}.String()
	thousands := len(whole) - 3
	return whole[:thousands] + mark + whole[thousands:], whole, whole[:thousands] + "." + whole[thousands:]
}

// units converts a weight that the scaler saw before it was settled.
func (s *scaler) units(c cell) int64 {
	if c.kind == s.fraction {
		c.places = 3
	}
	return c.scaled(s.places)
}
