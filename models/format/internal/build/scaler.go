package build

import (
	"cmp"
	"math"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

const (
	// shortPlaces is the longest fraction that is taken for a measured one, such
	// as money, and kept exact for as long as the total fits.
	shortPlaces = 4
	// provableTotal is the total, in units, up to which a bound computed in
	// doubles still tells one unit from the next.
	provableTotal = 1e12
)

// A Scaler brings a file's weights to one scale. It sees them all, then settles
// the decimal mark and the scale, and only then converts any, so that none is
// rounded twice.
type Scaler struct {
	Src     *input.Source
	first   [numeral.CommaOrGroup + 1]sighting // by kind
	sums    [math.MaxUint8 + 1]float64         // of the absolute units, by their places
	unsure  [numeral.CommaOrGroup + 1]float64  // the same for the kinds that depend on the mark
	finest  int                                // the most places of any number
	Inexact bool                               // some number had lost digits already

	comma  bool // it is the decimal mark
	places int
}

type sighting struct {
	at   input.Place
	cell numeral.Cell
}

func (s sighting) seen() bool { return s.at.Line > 0 }

// See takes note of a weight.
func (s *Scaler) See(c numeral.Cell, at input.Place) {
	if c.Kind > numeral.CommaOrGroup {
		return
	}
	if !s.first[c.Kind].seen() {
		s.first[c.Kind] = sighting{at, c}
	}
	size := math.Abs(float64(c.Units))
	if c.Kind >= numeral.PointOrGroup {
		s.unsure[c.Kind] += size
	} else {
		s.sums[c.Places] += size
	}
	s.finest = max(s.finest, int(c.Places))
	s.Inexact = s.Inexact || c.Inexact
}

// settle chooses the decimal mark and the scale for an instance of n items. It fails if the source has a fault.
func (s *Scaler) settle(n int) error {
	mark, err := s.Mark()
	if err := cmp.Or(s.Src.Fault, err); err != nil {
		return err
	}
	s.comma = mark == input.Comma
	for kind := numeral.PointOrGroup; kind <= numeral.CommaOrGroup; kind++ {
		places := int(s.first[kind].cell.Under(s.comma).Places)
		s.sums[places] += s.unsure[kind]
		s.finest = max(s.finest, places)
	}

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
		s.Src.Detail("Decimal mark", string(mark))
	}
	if s.Inexact || s.places < s.finest {
		s.Src.Noticef("fractions were rounded to %d decimal places; values and proofs are for the rounded weights", s.places)
	}
	return nil
}

// Mark goes by the option, else by any number that has only one reading, else by
// the habits that go with the file's separator.
func (s *Scaler) Mark() (input.DecimalMark, error) {
	src, point, comma := s.Src, s.first[numeral.Point], s.first[numeral.Comma]
	given := src.Opt.Decimal
	switch {
	case given == input.Point && comma.seen():
		return "", src.Errorf(comma.at, "this number has a decimal comma, against --decimal point")
	case given == input.Comma && point.seen():
		return "", src.Errorf(point.at, "this number has a decimal point, against --decimal comma")
	case given != "":
		return given, nil
	case point.seen() && comma.seen():
		return "", src.Errorf(comma.at, "this number has a decimal comma, but the one on line %d, column %d has a decimal point",
			point.at.Line, point.at.Column)
	case comma.seen():
		return input.Comma, nil
	case point.seen():
		return input.Point, nil
	}

	dotted := s.first[numeral.PointOrGroup]
	grouped := s.first[numeral.CommaOrGroup]
	switch {
	case grouped.seen() && src.Separator != ',':
		text, whole, fraction := grouped.readings(",")
		return "", WhichMark(src.Errorf(grouped.at, "%s could be %s (--decimal point) or %s (--decimal comma): say which", text, whole, fraction))
	case dotted.seen() && src.Separator == ';':
		text, whole, fraction := dotted.readings(".")
		return "", WhichMark(src.Errorf(dotted.at, "%s could be %s (--decimal point) or %s (--decimal comma): say which", text, fraction, whole))
	case grouped.seen():
		text, whole, fraction := grouped.readings(",")
		src.Noticef("%s on line %d was read as %s; --decimal comma makes it %s", text, grouped.at.Line, whole, fraction)
	case dotted.seen() && src.Separator != 0 && src.Separator != ',':
		text, whole, _ := dotted.readings(".")
		src.Noticef("%s on line %d was read as a fraction; --decimal comma makes it %s", text, dotted.at.Line, whole)
	}
	return input.Point, nil
}

// WhichMark offers both decimal marks with an error.
func WhichMark(err error) error {
	return input.Suggest(err, input.Reading{Decimal: input.Point}, input.Reading{Decimal: input.Comma})
}

// readings spells out a number like 1,234: as written, and as it could be meant.
func (s sighting) readings(mark string) (text, whole, fraction string) {
	whole = models.Decimal{Units: s.cell.Units}.String()
	thousands := len(whole) - 3
	return whole[:thousands] + mark + whole[thousands:], whole, whole[:thousands] + "." + whole[thousands:]
}

// units converts a weight that the scaler saw before it was settled.
func (s *Scaler) units(c numeral.Cell) int64 { return c.Under(s.comma).Scaled(s.places) }
