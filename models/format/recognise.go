package format

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/input"
	"github.com/lop/lop/models/format/internal/table"
)

// A rival is a reader with some claim to a file.
type rival struct {
	reader
	claim input.Claim
}

// recognise picks the reader, and lists the others that have a claim, strongest first.
// No format is the fallback: a claim needs evidence.
func recognise(src *input.Source) (chosen reader, others []rival, err error) {
	if src.Opt.Range != "" {
		src.Opt.From = cmp.Or(src.Opt.From, string(Matrix))
	}
	if i := slices.Index(Formats(), Format(src.Opt.From)); i >= 0 {
		return readers[i], nil, readers[i].suits(src)
	}
	if err := foreign(src); err != nil {
		return reader{}, nil, err
	}
	rivals := claimants(src)
	// Flags rule out the formats that have no use for them.
	suited := slices.DeleteFunc(slices.Clone(rivals), func(r rival) bool { return r.suits(src) != nil })
	if len(rivals) > 0 && len(suited) == 0 {
		return reader{}, nil, rivals[0].suits(src)
	}
	if len(suited) == 0 || suited[0].claim == input.Conceivable {
		return reader{}, nil, unknown(src, suited)
	}

	best := suited[:1]
	for len(best) < len(suited) && suited[len(best)].claim == best[0].claim && best[0].claim < input.Certain {
		best = suited[:len(best)+1]
	}
	if others = suited[len(best):]; len(best) == 1 {
		return best[0].reader, others, nil
	}
	working := best
	if src.Trial != nil {
		working = distinct(src, nil, best)
	}
	if len(working) > 1 {
		return reader{}, nil, src.Errorf(input.Place{}, "this could be %s: say which", choices(working))
	}
	// Nearly any narrow table is an edge list, so that it works does not rule out a faulty other one.
	if len(working) == 1 && working[0].format == Edges && best[0].format != Edges {
		if _, err := src.Trial(best[0].flags()); err != nil {
			return reader{}, nil, src.Errorf(input.Place{}, "this could be %s, or %s with a fault (%w)", choices(distinct(src, nil, append(working, others...))), best[0].what, err)
		}
	}
	return append(working, best[0])[0].reader, others, nil // if none works, the nearest says why
}

// claimants lists the readers with a claim, strongest first. A signature leaves no doubt,
// and spares the search for evidence of a table.
func claimants(src *input.Source) (rivals []rival) {
	claims := make([]input.Claim, len(readers))
	for i, r := range readers {
		if r.tabular {
			continue
		}
		if claims[i] = r.claims(src); claims[i] == input.Certain {
			return []rival{{r, input.Certain}}
		}
	}
	for i, r := range readers {
		if r.tabular {
			claims[i] = r.claims(src)
		}
		if claims[i] > input.Unfit {
			rivals = append(rivals, rival{r, claims[i]})
		}
	}
	slices.SortStableFunc(rivals, func(a, b rival) int { return int(b.claim - a.claim) })
	return rivals
}

// distinct keeps the rivals that explain the whole file, each in a way of its own and
// otherwise than a given reading.
func distinct(src *input.Source, given *models.Instance, rivals []rival) (working []rival) {
	readings := []*models.Instance{given}
	for _, r := range rivals {
		if src.Trial == nil {
			break
		}
		in, err := src.Trial(r.flags())
		if err == nil && !slices.ContainsFunc(readings, func(other *models.Instance) bool { return other != nil && alike(in, other) }) {
			readings, working = append(readings, in), append(working, r)
		}
	}
	return working
}

// alike reports whether two readings have the same labels and weights.
func alike(a, b *models.Instance) bool {
	if a.N() != b.N() || a.Decimal(a.Total()) != b.Decimal(b.Total()) {
		return false
	}
	place, own := make(map[string]int, b.N()), make([]int, a.N())
	for v := range b.N() {
		place[b.Label(v)] = v + 1
	}
	for u := range own {
		if own[u] = place[a.Label(u)] - 1; own[u] < 0 {
			return false
		}
	}
	for arc := range a.Arcs() {
		if b.Weight(own[arc.From], own[arc.To]) != arc.Weight {
			return false
		}
	}
	return true
}

// weigh tells of the other readings that work: the likely ones in a notice, or all of
// them in the error of the reading that failed.
func weigh(src *input.Source, in *models.Instance, err error, others []rival) error {
	if err == nil {
		likely := slices.DeleteFunc(others, func(r rival) bool { return r.claim < input.Likely })
		if working := distinct(src, in, likely); len(working) > 0 {
			src.Noticef("it could also be %s", choices(working))
		}
		return nil
	}
	if _, tooLarge := errors.AsType[*models.MemoryError](err); tooLarge {
		return err
	}
	if placed, ok := errors.AsType[*input.Error](err); ok && (!strings.Contains(placed.Err.Error(), " --") || strings.Contains(placed.Err.Error(), " --range")) {
		if working := distinct(src, nil, others); len(working) > 0 {
			placed.Err = fmt.Errorf("%w; it can be read as %s", placed.Err, choices(working))
		} else if len(src.Sheets()) > 1 && src.Opt.Sheet == "" && (src.Opt.From == "" || src.Opt.From == string(Matrix)) && src.Opt.Range == "" {
			placed.Err = fmt.Errorf("%w%s", placed.Err, table.Blocks(src)) // the sheet may be a list of contents
		}
	}
	return err
}

// unknown refuses a file that no format has evidence for.
func unknown(src *input.Source, conceivable []rival) error {
	if working := distinct(src, nil, conceivable); len(working) > 0 {
		return src.Errorf(input.Place{}, "nothing shows what the file holds, but it can be read as %s", choices(working))
	}
	if src.Book != nil || slices.ContainsFunc(conceivable, func(r rival) bool { return r.format == Matrix }) {
		if blocks := table.Blocks(src); blocks != "" {
			return src.Errorf(input.Place{}, "nothing shows what the file holds, but it has a square block of numbers%s", blocks)
		}
	}
	if cells := table.LongAdvice(src); cells != "" {
		return src.Errorf(input.Place{}, "nothing shows what the file holds, but it may have a cell of a matrix a row%s", cells)
	}
	if src.NotATable != nil {
		return src.NotATable
	}
	line, _ := input.CutLine(bytes.TrimSpace(src.Head))
	if len(src.Sample) > 0 && src.Book != nil {
		line = bytes.Join(src.Sample[0].Trimmed(), []byte(" "))
	}
	return src.Errorf(input.Place{}, "the file begins with %s and is in no known format; naming one after --from shows where it departs from that", input.Quote(line))
}

func choices(among []rival) string {
	var texts []string
	for _, r := range among {
		texts = append(texts, r.what+" ("+r.flags().String()+")")
	}
	return strings.Join(texts, " or ")
}
