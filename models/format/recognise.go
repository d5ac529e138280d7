package format

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/lop/lop/models/format/internal/readers/table"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/jsonwalk"
)

// propose lists the readings that the head of a source has evidence for, strongest first.
// The user's flags rule out the formats that have no use for them.
func propose(src *input.Source) (suited []input.Proposal, err error) {
	if err := foreign(src); err != nil {
		return nil, err
	}
	for _, p := range proposals(src) {
		unsuited := readerOf(p.From).suits(src)
		if unsuited == nil {
			suited = append(suited, p)
		}
		err = cmp.Or(err, unsuited)
	}
	if suited != nil {
		return suited, nil
	}
	return nil, err
}

// proposals asks every reader. A signature leaves no doubt, and spares the search for
// evidence of a table.
func proposals(src *input.Source) (all []input.Proposal) {
	if table.HasOwnCorner(src) { // A matrix that lop wrote may have any text in its labels.
		return input.Proposals(input.Certain, input.Reading{From: string(Matrix)})
	}
	quiet, isJSON := src.Quiet(), jsonwalk.Opens(src)
	for _, kind := range []trait{prose, cells} {
		for _, r := range readers {
			// A slow search gives no rival to what is certain of a wide table.
			needless := r.has(slow) && slices.ContainsFunc(all, isCertain) && src.UsualWidth() > narrowTable
			if !r.has(kind) || needless || src.Frame && !r.hasUseFor(input.Columns) {
				continue
			}
			for _, p := range r.propose(quiet) {
				p.From = cmp.Or(p.From, string(r.format))
				if p.Claim == input.Certain && kind == prose {
					return []input.Proposal{p}
				}
				// The lines of JSON may pass for a table's, but are never meant as such.
				if p.Claim > input.Unfit && (!isJSON || r.has(objects)) {
					all = append(all, p)
				}
			}
		}
	}
	slices.SortStableFunc(all, func(a, b input.Proposal) int { return int(b.Claim - a.Claim) })
	return all
}

const narrowTable = 6

func isCertain(p input.Proposal) bool { return p.Claim == input.Certain }

// unknown refuses a file that no reading explains.
func unknown(src *input.Source) error {
	if src.NotATable != nil {
		return src.NotATable
	}
	line, _ := input.CutLine(bytes.TrimSpace(src.Head))
	if len(src.Sample) > 0 && src.Book != nil {
		line = bytes.Join(src.Sample[0].Trimmed(), []byte(" "))
	}
	return src.Refusef("the file begins with %s and is in no known format; naming one after %s shows where it departs from that", input.Quote(line), input.From)
}
